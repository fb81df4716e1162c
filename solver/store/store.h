#pragma once

#include <map>
#include <mutex>
#include <set>
#include <typeindex>

#include "engine/storage/database_cache.h"
#include "fsmgen/recipe.h"
#include "solver/policy/experience.h"
#include "solver/store/costs.h"
#include "solver/store/loaded_configuration.h"

namespace taquin {

// The machines and pattern databases of one process, for all domains, under one memory budget. The
// store tells what each would cost, and fetches it by a deadline or not at all.
class Store {
 public:
  Store(Cache cache, const BuildResources& resources)
      : databases_(std::make_shared<DatabaseCache>(std::move(cache))), resources_(resources) {}

  // For MachineFor, AddMachine, FingerprintOf and CostOf, `blank` has the puzzle and the
  // generator's criterion (see BlankRecipe), and the choice must not be the default. Any thread may
  // call them.
  absl::StatusOr<const Machine*> MachineFor(const MachineChoice& asked, const MachineRecipe& blank,
                                            const Deadline& deadline = {});
  // Sets `loaded.machine` to the machine of `loaded.request`, if the request uses one.
  absl::Status AddMachine(LoadedConfiguration& loaded, const MachineRecipe& blank,
                          const Deadline& deadline);
  absl::StatusOr<std::string> FingerprintOf(const MachineChoice& choice,
                                            const MachineRecipe& blank);
  // A machine is assumed to fit the budget until a fetch has shown otherwise.
  Cost CostOf(const MachineChoice& asked, const MachineRecipe& blank) const;
  // Frees the machines, which invalidates all pointers to them. Deep machines take a gigabyte each.
  void Clear();

  const std::shared_ptr<DatabaseCache>& databases() const { return databases_; }
  void KeepHeuristic(const std::string& key, const std::shared_ptr<const AnyHeuristic>& heuristic);
  // The strength of a heuristic that has been made, even if it has been evicted since.
  std::optional<AnyHeuristic::Strength> StrengthOf(const std::string& key) const;
  // The cost of one pattern database. `forecast` gives the seconds and the bytes of its build.
  Cost CostOfDatabase(const std::string& name,
                      const std::function<std::pair<double, uint64_t>()>& forecast) const;
  Failures& failures() { return failures_; }
  // What `auto` has learnt from the searches for one goal.
  Experience& ExperienceOf(const std::string& goal_key);

  // The text that `read` makes of a file. Each key is read once, and any thread may call this.
  absl::StatusOr<std::string> ReadOnce(const std::string& key,
                                       const std::function<absl::StatusOr<std::string>()>& read);
  // The store's single object of type State, which a domain keeps between searches. The first call
  // constructs it from the store.
  template <class State>
  State& StateOf() {
    const std::lock_guard lock(mutex_);
    std::shared_ptr<void>& held = states_[typeid(State)];
    if (!held) held = std::make_shared<State>(*this);
    return *static_cast<State*>(held.get());
  }

  // What pattern databases and machines leave of the budget.
  uint64_t spare_bytes() const { return Remaining(DatabaseBudget(), databases_->bytes()); }
  // What the machines leave of the budget. Pattern databases can be evicted, so they do not count.
  uint64_t DatabaseBudget() const { return Remaining(resources_.memory, machine_bytes_); }
  BuildResources Allowing(uint64_t memory, const Deadline& deadline) const {
    return {resources_.threads, memory, resources_.reporter,
            resources_.deadline.OrSooner(deadline)};
  }
  const BuildResources& resources() const { return resources_; }
  const Cache& cache() const { return databases_->folder(); }
  // Passes a note on to the reporter, unless the same text has been passed before.
  void NoteOnce(const std::string& text);

 private:
  std::shared_ptr<DatabaseCache> databases_;
  BuildResources resources_;
  std::atomic<uint64_t> machine_bytes_ = 0;
  std::map<std::string, AnyHeuristic::Strength> strengths_;
  std::map<std::string, Experience> experience_;
  Failures failures_;                   // of heuristics
  mutable std::recursive_mutex mutex_;  // for those below
  std::map<std::string, Machine> machines_;
  std::map<const Machine*, std::string> fingerprints_;
  mutable std::map<std::string, double> forecasts_;  // of builds; each takes milliseconds to make
  Failures machine_failures_;
  std::map<std::type_index, std::shared_ptr<void>> states_;
  std::map<std::string, std::string> files_;
  std::set<std::string> noted_;
};

}  // namespace taquin
