#pragma once

#include <nlohmann/json_fwd.hpp>

#include "engine/search/task.h"
#include "solver/search/search.h"
#include "solver/store/store.h"

namespace taquin {

// Searches many small boards of a list together, on one thread.
class SearchGroup {
 public:
  virtual ~SearchGroup() = default;
  // It leaves with a record, or is handed to `alone` as far as it has come.
  virtual void Add(Search& search) = 0;
  // Works until no more than `searches` wait.
  virtual void ShrinkTo(size_t searches) = 0;
};

// A kind of puzzle, as the solver needs it. It has no state. What is not pure has a default for a
// domain without heuristics.
class Domain {
 public:
  // As checkpoints and journals have stored it. Each part may be empty.
  struct Identity {
    std::string definition;  // a fingerprint, where a name could stand for another puzzle next time
    std::string board, goal, goal_name, scramble;
  };
  struct KnownLength {
    int moves;
    bool is_near;  // to the shortest
  };
  // The hash and the bytes of each table, by name.
  using Inventory = std::map<std::string, std::pair<std::string, uint64_t>>;

  virtual ~Domain() = default;

  // The instance outlives it.
  virtual std::unique_ptr<Task> TaskOf(const Instance& instance, Direction end,
                                       KernelKind kernel) const = 0;
  virtual Identity IdentityOf(const Instance& instance) const = 0;
  virtual bool HaveOneGoal(const Instance& one, const Instance& other) const = 0;
  // The puzzle and the rule of its machines.
  virtual MachineRecipe BlankRecipe(const Instance& instance, const Request& request) const = 0;

  // Refuses what it does not take, and puts in what the request's names stand for. It builds
  // nothing, and may run beside a search.
  virtual absl::Status Resolve(Run& run, Store& store) const = 0;
  // The policy. It reads no clock and builds nothing.
  virtual Step NextStep(const Search& search, Store& store) const = 0;
  // Hears of a search that is over, which a policy may count towards stronger tables.
  virtual void NoteEffort(const Search&, Store&) const {}
  // What a request without anything left open stands for, at one end of the search.
  virtual absl::StatusOr<LoadedConfiguration> Fetch(Search& search, Request request, Direction end,
                                                    Store& store,
                                                    const Deadline& deadline) const = 0;

  // Of the start, under the loaded configuration's heuristic.
  virtual int Estimate(const Instance&, const LoadedConfiguration&) const { return 0; }
  // Whether Fetch would need no table.
  virtual bool HasTables(const Instance&, const Request&, Store&) const { return true; }
  // Whether the tables of a race are built.
  virtual bool IsReadyToRace(const Instance&, const Request&, Store&) const { return false; }
  virtual absl::Status AddTables(const Instance&, const LoadedConfiguration&, Store&,
                                 Inventory&) const {
    return absl::OkStatus();
  }
  // How many tables the heuristic chooses from within a budget, if it chooses.
  virtual size_t PoolSize(const HeuristicChoice&, uint64_t /*memory*/) const { return 0; }
  // Null if such searches gain nothing from each other.
  virtual std::unique_ptr<SearchGroup> MakeSearchGroup(
      const Search& /*first*/, const ReadyStep&, uint64_t /*memory*/,
      const std::function<void(Search&)>& /*alone*/) const {
    return nullptr;
  }
  // Within a moment: the length of some solution, and one that no solution is below.
  virtual std::optional<KnownLength> SomeLength(const Instance& instance) const = 0;
  virtual int LeastLength(const Instance&) const { return -1; }
  // What to try if an optimal search is out of reach.
  virtual std::string remedy() const { return ""; }
};

const Domain& DomainOf(const Instance& instance);

// What `compare` and `branching` take with --puzzle unless they are told. The machines are depth 2,
// the usual one and one between, and where rules have tests, parent pruning.
std::vector<MachineChoice> MachinesToCompare(const AnyPuzzle& puzzle);
HeuristicChoice HeuristicToCompare(const AnyPuzzle& puzzle);

// For other ranks.
nlohmann::json JsonOf(const Instance& instance);
Instance InstanceFromJson(const nlohmann::json& json);

}  // namespace taquin
