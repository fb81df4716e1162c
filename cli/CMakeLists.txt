file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_executable(taquin ${sources})
target_link_libraries(taquin PRIVATE taquin_harness taquin_program)
