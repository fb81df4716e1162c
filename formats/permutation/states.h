#pragma once

#include "engine/permutation/permutation_puzzle.h"
#include "formats/tokens.h"

// Positions written as what each slot holds.
namespace taquin {

struct WrittenState {
  Position position;
  std::optional<int> counts_from = std::nullopt;  // if its pieces were numbered
};

// Parses a state in any form of docs/positions.md. Refuses a state whose pieces are not those of
// one of the puzzle's goals.
absl::StatusOr<WrittenState> ParseState(const PermutationPuzzle& puzzle,
                                        const Vocabulary& vocabulary, const std::string& text);
// Whether a word has the form of a piece, valid or not.
bool ResemblesPiece(const Vocabulary& vocabulary, const std::string& word);
Tokens WordsOfState(const std::string& text);

// OK if the position has the pieces of some goal. The error names a piece that occurs too often.
absl::Status CheckPieces(const PermutationPuzzle& puzzle, const Vocabulary& vocabulary,
                         const Position& position, int counts_from);

// Writes a state, as facelets if the puzzle has them and `counts_from` is not given. The text
// cannot be mistaken for moves.
std::string SpellState(const Vocabulary& vocabulary, const Position& position,
                       std::optional<int> counts_from = std::nullopt);

// GAP's "(1,2,3)(4,5)", as the move that takes the piece on 1 to 2.
absl::StatusOr<Permutation> ParseCycles(const std::string& text, int points);

}  // namespace taquin
