# Users link taquin::engine for the readers too, so the two floors are one library.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
target_sources(taquin_engine PRIVATE ${sources})
