file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
taquin_library(taquin_solver ${sources})
add_library(taquin::solver ALIAS taquin_solver)
target_link_libraries(taquin_solver PUBLIC taquin_generator $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# Nothing here is in a search's inner loop.
target_compile_options(taquin_solver PRIVATE ${quick_to_compile})
taquin_embed(taquin_solver BuiltInSets ${PROJECT_SOURCE_DIR}/benchmarks/instances)
taquin_embed(taquin_solver BuiltInPartitions ${PROJECT_SOURCE_DIR}/databases)
