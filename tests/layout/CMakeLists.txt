# Tests that read the sources. Python is named by its path, or a cross build would emulate it.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(name folders posix)
  add_test(NAME layout/${name}
    COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
endforeach()
