#pragma once

#include <istream>

#include "engine/base/embedded.h"
#include "formats/permutation/definition.h"

namespace taquin {

// The files of databases/puzzles.
std::span<const EmbeddedFile> BuiltInPuzzles();

inline constexpr const char* kPuzzleNames = "cube2, cube3, pancake-N, topspin-N-K";

// twsearch's format or PSVN's, whichever it is. Errors give `name` and the line.
absl::StatusOr<PuzzleDefinition> ReadDefinition(std::istream& input, const std::string& name);

// A built-in puzzle, or that of a file.
absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadPuzzle(const PuzzleChoice& choice);

}  // namespace taquin
