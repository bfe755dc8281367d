# An OCCT application. It takes an installed mssi, or with -DMSSI_GIT=URL fetches it.
cmake_minimum_required(VERSION 3.21)
project(slice LANGUAGES CXX)

find_package(OpenCASCADE CONFIG REQUIRED)
if(MSSI_GIT)
  include(FetchContent)
  FetchContent_Declare(mssi GIT_REPOSITORY ${MSSI_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(mssi)
else()
  find_package(mssi 0.2 REQUIRED COMPONENTS occt)
endif()

add_executable(slice slice.cpp)
target_link_libraries(slice PRIVATE mssi::occt)

# The toolkits that the application itself calls. Plain target_link_libraries() does as well,
# where the development files of all that OCCT depends on are installed.
if(TARGET TKDESTEP)
  mssi_link_occt(slice PRIVATE TKBO TKXSBase TKDESTEP)
else()
  mssi_link_occt(slice PRIVATE TKBO TKXSBase TKSTEP)
endif()
