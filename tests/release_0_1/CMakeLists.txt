# A user's project, written against release 0.1. Later releases must build it as it is.
cmake_minimum_required(VERSION 3.25)
project(release_0_1 LANGUAGES CXX)

if(NOT TARGET taquin::engine)
  find_package(taquin 0.1 REQUIRED)
endif()
add_executable(documented_names documented_names.cc)
target_link_libraries(documented_names PRIVATE taquin::engine taquin::generator)
