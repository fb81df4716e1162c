# A user's project, written against release 0.2. Later releases must build it as it is.
cmake_minimum_required(VERSION 3.25)
project(release_0_2 LANGUAGES CXX)

if(NOT TARGET taquin::solver)
  find_package(taquin 0.2 REQUIRED)
endif()
add_executable(solver_names solver_names.cc)
target_link_libraries(solver_names PRIVATE taquin::solver)
