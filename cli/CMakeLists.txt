find_package(CLI11 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS framework/*.cc)
add_library(taquin_framework STATIC ${sources})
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

if(TAQUIN_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(TAQUIN_MPI AND MPI_FOUND)
  add_executable(taquin-mpi taquin/mpi/mpi_main.cc)
  target_link_libraries(taquin-mpi PRIVATE taquin_commands MPI::MPI_CXX)
endif()
