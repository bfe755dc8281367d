# Tests that read the sources.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(name folders posix)
  add_test(NAME layout/${name}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
endforeach()
