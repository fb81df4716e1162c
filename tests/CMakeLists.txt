find_package(GTest REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_executable(unit_tests ${sources})
target_link_libraries(unit_tests PRIVATE taquin_harness OpenMP::OpenMP_CXX GTest::gmock GTest::gtest_main)
target_compile_definitions(unit_tests PRIVATE TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_compile_options(unit_tests PRIVATE ${quick_to_compile})

include(GoogleTest)
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST)

add_subdirectory(../examples examples)
add_test(NAME example.solve COMMAND solve)
set_tests_properties(example.solve PROPERTIES PASS_REGULAR_EXPRESSION "^96 moves"
                     ENVIRONMENT TAQUIN_CACHE=${CMAKE_CURRENT_BINARY_DIR}/cache)
add_test(NAME example.engine_only COMMAND engine_only)
set_tests_properties(example.engine_only PROPERTIES PASS_REGULAR_EXPRESSION "^31 moves")
add_test(NAME example.water_jugs COMMAND water_jugs)
set_tests_properties(example.water_jugs PROPERTIES PASS_REGULAR_EXPRESSION "BFS: 6 moves, ID-DFS: 6 moves")
# The longest distance of this puzzle is n(n - 1) / 2: OEIS A186783.
add_test(NAME example.own_puzzle COMMAND own_puzzle)
set_tests_properties(example.own_puzzle PROPERTIES PASS_REGULAR_EXPRESSION "^28 moves")
add_test(NAME example.own_heuristic COMMAND own_heuristic)
set_tests_properties(example.own_heuristic PROPERTIES PASS_REGULAR_EXPRESSION "^31 moves")
# Five discs on four pegs: OEIS A007664.
add_test(NAME example.own_domain COMMAND own_domain)
set_tests_properties(example.own_domain PROPERTIES PASS_REGULAR_EXPRESSION "^13 moves")

find_package(Python3 REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli.${name} COMMAND Python3::Interpreter -B ${script})
  set_tests_properties(cli.${name} PROPERTIES ENVIRONMENT TAQUIN_BUILD=${PROJECT_BINARY_DIR})
endforeach()

if(python_for_tests)
  file(GLOB scripts CONFIGURE_DEPENDS python/test_*.py)
  foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME python.${name} COMMAND ${python_for_tests} -B ${script})
    set_tests_properties(python.${name} PROPERTIES ENVIRONMENT
      "PYTHONPATH=${PROJECT_BINARY_DIR}/python;TAQUIN_BUILD=${PROJECT_BINARY_DIR}")
  endforeach()
endif()
