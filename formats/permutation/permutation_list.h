#pragma once

#include "formats/json_input.h"
#include "formats/permutation/definition.h"

namespace taquin {

// Reads a JSON list or object of permutations, in which point i receives the piece at point
// move[i]. The permutations may stand under "generators", beside CayleyPy's "generator_names",
// "central_state" and "name".
absl::StatusOr<PuzzleDefinition> DefineFromJson(const OrderedJson& json);

}  // namespace taquin
