# A project of its own, which uses an installed Taquin, or the source tree in TAQUIN_SOURCE.
cmake_minimum_required(VERSION 3.25)
project(taquin_examples LANGUAGES CXX)

if(TAQUIN_SOURCE)
  add_subdirectory(${TAQUIN_SOURCE} taquin EXCLUDE_FROM_ALL)
elseif(NOT TARGET taquin::engine)
  find_package(taquin REQUIRED)
endif()

add_executable(solve solve.cc)
target_link_libraries(solve PRIVATE taquin::solver)

foreach(example engine_only water_jugs)
  add_executable(${example} ${example}.cc)
  target_link_libraries(${example} PRIVATE taquin::engine)
endforeach()

foreach(example own_puzzle own_heuristic own_domain)
  add_executable(${example} ${example}.cc)
  target_link_libraries(${example} PRIVATE taquin::generator)
endforeach()
