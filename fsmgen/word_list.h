#pragma once

#include <istream>
#include <ostream>
#include <string>
#include <vector>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// Words of the letters u, d, l and r in either case, apart by line ends, spaces or commas. Errors
// give `name` and the line.
absl::StatusOr<std::vector<Word>> ReadWordList(std::istream& input, const std::string& name);

// Sorts, and drops repeats and words that hold another.
std::vector<Word> WithoutRedundantWords(std::vector<Word> words);

// Compiles any list. With `prove`, looks for the proof of safety and records it if there is one.
absl::StatusOr<Machine> ImportMachine(std::vector<Word> words, Size size, bool prove,
                                      const BuildResources& resources = {});

}  // namespace taquin
