# The DRAW plugin, and a DRAW that starts with it. Not every OCCT is built with DRAW.
if(NOT TARGET TKDraw)
  message(STATUS "mssi: this OCCT has no DRAW, so the plugin is not built")
  return()
endif()

add_library(mssi_draw SHARED plugin.cpp boolean.cpp call.cpp curves.cpp detail.cpp info.cpp
  names.cpp)
mssi_configure_target(mssi_draw)
set_target_properties(mssi_draw PROPERTIES OUTPUT_NAME TKMssiDraw)
mssi_export_only(mssi_draw PLUGINFACTORY)
target_link_libraries(mssi_draw PRIVATE mssi_tools)
# TKTopTest keeps the history for `savehistory`, and the settings of the Booleans.
mssi_link_occt(mssi_draw PRIVATE TKDraw TKTopTest)

# pload reads it to learn the library's name.
configure_file(MssiPlugin ${PROJECT_BINARY_DIR}/share/mssi/MssiPlugin COPYONLY)

add_library(mssi_draw_start OBJECT start.cpp)
mssi_configure_target(mssi_draw_start)
target_include_directories(mssi_draw_start PUBLIC ..)
target_compile_definitions(mssi_draw_start PRIVATE OCCT_RESOURCES="${OpenCASCADE_RESOURCE_DIR}")
mssi_link_occt(mssi_draw_start PUBLIC TKDraw TKernel)

add_executable(mssi_draw_launcher launcher.cpp)
mssi_configure_target(mssi_draw_launcher)
set_target_properties(mssi_draw_launcher PROPERTIES OUTPUT_NAME mssi-draw)
target_link_libraries(mssi_draw_launcher PRIVATE mssi_draw_start mssi_draw)
