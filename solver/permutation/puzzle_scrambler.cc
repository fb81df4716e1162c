#include "solver/permutation/puzzle_scrambler.h"

#include "fsmgen/permutation/generate.h"

namespace taquin {

absl::StatusOr<PuzzleScrambler> PuzzleScrambler::Make(const PermutationPuzzle& puzzle,
                                                      uint64_t seed) {
  TAQUIN_ASSIGN_OR_RETURN(Machine machine,
                          GeneratePuzzleMachine({puzzle.moves}, 3, {.threads = 1}));
  return PuzzleScrambler(std::move(machine), seed);
}

Path PuzzleScrambler::WalkPath(int moves) {
  Path walk;
  for (uint32_t row = 0; std::ssize(walk) < moves;) {
    const auto move = static_cast<Move>(random_() % machine_.moves());
    const Machine::State next = machine_.Entry(row, move);
    // A tiny puzzle can run out of new moves, and then starts afresh.
    if (next == Machine::kReject && machine_.summaries()[row].children > 0) continue;
    walk.push_back(move);
    row = Machine::RowOf(next);
  }
  return walk;
}

absl::StatusOr<StateScrambler> StateScrambler::Make(const PermutationPuzzle& puzzle,
                                                    uint64_t seed) {
  StateScrambler scrambler(puzzle, seed);
  const auto census = puzzle.goals.size() == 1 ? PositionSpace::Census{"", puzzle.goals, {1}}
                                               : scrambler.space_.Count(puzzle.goals);
  if (!census)
    return OverLimit("it is open how many positions each goal has; give --walk or --goal");
  scrambler.census_ = *census;
  return scrambler;
}

Position StateScrambler::Next() {
  double rest = static_cast<double>(random_() >> 11) * 0x1p-53;
  size_t goal = 0;
  while (goal + 1 < census_.goals.size() && (rest -= census_.shares[goal]) >= 0) ++goal;
  return space_.Uniform(census_.goals[goal], random_);
}

}  // namespace taquin
