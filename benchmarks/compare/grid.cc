#include "benchmarks/compare/grid.h"

#include <cmath>
#include <set>

#include "engine/fsm/branching.h"
#include "fsmgen/recipe.h"

namespace taquin {
namespace {

// A copy of `settings` for each weight and beam width, where the algorithm takes those.
std::vector<Request> Variants(const Experiment& experiment, Request settings) {
  std::vector<Request> all;
  for (const double weight :
       TakesWeight(settings.algorithm) ? experiment.weights : std::vector{1.0}) {
    settings.weight = weight;
    for (const int width :
         settings.algorithm == Algorithm::kBeam ? experiment.widths : std::vector{kDefaultWidth}) {
      settings.width = width;
      all.push_back(settings);
    }
  }
  return all;
}

std::vector<Request> AllSettings(const Experiment& experiment) {
  // An algorithm without a heuristic gets one row for all heuristics, and an algorithm with a
  // visited set gets one row for all duplicate controls.
  const std::vector<HeuristicChoice> no_heuristic(1);
  const std::vector<DuplicateControl> no_control(1);
  std::vector<Request> all;
  Request settings = experiment.settings;
  for (const Algorithm algorithm : experiment.algorithms) {
    settings.algorithm = algorithm;
    for (const HeuristicChoice& heuristic :
         UsesHeuristic(algorithm) ? experiment.heuristics : no_heuristic) {
      settings.heuristic = heuristic;
      for (const int threads : experiment.threads) {
        for (const DuplicateControl& control :
             settings.ControlsDuplicates() ? experiment.controls : no_control) {
          settings.duplicates = control;
          settings.threads = settings.UsesThreads() ? threads : 1;
          if (UsesHeuristic(algorithm) && settings.machine() == nullptr) continue;
          if (settings.UsesThreads() || threads == experiment.threads.front())
            std::ranges::copy(Variants(experiment, settings), std::back_inserter(all));
        }
      }
    }
  }
  return all;
}

class FactFinder {
 public:
  explicit FactFinder(Solver& solver) : solver_(solver) {}

  absl::StatusOr<ConfigurationFacts> Find(const BoardSet& set, const Request& settings) {
    ConfigurationFacts facts;
    Inventory tables;
    std::vector<const Instance*> goals;
    bool one_size = true;
    const Direction direction = settings.direction.value_or(Direction::kForward);
    for (const Instance& instance : set.instances) {
      const Domain& domain = DomainOf(instance);
      if (direction != Direction::kForward && instance.CanBeSolved()) {
        TAQUIN_ASSIGN_OR_RETURN(const LoadedConfiguration back,
                                solver_.Load(instance, settings, Direction::kBackward, true));
        TAQUIN_RETURN_IF_ERROR(AddDatabases(instance, back, tables));
      }
      if (std::ranges::any_of(
              goals, [&](const Instance* other) { return domain.HaveOneGoal(instance, *other); }))
        continue;
      goals.push_back(&instance);
      one_size &= instance.SizeText() == goals[0]->SizeText();
      TAQUIN_ASSIGN_OR_RETURN(const LoadedConfiguration loaded,
                              solver_.Load(instance, settings, Direction::kForward, true));
      // Only a user's files need a fingerprint: built-in names always mean the same.
      const std::string definition = domain.IdentityOf(instance).definition;
      const bool from_file = !definition.empty() ||
                             settings.heuristic.kind() == HeuristicChoice::Kind::kPartitionFile ||
                             (settings.machine() != nullptr && settings.machine()->is_the_users());
      if (from_file && goals.size() == 1) facts.contents = definition + loaded.Fingerprint();
      if (loaded.machine != nullptr)
        TAQUIN_RETURN_IF_ERROR(AddMachine(*loaded.machine, *loaded.request.machine(),
                                          BlankRecipe(instance, settings).spec.size, facts));
      if (direction != Direction::kBackward)
        TAQUIN_RETURN_IF_ERROR(AddDatabases(instance, loaded, tables));
    }
    for (uint64_t bytes = 0; const auto& [name, table] : tables) {
      facts.hashes[name] = table.first;
      facts.table_bytes = bytes += table.second;
      facts.held_bytes += table.second;
    }
    if (!one_size) {
      facts.words = facts.states = facts.minimal_states = facts.machine_bytes = facts.table_bytes =
          Cell();
      facts.branching = {};
    }
    return facts;
  }

 private:
  // The hash and the bytes of each pattern database, by name.
  using Inventory = std::map<std::string, std::pair<std::string, uint64_t>>;

  // Adds every pattern database that the heuristic may look up.
  absl::Status AddDatabases(const Instance& instance, const LoadedConfiguration& loaded,
                            Inventory& inventory) {
    if (!loaded.heuristic) return absl::OkStatus();
    TAQUIN_ASSIGN_OR_RETURN(
        const AnyHeuristic::Databases pool,
        DomainOf(instance).PoolOf(loaded.request.heuristic, instance, solver_.store()));
    for (const auto& database : pool.empty() ? loaded.heuristic->databases() : pool) {
      if (!inventory.contains(database->FileName()))
        inventory[database->FileName()] = {HexOf(database->Hash()), database->bytes()};
    }
    return absl::OkStatus();
  }

  absl::Status AddMachine(const Machine& machine, const MachineChoice& choice, Size size,
                          ConfigurationFacts& facts) {
    // For a larger machine, measuring the branching factor takes minutes, so that is left to
    // `taquin branching`.
    constexpr uint32_t kMostRows = 1 << 24;
    const std::pair key = {&machine, size};
    if (!branching_.contains(key) && machine.rows() <= kMostRows) {
      TAQUIN_ASSIGN_OR_RETURN(branching_[key],
                              MeasureBranching(machine, size, solver_.resources()));
    }
    if (branching_.contains(key)) facts.branching = branching_[key];
    facts.held_bytes = std::max<uint64_t>(facts.held_bytes, machine.table().size_bytes());
    facts.words = machine.words().size();
    facts.states = machine.info().states;
    facts.minimal_states = uint64_t{machine.rows()};
    facts.machine_bytes = machine.table().size_bytes();
    facts.proven &= machine.info().proven;
    facts.hashes[choice.kind == MachineChoice::Kind::kDepth ? MachineRecipe::Of(machine).FileName()
                                                            : choice.name()] =
        HexOf(machine.Hash());
    return absl::OkStatus();
  }

  Solver& solver_;
  std::map<std::pair<const Machine*, Size>, Branching> branching_;
};

}  // namespace

absl::StatusOr<std::vector<GridRow>> MakeGrid(const Experiment& experiment, Solver& solver) {
  std::vector<GridRow> grid;
  FactFinder finder(solver);
  for (const BoardSet& set : experiment.sets) {
    if (std::ranges::any_of(set.instances, [&](const Instance& instance) {
          return instance.moves().fingerprint() != set.instances[0].moves().fingerprint();
        }))
      return BadInput("the set ", set.name, " mixes puzzles");
    for (Request& settings : AllSettings(experiment)) {
      if (!set.instances.empty()) {
        Run first = {set.instances.front(), settings};
        first.instance.max_depth = INT_MAX;  // An instance's own limit is not a setting of the row.
        TAQUIN_RETURN_IF_ERROR(solver.Admit(first));
        settings = first.request;
      }
      if (UsesHeuristic(settings.algorithm) && settings.heuristic.is_auto())
        return BadInput("an experiment names its heuristic; auto is for solve");
      const bool baseline = settings.algorithm != Algorithm::kIda &&
                            !UsesBeams(settings.algorithm) && std::isinf(settings.limits.seconds);
      if (baseline) settings.limits.seconds = kBaselineSeconds;
      settings.limits.memory = solver.resources().memory;
      // Only blind optimal searches skip long boards: DFS proves no depth to be out of reach.
      grid.push_back(
          {&set,
           settings,
           baseline && !UsesHeuristic(settings.algorithm) && IsOptimal(settings.algorithm),
           {},
           std::vector<std::vector<RunRecord>>(set.instances.size())});
    }
  }
  for (GridRow& row : grid) {
    TAQUIN_ASSIGN_OR_RETURN(row.facts, finder.Find(*row.set, row.settings));
  }
  // A heuristic's pool of pattern databases shrinks as machines use up the memory budget, so the
  // pool is sized only after all machines are loaded.
  for (GridRow& row : grid) {
    if (!row.records.empty())
      row.facts.pool = DomainOf(row.set->instances[0])
                           .PoolSize(row.settings.heuristic, solver.store().DatabaseBudget());
  }
  if (grid.empty()) return BadInput("these settings make no search: ida takes no ancestor set");
  for (const BoardSet& set : experiment.sets) {
    std::vector<Branching*> all;
    for (GridRow& row : grid) {
      if (row.set == &set) all.push_back(&row.facts.branching);
    }
    MeasureAtOneDepth(all);
  }
  return grid;
}

}  // namespace taquin
