#pragma once

#include "engine/permutation/permutation_puzzle.h"
#include "formats/tokens.h"

// Positions written as what each slot holds.
namespace taquin {

struct WrittenState {
  Position position;
  std::optional<int> counts_from = std::nullopt;  // if its pieces were numbered
};

// In any form of docs/positions.md. It has the pieces of one of the puzzle's goals.
absl::StatusOr<WrittenState> ParseState(const PermutationPuzzle& puzzle,
                                        const Vocabulary& vocabulary, const std::string& text);
// Whether a word could stand for a piece, be it right or wrong.
bool ResemblesPiece(const Vocabulary& vocabulary, const std::string& word);
Tokens WordsOfState(const std::string& text);

// Names a piece that the position has too often, unless it has the pieces of some goal.
absl::Status CheckPieces(const PermutationPuzzle& puzzle, const Vocabulary& vocabulary,
                         const Position& position, int counts_from);

// As facelets if the puzzle has them, unless `counts_from` is given. It cannot be taken for moves.
std::string SpellState(const Vocabulary& vocabulary, const Position& position,
                       std::optional<int> counts_from = std::nullopt);

// GAP's "(1,2,3)(4,5)", as the move that takes the piece on 1 to 2.
absl::StatusOr<Permutation> ParseCycles(const std::string& text, int points);

}  // namespace taquin
