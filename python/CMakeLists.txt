# The libraries of the Python package. pip runs this through scikit-build-core.
cmake_minimum_required(VERSION 3.21)
project(mssi_python LANGUAGES C)

# Only the environment's own OCCT is looked for: any other could not take its CadQuery's shapes.
if(NOT DEFINED MSSI_BUILD_OCCT OR MSSI_BUILD_OCCT)
  if(NOT OpenCASCADE_DIR)
    find_package(Python REQUIRED COMPONENTS Interpreter)
    execute_process(COMMAND_ERROR_IS_FATAL ANY OUTPUT_VARIABLE prefixes
      COMMAND ${Python_EXECUTABLE} -c "import sys; print(sys.prefix, sys.base_prefix, sep=';', end='')")
    if(NOT "$ENV{MSSI_OCCT}" STREQUAL "")
      set(prefixes $ENV{MSSI_OCCT})
      set(MSSI_BUILD_OCCT ON)
    endif()
    find_path(OpenCASCADE_DIR OpenCASCADEConfig.cmake NO_DEFAULT_PATH PATHS ${prefixes}
      PATH_SUFFIXES cmake Library/cmake lib/cmake/opencascade lib64/cmake/opencascade
                    lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/opencascade)
  endif()
  if(EXISTS ${OpenCASCADE_DIR}/OpenCASCADEConfig.cmake)
    set(MSSI_BUILD_OCCT ON)
  elseif(OpenCASCADE_DIR OR MSSI_BUILD_OCCT)
    message(FATAL_ERROR "mssi: no OpenCASCADEConfig.cmake under ${prefixes} (${OpenCASCADE_DIR})")
  else()
    set(MSSI_BUILD_OCCT OFF)
  endif()
endif()

set(libraries mssi_core mssi_native)
set(origin $ORIGIN)
if(APPLE)
  set(origin @loader_path)
endif()
set(rpath ${origin})
set(bridge null)

if(MSSI_BUILD_OCCT)
  enable_language(CXX)
  find_package(OpenCASCADE CONFIG REQUIRED)
  list(APPEND libraries mssi_occt mssi_native_occt)
  # From site-packages/mssi/lib to the environment's lib, and then to where OCCT is now.
  list(APPEND rpath ${origin}/../../../.. $<TARGET_FILE_DIR:TKernel>)
  set(kernel $<TARGET_SONAME_FILE_NAME:TKernel>)
  if(WIN32)
    set(kernel $<TARGET_FILE_NAME:TKernel>)
  endif()
  set(bridge "{\"file\": \"$<TARGET_FILE_NAME:mssi_occt>\", \"occt\": \"${OpenCASCADE_VERSION}\",
  \"native\": \"$<TARGET_FILE_NAME:mssi_native_occt>\", \"kernel\": \"${kernel}\"}")
  message(NOTICE "mssi: building the core, and the bridge to OCCT ${OpenCASCADE_VERSION}")
else()
  message(NOTICE "mssi: building the core alone, without OCCT")
endif()

set(MSSI_SHARED ON)
add_subdirectory(.. mssi)

add_library(mssi_native SHARED native/points.c native/watch.c)
mssi_configure_target(mssi_native)
target_link_libraries(mssi_native PRIVATE mssi::core)
if(MSSI_BUILD_OCCT)
  add_library(mssi_native_occt SHARED native/layers.cpp)
  mssi_configure_target(mssi_native_occt)
  mssi_export_only(mssi_native_occt mssi_*)
  target_link_libraries(mssi_native_occt PRIVATE mssi::occt)
endif()

# A wheel holds no links, so the files carry no version.
foreach(property VERSION SOVERSION)
  set_property(TARGET ${libraries} PROPERTY ${property})
endforeach()
set_property(TARGET ${libraries} PROPERTY INSTALL_RPATH ${rpath})
install(TARGETS ${libraries} LIBRARY DESTINATION mssi/lib RUNTIME DESTINATION mssi/lib)

file(GENERATE OUTPUT build.json CONTENT "{\"core\": \"$<TARGET_FILE_NAME:mssi_core>\",
 \"native\": \"$<TARGET_FILE_NAME:mssi_native>\",
 \"bridge\": ${bridge}}\n")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/build.json DESTINATION mssi/lib)
