// A heuristic of one's own for sliding tiles, on two threads and with a machine.
#include <iostream>

#include "engine/taquin.h"
#include "fsmgen/generate.h"

int main() {
  const taquin::Puzzle puzzle = taquin::ParsePuzzle("8 6 7/2 5 4/3 0 1", "last").value();
  // Each tile that is in the wrong row must move, and so must each in the wrong column.
  const taquin::Heuristic rows_and_columns =
      taquin::OwnHeuristic(puzzle.goal, [](std::span<const taquin::Tile> tiles) {
        int moves = 0;
        for (int cell = 0; cell < 9; ++cell) {
          const int home = tiles[cell] - 1;
          if (home >= 0) moves += (home / 3 != cell / 3) + (home % 3 != cell % 3);
        }
        return moves;
      });
  const taquin::Machine machine = taquin::GenerateMachine({{3, 3}, 14}).value();
  const taquin::SearchResult result =
      taquin::Solve(puzzle, {.heuristic = &rows_and_columns, .machine = &machine, .threads = 2})
          .value();
  std::cout << result.moves.size() << " moves: " << taquin::ToString(result.moves) << '\n';
}
