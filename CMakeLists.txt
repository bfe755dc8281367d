cmake_minimum_required(VERSION 3.21)

include(core_c/cmake/MssiVersion.cmake)
project(mssi VERSION ${MSSI_VERSION} LANGUAGES C
  DESCRIPTION "Intersection of B-spline surfaces with the right topology")

include(CMakeDependentOption)
option(MSSI_BUILD_OCCT "Build the bridge to OCCT" ON)
cmake_dependent_option(MSSI_BUILD_TOOLS "Build the command and, where OCCT has DRAW, the plugin"
  ${PROJECT_IS_TOP_LEVEL} MSSI_BUILD_OCCT OFF)
option(MSSI_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})

include(core_c/cmake/MssiTargets.cmake)
add_subdirectory(core_c)

if(MSSI_BUILD_OCCT)
  enable_language(CXX)
  include(cmake/MssiOcct.cmake)
  add_subdirectory(occt_ext)
endif()

include(core_c/cmake/MssiPackage.cmake)

if(MSSI_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
