# Finds OCCT, and defines mssi_link_occt().

# No version is asked for: OCCT's package accepts only an exact match.
find_package(OpenCASCADE CONFIG REQUIRED)
if(OpenCASCADE_VERSION VERSION_LESS 7.6)
  message(FATAL_ERROR "mssi needs OCCT 7.6 or later; ${OpenCASCADE_DIR} has ${OpenCASCADE_VERSION}")
endif()
message(STATUS "mssi: OCCT ${OpenCASCADE_VERSION} in ${OpenCASCADE_INSTALL_PREFIX}")

set(MSSI_OCCT_MODELLING TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo)
if(TARGET TKDESTEP)
  set(MSSI_OCCT_EXCHANGE TKXSBase TKDESTEP TKDEIGES)
else()
  set(MSSI_OCCT_EXCHANGE TKXSBase TKSTEP TKIGES)
endif()

# mssi_link_occt(<target> <PUBLIC|PRIVATE> <toolkit>...)
#
# Links the toolkits' files. Their imported targets would add libraries such as tbb and tcl, which
# distributions do not install with them. The library folder is searched first, because an OCCT
# from conda needs the C++ runtime that lies beside it.
function(mssi_link_occt target scope)
  target_include_directories(${target} SYSTEM ${scope} $<BUILD_INTERFACE:${OpenCASCADE_INCLUDE_DIR}>)
  foreach(toolkit IN LISTS ARGN)
    get_target_property(type ${toolkit} TYPE)
    if(UNIX AND type STREQUAL "SHARED_LIBRARY")
      get_target_property(file ${toolkit} LOCATION)
      get_filename_component(folder ${file} DIRECTORY)
      target_link_libraries(${target} ${scope} $<BUILD_INTERFACE:${file}>)
      target_link_directories(${target} ${scope} $<BUILD_INTERFACE:${folder}>)
    else()
      target_link_libraries(${target} ${scope} $<BUILD_INTERFACE:${toolkit}>)
    endif()
  endforeach()
endfunction()
