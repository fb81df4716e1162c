#pragma once

#include <map>
#include <set>
#include <string>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"
#include "engine/storage/cache.h"
#include "fsmgen/level_store.h"
#include "solver/choices.h"

namespace taquin {

// The machines of one process. Each is loaded, or generated and cached, once.
class MachineShelf {
 public:
  MachineShelf(Cache cache, const BuildResources& resources)
      : cache_(std::move(cache)), resources_(resources) {}

  // The choice is not the default. `rule` is that of a machine given by depth.
  absl::StatusOr<const Machine*> Get(const MachineChoice& choice, Size size,
                                     Rule rule = Rule::kShortlex);
  // For a depth that nobody asked for: lowers it until the machine fits the memory budget.
  absl::StatusOr<const Machine*> GetOrSmaller(MachineChoice& choice, Size size, Rule rule);
  bool Has(const MachineChoice& choice, Size size) const {
    return machines_.contains(KeyOf(choice, size, Rule::kShortlex));
  }
  // What `--heuristic auto` takes beside tables. It is the default choice if that is as good, or if
  // the other does not fit.
  MachineChoice ForAuto(Size size, Rule rule = Rule::kShortlex);
  // Frees them all; deep machines take a gigabyte each.
  void Clear() {
    machines_.clear();
    bytes_ = 0;
  }
  uint64_t bytes() const { return bytes_; }
  void set_budget(uint64_t bytes) { resources_.memory = bytes; }

 private:
  using Key = std::tuple<MachineChoice, Size, Rule>;
  static Key KeyOf(const MachineChoice& choice, Size size, Rule rule) {
    return {choice, choice.kind == MachineChoice::Kind::kFile ? Size() : size, rule};
  }
  absl::StatusOr<Machine> Fetch(const MachineChoice& choice, Size size, Rule rule);

  Cache cache_;
  BuildResources resources_;
  std::map<Key, Machine> machines_;
  std::set<MachineSpec> too_large_;
  uint64_t bytes_ = 0;
};

// The machine used when none is asked for. docs/pruning.md has the measurements.
MachineChoice DefaultMachine(Size size, bool with_tables);
// Beams drop duplicates themselves, and should not wait for a build.
inline const MachineChoice kBeamMachine = MachineChoice::OfDepth(10);

}  // namespace taquin
