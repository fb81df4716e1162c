#pragma once

#include <map>

#include "engine/storage/cache.h"
#include "solver/store/costs.h"

namespace taquin {

// The machines in a store. Each is loaded, or generated and cached, once. No choice here is the
// default, and `rule` is that of a machine to generate.
class MachineShelf {
 public:
  explicit MachineShelf(Cache cache) : cache_(std::move(cache)) {}

  // `allowed` is for this machine alone.
  absl::StatusOr<const Machine*> Get(const MachineChoice& choice, Size size, Rule rule,
                                     const BuildResources& allowed);
  absl::StatusOr<const Machine*> Get(const MachineChoice& choice,
                                     const std::shared_ptr<const MoveSet>& moves,
                                     const BuildResources& allowed);
  // Only a build shows whether it fits.
  Cost CostOf(const MachineChoice& choice, Size size, Rule rule, int threads) const;
  void Clear() {
    machines_.clear();
    of_puzzles_.clear();
    bytes_ = 0;
  }
  uint64_t bytes() const { return bytes_; }

 private:
  using Key = std::tuple<MachineChoice, Size, Rule>;
  static Key KeyOf(const MachineChoice& choice, Size size, Rule rule) {
    return {choice, choice.kind == MachineChoice::Kind::kFile ? Size() : size, rule};
  }
  const Machine* Find(const MachineChoice& choice, Size size, Rule rule) const;

  Cache cache_;
  std::map<Key, Machine> machines_;
  std::map<std::pair<MachineChoice, uint64_t>, Machine> of_puzzles_;  // with their fingerprints
  uint64_t bytes_ = 0;
};

}  // namespace taquin
