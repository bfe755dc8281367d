# The benchmark times each run in a child process. It is never installed: SISL is under the AGPL.
if(NOT UNIX OR NOT MSSI_BUILD_OCCT)
  return()
endif()

add_executable(mssi_bench main.c growth.c nets.c pairs.c race.c sections.c table.c trial.c
  run_mapper.c run_mssi.c run_occt.cpp)
mssi_configure_target(mssi_bench)
set_target_properties(mssi_bench PROPERTIES OUTPUT_NAME mssi-bench)
target_compile_definitions(mssi_bench PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(mssi_bench PRIVATE mssi::occt m)

find_path(SISL_INCLUDE_DIR sisl.h)
find_library(SISL_LIBRARY sisl)
if(SISL_INCLUDE_DIR AND SISL_LIBRARY)
  target_sources(mssi_bench PRIVATE run_sisl.c)
  target_include_directories(mssi_bench SYSTEM PRIVATE ${SISL_INCLUDE_DIR})
  target_compile_definitions(mssi_bench PRIVATE HAVE_SISL)
  target_link_libraries(mssi_bench PRIVATE ${SISL_LIBRARY})
endif()

add_test(NAME bench/quick COMMAND mssi_bench --quick)

if(TARGET mssi_tools)
  add_executable(mssi_bench_slices slices.cpp)
  mssi_configure_target(mssi_bench_slices)
  set_target_properties(mssi_bench_slices PROPERTIES OUTPUT_NAME mssi-bench-slices)
  target_link_libraries(mssi_bench_slices PRIVATE mssi_tools)
  mssi_link_occt(mssi_bench_slices PRIVATE TKBO)
  add_test(NAME bench/slices COMMAND mssi_bench_slices 4 1 ${PROJECT_SOURCE_DIR}/samples/plate.step)
endif()
