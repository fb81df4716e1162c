#pragma once

#include <istream>

#include "fsmgen/recipe.h"

namespace taquin {

// On a board: words of the letters u, d, l and r in either case, apart by line ends, spaces or
// commas. Otherwise a word on each line. Errors give `name` and the line.
absl::StatusOr<std::vector<Word>> ReadWordList(std::istream& input, const std::string& name,
                                               const MoveSpace& moves = MachinePuzzle().space());

// Sorts, and drops repeats and words that hold another.
std::vector<Word> WithoutRedundantWords(std::vector<Word> words,
                                        const Alphabet& alphabet = Alphabet());

// Compiles any list for the recipe's puzzle. With `prove`, looks for the proof of safety and
// records it if there is one.
absl::StatusOr<Machine> ImportMachine(std::vector<Word> words, MachineRecipe recipe, bool prove,
                                      const BuildResources& resources = {});

}  // namespace taquin
