#pragma once

#include "engine/storage/cache.h"
#include "fsmgen/recipe.h"

namespace taquin {

// Finds the forbidden words level by level and compiles them. With a cache, it keeps the levels
// that it finishes there and starts from those that it finds. The finder is that of the recipe's
// domain, unless one is given. The machine is the same for any threads and any budget that it fits.
absl::StatusOr<Machine> BuildMachine(MachineRecipe recipe, const BuildResources& resources = {},
                                     const Cache* cache = nullptr,
                                     std::unique_ptr<WordFinder> finder = nullptr);
// The cached machine, built on first use.
absl::StatusOr<Machine> LoadOrBuildMachine(const MachineRecipe& recipe, const Cache& cache,
                                           const BuildResources& resources = {});

// The same two for sliding tiles.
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
