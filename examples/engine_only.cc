// Solves one board with no cache. An argument names a machine file from `fsmgen build`.
#include <iostream>

#include "engine/taquin.h"

int main(int argc, char** argv) {
  const auto puzzle = taquin::ParsePuzzle("8 6 7/2 5 4/3 0 1", "last");
  const auto machine = argc > 1 ? taquin::Machine::Load(argv[1]) : taquin::Machine::NoReversal();
  if (!puzzle.ok() || !machine.ok()) {
    std::cerr << (puzzle.ok() ? machine.status() : puzzle.status()) << '\n';
    return 2;
  }
  const taquin::Heuristic heuristic = taquin::LinearConflict(puzzle->goal);
  const auto result = taquin::Solve(*puzzle, {.heuristic = &heuristic, .machine = &*machine});
  if (!result.ok()) {
    std::cerr << result.status() << '\n';
    return 1;
  }
  std::cout << result->moves.size() << " moves: " << taquin::ToString(result->moves) << '\n';
}
