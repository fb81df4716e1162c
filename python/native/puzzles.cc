#include "formats/permutation/definition.h"
#include "python/native/module.h"

namespace taquin::python {
namespace {

Boards ReadPositions(const HeldPuzzle& held, const std::string& text, const std::string& file,
                     const Items& items, const std::string& goal, const py::dict& options) {
  return ReadWith({.file = file, .board = text, .puzzle = held.puzzle}, items, goal, options);
}

std::vector<std::string> RandomPositions(const HeldPuzzle& held, size_t count, uint64_t seed,
                                         std::optional<int> walk, const std::string& goal) {
  const Instance puzzle = Unwrap(held.puzzle->WithGoal({.goal = goal}));
  const Survey::Scrambles scrambles =
      Unwrap(DomainOf(puzzle).survey().Scramble(puzzle, {seed, walk, !goal.empty()}));
  std::vector<std::string> positions;
  while (positions.size() < count) {
    positions.push_back(scrambles.next());
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return positions;
}

std::vector<uint64_t> SpheresOf(Session& session, const HeldPuzzle* held, const std::string& size,
                                const std::string& goal, int depth) {
  const Limits limits = {.memory = session.solver.resources().memory,
                         .max_depth = depth,
                         .interrupt = &session.cancellation.requested()};
  const Instance puzzle =
      Unwrap(held != nullptr ? held->puzzle->WithGoal({.goal = goal})
                             : AnyPuzzle()->WithGoal({Unwrap(ParseSize(size)), goal}));
  const Spheres spheres = Unwrap(DomainOf(puzzle).survey().CountSpheres(puzzle, "", limits, 0));
  if (spheres.limit == Limit::kMemory)
    Check(OverLimit("the memory limit ended the count after depth ", spheres.boards.size() - 1));
  return spheres.boards;
}

}  // namespace

void BindPuzzles(py::module_& module) {
  py::class_<HeldPuzzle>(module, "Puzzle")
      .def("read", ReadPositions)
      .def("moves", [](const HeldPuzzle& held) { return held.puzzle->moves()->names(); })
      .def("random_positions", RandomPositions);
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
