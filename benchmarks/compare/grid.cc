#include "benchmarks/compare/grid.h"

#include <cmath>

#include "engine/fsm/branching.h"

namespace taquin {
namespace {

std::vector<RunSettings> AllSettings(const Experiment& experiment) {
  const std::vector<std::string> none = {""};
  std::vector<RunSettings> all;
  RunSettings settings = experiment.settings;
  for (const Algorithm algorithm : experiment.algorithms) {
    settings.algorithm = algorithm;
    for (const std::string& heuristic : UsesHeuristic(algorithm) ? experiment.heuristics : none) {
      settings.heuristic = heuristic;
      for (const int threads : experiment.threads) {
        for (const std::string& fsm : settings.ControlsDuplicates() ? experiment.machines : none) {
          settings.fsm = fsm;
          settings.threads = settings.RunsAsSubtrees() ? threads : 1;
          if (algorithm == Algorithm::kIda && fsm == kAncestors) continue;
          if (settings.RunsAsSubtrees() || threads == experiment.threads.front())
            all.push_back(settings);
        }
      }
    }
  }
  return all;
}

class FactFinder {
 public:
  explicit FactFinder(Runner& runner) : runner_(runner) {}

  absl::StatusOr<EquipmentFacts> Find(const BoardSet& set, const RunSettings& settings) {
    EquipmentFacts facts;
    std::vector<Board> goals;
    bool one_size = true;
    for (const Instance& instance : set.instances) {
      const Board& goal = instance.puzzle.goal;
      if (std::ranges::find(goals, goal) != goals.end()) continue;
      goals.push_back(goal);
      one_size &= goal.size == goals[0].size;
      TAQUIN_ASSIGN_OR_RETURN(const Equipment equipment, runner_.Equip(goal, settings));
      // Names that are not files always mean the same.
      const bool from_file =
          std::filesystem::exists(settings.heuristic) || std::filesystem::exists(settings.fsm);
      if (from_file && goals.size() == 1)
        facts.contents = equipment.HeuristicFingerprint() + equipment.MachineFingerprint();
      if (equipment.machine != nullptr)
        TAQUIN_RETURN_IF_ERROR(AddMachine(*equipment.machine, equipment.fsm, goal.size, facts));
      if (const auto* patterns = std::get_if<PatternHeuristic>(equipment.heuristic.get()))
        AddTables(*patterns, facts);
    }
    if (!one_size)
      facts.words = facts.states = facts.branching = facts.machine_bytes = facts.table_bytes =
          Cell();
    return facts;
  }

 private:
  absl::Status AddMachine(const Machine& machine, const std::string& name, Size size,
                          EquipmentFacts& facts) {
    // For a larger machine this takes minutes, which is left to `taquin branching`.
    constexpr uint32_t kMostRows = 1 << 24;
    if (!branching_.contains({name, size}) && machine.rows() <= kMostRows) {
      TAQUIN_ASSIGN_OR_RETURN(const Branching branching,
                              MeasureBranching(machine, size, runner_.resources()));
      branching_[{name, size}] = branching.limit;
    }
    facts.branching = branching_[{name, size}];
    facts.words = machine.words().size();
    facts.states = machine.info().states;
    facts.machine_bytes = machine.table().size_bytes();
    facts.proven &= machine.info().proven;
    facts.hashes[IsDepth(name) ? MachineFileName(machine.info().spec) : name] =
        HexOf(machine.Hash());
    return absl::OkStatus();
  }

  static void AddTables(const PatternHeuristic& patterns, EquipmentFacts& facts) {
    std::map<std::string, const PatternTable*> tables;
    for (const PatternView& view : patterns.views())
      tables[view.table->spec().FileName()] = view.table.get();
    uint64_t bytes = 0;
    for (const auto& [name, table] : tables) {
      bytes += table->bits().size();
      if (!facts.hashes.contains(name)) facts.hashes[name] = HexOf(table->Hash());
    }
    facts.table_bytes = bytes;
  }

  Runner& runner_;
  std::map<std::pair<std::string, Size>, Cell> branching_;
};

}  // namespace

absl::StatusOr<std::vector<GridRow>> MakeGrid(const Experiment& experiment, Runner& runner) {
  if (std::ranges::count(experiment.heuristics, "auto") > 0)
    return BadInput("an experiment names its heuristic; auto is for solve");
  std::vector<GridRow> grid;
  FactFinder finder(runner);
  for (const BoardSet& set : experiment.sets) {
    for (RunSettings& settings : AllSettings(experiment)) {
      const bool baseline =
          settings.algorithm != Algorithm::kIda && std::isinf(settings.limits.seconds);
      if (baseline) settings.limits.seconds = kBaselineSeconds;
      settings.limits.memory = runner.resources().memory;
      TAQUIN_ASSIGN_OR_RETURN(EquipmentFacts facts, finder.Find(set, settings));
      grid.push_back({&set, settings, baseline && !UsesHeuristic(settings.algorithm),
                      std::move(facts), std::vector<std::vector<RunRecord>>(set.instances.size())});
    }
  }
  if (grid.empty()) return BadInput("these settings make no search: ida takes no ancestor set");
  return grid;
}

}  // namespace taquin
