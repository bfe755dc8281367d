# mssi_link_occt(<target> <PUBLIC|PRIVATE|INTERFACE> <toolkit>...)
#
# Links the toolkits' files. Their imported targets would add libraries such as tbb and tcl, which
# distributions do not install with them. The library folder is searched first, because an OCCT
# from conda needs the C++ runtime that lies beside it.
function(mssi_link_occt target scope)
  target_include_directories(${target} SYSTEM ${scope} $<BUILD_INTERFACE:${OpenCASCADE_INCLUDE_DIR}>)
  # The installed package links them anew, from wherever OCCT then is.
  set_property(TARGET ${target} APPEND PROPERTY MSSI_OCCT_TOOLKITS ${ARGN})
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
