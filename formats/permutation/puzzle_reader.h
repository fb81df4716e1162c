#pragma once

#include <istream>

#include "engine/base/embedded.h"
#include "formats/permutation/definition.h"
#include "formats/psvn_file.h"

namespace taquin {

// The files of databases/puzzles.
std::span<const EmbeddedFile> BuiltInPuzzles();
// The files of databases/notations: extra move names for scrambles of the puzzle of the same name.
std::span<const EmbeddedFile> BuiltInNotations();

// Reads a definition in any format of docs/puzzles.md. Errors give `name` and the line. A parsed
// PSVN file is also stored in `psvn`, since it may define another kind of puzzle and the stream
// cannot always be read twice.
absl::StatusOr<PuzzleDefinition> ReadDefinition(std::istream& input, const std::string& name,
                                                std::optional<PsvnFile>* psvn = nullptr);

// Loads a built-in permutation puzzle or a definition file.
absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadPuzzle(const PuzzleChoice& choice);
absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> LoadPermutationPuzzle(
    const PuzzleChoice& choice, std::optional<PsvnFile>* psvn);

}  // namespace taquin
