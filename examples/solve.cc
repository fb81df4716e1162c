// Solves one of Korf and Felner's 24-puzzles with the defaults of `taquin solve`.
#include <iostream>

#include "solver/solver.h"

int main() {
  const auto boards = taquin::ReadBoards({.set = "korf50"});
  taquin::Solver solver;
  const auto record = boards.ok() ? solver.Solve(boards->at(37)) : boards.status();
  if (!record.ok()) {
    std::cerr << record.status() << '\n';
    return 1;
  }
  std::cout << record->result.moves.size() << " moves: " << ToString(record->result.moves) << '\n';
}
