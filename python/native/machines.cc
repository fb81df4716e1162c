#include "engine/fsm/branching.h"
#include "fsmgen/export.h"
#include "fsmgen/generate.h"
#include "fsmgen/machine_summary.h"
#include "python/native/module.h"

namespace taquin::python {
namespace {

// Loads or builds a machine. `held`, if not null, must already have its moves in the wanted order.
Machine Build(Session& session, const HeldPuzzle* held, const std::string& size,
              std::pair<int, uint64_t> depth_and_states, const std::string& rule,
              const std::string& order, bool words_only) {
  const auto [depth, max_states] = depth_and_states;
  MachineRecipe recipe = {{held != nullptr ? Size() : Unwrap(ParseSize(size)), depth,
                           Unwrap(kRuleNames.Parse(rule)),
                           held != nullptr ? kMoves : Unwrap(ParseMoveOrder(order)), max_states}};
  if (held != nullptr) recipe.puzzle = {held->puzzle->moves(), !words_only};
  return Unwrap(LoadOrBuildMachine(recipe, Cache::Default(), session.solver.resources()));
}

std::optional<double> BranchingOf(Session& session, const Machine& machine) {
  return Unwrap(MeasureBranching(machine, machine.info().spec.size, session.solver.resources()))
      .Factor();
}

std::vector<std::string> WordsOf(const Machine& machine) {
  std::vector<std::string> words;
  for (const Word word : machine.words())
    words.push_back(machine.Spell(machine.alphabet().PathOf(word)));
  return words;
}

py::bytes TableOf(const Machine& machine) {
  std::vector<int32_t> table;
  for (const Machine::State state : machine.table()) table.push_back(PlainEntry(state));
  return {reinterpret_cast<const char*>(table.data()), table.size() * sizeof(int32_t)};
}

}  // namespace

void BindMachines(py::module_& module) {
  py::class_<Machine, std::shared_ptr<Machine>>(module, "Machine")
      .def("save",
           [](const Machine& machine, const std::string& path) { Check(machine.Save(path)); })
      .def("describe", DescribeMachine)
      .def("words", WordsOf)
      .def("table", TableOf)
      .def("facts", [](const Machine& machine) {
        const MachineInfo& info = machine.info();
        return std::tuple(machine.PuzzleName(), info.spec.depth, machine.rows(), info.proven,
                          machine.space().names());
      });
  module.def("build_machine", Build, WithoutLock()).def("branching", BranchingOf, WithoutLock());
  module.def("load_machine", [](const std::string& path) { return Unwrap(Machine::Load(path)); });
}

}  // namespace taquin::python
