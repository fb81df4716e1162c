file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
taquin_library(taquin_generator ${sources})
add_library(taquin::generator ALIAS taquin_generator)
target_link_libraries(taquin_generator PUBLIC taquin_formats)
