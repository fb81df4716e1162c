#include "benchmarks/run/machine_shelf.h"

#include <absl/strings/numbers.h>

#include "fsmgen/generate.h"

namespace taquin {

absl::StatusOr<const Machine*> MachineShelf::Get(const std::string& name, Size size, Rule rule) {
  const std::tuple key = {name, IsDepth(name) ? size : Size(), rule};
  if (const auto found = machines_.find(key); found != machines_.end()) return &found->second;
  TAQUIN_ASSIGN_OR_RETURN(Machine machine, Fetch(name, size, rule));
  if (!machine.info().proven) {
    resources_.reporter->Note(
        absl::StrCat("warning: machine ", name,
                     " is unproven, so a solution may not be the shortest (see fsmgen verify)"));
  }
  return &machines_.emplace(key, std::move(machine)).first->second;
}

absl::StatusOr<Machine> MachineShelf::Fetch(const std::string& name, Size size, Rule rule) {
  if (name == "none") return Machine::AcceptAll();
  int depth = 0;
  if (!absl::SimpleAtoi(name, &depth)) return Machine::Load(name);
  return CachedMachine({size, depth, rule}, cache_, resources_);
}

int DefaultMachineDepth(Size size, bool with_tables) {
  if (with_tables && size.cells() > 16) return 18;
  return size.cells() <= 30 ? 14 : 12;
}

bool IsDepth(const std::string& machine_name) {
  int depth = 0;
  return absl::SimpleAtoi(machine_name, &depth);
}

}  // namespace taquin
