#include "solver/permutation/puzzle_scrambler.h"

#include "fsmgen/permutation/generate.h"

namespace taquin {

absl::StatusOr<PuzzleScrambler> PuzzleScrambler::Make(const PermutationPuzzle& puzzle,
                                                      uint64_t seed) {
  TAQUIN_ASSIGN_OR_RETURN(Machine machine,
                          GeneratePuzzleMachine({puzzle.moves}, 3, {.threads = 1}));
  return PuzzleScrambler(std::move(machine), seed);
}

std::string PuzzleScrambler::Walk(int moves) {
  Path walk;
  for (uint32_t row = 0; std::ssize(walk) < moves;) {
    const auto move = static_cast<Move>(random_() % machine_.moves());
    const Machine::State next = machine_.Entry(row, move);
    // A tiny puzzle can run out of new moves, and then starts afresh.
    if (next == Machine::kReject && machine_.summaries()[row].children > 0) continue;
    walk.push_back(move);
    row = Machine::RowOf(next);
  }
  return machine_.Spell(walk);
}

}  // namespace taquin
