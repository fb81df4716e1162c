// A machine for a puzzle that is given as a list of permutations, and a search with it.
#include <iostream>

#include "engine/taquin.h"
#include "fsmgen/permutation/generate.h"

int main() {
  // Eight tokens on a ring: turn it either way, or swap the first two.
  const auto ring =
      taquin::PermutationPuzzle::Make(
          "ring", {{1, 2, 3, 4, 5, 6, 7, 0}, {7, 0, 1, 2, 3, 4, 5, 6}, {1, 0, 2, 3, 4, 5, 6, 7}},
          {"L", "R", "X"})
          .value();
  const taquin::Machine machine = taquin::GeneratePuzzleMachine({ring->moves}, 16).value();
  const taquin::SearchResult result =
      taquin::SolvePosition(*ring, {1, 0, 7, 6, 5, 4, 3, 2}, {.machine = &machine}).value();
  std::cout << result.moves.size() << " moves: " << ring->moves->Spell(result.moves) << '\n';
}
