#pragma once

#include <map>
#include <string>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"
#include "engine/storage/cache.h"
#include "fsmgen/level_store.h"

namespace taquin {

// The machines of one process, by the names that --fsm takes: a depth, a file or "none". Each is
// loaded, or generated and cached, once.
class MachineShelf {
 public:
  MachineShelf(Cache cache, const BuildResources& resources)
      : cache_(std::move(cache)), resources_(resources) {}

  // `rule` is that of a machine given by depth.
  absl::StatusOr<const Machine*> Get(const std::string& name, Size size,
                                     Rule rule = Rule::kShortlex);
  bool IsCached(int depth, Size size) const { return cache_.Has(MachineFileName({size, depth})); }
  // Frees them all; deep machines take a gigabyte each.
  void Clear() { machines_.clear(); }

 private:
  absl::StatusOr<Machine> Fetch(const std::string& name, Size size, Rule rule);

  Cache cache_;
  BuildResources resources_;
  std::map<std::tuple<std::string, Size, Rule>, Machine> machines_;
};

// The depth used when none is asked for. docs/pruning.md has the measurements.
int DefaultMachineDepth(Size size, bool with_tables);

bool IsDepth(const std::string& machine_name);

}  // namespace taquin
