#pragma once

#include <istream>

#include "engine/base/embedded.h"
#include "formats/permutation/definition.h"

namespace taquin {

// The files of databases/puzzles.
std::span<const EmbeddedFile> BuiltInPuzzles();
// Those of databases/notations: what scrambles of the puzzle with the same name may use besides.
std::span<const EmbeddedFile> BuiltInNotations();

inline constexpr const char* kPuzzleNames = "cube2, cube3, pancake-N, burnt-pancake-N, topspin-N-K";

// In any format of docs/puzzles.md. Errors give `name` and the line.
absl::StatusOr<PuzzleDefinition> ReadDefinition(std::istream& input, const std::string& name);

// A built-in puzzle, or that of a file.
absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadPuzzle(const PuzzleChoice& choice);

}  // namespace taquin
