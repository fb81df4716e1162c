#include "engine/permutation/searches.h"

#include <absl/strings/str_join.h>

#include <map>

#include "engine/base/resources.h"
#include "engine/permutation/family_kernel.h"
#include "engine/permutation/permutation_heuristic.h"
#include "engine/permutation/position_problem.h"
#include "engine/search/a_star.h"
#include "engine/search/count_layers.h"
#include "engine/search/problem_task.h"

namespace taquin {
namespace {

auto WithProblem(const PermutationPuzzle& puzzle, const Position& start, KernelKind kernel,
                 const auto& use) {
  return WithWidth(Shuffler::WidthFor(*puzzle.moves), [&](auto width) {
    return use(PositionProblem<width()>(puzzle, start, kernel));
  });
}

template <class Problem>
class PositionTree final : public ProblemTree<Problem> {
 public:
  PositionTree(const Problem& problem, const Machine& machine)
      : ProblemTree<Problem>(problem, machine.moves(), &machine),
        positions_(problem),
        pruning_(machine) {
    this->node_cost = 1;
    this->in_order = true;
    this->value_bits = std::max<int>(1, std::bit_width(std::ranges::max(problem.Start().points)));
  }

  std::unique_ptr<Kernel> MakeKernel(KernelKind kind) const override {
    if (kind == KernelKind::kReference) return this->MakeWalker();
    return std::make_unique<FamilyKernel>(positions_.shuffler(), pruning_, positions_.goal_set(),
                                          positions_.Start().points);
  }
  int CostOf(const Path& path) const override { return static_cast<int>(path.size()); }

 private:
  const Problem& positions_;
  const Machine& pruning_;
};

template <class Problem>
class PositionTask final : public ProblemTask<Problem> {
 public:
  PositionTask(Problem problem, const PermutationPuzzle& puzzle, std::optional<bool> solvable)
      : ProblemTask<Problem>(std::move(problem), *puzzle.moves),
        puzzle_(puzzle),
        solvable_(solvable) {}

  absl::Status Check(const SolveOptions& options) const override {
    const auto* const heuristic = dynamic_cast<const PermutationHeuristic*>(options.heuristic);
    if (options.heuristic != nullptr &&
        (heuristic == nullptr || heuristic->puzzle_hash() != puzzle_.Hash()))
      return BadInput("that heuristic is not for ", puzzle_.name(), " with this goal");
    if (TakesWeight(options.algorithm)) return absl::OkStatus();
    if (UsesHeuristic(options.algorithm)) {
      return BadInput("--algorithm ", kAlgorithmNames[options.algorithm], " is not for ",
                      puzzle_.name(), ", which takes ida, astar, iddfs, bfs, bibfs and dfs");
    }
    const std::optional<Move> move = puzzle_.moves->FirstWithoutInverse();
    if (!move || options.algorithm != Algorithm::kBidirectionalBfs)
      return ProblemTask<Problem>::Check(options);
    return BadInput("bibfs needs a move that undoes each, and none undoes ",
                    puzzle_.moves->names()[*move]);
  }
  std::optional<bool> IsSolvable() const override { return solvable_; }
  std::unique_ptr<Tree> MakeTree(const SolveOptions& options) const override {
    if (options.machine == nullptr && !accept_all_) accept_all_ = Machine::AcceptAll(puzzle_.moves);
    const Machine& machine = options.machine != nullptr ? *options.machine : *accept_all_;
    if (const PermutationHeuristic* heuristic = HeuristicOf(options))
      return heuristic->MakeTree(PositionOf(this->problem_.Start()), machine, options);
    return std::make_unique<PositionTree<Problem>>(this->problem_, machine);
  }
  SearchResult SearchWhole(const SolveOptions& options) const override {
    if (options.algorithm != Algorithm::kAStar) return ProblemTask<Problem>::SearchWhole(options);
    const auto estimate = [&,
                           heuristic = HeuristicOf(options)](const typename Problem::State& state) {
      return heuristic != nullptr ? heuristic->Estimate(PositionOf(state)) : 0;
    };
    return SearchByAStar(this->problem_, estimate, options.limits, Weight::Of(options.weight));
  }

 private:
  static const PermutationHeuristic* HeuristicOf(const SolveOptions& options) {
    return UsesHeuristic(options.algorithm)
               ? dynamic_cast<const PermutationHeuristic*>(options.heuristic)
               : nullptr;
  }
  Position PositionOf(const typename Problem::State& state) const {
    return {state.points.begin(), state.points.begin() + puzzle_.moves->points()};
  }

  const PermutationPuzzle& puzzle_;
  std::optional<bool> solvable_;
  mutable std::optional<Machine> accept_all_;
};

// The puzzle with each move replaced by its inverse, under the same name.
PermutationPuzzle Backwards(const PermutationPuzzle& puzzle) {
  std::vector<Permutation> inverses;
  for (const Permutation& move : puzzle.moves->moves()) inverses.push_back(Inverted(move));
  return {MoveSet::Make(puzzle.name(), puzzle.moves->names(), inverses).value(), puzzle.goals};
}

// Spells the inverse of each move of `path`, in the path's order.
std::string SpellInverses(const Path& path, const MoveSet& moves) {
  return absl::StrJoin(path, " ", [&](std::string* text, Move move) {
    const std::optional<Move> inverse = moves.InverseOf(move);
    *text += inverse ? moves.names()[*inverse] : moves.names()[move] + "'";
  });
}

}  // namespace

std::unique_ptr<Task> TaskOf(const PermutationPuzzle& puzzle, const Position& start,
                             KernelKind kernel, std::optional<bool> solvable) {
  // CheckTask refuses a kernel that the CPU lacks.
  return WithProblem(puzzle, start, CpuRuns(kernel) ? kernel : KernelKind::kAuto,
                     [&]<class Problem>(Problem problem) -> std::unique_ptr<Task> {
                       return std::make_unique<PositionTask<Problem>>(std::move(problem), puzzle,
                                                                      solvable);
                     });
}

absl::StatusOr<SearchResult> SolvePosition(const PermutationPuzzle& puzzle, const Position& start,
                                           SolveOptions options) {
  const size_t points = puzzle.moves->points();
  if (start.size() != points)
    return BadInput("the position has ", start.size(), " points, and the puzzle ", points);
  if (options.algorithm == Algorithm::kIda && options.heuristic == nullptr)
    options.algorithm = Algorithm::kIddfs;
  return SolveTask(*TaskOf(puzzle, start, options.kernel), options);
}

Spheres CountSpheres(const PermutationPuzzle& puzzle, const Position& centre, const Limits& limits,
                     size_t most_farthest) {
  return WithProblem(puzzle, centre, KernelKind::kAuto, [&](const auto& problem) {
    return CountLayers<Spheres>(
        problem, {&problem.Start(), 1}, limits, most_farthest,
        [&](const auto& layers, const auto& state, Spheres& spheres) {
          spheres.farthest_texts.push_back(puzzle.moves->Spell(layers.PathTo(state)));
        });
  });
}

Spheres CountSpheresOfGoals(const PermutationPuzzle& puzzle, const Limits& limits,
                            size_t most_farthest,
                            const std::function<std::string(const Position&)>& spell) {
  const PermutationPuzzle backwards = Backwards(puzzle);
  const Position& first = puzzle.goals.front();
  std::map<Position, SearchResult> ways;  // from the first goal to the others
  const auto scramble_of = [&](const auto& layers, const auto& state, const Position& position,
                               const Spheres& spheres) -> std::optional<std::string> {
    if (VocabularyOf(puzzle)->solved != first) return std::nullopt;
    Path path = layers.PathTo(state);
    const Position goal = Permuted(position, Inverted(backwards.moves->EffectOf(path)));
    if (!ways.contains(goal)) {
      // Only a completed count shows that this search will end.
      Limits left = limits;
      left.memory = Remaining(limits.memory, layers.PeakBytes());
      left.max_depth = spheres.limit == Limit::kNone ? INT_MAX : 0;
      ways[goal] = SolvePosition({backwards.moves, {goal}}, first,
                                 {.algorithm = Algorithm::kBfs, .limits = left})
                       .value();
    }
    if (ways[goal].status != SearchStatus::kSolved) return std::nullopt;
    path.insert(path.begin(), ways[goal].moves.begin(), ways[goal].moves.end());
    // A name with a prime may be that of another move.
    const std::string text = SpellInverses(path, *puzzle.moves);
    const auto read = Scrambled::Parse(std::make_shared<PermutationPuzzle>(puzzle), text);
    return read->position() == position ? std::optional(text) : std::nullopt;
  };
  const auto add_farthest = [&](const auto& layers, const auto& state, Spheres& spheres) {
    const Position position(state.points.begin(), state.points.begin() + first.size());
    const std::optional<std::string> text = scramble_of(layers, state, position, spheres);
    if (text || spell) spheres.farthest_texts.push_back(text ? *text : spell(position));
  };
  return WithProblem(backwards, first, KernelKind::kAuto, [&](const auto& problem) {
    return CountLayers<Spheres>(problem, problem.Goals(), limits, most_farthest, add_farthest);
  });
}

}  // namespace taquin
