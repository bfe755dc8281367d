# A C program on the core alone. It takes an installed mssi, or with -DMSSI_GIT=URL fetches it.
cmake_minimum_required(VERSION 3.21)
project(saddle LANGUAGES C)

if(MSSI_GIT)
  include(FetchContent)
  set(MSSI_BUILD_OCCT OFF)
  FetchContent_Declare(mssi GIT_REPOSITORY ${MSSI_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(mssi)
else()
  find_package(mssi 0.2 REQUIRED COMPONENTS core)
endif()

add_executable(saddle saddle.c)
target_link_libraries(saddle PRIVATE mssi::core)
