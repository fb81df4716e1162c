#pragma once

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"
#include "engine/storage/cache.h"

namespace taquin {

// Finds the forbidden words level by level and compiles them. With a cache, it keeps the levels
// that it finishes there and starts from those that it finds. A depth that cannot fit the memory
// budget is refused as soon as the first levels show it.
absl::StatusOr<Machine> GenerateMachine(const MachineSpec& spec,
                                        const BuildResources& resources = {},
                                        const Cache* cache = nullptr);

// The cached machine, generated on first use.
absl::StatusOr<Machine> CachedMachine(const MachineSpec& spec, const Cache& cache,
                                      const BuildResources& resources = {});

// A rough figure for a computer of today, from an empty cache.
double GenerationSeconds(const MachineSpec& spec, int threads);

}  // namespace taquin
