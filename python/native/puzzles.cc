#include "python/native/module.h"
#include "solver/permutation/puzzle_scrambler.h"

namespace taquin::python {
namespace {

Boards ReadScrambles(const HeldPuzzle& held, const std::string& text, const std::string& file,
                     const Items& items, const std::string& only) {
  return ReadItems({.file = file,
                    .board = text,
                    .only = only.empty() ? IdRanges() : Unwrap(IdRanges::Parse(only)),
                    .puzzle = held.puzzle},
                   items);
}

std::vector<std::string> Walks(const HeldPuzzle& held, size_t count, uint64_t seed, int moves) {
  if (moves < 1 || moves > PuzzleScrambler::kLongest)
    Check(BadInput("a puzzle needs a walk of 1 to ", PuzzleScrambler::kLongest, " moves"));
  PuzzleScrambler scrambler = Unwrap(PuzzleScrambler::Make(*held.puzzle, seed));
  std::vector<std::string> walks;
  while (walks.size() < count) {
    walks.push_back(scrambler.Walk(moves));
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return walks;
}

}  // namespace

void BindPuzzles(py::module_& module) {
  py::class_<HeldPuzzle>(module, "Puzzle").def("read", ReadScrambles).def("walks", Walks);
  module.def("load_puzzle", [](const std::string& name, const std::vector<std::string>& generators,
                               bool quarter_turns, const std::vector<std::string>& order) {
    Inbox inbox;
    HeldPuzzle held = {Unwrap(LoadPuzzle({name, generators, quarter_turns, &inbox, order}))};
    inbox.Warn();
    return held;
  });
  module.def("make_puzzle",
             [](const std::vector<std::vector<int>>& moves, const std::vector<std::string>& names) {
               return HeldPuzzle{Unwrap(PermutationPuzzle::Make("permutations", moves, names))};
             });
}

}  // namespace taquin::python
