#include "solver/tiles/policy/default_machine.h"

#include "engine/base/process_lock.h"

namespace taquin {
namespace {

int UsualDepth(Algorithm algorithm, Size size, bool with_tables) {
  if (UsesBeams(algorithm)) return 10;  // They drop duplicates themselves.
  if (with_tables && size.cells() > 16) return 18;
  return size.cells() <= 30 ? 14 : 12;
}

}  // namespace

MachineChoice DefaultMachine(const Search& search, bool with_tables, double seconds,
                             const Costs& costs) {
  const Request& request = search.request();
  const Size size = PuzzleOf(search).goal.size;
  for (int depth = UsualDepth(request.algorithm, size, with_tables); depth > 2; depth -= 2) {
    MachineChoice machine = MachineChoice::OfDepth(depth);
    if (costs.CostOf(machine, size, request.MachineRule()).PaysWithin(seconds)) return machine;
  }
  // The machine of depth 2, without a build.
  return MadeOnce([] {
    return MachineChoice::InMemory(std::make_shared<Machine>(Machine::NoReversal()), "2");
  });
}

DuplicateControl DuplicatesFor(const Search& search, bool with_tables, double seconds,
                               const Costs& costs) {
  if (!search.request().LeavesMachineOpen()) return search.request().duplicates;
  return DefaultMachine(search, with_tables, seconds, costs);
}

std::optional<MachineChoice> MachineForAutoTables(Size size) {
  return size.cells() > 16 ? std::optional(MachineChoice::OfStates(30'000)) : std::nullopt;
}

}  // namespace taquin
