# The core. This folder is also a project of its own, which needs only a C compiler.
cmake_minimum_required(VERSION 3.21)

if(NOT PROJECT_NAME STREQUAL "mssi")
  include(cmake/MssiVersion.cmake)
  project(mssi VERSION ${MSSI_VERSION} LANGUAGES C)
  include(cmake/MssiTargets.cmake)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
set(avx2_sources ${sources})
list(FILTER avx2_sources INCLUDE REGEX "_avx2\\.c$")
list(FILTER sources EXCLUDE REGEX "_avx2\\.c$")

# The tests link these objects, so that they can reach what the library hides.
add_library(mssi_core_objects OBJECT ${sources})
mssi_configure_target(mssi_core_objects)
target_include_directories(mssi_core_objects PUBLIC include src)
target_compile_definitions(mssi_core_objects PUBLIC MSSI_BUILDING_CORE)
if(NOT MSVC)
  target_compile_options(mssi_core_objects PRIVATE -fno-math-errno $<$<NOT:$<CONFIG:Debug>>:-O3>)
  target_link_libraries(mssi_core_objects PUBLIC m)
endif()

option(MSSI_INVARIANTS "Abort where a stage breaks a promise; for tests" OFF)
if(MSSI_INVARIANTS)
  target_compile_definitions(mssi_core_objects PRIVATE MSSI_INVARIANTS)
endif()

option(MSSI_AVX2 "Add AVX2 kernels, which are picked at run time" ON)
if(MSSI_AVX2 AND NOT MSVC AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang"
   AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  target_sources(mssi_core_objects PRIVATE ${avx2_sources})
  set_source_files_properties(${avx2_sources} PROPERTIES COMPILE_OPTIONS -mavx2)
  target_compile_definitions(mssi_core_objects PUBLIC MSSI_HAVE_AVX2)
endif()

add_library(mssi_core ${MSSI_LIBRARY_TYPE} $<TARGET_OBJECTS:mssi_core_objects>)
set_target_properties(mssi_core PROPERTIES OUTPUT_NAME mssi)
mssi_publish_library(mssi_core core)
if(NOT MSVC)
  target_link_libraries(mssi_core PRIVATE m)
endif()
if(MSSI_SHARED)
  target_compile_definitions(mssi_core_objects PRIVATE MSSI_SHARED)
  target_compile_definitions(mssi_core INTERFACE MSSI_SHARED)
endif()

if(PROJECT_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  include(cmake/MssiPackage.cmake)
endif()
