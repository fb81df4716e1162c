#include "solver/machine_shelf.h"

#include "fsmgen/generate.h"

namespace taquin {

absl::StatusOr<const Machine*> MachineShelf::Get(const MachineChoice& choice, Size size,
                                                 Rule rule) {
  const Key key = KeyOf(choice, size, rule);
  if (const auto found = machines_.find(key); found != machines_.end()) return &found->second;
  TAQUIN_ASSIGN_OR_RETURN(Machine machine, Fetch(choice, size, rule));
  if (!machine.info().proven) {
    resources_.reporter->Note(
        absl::StrCat("warning: machine ", choice.name(),
                     " is unproven, so a solution may not be the shortest (see fsmgen verify)"));
  }
  bytes_ += machine.bytes();
  return &machines_.emplace(key, std::move(machine)).first->second;
}

absl::StatusOr<const Machine*> MachineShelf::GetOrSmaller(MachineChoice& choice, Size size,
                                                          Rule rule) {
  for (; choice.depth > 2; choice.depth -= 2) {
    const MachineSpec spec = {size, choice.depth, rule};
    if (too_large_.contains(spec)) continue;
    absl::StatusOr<const Machine*> machine = Get(choice, size, rule);
    if (!absl::IsResourceExhausted(machine.status())) return machine;
    too_large_.insert(spec);
    resources_.reporter->Note(
        absl::StrCat("the machine of depth ", choice.depth,
                     " does not fit the memory budget; taking a smaller one"));
  }
  static const Machine no_reversal = Machine::NoReversal();
  return &no_reversal;
}

MachineChoice MachineShelf::ForAuto(Size size, Rule rule) {
  MachineChoice choice = MachineChoice::OfStates(30'000);
  const MachineSpec spec = {size, 0, rule, kMoves, choice.states};
  if (size.cells() <= 16 || too_large_.contains(spec)) return {};
  if (Get(choice, size, rule).ok()) return choice;
  too_large_.insert(spec);
  return {};
}

absl::StatusOr<Machine> MachineShelf::Fetch(const MachineChoice& choice, Size size, Rule rule) {
  if (choice.kind == MachineChoice::Kind::kNone) return Machine::AcceptAll();
  BuildResources left = resources_;
  left.memory = Remaining(left.memory, bytes_);
  if (choice.kind == MachineChoice::Kind::kFile) return LoadMachineWithin(choice.file, left.memory);
  return CachedMachine({size, choice.depth, rule, kMoves, choice.states}, cache_, left);
}

MachineChoice DefaultMachine(Size size, bool with_tables) {
  if (with_tables && size.cells() > 16) return MachineChoice::OfDepth(18);
  return MachineChoice::OfDepth(size.cells() <= 30 ? 14 : 12);
}

}  // namespace taquin
