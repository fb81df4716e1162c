#include "engine/permutation/searches.h"

#include <map>

#include "absl/strings/str_join.h"
#include "engine/base/parallel.h"
#include "engine/base/resources.h"
#include "engine/permutation/deepening.h"
#include "engine/permutation/position_problem.h"
#include "engine/search/bfs.h"
#include "engine/search/bidirectional_bfs.h"
#include "engine/search/count_layers.h"

namespace taquin {
namespace {

auto WithProblem(const PermutationPuzzle& puzzle, const Position& start, KernelKind kernel,
                 const auto& use) {
  const Shuffler shuffler(*puzzle.moves, kernel);
  return WithWidth(shuffler.width(), [&](auto width) {
    return use(PositionProblem<width()>(puzzle, start, shuffler));
  });
}

SearchResult SearchPosition(const PermutationPuzzle& puzzle, const Position& start,
                            const SolveOptions& options) {
  if (DeepensIteratively(options.algorithm)) {
    return options.machine != nullptr
               ? DeepenPosition(puzzle, start, *options.machine, options)
               : DeepenPosition(puzzle, start, Machine::AcceptAll(puzzle.moves), options);
  }
  return WithProblem(puzzle, start, options.kernel, [&](const auto& problem) {
    return options.algorithm == Algorithm::kBfs ? BreadthFirstSearch(problem, options.limits)
                                                : BidirectionalSearch(problem, options.limits);
  });
}

// The same moves under the same names, each going the other way.
PermutationPuzzle Backwards(const PermutationPuzzle& puzzle) {
  std::vector<Permutation> inverses;
  for (const Permutation& move : puzzle.moves->moves()) inverses.push_back(Inverted(move));
  return {MoveSet::Make(puzzle.name(), puzzle.moves->names(), inverses).value(), puzzle.goals};
}

// The scramble that makes each of the moves the other way.
std::string SpellInverses(const Path& path, const MoveSet& moves) {
  return absl::StrJoin(path, " ", [&](std::string* text, Move move) {
    const std::optional<Move> inverse = moves.InverseOf(move);
    *text += inverse ? moves.names()[*inverse] : moves.names()[move] + "'";
  });
}

}  // namespace

absl::Status CheckPositionOptions(const MoveSet& moves, const SolveOptions& options) {
  const bool from_both_ends = options.algorithm == Algorithm::kBidirectionalBfs;
  if (!DeepensIteratively(options.algorithm) && options.algorithm != Algorithm::kBfs &&
      !from_both_ends) {
    return BadInput(kAlgorithmNames[options.algorithm], " is for sliding tiles; ",
                    moves.puzzle_name(), " takes iddfs, bfs and bibfs");
  }
  if (options.heuristic != nullptr || options.weight != 1 || options.tracer != nullptr ||
      options.skip_ancestors || options.solutions != Solutions::kFirst) {
    return BadInput(
        "a heuristic, a weight, a trace, the ancestor set, --all and --count are for sliding "
        "tiles");
  }
  if (const std::optional<Move> move = moves.FirstWithoutInverse(); move && from_both_ends)
    return BadInput("bibfs needs a move that undoes each, and none undoes ", moves.names()[*move]);
  TAQUIN_RETURN_IF_ERROR(CheckThreadsAndKernel(options));
  return options.machine != nullptr ? CheckMachineIsFor(*options.machine, &moves)
                                    : absl::OkStatus();
}

absl::StatusOr<SearchResult> SolvePosition(const PermutationPuzzle& puzzle, const Position& start,
                                           SolveOptions options) {
  const MoveSet& moves = *puzzle.moves;
  if (start.size() != moves.points())
    return BadInput("the position has ", start.size(), " points, and the puzzle ", moves.points());
  TAQUIN_RETURN_IF_ERROR(CheckPositionOptions(moves, options));
  options.threads = StartThreads(options.threads);
  const Stopwatch clock;
  SearchResult result = SearchPosition(puzzle, start, options);
  result.seconds = clock.seconds();
  if (result.status == SearchStatus::kSolved && !puzzle.IsSolved(moves.After(start, result.moves)))
    return CheckFailed("the moves ", moves.Spell(result.moves), " do not solve the position");
  return result;
}

Spheres CountSpheres(const PermutationPuzzle& puzzle, const Position& centre, const Limits& limits,
                     size_t most_farthest) {
  return WithProblem(puzzle, centre, KernelKind::kAuto, [&](const auto& problem) {
    return CountLayers(
        problem, {&problem.Start(), 1}, limits, most_farthest,
        [&](const auto& layers, const auto& state, Spheres& spheres) {
          spheres.farthest_texts.push_back(puzzle.moves->Spell(layers.PathTo(state)));
        });
  });
}

Spheres CountSpheresOfGoals(const PermutationPuzzle& puzzle, const Limits& limits,
                            size_t most_farthest) {
  const PermutationPuzzle backwards = Backwards(puzzle);
  const Position& first = puzzle.goals.front();
  std::map<Position, SearchResult> ways;  // from the first goal to the others
  const auto add_farthest = [&](const auto& layers, const auto& state, Spheres& spheres) {
    const Position position(state.points.begin(), state.points.begin() + first.size());
    Path path = layers.PathTo(state);
    const Position goal = Permuted(position, Inverted(backwards.moves->EffectOf(path)));
    if (!ways.contains(goal)) {
      // Only a count that has ended shows that this search will.
      Limits left = limits;
      left.memory = Remaining(limits.memory, layers.PeakBytes());
      left.max_depth = spheres.limit == Limit::kNone ? INT_MAX : 0;
      ways[goal] = SearchPosition({backwards.moves, {goal}}, first,
                                  {.algorithm = Algorithm::kBfs, .limits = left});
    }
    if (ways[goal].status != SearchStatus::kSolved) return;
    path.insert(path.begin(), ways[goal].moves.begin(), ways[goal].moves.end());
    // A name with a prime may be that of another move.
    const std::string text = SpellInverses(path, *puzzle.moves);
    if (Scrambled::Parse(std::make_shared<PermutationPuzzle>(puzzle), text)->position() == position)
      spheres.farthest_texts.push_back(text);
  };
  return WithProblem(backwards, first, KernelKind::kAuto, [&](const auto& problem) {
    return CountLayers(problem, problem.Goals(), limits, most_farthest, add_farthest);
  });
}

}  // namespace taquin
