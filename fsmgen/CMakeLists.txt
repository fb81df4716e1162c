file(GLOB sources CONFIGURE_DEPENDS *.cc verify/*.cc)
add_library(taquin_generator STATIC ${sources})
add_library(taquin::generator ALIAS taquin_generator)
set_target_properties(taquin_generator PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(taquin_generator PRIVATE -fno-semantic-interposition)
target_link_libraries(taquin_generator PUBLIC taquin_engine)

if(TAQUIN_PROGRAMS)
  find_package(CLI11 REQUIRED)
  add_library(taquin_program STATIC commands/program.cc commands/manual.cc)
  target_link_libraries(taquin_program PUBLIC taquin_generator CLI11::CLI11)
  # Flag parsing is most of the programs' compile time and none of their run time.
  target_compile_options(taquin_program PUBLIC ${quick_to_compile})

  file(GLOB commands CONFIGURE_DEPENDS commands/*.cc)
  list(FILTER commands EXCLUDE REGEX "/(program|manual).cc$")
  add_executable(fsmgen ${commands})
  target_link_libraries(fsmgen PRIVATE taquin_program)
endif()
