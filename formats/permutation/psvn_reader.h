#pragma once

#include "formats/permutation/definition.h"
#include "formats/psvn_file.h"

namespace taquin {

// Converts a PSVN file to a permutation puzzle. Refuses the file unless every operator only
// permutes values at a cost of 1, and every goal gives each variable a value.
absl::StatusOr<PuzzleDefinition> PermutationsOf(const PsvnFile& file);

}  // namespace taquin
