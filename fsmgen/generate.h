#pragma once

#include "engine/storage/cache.h"
#include "fsmgen/recipe.h"

namespace taquin {

// Generates a machine that prunes duplicate move strings (Taylor and Korf, 1993): finds the
// forbidden words one length (*level*) at a time, and compiles them. With a cache, finished levels
// are saved and a later build resumes from them. `finder` defaults to the finder of the recipe's
// domain. The machine is the same for any number of threads and any sufficient memory budget.
absl::StatusOr<Machine> BuildMachine(MachineRecipe recipe, const BuildResources& resources = {},
                                     const Cache* cache = nullptr,
                                     std::unique_ptr<WordFinder> finder = nullptr);
// The cached machine, built on first use.
absl::StatusOr<Machine> LoadOrBuildMachine(const MachineRecipe& recipe, const Cache& cache,
                                           const BuildResources& resources = {});

// BuildMachine and LoadOrBuildMachine for sliding tiles.
inline absl::StatusOr<Machine> GenerateMachine(const MachineSpec& spec,
                                               const BuildResources& resources = {},
                                               const Cache* cache = nullptr) {
  return BuildMachine({spec}, resources, cache);
}
inline absl::StatusOr<Machine> CachedMachine(const MachineSpec& spec, const Cache& cache,
                                             const BuildResources& resources = {}) {
  return LoadOrBuildMachine({spec}, cache, resources);
}

}  // namespace taquin
