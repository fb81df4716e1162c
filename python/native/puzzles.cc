#include "benchmarks/reports/sphere_report.h"
#include "engine/permutation/searches.h"
#include "engine/rules/walks.h"
#include "engine/tiles/spheres.h"
#include "formats/permutation/definition.h"
#include "formats/permutation/states.h"
#include "python/native/module.h"
#include "solver/permutation/puzzle_scrambler.h"

namespace taquin::python {
namespace {

Boards ReadPositions(const HeldPuzzle& held, const std::string& text, const std::string& file,
                     const Items& items, const std::string& goal, const py::dict& options) {
  return ReadWith(
      {.file = file, .board = text, .puzzle = held.puzzle.permutation, .rules = held.puzzle.rules},
      items, goal, options);
}

std::vector<std::string> States(const HeldPuzzle& held, size_t count, uint64_t seed,
                                const std::string& goal) {
  if (held.puzzle.rules) Check(BadInput(kRulesNeedAWalk));
  StateScrambler scrambler =
      Unwrap(StateScrambler::Make(*Unwrap(held.puzzle.WithGoal(goal)).permutation, seed));
  const std::shared_ptr<const Vocabulary> vocabulary = VocabularyOf(*held.puzzle.permutation);
  std::vector<std::string> states;
  while (states.size() < count) {
    states.push_back(SpellState(*vocabulary, scrambler.Next()));
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return states;
}

std::vector<uint64_t> SpheresOf(Session& session, const HeldPuzzle* held, const std::string& size,
                                const std::string& goal, int depth) {
  const Limits limits = {.memory = session.solver.resources().memory,
                         .max_depth = depth,
                         .interrupt = &session.cancellation.requested()};
  Spheres spheres;
  if (held != nullptr) {
    spheres = Unwrap(CountSpheres(Unwrap(held->puzzle.WithGoal(goal)), "", limits));
  } else {
    const Size sides = Unwrap(ParseSize(size));
    spheres =
        CountSpheres(Unwrap(ParseGoal(Unwrap(GoalFromFlag({sides, goal})), sides)), limits, 0);
  }
  if (spheres.limit == Limit::kMemory)
    Check(OverLimit("the memory limit ended the count after depth ", spheres.boards.size() - 1));
  return spheres.boards;
}

std::vector<std::string> Walks(const HeldPuzzle& held, size_t count, uint64_t seed, int moves) {
  std::function<std::string()> next;
  if (const std::shared_ptr<const RulePuzzle>& rules = held.puzzle.rules) {
    next = [&, scrambler = RuleScrambler(*rules, seed)]() mutable {
      return rules->SpellValues(scrambler.Walk(moves));
    };
  } else if (moves < 1 || moves > PuzzleScrambler::kLongest) {
    Check(BadInput("a puzzle needs a walk of 1 to ", PuzzleScrambler::kLongest, " moves"));
  } else {
    const auto scrambler = std::make_shared<PuzzleScrambler>(
        Unwrap(PuzzleScrambler::Make(*held.puzzle.permutation, seed)));
    next = [=] { return scrambler->Walk(moves); };
  }
  std::vector<std::string> walks;
  while (walks.size() < count) {
    walks.push_back(next());
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return walks;
}

}  // namespace

void BindPuzzles(py::module_& module) {
  py::class_<HeldPuzzle>(module, "Puzzle")
      .def("read", ReadPositions)
      .def("moves", [](const HeldPuzzle& held) { return held.puzzle.ForMachine().space().names(); })
      .def("walks", Walks)
      .def("states", States);
  module.def("spheres", SpheresOf, WithoutLock());
  module.def(
      "load_puzzle", [](const std::string& name, const std::vector<std::string>& generators,
                        bool quarter_turns, const std::vector<std::string>& order, bool as_given) {
        Inbox inbox;
        HeldPuzzle held = {
            Unwrap(LoadAnyPuzzle({name, generators, quarter_turns, &inbox, order, as_given}))};
        inbox.Warn();
        return held;
      });
  module.def("make_puzzle", [](std::vector<std::vector<int>> moves, std::vector<std::string> names,
                               bool with_inverses) {
    if (with_inverses) Check(AddInverses(names, moves));
    return HeldPuzzle{{Unwrap(PermutationPuzzle::Make("permutations", moves, names))}};
  });
}

}  // namespace taquin::python
