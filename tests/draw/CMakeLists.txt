# Each test_*.tcl runs in a DRAW of its own.
if(NOT TARGET mssi_draw)
  return()
endif()

# A DRAW without the plugin, for `pload`. Some distributions do not ship DRAWEXE.
add_executable(draw_plain plain.cpp)
mssi_configure_target(draw_plain)
target_link_libraries(draw_plain PRIVATE mssi_draw_start)
add_custom_target(draw_tests DEPENDS draw_plain mssi_draw_launcher)

# DRAW ends with status 0 whatever happened, so a test passes by its last line.
function(mssi_add_draw_test name)
  add_test(NAME draw/${name} COMMAND ${ARGN} -f ${CMAKE_CURRENT_SOURCE_DIR}/run.tcl)
  set_tests_properties(draw/${name} PROPERTIES
    PASS_REGULAR_EXPRESSION "All checks passed" TIMEOUT 300
    ENVIRONMENT MSSI_TEST=${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.tcl)
endfunction()

foreach(name surfaces shapes booleans habits mistakes samples)
  mssi_add_draw_test(${name} $<TARGET_FILE:mssi_draw_launcher> -b)
endforeach()

mssi_add_draw_test(pload ${CMAKE_COMMAND} -E env LD_LIBRARY_PATH=$<TARGET_FILE_DIR:mssi_draw>
  CSF_MssiPluginDefaults=${PROJECT_BINARY_DIR}/share/mssi $<TARGET_FILE:draw_plain> -b)

find_program(XVFB_RUN xvfb-run)
if(XVFB_RUN)
  mssi_add_draw_test(views ${XVFB_RUN} -a -s "-screen 0 1280x1024x24"
    $<TARGET_FILE:mssi_draw_launcher> -v)
endif()
