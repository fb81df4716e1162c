#include "solver/tiles/tile_domain.h"

#include "engine/tiles/batch/joint_search.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/solvability.h"
#include "engine/tiles/solve.h"
#include "solver/json_forms.h"
#include "solver/tiles/partitions.h"
#include "solver/tiles/policy/tile_menu.h"
#include "solver/tiles/table_pool.h"
#include "solver/tiles/tile_heuristics.h"
#include "solver/tiles/tile_survey.h"

namespace taquin {
namespace {

class JointSearchOfBoards final : public SearchGroup {
 public:
  JointSearchOfBoards(std::unique_ptr<JointSearch> joint, LoadedConfiguration loaded,
                      std::function<void(Search&)> alone)
      : loaded_(std::move(loaded)), joint_(std::move(joint)), alone_(std::move(alone)) {}

  void Add(Search& search) override {
    if (!IsSolvable(PuzzleOf(search))) return alone_(search);
    joint_->Add(
        PuzzleOf(search), search.request().limits.max_depth,
        [this, &search](JointSearch::Progress progress) { Leave(search, std::move(progress)); });
  }
  void ShrinkTo(size_t searches) override { joint_->ShrinkTo(searches); }

 private:
  void Leave(Search& search, JointSearch::Progress progress) const {
    search.seconds_on_tree = search.seconds = progress.seconds;
    std::optional<Path>& solution = progress.state.current.solution;
    if (!solution || Replay(PuzzleOf(search).start, *solution) != PuzzleOf(search).goal) {
      search.ends.forward = std::move(progress.state);
      return alone_(search);
    }
    SearchResult result = CountsOf(progress.state);
    result.lower_bound = progress.state.current.bound;
    result.peak_bytes = joint_->peak_bytes();
    result.kernel = kKernelNames[joint_->kind()];
    search.Conclude(std::move(result.Solved(*std::move(solution))), loaded_, Direction::kForward);
  }

  LoadedConfiguration loaded_;
  std::unique_ptr<JointSearch> joint_;
  std::function<void(Search&)> alone_;
};

class Tiles final : public Domain {
 public:
  std::string_view name() const override { return "tiles"; }
  const Survey& survey() const override { return TileSurvey(); }
  nlohmann::json ToJson(const Instance& instance) const override {
    const auto& [start, goal] = instance.puzzle;
    return {start.size.width, start.size.height, start.tiles, goal.tiles};
  }
  Instance FromJson(const nlohmann::json& json) const override {
    const Size size = {json.at(0), json.at(1)};
    return {.puzzle = {{size, json.at(2)}, {size, json.at(3)}}};
  }

  std::unique_ptr<Task> TaskOf(const Instance& instance, Direction end,
                               KernelKind /*kernel*/) const override {
    return taquin::TaskOf(instance.puzzle, end);
  }
  Identity IdentityOf(const Instance& instance) const override {
    const auto& [start, goal] = instance.puzzle;
    return {"", ToString(start), ToString(goal), DescribeGoal(goal), ""};
  }
  std::string GoalKey(const Instance& instance, Direction end) const override {
    const Board& goal = end == Direction::kBackward ? instance.puzzle.start : instance.puzzle.goal;
    return absl::StrCat("t", goal.size.width, " ",
                        std::string(goal.tiles.begin(), goal.tiles.end()));
  }
  bool searches_backward() const override { return true; }
  bool HaveOneGoal(const Instance& one, const Instance& other) const override {
    return one.puzzle.goal == other.puzzle.goal;
  }

  absl::Status Resolve(Run& run, Store& store) const override {
    HeuristicChoice& heuristic = run.request.heuristic;
    if (std::error_code ignored;
        heuristic.is_for_permutations() && UsesHeuristic(run.request.algorithm)) {
      if (!std::filesystem::exists(heuristic.name(), ignored))
        return BadInput("--heuristic ", Quoted(heuristic.name()),
                        " is for permutation puzzles, not sliding tiles");
      heuristic = HeuristicChoice::File(heuristic.name()).With(heuristic.partitions());
    }
    if (!run.request.HeuristicIsFile()) return absl::OkStatus();
    TAQUIN_ASSIGN_OR_RETURN(heuristic, store.StateOf<TileHeuristics>().WithItsFile(heuristic));
    return absl::OkStatus();
  }
  Step NextStep(const Search& search, const Costs& costs, Store& /*store*/) const override {
    return NextTileStep(search, costs);
  }
  HeuristicChoice UsualHeuristic(const Instance& /*instance*/) const override {
    return HeuristicChoice::Named("manhattan");
  }
  std::vector<MachineChoice> UsualMachines(const Instance& /*instance*/) const override {
    return MachinesUpTo(14);
  }

  absl::StatusOr<SharedHeuristic> MakeHeuristic(const HeuristicChoice& choice,
                                                const Instance& instance, Direction end,
                                                Store& store,
                                                const BuildResources& allowed) const override {
    TAQUIN_ASSIGN_OR_RETURN(
        Heuristic made,
        store.StateOf<TileHeuristics>().Make(choice, Facing(instance.puzzle, end).goal, allowed));
    return std::make_shared<const Heuristic>(std::move(made));
  }
  Cost CostOf(const HeuristicChoice& choice, const Instance& instance, Direction ends,
              Store& store) const override {
    std::vector<Board> goals = {Facing(instance.puzzle, ends).goal};
    if (ends == Direction::kAuto) goals.push_back(instance.puzzle.start);
    return store.StateOf<TileHeuristics>().CostOf(choice, goals);
  }
  // Chooses the partitions of `tailored`, once for each end of a search.
  absl::Status Specialise(LoadedConfiguration& loaded, Search& search, Direction end, Store& store,
                          const Deadline& deadline) const override {
    HeuristicChoice& choice = loaded.request.heuristic;
    if (!choice.awaits_board() || search.stands_for_any_start ||
        PuzzleOf(search).start == PuzzleOf(search).goal)
      return absl::OkStatus();
    loaded.heuristic = nullptr;
    if (std::exchange(search.chosen_for, choice.name()) != choice.name()) search.chosen.clear();
    const Stopwatch clock;  // Choosing is work on this board, as searching is.
    const Machine no_reversal = Machine::NoReversal();
    const absl::StatusOr<std::string> partitions = store.StateOf<TileHeuristics>().Tailor(
        choice, Facing(PuzzleOf(search), end),
        loaded.machine != nullptr ? *loaded.machine : no_reversal, deadline);
    store.failures().Note(KindOf(choice, search.run.instance), partitions.status(),
                          clock.seconds());
    TAQUIN_RETURN_IF_ERROR(partitions.status());
    search.seconds += clock.seconds();
    choice = choice.With(search.chosen[end] = *partitions);
    TAQUIN_ASSIGN_OR_RETURN(loaded.heuristic,
                            FetchHeuristic(choice, search.run.instance, end, store, deadline));
    return absl::OkStatus();
  }
  int Estimate(const Instance& instance, const AnyHeuristic& heuristic) const override {
    return taquin::Estimate(dynamic_cast<const Heuristic&>(heuristic), instance.puzzle.start);
  }

  size_t PoolSize(const HeuristicChoice& heuristic, uint64_t memory) const override {
    return heuristic.awaits_board() ? PoolWithin(memory, heuristic.designs()).size() : 0;
  }
  std::optional<DatabaseFormat> database_format() const override {
    return TileHeuristics::Format();
  }
  absl::StatusOr<AnyHeuristic::Databases> PoolOf(const HeuristicChoice& choice,
                                                 const Instance& instance,
                                                 Store& store) const override {
    AnyHeuristic::Databases pool;
    if (!choice.awaits_board()) return pool;
    TAQUIN_ASSIGN_OR_RETURN(const auto specs,
                            TablesFor(choice, {&instance.puzzle.goal, 1}, store.DatabaseBudget()));
    for (const TableSpec& spec : specs) {
      TAQUIN_ASSIGN_OR_RETURN(pool.emplace_back(),
                              store.StateOf<TileHeuristics>().tables().ForSampling()(spec));
    }
    return pool;
  }

  std::unique_ptr<SearchGroup> MakeSearchGroup(
      const Search& first, const ReadyStep& ready, uint64_t memory,
      const std::function<void(Search&)>& alone) const override {
    LoadedConfiguration loaded = *ready.forward;
    const Puzzle solved = {PuzzleOf(first).goal, PuzzleOf(first).goal};
    if (!loaded.heuristic)
      loaded.heuristic = std::make_shared<const Heuristic>(ZeroHeuristic(solved.goal));
    std::unique_ptr<JointSearch> joint =
        JointSearch::Make(first.request().kernel,
                          {solved, dynamic_cast<const Heuristic&>(*loaded.heuristic),
                           *loaded.machine, Weight::Of(first.request().weight)},
                          memory);
    return joint ? std::make_unique<JointSearchOfBoards>(std::move(joint), std::move(loaded), alone)
                 : nullptr;
  }

  std::optional<KnownLength> SomeLength(const Instance& instance) const override {
    const absl::StatusOr<SearchResult> beam =
        Solve(instance.puzzle, {.algorithm = Algorithm::kBeam,
                                .limits = {.seconds = 0.2},
                                .width = 12'000 / instance.puzzle.goal.size.cells()});
    if (!beam.ok() || beam->status != SearchStatus::kSolved) return std::nullopt;
    return KnownLength{static_cast<int>(beam->moves.size()), true};
  }
  int LeastLength(const Instance& instance) const override {
    return IsSolvable(instance.puzzle)
               ? Manhattan(instance.puzzle.goal).Start(instance.puzzle.start)
               : -1;
  }
  std::string remedy() const override {
    return "--algorithm anytime gives a good solution in seconds";
  }
};

}  // namespace

const Domain& TileDomain() {
  return MadeOnce([] { return Tiles(); });
}

}  // namespace taquin
