#include "engine/permutation/searches.h"

#include "engine/base/parallel.h"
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
  for (int move = 0; from_both_ends && move < moves.size(); ++move) {
    if (!moves.InverseOf(static_cast<Move>(move)))
      return BadInput("bibfs needs a move that undoes each, and none undoes ", moves.names()[move]);
  }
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
        problem, limits, most_farthest,
        [&](const auto& layers, const auto& state, Spheres& spheres) {
          spheres.farthest_texts.push_back(puzzle.moves->Spell(layers.PathTo(state)));
        });
  });
}

}  // namespace taquin
