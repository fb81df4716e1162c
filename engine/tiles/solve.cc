#include "engine/tiles/solve.h"

#include "engine/search/a_star.h"
#include "engine/search/blind.h"
#include "engine/tiles/approximate/anytime.h"
#include "engine/tiles/solvability.h"
#include "engine/tiles/tile_moves.h"
#include "engine/tiles/tile_problem.h"

namespace taquin {
namespace {

// Owns the default heuristic, for a blind search or options that name none. StandIn is a base class
// so that the heuristic is constructed before the tree.
struct StandIn {
  std::optional<Heuristic> own;
};

struct TreeOfOptions : StandIn, SearchTree {
  TreeOfOptions(const Puzzle& of, const SolveOptions& options)
      : StandIn{!UsesHeuristic(options.algorithm) ? std::optional<Heuristic>(ZeroHeuristic(of.goal))
                : options.heuristic == nullptr    ? std::optional<Heuristic>(Manhattan(of.goal))
                                                  : std::nullopt},
        SearchTree(of, own ? *own : dynamic_cast<const Heuristic&>(*options.heuristic),
                   options.machine != nullptr ? *options.machine
                                              : MadeOnce([] { return Machine::NoReversal(); }),
                   Weight::Of(options.weight)) {}
};

// How A* evaluates boards; see PlainEvaluator. The state of pattern databases is too large to keep
// with each board, and is found again when the board is expanded.
template <IncrementalHeuristic H>
struct BoardEvaluator {
  static constexpr bool kKeepsState = sizeof(typename H::State) <= 8;
  using Memo = std::conditional_t<kKeepsState, typename H::State, std::monostate>;

  std::pair<int, Memo> ValueOf(const typename H::State& state) const {
    if constexpr (kKeepsState) return {heuristic.Value(state), state};
    return {heuristic.Value(state), {}};
  }
  std::pair<int, Memo> Evaluate(const auto& board) const {
    return ValueOf(heuristic.Start(board.Unpack(size)));
  }
  void ForEachChild(const auto& problem, const auto& board, const Memo& memo,
                    const auto& use) const {
    const auto state = [&] {
      if constexpr (kKeepsState) return memo;
      if constexpr (!kKeepsState) return heuristic.Start(board.Unpack(size));
    }();
    problem.ForEachSlide(board, [&](const Slide& slide, const auto& child) {
      use(slide.move, child, [&] { return ValueOf(heuristic.Step(state, slide, child)); });
    });
  }

  const H& heuristic;
  Size size;
};

template <class Packed>
SearchResult SearchPacked(const SearchTree& tree, const SolveOptions& options) {
  if (!UsesHeuristic(options.algorithm))
    return SearchBlindly(TileProblem<Packed>(tree.puzzle), &tree.machine, options);
  const auto weight =
      options.algorithm == Algorithm::kAStar ? std::optional(tree.weight) : std::nullopt;
  return std::visit(
      [&]<class H>(const H& heuristic) {
        if constexpr (kServes<H, Packed>)
          return AStar(TileProblem<Packed>(tree.puzzle),
                       BoardEvaluator<H>{heuristic, tree.puzzle.start.size}, weight)
              .Run(options.limits);
        return SearchResult();
      },
      tree.heuristic);
}

class TileTask final : public Task {
 public:
  TileTask(const Puzzle& puzzle, Direction end)
      : turned_(end == Direction::kBackward ? Facing(puzzle, end) : Puzzle()),
        puzzle_(end == Direction::kBackward ? turned_ : puzzle) {}

  const MoveSpace& moves() const override { return TileMoves::Get(); }
  absl::Status Check(const SolveOptions& options) const override {
    TAQUIN_RETURN_IF_ERROR(CheckPuzzle(puzzle_));
    if (options.heuristic == nullptr) return absl::OkStatus();
    const auto* const heuristic = dynamic_cast<const Heuristic*>(options.heuristic);
    if (heuristic == nullptr) return BadInput("that heuristic is not for sliding tiles");
    if (GoalOf(*heuristic) != puzzle_.goal)
      return BadInput("the heuristic was made for another goal");
    return Estimate(*heuristic, puzzle_.goal) == 0 ? absl::OkStatus()
                                                   : BadInput("the heuristic is not 0 at the goal");
  }
  std::optional<bool> IsSolvable() const override { return taquin::IsSolvable(puzzle_); }
  Ending Follow(const Path& path) const override {
    const std::optional<Board> end = Replay(puzzle_.start, path);
    return !end ? Ending::kIllegal : *end == puzzle_.goal ? Ending::kGoal : Ending::kElsewhere;
  }
  std::unique_ptr<Tree> MakeTree(const SolveOptions& options) const override {
    return std::make_unique<TreeOfOptions>(puzzle_, options);
  }
  SearchResult SearchWhole(const SolveOptions& options) const override {
    const TreeOfOptions tree(puzzle_, options);
    if (options.algorithm == Algorithm::kBeam)
      return FixedBeam(tree, options.width, options.threads, options.limits);
    if (options.algorithm == Algorithm::kAnytime)
      return Anytime(tree,
                     {.kernel = options.kernel,
                      .threads = options.threads,
                      .limits = options.limits,
                      .proof = {.share_for_bound = options.proof.share_for_bound}},
                     options.on_improvement);
    return WithPackedBoard(puzzle_.start.size, [&]<class Packed>(Packed) {
      return SearchPacked<Packed>(tree, options);
    });
  }

 private:
  Puzzle turned_;
  const Puzzle& puzzle_;
};

}  // namespace

std::unique_ptr<Task> TaskOf(const Puzzle& puzzle, Direction end) {
  return std::make_unique<TileTask>(puzzle, end);
}

}  // namespace taquin
