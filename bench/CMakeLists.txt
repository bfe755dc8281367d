# The benchmark times each run in a child process. It is never installed: SISL is under the AGPL.
if(NOT UNIX OR NOT TARGET mssi_tools)
  return()
endif()

# Its own solids are those of the tests.
add_executable(mssi_bench main.c growth.c models.cpp nets.c pairs.c race.c sections.c shapes.c
  table.c trial.c run_mapper.c run_mssi.c run_occt.cpp run_shapes.cpp ../tests/occt/solids.cpp)
mssi_configure_target(mssi_bench)
set_target_properties(mssi_bench PROPERTIES OUTPUT_NAME mssi-bench)
target_compile_definitions(mssi_bench PRIVATE _XOPEN_SOURCE=700)
target_include_directories(mssi_bench PRIVATE ../tests)
target_link_libraries(mssi_bench PRIVATE mssi_tools m)
mssi_link_occt(mssi_bench PRIVATE TKBO TKPrim TKFillet TKOffset)

find_path(SISL_INCLUDE_DIR sisl.h)
find_library(SISL_LIBRARY sisl)
if(SISL_INCLUDE_DIR AND SISL_LIBRARY)
  target_sources(mssi_bench PRIVATE run_sisl.c)
  target_include_directories(mssi_bench SYSTEM PRIVATE ${SISL_INCLUDE_DIR})
  target_compile_definitions(mssi_bench PRIVATE HAVE_SISL)
  target_link_libraries(mssi_bench PRIVATE ${SISL_LIBRARY})
endif()

add_test(NAME bench/quick COMMAND mssi_bench --quick)
add_test(NAME bench/model COMMAND mssi_bench --quick slices ${PROJECT_SOURCE_DIR}/samples/plate.step)
add_test(NAME bench/memory COMMAND mssi_bench --alone --memory 1 mapper)
set_tests_properties(bench/memory PROPERTIES PASS_REGULAR_EXPRESSION "1000000 [-| ]* memory ")
