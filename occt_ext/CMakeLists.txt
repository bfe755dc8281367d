# The library that applications link. It needs OCCT's modelling toolkits only.
file(GLOB sources CONFIGURE_DEPENDS bridge/*.cpp boolean/*.cpp compare/*.c compare/*.cpp)
add_library(mssi_occt ${MSSI_LIBRARY_TYPE} ${sources})
if(NOT WIN32)
  target_sources(mssi_occt PRIVATE system/posix.cpp)
endif()
mssi_configure_target(mssi_occt)
mssi_publish_library(mssi_occt occt)
target_include_directories(mssi_occt PRIVATE .)
target_compile_definitions(mssi_occt PRIVATE MSSI_BUILDING_OCCT)
target_compile_features(mssi_occt INTERFACE cxx_std_17)
target_link_libraries(mssi_occt PUBLIC mssi::core)
mssi_link_occt(mssi_occt PUBLIC ${MSSI_OCCT_MODELLING})
mssi_link_occt(mssi_occt PRIVATE TKBO TKShHealing) # for compare/

# The Booleans' calls are in the same file. Their classes also need OCCT's healing.
add_library(mssi_boolean INTERFACE)
add_library(mssi::boolean ALIAS mssi_boolean)
target_link_libraries(mssi_boolean INTERFACE mssi::occt)
mssi_link_occt(mssi_boolean INTERFACE TKShHealing)

if(NOT MSSI_BUILD_TOOLS)
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(Jansson REQUIRED IMPORTED_TARGET GLOBAL jansson)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(Zlib REQUIRED zlib)

# Files in and reports out, for the tools and the tests.
file(GLOB sources CONFIGURE_DEPENDS io/*.c io/*.cpp report/*.c report/*.cpp)
# The library hides its own copy of the last two.
add_library(mssi_tools STATIC ${sources} compare/isolation.cpp system/posix.cpp)
mssi_configure_target(mssi_tools)
target_include_directories(mssi_tools PUBLIC .)
target_link_libraries(mssi_tools PUBLIC mssi::boolean PkgConfig::Jansson Iconv::Iconv)
# By name, not by file: an OCCT from conda has a zlib beside it, and that one is then loaded.
target_link_libraries(mssi_tools PUBLIC ${Zlib_LDFLAGS})
target_include_directories(mssi_tools SYSTEM PRIVATE ${Zlib_INCLUDE_DIRS})
mssi_link_occt(mssi_tools PUBLIC ${MSSI_OCCT_EXCHANGE})

file(GLOB sources CONFIGURE_DEPENDS cli/*.c cli/*.cpp)
add_executable(mssi_command ${sources})
mssi_configure_target(mssi_command)
set_target_properties(mssi_command PROPERTIES OUTPUT_NAME mssi)
target_link_libraries(mssi_command PRIVATE mssi_tools Threads::Threads)

add_subdirectory(report)
add_subdirectory(draw)
