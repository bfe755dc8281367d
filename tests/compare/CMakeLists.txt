# The comparison: its hidden parts, its C calls, the command, and the page in a browser.
if(NOT MSSI_BUILD_TOOLS)
  return()
endif()

set(parts ${PROJECT_SOURCE_DIR}/occt_ext/compare)
add_executable(compare_measures test_measures.c ${parts}/joints.c ${parts}/polyline.c
  ${parts}/stretches.c)
add_executable(compare_calls test_calls.cpp ${parts}/isolation.cpp ${parts}/../system/posix.cpp)
foreach(name measures calls)
  mssi_configure_target(compare_${name})
  target_include_directories(compare_${name} PRIVATE ${parts}/..)
  target_link_libraries(compare_${name} PRIVATE PkgConfig::Cmocka $<$<BOOL:${UNIX}>:m>)
  add_test(NAME compare/${name} COMMAND compare_${name})
endforeach()
target_link_libraries(compare_calls PRIVATE mssi::occt)
mssi_link_occt(compare_calls PRIVATE TKPrim)

foreach(name command page)
  add_test(NAME compare/${name}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(compare/${name} PROPERTIES ENVIRONMENT MSSI=$<TARGET_FILE:mssi_command>)
endforeach()
# Without Chromium.
set_tests_properties(compare/page PROPERTIES SKIP_RETURN_CODE 77)
