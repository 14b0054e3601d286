# A project of its own, which uses an installed errorfloor, or the sources at ERRORFLOOR_SOURCE_DIR.
cmake_minimum_required(VERSION 3.21)
project(errorfloor_examples LANGUAGES C CXX)

if(ERRORFLOOR_SOURCE_DIR)
  add_subdirectory("${ERRORFLOOR_SOURCE_DIR}" errorfloor)
else()
  find_package(errorfloor REQUIRED)
endif()

add_executable(search search.cpp)
target_link_libraries(search PRIVATE errorfloor::errorfloor)

add_executable(decode decode.c)
target_link_libraries(decode PRIVATE errorfloor::errorfloor)

add_executable(count count.c)
target_link_libraries(count PRIVATE errorfloor::errorfloor)

enable_testing()
add_test(NAME cpp_example COMMAND search)
add_test(NAME c_example COMMAND decode)
add_test(NAME counting_example COMMAND count)
set_tests_properties(cpp_example PROPERTIES
  PASS_REGULAR_EXPRESSION "16\\.4037.*0\\.999 [a-z ]+ is corrected.*1\\.001 [a-z ]+ is not")
set_tests_properties(c_example PROPERTIES PASS_REGULAR_EXPRESSION "objective -0\\.5, .* 3\\.0000")
set_tests_properties(counting_example PROPERTIES PASS_REGULAR_EXPRESSION "rate: 1e-02")
