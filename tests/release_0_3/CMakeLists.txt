# A user's project, written against release 0.3. Later releases must build it as it is.
cmake_minimum_required(VERSION 3.25)
project(release_0_3 LANGUAGES CXX)

if(NOT TARGET taquin::solver)
  find_package(taquin 0.3 REQUIRED)
endif()
add_executable(puzzle_names puzzle_names.cc)
target_link_libraries(puzzle_names PRIVATE taquin::solver)
