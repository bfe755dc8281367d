# In core/ and occt/, each test_* source is one cmocka program, and the other sources are linked
# to all of them. Each cli/test_*.py drives the command. Other folders bring a CMakeLists.txt.
find_package(PkgConfig REQUIRED)
pkg_check_modules(Cmocka REQUIRED IMPORTED_TARGET cmocka)
find_package(Threads REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Programs are named <folder>_<name>, and their tests <folder>/<name>.
function(mssi_add_cmocka_tests folder)
  file(GLOB_RECURSE support CONFIGURE_DEPENDS ${folder}/*.c ${folder}/*.cpp)
  set(programs ${support})
  list(FILTER programs INCLUDE REGEX "/test_[^/]*$")
  list(FILTER support EXCLUDE REGEX "/test_[^/]*$")

  add_library(${folder}_test_needs INTERFACE)
  target_include_directories(${folder}_test_needs INTERFACE ${folder})
  target_compile_definitions(${folder}_test_needs INTERFACE
    MSSI_SAMPLES="${PROJECT_SOURCE_DIR}/samples")
  target_link_libraries(${folder}_test_needs INTERFACE ${ARGN} PkgConfig::Cmocka Threads::Threads)
  if(support)
    add_library(${folder}_test_support STATIC ${support})
    mssi_configure_target(${folder}_test_support)
    target_link_libraries(${folder}_test_support PRIVATE ${folder}_test_needs)
  endif()

  foreach(source IN LISTS programs)
    get_filename_component(name ${source} NAME_WE)
    string(REGEX REPLACE "^test_" "" name ${name})
    add_executable(${folder}_${name} ${source})
    mssi_configure_target(${folder}_${name})
    # Named directly, since objects do not travel through other targets.
    target_link_libraries(${folder}_${name} PRIVATE
      $<TARGET_NAME_IF_EXISTS:${folder}_test_support> ${ARGN} ${folder}_test_needs)
    add_test(NAME ${folder}/${name} COMMAND ${folder}_${name})
  endforeach()
endfunction()

mssi_add_cmocka_tests(core mssi_core_objects)

if(MSSI_BUILD_TOOLS)
  add_library(occt_test_toolkits INTERFACE)
  mssi_link_occt(occt_test_toolkits INTERFACE TKBO TKPrim TKFillet TKOffset TKShHealing)
  mssi_add_cmocka_tests(occt mssi_tools occt_test_toolkits)

  # A locale with a decimal comma, made here since few machines have one.
  set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
  file(MAKE_DIRECTORY ${locales})
  if(NOT EXISTS ${locales}/de_DE)
    execute_process(COMMAND localedef -i de_DE -f ISO-8859-1 ${locales}/de_DE OUTPUT_QUIET ERROR_QUIET)
  endif()
  set_tests_properties(occt/files PROPERTIES ENVIRONMENT LOCPATH=${locales})

  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
  foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    string(REGEX REPLACE "^test_" "" name ${name})
    add_test(NAME cli/${name} COMMAND Python3::Interpreter -B ${script})
    set_tests_properties(cli/${name} PROPERTIES
      ENVIRONMENT "MSSI=$<TARGET_FILE:mssi_command>;LOCPATH=${locales}")
  endforeach()
endif()

# What `scripts/test.sh --quick` leaves out.
foreach(name core/generated core/threads occt/families occt/solids cli/paper cli/real_models)
  if(TEST ${name})
    set_tests_properties(${name} PROPERTIES LABELS slow)
  endif()
endforeach()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
