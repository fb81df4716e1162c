#pragma once

#include <nlohmann/json_fwd.hpp>

#include "engine/search/task.h"
#include "solver/policy/menu.h"
#include "solver/store/store.h"
#include "solver/survey.h"

namespace taquin {

// Searches many small instances of a list together, on one thread.
class SearchGroup {
 public:
  virtual ~SearchGroup() = default;
  // The search leaves the group with a record, or is passed unfinished to the `alone` callback of
  // Domain::MakeSearchGroup. The search must stay in place until then.
  virtual void Add(Search& search) = 0;
  // Works until no more than `searches` wait.
  virtual void ShrinkTo(size_t searches) = 0;
};

// A kind of puzzle, as the solver needs it: makes tasks and heuristics, and prices the heuristics.
// A Domain has no state of its own; see Store::StateOf. Callers pass only valid instances of the
// domain.
class Domain {
 public:
  using SharedHeuristic = std::shared_ptr<const AnyHeuristic>;
  // An instance as checkpoints and journals store it. Each part may be empty.
  struct Identity {
    std::string definition;  // a fingerprint, where a name could stand for another puzzle next time
    std::string board, goal, goal_name, scramble;
  };
  struct KnownLength {
    int moves;
    bool is_near;  // whether `moves` is close to the optimal length
  };

  virtual ~Domain() = default;

  // What AnyPosition::domain() is for its instances.
  virtual std::string_view name() const = 0;
  // The domain's support for the commands that do not solve. The default offers nothing.
  virtual const Survey& survey() const;
  // An instance as it is sent to other ranks: all that TaskOf and MakeHeuristic need.
  virtual nlohmann::json ToJson(const Instance& instance) const = 0;
  virtual Instance FromJson(const nlohmann::json& json) const = 0;

  // The search of the instance from one end. The instance outlives the task.
  virtual std::unique_ptr<Task> TaskOf(const Instance& instance, Direction end,
                                       KernelKind kernel) const = 0;
  virtual Identity IdentityOf(const Instance& instance) const = 0;
  // Equal for the instances that one heuristic serves, when they are searched from that end.
  virtual std::string GoalKey(const Instance& instance, Direction end) const = 0;
  // Whether the two forward GoalKeys are equal. A long list asks this for every instance.
  virtual bool HaveOneGoal(const Instance& one, const Instance& other) const {
    return GoalKey(one, Direction::kForward) == GoalKey(other, Direction::kForward);
  }
  // Whether TaskOf takes Direction::kBackward.
  virtual bool searches_backward() const { return false; }

  // Refuses a request that the domain does not take, and reads the file of its heuristic. Resolve
  // builds nothing, and may run concurrently with a search.
  virtual absl::Status Resolve(Run& run, Store& store) const = 0;
  // The policy: PlanStep over the domain's Menu. NextStep reads no clock, and builds and searches
  // nothing.
  virtual Step NextStep(const Search& search, const Costs& costs, Store& store) const = 0;
  // The default heuristic and machines of `compare` for this puzzle.
  virtual HeuristicChoice UsualHeuristic(const Instance& instance) const = 0;
  virtual std::vector<MachineChoice> UsualMachines(const Instance& instance) const = 0;

  // MakeHeuristic and CostOf require a resolved choice that is not `auto`. The heuristic's pattern
  // databases come from Store::databases(), within `allowed`.
  virtual absl::StatusOr<SharedHeuristic> MakeHeuristic(const HeuristicChoice& choice,
                                                        const Instance& instance, Direction end,
                                                        Store& store,
                                                        const BuildResources& allowed) const = 0;
  virtual Cost CostOf(const HeuristicChoice&, const Instance&, Direction /*ends*/, Store&) const {
    return {};
  }
  // May replace the loaded heuristic by one that suits the search's start or its machine.
  virtual absl::Status Specialise(LoadedConfiguration&, Search&, Direction, Store&,
                                  const Deadline&) const {
    return absl::OkStatus();
  }
  // The value of the start under a heuristic that MakeHeuristic has made for the instance.
  virtual int Estimate(const Instance& instance, const AnyHeuristic& heuristic) const = 0;

  // How the domain's pattern databases are stored, if it has any.
  virtual std::optional<DatabaseFormat> database_format() const { return std::nullopt; }
  // What `tables build` prints about one pattern database.
  virtual std::string Describe(const PatternDatabase&, const Instance&, Store&) const { return ""; }
  // The databases that a heuristic chooses among for each start, within the store's budget.
  virtual absl::StatusOr<AnyHeuristic::Databases> PoolOf(const HeuristicChoice&, const Instance&,
                                                         Store&) const {
    return AnyHeuristic::Databases();
  }
  // The number of databases in that pool, under a budget of `memory` bytes.
  virtual size_t PoolSize(const HeuristicChoice&, uint64_t /*memory*/) const { return 0; }

  // Null if the searches of a list gain nothing from each other.
  virtual std::unique_ptr<SearchGroup> MakeSearchGroup(
      const Search& /*first*/, const ReadyStep&, uint64_t /*memory*/,
      const std::function<void(Search&)>& /*alone*/) const {
    return nullptr;
  }
  // For advice on long searches, and found within a moment: the length of some solution, a length
  // that no solution is below, and what to try if an optimal search is out of reach.
  virtual std::optional<KnownLength> SomeLength(const Instance&) const { return std::nullopt; }
  virtual int LeastLength(const Instance&) const { return -1; }
  virtual std::string remedy() const { return ""; }
};

std::span<const Domain* const> AllDomains();
const Domain& DomainOf(const Instance& instance);

// The recipe of the machines for a request, without a depth.
MachineRecipe BlankRecipe(const Instance& instance, const Request& request = {});

// An instance as it is sent to other ranks.
nlohmann::json JsonOf(const Instance& instance);
Instance InstanceFromJson(const nlohmann::json& json);

}  // namespace taquin
