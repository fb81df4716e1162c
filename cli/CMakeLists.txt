find_package(CLI11 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS framework/*.cc)
list(FILTER sources EXCLUDE REGEX "/sleeping_threads.cc$")
add_library(taquin_framework STATIC ${sources})
# Nothing calls it, so the linker would leave it in an archive.
target_sources(taquin_framework INTERFACE
  $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:${CMAKE_CURRENT_SOURCE_DIR}/framework/sleeping_threads.cc>)
target_link_libraries(taquin_framework PUBLIC taquin_generator CLI11::CLI11)
# Flag parsing is most of the programs' compile time and none of their run time.
target_compile_options(taquin_framework PUBLIC ${quick_to_compile})

file(GLOB sources CONFIGURE_DEPENDS fsmgen/*.cc)
add_executable(fsmgen ${sources})
target_link_libraries(fsmgen PRIVATE taquin_framework)

file(GLOB sources CONFIGURE_DEPENDS taquin/*.cc)
list(FILTER sources EXCLUDE REGEX "/main.cc$")
add_library(taquin_commands STATIC ${sources})
target_link_libraries(taquin_commands PUBLIC taquin_harness taquin_framework)

add_executable(taquin taquin/main.cc)
target_link_libraries(taquin PRIVATE taquin_commands)

set_property(TARGET taquin fsmgen PROPERTY STATIC_OPENMP ON) # See sleeping_threads.cc.

if(TAQUIN_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(TAQUIN_MPI AND MPI_FOUND)
  add_executable(taquin-mpi taquin/mpi/mpi_main.cc)
  target_link_libraries(taquin-mpi PRIVATE taquin_commands MPI::MPI_CXX)
  set_property(TARGET taquin-mpi PROPERTY STATIC_OPENMP ON)
endif()
