#pragma once

#include <istream>

#include "fsmgen/recipe.h"

namespace taquin {

// Reads forbidden words. For sliding tiles, words are of the letters u, d, l and r in either case,
// separated by line ends, spaces or commas. Other puzzles have a word on each line. Errors give
// `name` and the line.
absl::StatusOr<std::vector<Word>> ReadWordList(std::istream& input, const std::string& name,
                                               const MoveSpace& moves = MachinePuzzle().space());

// Sorts the words, and drops repeats and words that contain another word.
std::vector<Word> WithoutRedundantWords(std::vector<Word> words,
                                        const Alphabet& alphabet = Alphabet());

// Compiles any list of forbidden words for the recipe's puzzle. With `prove`, looks for a proof of
// safety, and marks the machine as proven if one is found.
absl::StatusOr<Machine> ImportMachine(std::vector<Word> words, MachineRecipe recipe, bool prove,
                                      const BuildResources& resources = {});

}  // namespace taquin
