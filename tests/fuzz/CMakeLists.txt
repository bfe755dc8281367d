# Each fuzz_NAME source is one target. With MSSI_FUZZ it is a libFuzzer program (see
# scripts/fuzz.sh). Otherwise it is a test, which replays the seeds and finds in inputs/NAME/.
option(MSSI_FUZZ "Link the fuzz targets with libFuzzer" OFF)

function(mssi_add_fuzz_target name)
  file(GLOB own fuzz_${name}.c*)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/)
  add_executable(fuzz_${name} ${own} ${ARGN})
  mssi_configure_target(fuzz_${name})
  target_include_directories(fuzz_${name} PRIVATE ../core
    ${PROJECT_SOURCE_DIR}/core_c/include ${PROJECT_SOURCE_DIR}/occt_ext)
  if(MSSI_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE replay.c)
    file(GLOB inputs CONFIGURE_DEPENDS inputs/${name}/*)
    add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${inputs})
  endif()
endfunction()

foreach(name surfaces cloud)
  mssi_add_fuzz_target(${name} tests/fuzz/feed.c)
  target_link_libraries(fuzz_${name} PRIVATE core_test_support mssi_core_objects Threads::Threads)
endforeach()

# The parsers need no OCCT, so they are compiled in.
mssi_add_fuzz_target(table
  occt_ext/io/points.c occt_ext/io/cells.c occt_ext/io/number.c occt_ext/io/text.c)
target_link_libraries(fuzz_table PRIVATE mssi_core_objects)
if(MSSI_BUILD_OCCT OR MSSI_FUZZ)
  enable_language(CXX)
  mssi_add_fuzz_target(pairs
    occt_ext/io/pairs.cpp occt_ext/io/files.cpp occt_ext/io/cells.c occt_ext/io/text.c
    occt_ext/system/posix.cpp)
  find_package(ZLIB REQUIRED)
  target_link_libraries(fuzz_pairs PRIVATE ZLIB::ZLIB)
  mssi_add_fuzz_target(arguments occt_ext/cli/arguments.cpp)
endif()

# Tracing comparisons finds a parser's keywords, but only slows arithmetic down.
if(MSSI_FUZZ)
  target_compile_options(mssi_core_objects PRIVATE -fno-sanitize-coverage=trace-cmp)
endif()
