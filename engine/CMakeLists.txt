file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
taquin_library(taquin_engine ${sources})

taquin_embed(taquin_engine BuiltInWeights ${PROJECT_SOURCE_DIR}/databases/weights)
configure_file(../cmake/version.h.in ${PROJECT_BINARY_DIR}/generated/engine/base/version.h)
set(commit_file ${PROJECT_BINARY_DIR}/generated/commit.cc)
add_custom_target(taquin_commit BYPRODUCTS ${commit_file} VERBATIM
                  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit_file}
                          -P ${PROJECT_SOURCE_DIR}/cmake/commit.cmake)
add_dependencies(taquin_engine taquin_commit)
target_sources(taquin_engine PRIVATE ${commit_file})
set_source_files_properties(${commit_file} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(taquin_engine
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>
  PRIVATE ${XXHASH_INCLUDE_DIR})
target_compile_features(taquin_engine PUBLIC cxx_std_20)
target_link_libraries(taquin_engine
  PUBLIC absl::status absl::statusor absl::strings absl::str_format absl::flat_hash_map
         absl::flat_hash_set absl::inlined_vector absl::cleanup Threads::Threads
  PRIVATE hwy::hwy)

# A program with the property STATIC_OPENMP takes GCC's runtime from its archive, which comes first.
if("gomp" IN_LIST OpenMP_CXX_LIB_NAMES)
  cmake_path(REPLACE_EXTENSION OpenMP_gomp_LIBRARY .a OUTPUT_VARIABLE archive)
  if(EXISTS ${archive})
    target_link_libraries(taquin_engine
      PRIVATE $<BUILD_INTERFACE:$<$<BOOL:$<TARGET_PROPERTY:STATIC_OPENMP>>:${archive}>>)
  endif()
endif()
target_link_libraries(taquin_engine PRIVATE OpenMP::OpenMP_CXX)

# These hold the baselines for every board type, and would make their groups the last to finish.
set_source_files_properties(tiles/solve.cc permutation/searches.cc rules/searches.cc
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# In a vector, two words that were just stored apart must wait for both stores.
set_source_files_properties(rules/packed_kernel.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS -fno-tree-slp-vectorize)

# Highway includes an expander's file, a builder's, the shuffler's and a kernel's again for each
# instruction set, so each must stand alone.
# The kernels are SSE4, AVX2, AVX-512 and the compiler's baseline, which on arm64 is NEON.
file(GLOB expanders tiles/batch/*_expander.cc tiles/heuristics/pattern/table_builder.cc
     permutation/shuffler.cc permutation/*/*_kernel.cc)
set_source_files_properties(${expanders} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<IF:$<CONFIG:Debug>,-O1,-O3>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_definitions(taquin_engine PRIVATE HWY_DISABLE_PCLMUL_AES
    "HWY_DISABLED_TARGETS=(~(HWY_SSE4|HWY_AVX2|HWY_AVX3|HWY_EMU128|HWY_SCALAR))")
else()
  target_compile_definitions(taquin_engine PRIVATE HWY_COMPILE_ONLY_STATIC
    "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
endif()
