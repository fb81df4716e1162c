# These are fully optimised, since reading and writing are much of the time of a list of easy boards.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
taquin_library(taquin_formats ${sources})
# Programs link taquin::engine for the readers too.
add_library(taquin::engine ALIAS taquin_formats)
target_link_libraries(taquin_formats PUBLIC taquin_engine
                      PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
taquin_embed(taquin_formats BuiltInPuzzles ${PROJECT_SOURCE_DIR}/databases/puzzles)
taquin_embed(taquin_formats BuiltInNotations ${PROJECT_SOURCE_DIR}/databases/notations)
