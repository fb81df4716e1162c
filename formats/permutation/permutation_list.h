#pragma once

#include "formats/json_input.h"
#include "formats/permutation/definition.h"

namespace taquin {

// A list or an object of permutations, in which point i gets what point move[i] had. It may stand
// under "generators", beside CayleyPy's "generator_names", "central_state" and "name".
absl::StatusOr<PuzzleDefinition> DefineFromJson(const OrderedJson& json);

}  // namespace taquin
