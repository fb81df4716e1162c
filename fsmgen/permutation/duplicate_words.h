#pragma once

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// The words of `length` that the machine accepts, although a lower one in shortlex order has the
// same effect. They are sorted. The machine has all the shorter such words, and no other rule.
absl::StatusOr<std::vector<Word>> FindDuplicateWords(const Machine& shorter, int length,
                                                     const BuildResources& resources);

}  // namespace taquin
