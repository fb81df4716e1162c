#pragma once

#include "formats/permutation/definition.h"

namespace taquin {

// Defines "pancake-N", "burnt-pancake-N" or "topspin-N-K". Nothing for a name of another form.
std::optional<absl::StatusOr<PuzzleDefinition>> DefineFromFamily(const std::string& name);

}  // namespace taquin
