#include "benchmarks/compare/grid.h"

#include <cmath>
#include <set>

#include "engine/fsm/branching.h"
#include "fsmgen/level_store.h"
#include "solver/permutation/scrambled_run.h"
#include "solver/store/table_pool.h"

namespace taquin {
namespace {

// The weights or widths, for an algorithm that takes them.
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
  // An algorithm without a heuristic, or with a visited set, gets one row for that whole list.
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

  absl::StatusOr<EquipmentFacts> Find(const BoardSet& set, const Request& settings) {
    if (set.puzzle() != nullptr) return FindForPuzzle(*set.puzzle(), settings);
    EquipmentFacts facts;
    std::vector<Board> goals;
    bool one_size = true;
    const Direction direction = settings.direction.value_or(Direction::kForward);
    for (const Instance& instance : set.instances) {
      const Board& goal = instance.puzzle.goal;
      if (std::ranges::find(goals, goal) != goals.end()) continue;
      goals.push_back(goal);
      one_size &= goal.size == goals[0].size;
      TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment, solver_.Equip(goal, settings));
      // Names that are not files always mean the same.
      const bool from_file = settings.heuristic.kind() == HeuristicChoice::Kind::kPartitionFile ||
                             (settings.machine() != nullptr && settings.machine()->is_the_users());
      if (from_file && goals.size() == 1)
        facts.contents = equipment.HeuristicFingerprint() + equipment.MachineFingerprint();
      if (equipment.machine != nullptr)
        TAQUIN_RETURN_IF_ERROR(
            AddMachine(*equipment.machine, *equipment.request.machine(), goal.size, facts));
      if (direction != Direction::kBackward) TAQUIN_RETURN_IF_ERROR(AddTables(equipment, facts));
    }
    if (direction != Direction::kForward)
      TAQUIN_RETURN_IF_ERROR(AddTablesOfStarts(set, settings, facts));
    if (!one_size)
      facts.words = facts.states = facts.minimal_states = facts.branching = facts.machine_bytes =
          facts.table_bytes = Cell();
    return facts;
  }

 private:
  absl::StatusOr<EquipmentFacts> FindForPuzzle(const PermutationPuzzle& puzzle,
                                               const Request& settings) {
    // A puzzle's file may change under its name.
    EquipmentFacts facts = {.contents = HexOf(puzzle.moves->fingerprint())};
    for (const Position& goal : puzzle.goals)
      facts.contents += HexOf(HashBytes(std::as_bytes(std::span(goal))));
    TAQUIN_RETURN_IF_ERROR(CheckRequestSuits(puzzle, settings));
    if (!settings.UsesMachine()) return facts;
    const MachineChoice choice = MachineForPuzzle(*settings.machine(), puzzle);
    TAQUIN_ASSIGN_OR_RETURN(const Machine* machine, solver_.store().Get(choice, puzzle));
    facts.contents += HexOf(machine->Hash());
    TAQUIN_RETURN_IF_ERROR(AddMachine(*machine, choice, kNoBoard, facts));
    return facts;
  }

  absl::Status AddMachine(const Machine& machine, const MachineChoice& choice, Size size,
                          EquipmentFacts& facts) {
    // For a larger machine this takes minutes, which is left to `taquin branching`.
    constexpr uint32_t kMostRows = 1 << 24;
    const std::pair key = {&machine, size};
    if (!branching_.contains(key) && machine.rows() <= kMostRows) {
      TAQUIN_ASSIGN_OR_RETURN(branching_[key],
                              MeasureBranching(machine, size, solver_.resources()));
    }
    if (branching_.contains(key)) {
      facts.branching = branching_[key].limit;
      facts.longest_path = branching_[key].longest_path;
    }
    facts.words = machine.words().size();
    facts.states = machine.info().states;
    facts.minimal_states = uint64_t{machine.rows()};
    facts.machine_bytes = machine.table().size_bytes();
    facts.proven &= machine.info().proven;
    facts.hashes[choice.kind == MachineChoice::Kind::kDepth ? MachineFileName(machine)
                                                            : choice.name()] =
        HexOf(machine.Hash());
    return absl::OkStatus();
  }

  // Which tables a board needs depends on its blank's cell alone.
  absl::Status AddTablesOfStarts(const BoardSet& set, const Request& settings,
                                 EquipmentFacts& facts) {
    std::set<std::pair<Size, int>> blanks;
    for (const Instance& instance : set.instances) {
      const Board& start = instance.puzzle.start;
      if (!IsSolvable(instance.puzzle) || !blanks.emplace(start.size, start.blank()).second)
        continue;
      TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment, solver_.Equip(start, settings));
      TAQUIN_RETURN_IF_ERROR(AddTables(equipment, facts));
    }
    return absl::OkStatus();
  }

  absl::Status AddTables(const Equipment& equipment, EquipmentFacts& facts) {
    if (!std::holds_alternative<PatternHeuristic>(*equipment.heuristic)) return absl::OkStatus();
    TAQUIN_ASSIGN_OR_RETURN(
        const Tables tables,
        solver_.store().TablesOf(equipment.request.heuristic, GoalOf(*equipment.heuristic)));
    const auto* before = std::get_if<uint64_t>(&facts.table_bytes);
    uint64_t bytes = before != nullptr ? *before : 0;
    for (const auto& table : tables) {
      const auto [hash, is_new] = facts.hashes.try_emplace(table->spec().FileName());
      if (!is_new) continue;
      hash->second = HexOf(table->Hash());
      bytes += table->space().extent().table_bytes();
    }
    facts.table_bytes = bytes;
    return absl::OkStatus();
  }

  Solver& solver_;
  std::map<std::pair<const Machine*, Size>, Branching> branching_;
};

}  // namespace

absl::StatusOr<std::vector<GridRow>> MakeGrid(const Experiment& experiment, Solver& solver) {
  if (std::ranges::any_of(experiment.heuristics, &HeuristicChoice::is_auto))
    return BadInput("an experiment names its heuristic; auto is for solve");
  std::vector<GridRow> grid;
  FactFinder finder(solver);
  for (const BoardSet& set : experiment.sets) {
    if (std::ranges::any_of(set.instances, [&](const Instance& instance) {
          return instance.permutation_puzzle() != set.puzzle();
        }))
      return BadInput("the set ", set.name, " mixes puzzles");
    for (Request& settings : AllSettings(experiment)) {
      const bool baseline = settings.algorithm != Algorithm::kIda &&
                            !UsesBeams(settings.algorithm) && std::isinf(settings.limits.seconds);
      if (baseline) settings.limits.seconds = kBaselineSeconds;
      settings.limits.memory = solver.resources().memory;
      TAQUIN_ASSIGN_OR_RETURN(EquipmentFacts facts, finder.Find(set, settings));
      // DFS proves no depth out of reach, and nothing tells how deep a scramble is.
      grid.push_back({&set, settings,
                      baseline && !UsesHeuristic(settings.algorithm) &&
                          IsOptimal(settings.algorithm) && set.puzzle() == nullptr,
                      std::move(facts), std::vector<std::vector<RunRecord>>(set.instances.size())});
    }
  }
  // Machines and tables share the budget, so this waits until all machines are there.
  for (GridRow& row : grid) {
    if (row.settings.heuristic.awaits_board())
      row.facts.pool = PoolWithin(solver.store().TableBudget()).size();
  }
  if (grid.empty()) return BadInput("these settings make no search: ida takes no ancestor set");
  return grid;
}

}  // namespace taquin
