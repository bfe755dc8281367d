# An OCCT application with Booleans. It takes an installed mssi, or with -DMSSI_GIT=URL fetches it.
cmake_minimum_required(VERSION 3.21)
project(bore LANGUAGES CXX)

find_package(OpenCASCADE CONFIG REQUIRED)
if(MSSI_GIT)
  include(FetchContent)
  FetchContent_Declare(mssi GIT_REPOSITORY ${MSSI_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(mssi)
else()
  find_package(mssi REQUIRED COMPONENTS boolean)
endif()

add_executable(bore bore.cpp)
target_link_libraries(bore PRIVATE mssi::boolean)
mssi_link_occt(bore PRIVATE TKPrim) # which the application itself calls
