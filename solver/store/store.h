#pragma once

#include <map>
#include <mutex>
#include <set>
#include <typeindex>

#include "engine/storage/cache.h"
#include "fsmgen/recipe.h"
#include "solver/store/costs.h"
#include "solver/store/loaded_configuration.h"

namespace taquin {

struct Board;
struct PermutationPuzzle;

// The machines and tables of one process, for any domain, under one memory budget. It tells what
// each would cost, and fetches it by a deadline or not at all. Each is read or built once.
class Store {
 public:
  Store(Cache cache, const BuildResources& resources)
      : cache_(std::move(cache)), resources_(resources) {}

  // For these four, `blank` has the puzzle and the rule, and the choice is not the default. Any
  // thread may call them.
  absl::StatusOr<const Machine*> MachineFor(const MachineChoice& asked, const MachineRecipe& blank,
                                            const Deadline& deadline = {});
  // That of the loaded configuration's request, if it has a use for one.
  absl::Status AddMachine(LoadedConfiguration& loaded, const MachineRecipe& blank,
                          const Deadline& deadline);
  absl::StatusOr<std::string> FingerprintOf(const MachineChoice& choice,
                                            const MachineRecipe& blank);
  // Only a build shows whether it fits.
  Cost CostOf(const MachineChoice& asked, const MachineRecipe& blank) const;
  // Frees the machines; deep ones take a gigabyte each.
  void Clear();

  // A domain keeps its tables on a shelf, which is made from the store, and tells of their bytes.
  template <class Shelf>
  Shelf& shelf() {
    const std::lock_guard lock(mutex_);
    std::shared_ptr<void>& held = shelves_[typeid(Shelf)];
    if (!held) held = std::make_shared<Shelf>(*this);
    return *static_cast<Shelf*>(held.get());
  }
  void ReplaceTableBytes(uint64_t before, uint64_t now) { table_bytes_ += now - before; }

  // What tables and machines leave of the budget.
  uint64_t spare_bytes() const { return Remaining(TableBudget(), table_bytes_); }
  // Tables can make room for other tables, so all of theirs is open to them.
  uint64_t TableBudget() const { return Remaining(resources_.memory, machine_bytes_); }
  BuildResources Allowing(uint64_t memory, const Deadline& deadline) const {
    return {resources_.threads, memory, resources_.reporter,
            resources_.deadline.OrSooner(deadline)};
  }
  const BuildResources& resources() const { return resources_; }
  const Cache& cache() const { return cache_; }
  // For what every board of a list would say.
  void NoteOnce(const std::string& text);

  // Short forms, which each domain defines.
  absl::StatusOr<std::shared_ptr<const Heuristic>> Get(const HeuristicChoice& heuristic,
                                                       const Board& goal,
                                                       const Deadline& deadline = {});
  absl::StatusOr<const Machine*> Get(const MachineChoice& machine, Size size,
                                     Rule rule = Rule::kShortlex, const Deadline& deadline = {});
  absl::StatusOr<const Machine*> Get(const MachineChoice& machine, const PermutationPuzzle& puzzle);

 private:
  Cache cache_;
  BuildResources resources_;
  std::atomic<uint64_t> machine_bytes_ = 0;
  std::atomic<uint64_t> table_bytes_ = 0;
  mutable std::recursive_mutex mutex_;  // for those below
  std::map<std::string, Machine> machines_;
  std::map<const Machine*, std::string> fingerprints_;
  mutable std::map<std::string, double> forecasts_;  // of builds; each takes milliseconds to make
  Failures failures_;
  std::map<std::type_index, std::shared_ptr<void>> shelves_;
  std::set<std::string> noted_;
};

}  // namespace taquin
