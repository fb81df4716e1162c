#include "solver/tiles/tile_domain.h"

#include "engine/tiles/batch/joint_search.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/solvability.h"
#include "engine/tiles/solve.h"
#include "solver/tiles/heuristic_shelf.h"
#include "solver/tiles/partitions.h"
#include "solver/tiles/table_pool.h"

namespace taquin {
namespace {

std::string ContentsOf(const Heuristic& heuristic) {
  const auto* patterns = std::get_if<PatternHeuristic>(&heuristic);
  if (patterns == nullptr) return "";
  std::vector<uint64_t> numbers;
  for (size_t view = 0; const PatternView& pattern : patterns->views())
    numbers.push_back(uint64_t{pattern.cells} << 32 | patterns->PartitionsOf(view++));
  numbers.insert(numbers.end(), patterns->keep().begin(), patterns->keep().end());
  return HexOf(HashBytes(std::as_bytes(std::span(numbers))));
}

class JointSearchOfBoards final : public SearchGroup {
 public:
  JointSearchOfBoards(std::unique_ptr<JointSearch> joint, const LoadedConfiguration& loaded,
                      std::function<void(Search&)> alone)
      : joint_(std::move(joint)), loaded_(loaded), alone_(std::move(alone)) {}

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

  std::unique_ptr<JointSearch> joint_;
  const LoadedConfiguration& loaded_;
  std::function<void(Search&)> alone_;
};

class Tiles final : public Domain {
 public:
  std::unique_ptr<Task> TaskOf(const Instance& instance, Direction end,
                               KernelKind /*kernel*/) const override {
    return taquin::TaskOf(instance.puzzle, end);
  }
  Identity IdentityOf(const Instance& instance) const override {
    const auto& [start, goal] = instance.puzzle;
    return {"", ToString(start), ToString(goal), DescribeGoal(goal), ""};
  }
  bool HaveOneGoal(const Instance& one, const Instance& other) const override {
    return one.puzzle.goal == other.puzzle.goal;
  }
  MachineRecipe BlankRecipe(const Instance& instance, const Request& request) const override {
    return {{instance.puzzle.goal.size, 0, request.MachineRule()}};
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
    TAQUIN_ASSIGN_OR_RETURN(heuristic, store.shelf<HeuristicShelf>().WithItsFile(heuristic));
    return absl::OkStatus();
  }
  Step NextStep(const Search& search, Store& store) const override {
    return taquin::NextStep(search, store.shelf<HeuristicShelf>());
  }

  absl::StatusOr<LoadedConfiguration> Fetch(Search& search, Request request, Direction end,
                                            Store& store, const Deadline& deadline) const override {
    const Puzzle facing = Facing(PuzzleOf(search), end);
    const MachineRecipe blank = BlankRecipe(search.run.instance, request);
    LoadedConfiguration loaded = {.request = std::move(request)};
    HeuristicChoice& choice = loaded.request.heuristic;
    const bool informed = UsesHeuristic(loaded.request.algorithm);
    if (informed && choice.awaits_board() && !search.stands_for_any_start &&
        facing.start != facing.goal) {
      const std::string before = std::exchange(search.chosen_for, choice.name());
      if (!before.empty() && before != choice.name()) search.chosen.clear();
      if (!search.chosen.contains(end)) {
        TAQUIN_RETURN_IF_ERROR(store.Get(choice, facing.goal, deadline).status());  // the pool
        TAQUIN_RETURN_IF_ERROR(store.AddMachine(loaded, blank, deadline));
        const Stopwatch clock;  // Choosing is work on this board, as searching is.
        const Machine no_reversal = Machine::NoReversal();
        TAQUIN_ASSIGN_OR_RETURN(
            std::string partitions,
            store.shelf<HeuristicShelf>().Tailor(
                choice, facing, loaded.machine != nullptr ? *loaded.machine : no_reversal,
                deadline));
        search.chosen[end] = std::move(partitions);
        search.seconds += clock.seconds();
      }
      choice = choice.With(search.chosen[end]);
    }
    TAQUIN_ASSIGN_OR_RETURN(
        loaded.heuristic, informed ? store.Get(choice, facing.goal, deadline)
                                   : std::make_shared<const Heuristic>(ZeroHeuristic(facing.goal)));
    loaded.heuristic_contents = ContentsOf(*loaded.heuristic);
    TAQUIN_RETURN_IF_ERROR(store.AddMachine(loaded, blank, deadline));
    return loaded;
  }

  int Estimate(const Instance& instance, const LoadedConfiguration& loaded) const override {
    return taquin::Estimate(*loaded.heuristic, instance.puzzle.start);
  }
  bool HasTables(const Instance& instance, const Request& request, Store& store) const override {
    return !UsesHeuristic(request.algorithm) || !request.heuristic.uses_tables() ||
           store.shelf<HeuristicShelf>().Has(request.heuristic, instance.puzzle.goal);
  }
  bool IsReadyToRace(const Instance& instance, const Request& request,
                     Store& store) const override {
    const Cost cost = store.shelf<HeuristicShelf>().CostOf(
        request.heuristic, std::array{instance.puzzle.start, instance.puzzle.goal});
    return request.heuristic.uses_tables() && cost.building == 0 && cost.fits;
  }
  // All that the heuristic may look up: for `tailored`, the pool.
  absl::Status AddTables(const Instance& /*instance*/, const LoadedConfiguration& loaded,
                         Store& store, Inventory& inventory) const override {
    if (loaded.heuristic_contents.empty()) return absl::OkStatus();
    TAQUIN_ASSIGN_OR_RETURN(
        const std::vector<TableSpec> specs,
        TablesFor(loaded.request.heuristic, {&GoalOf(*loaded.heuristic), 1}, store.TableBudget()));
    for (const TableSpec& spec : specs) {
      if (inventory.contains(spec.FileName())) continue;
      TAQUIN_ASSIGN_OR_RETURN(const auto table,
                              store.shelf<HeuristicShelf>().tables().ForSampling()(spec));
      inventory[spec.FileName()] = {HexOf(table->Hash()), table->space().extent().table_bytes()};
    }
    return absl::OkStatus();
  }
  size_t PoolSize(const HeuristicChoice& heuristic, uint64_t memory) const override {
    return heuristic.awaits_board() ? PoolWithin(memory, heuristic.designs()).size() : 0;
  }
  std::unique_ptr<SearchGroup> MakeSearchGroup(
      const Search& first, const ReadyStep& ready, uint64_t memory,
      const std::function<void(Search&)>& alone) const override {
    const LoadedConfiguration& loaded = *ready.forward;
    const Puzzle solved = {PuzzleOf(first).goal, PuzzleOf(first).goal};
    std::unique_ptr<JointSearch> joint = JointSearch::Make(
        first.request().kernel,
        {solved, *loaded.heuristic, *loaded.machine, Weight::Of(first.request().weight)}, memory);
    return joint ? std::make_unique<JointSearchOfBoards>(std::move(joint), loaded, alone) : nullptr;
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

absl::StatusOr<std::shared_ptr<const Heuristic>> Store::Get(const HeuristicChoice& heuristic,
                                                            const Board& goal,
                                                            const Deadline& deadline) {
  TAQUIN_ASSIGN_OR_RETURN(const HeuristicChoice read,
                          shelf<HeuristicShelf>().WithItsFile(heuristic));
  return shelf<HeuristicShelf>().Get(read, goal, deadline);
}

absl::StatusOr<const Machine*> Store::Get(const MachineChoice& machine, Size size, Rule rule,
                                          const Deadline& deadline) {
  return MachineFor(machine, {{size, 0, rule}}, deadline);
}

}  // namespace taquin
