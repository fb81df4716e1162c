// Uses every name that the manual of release 0.1 documents. Its argument is a scratch folder.
#include <iostream>
#include <sstream>

#include "engine/search/bfs.h"
#include "engine/search/bidirectional_bfs.h"
#include "engine/search/dfs.h"
#include "engine/search/tile_problem.h"
#include "engine/taquin.h"
#include "fsmgen/generate.h"

namespace taquin {
namespace {

void ShowBoards(const Puzzle& puzzle) {
  const Board goal = MakeGoal(Size{3, 3}, GoalKind::kLast);
  const Path path = {Move::kUp, Move::kLeft};
  std::istringstream text("1 2/0 3\n");
  std::cout << ToString(*Replay(goal, path)) << '\n'
            << ToString(Scrambler(1).Uniform(goal)) << '\n'
            << ToString(Scrambler(1).Walk(goal, 9)) << '\n'
            << ToString(BoardReader(text, "text", {}).Next()->puzzle.start) << '\n'
            << IsSolvable(puzzle) << '\n';
}

void ShowCounts(const Puzzle& puzzle, const Cache& cache) {
  std::istringstream text(". A A\nB A A\nB B B\n");
  const PartitionSet halves = ReadPartitions(text, "halves").value();
  const auto show = [&](const Heuristic& heuristic, const Machine& machine) {
    const SearchResult result =
        Solve(puzzle, {Algorithm::kIda, &heuristic, &machine, KernelKind::kAuto, 2}).value();
    std::cout << result.moves.size() << ' ' << result.completed.generated << '\n';
  };
  const MachineSpec spec = {{3, 3}, 8};
  show(Manhattan(puzzle.goal), CachedMachine(spec, cache).value());
  show(Manhattan(puzzle.goal), Machine::Load(cache.PathOf("3x3-shortlex-udlr-8.fsm")).value());
  show(LinearConflict(puzzle.goal), GenerateMachine(spec).value());
  show(WalkingDistance::Make(puzzle.goal).value(), Machine::NoReversal());
  show(TableStore(cache, {}).MakeHeuristic("halves", halves, puzzle.goal).value(),
       Machine::AcceptAll());
}

void ShowBlindSearches() {
  const TileProblem<SmallBoard> problem(ParsePuzzle("4 1 2/0 5 3", "last").value());
  std::cout << BreadthFirstSearch(problem).moves.size() << ' '
            << BidirectionalSearch(problem).moves.size() << ' '
            << IterativeDeepening(problem).moves.size() << ' '
            << LimitedDepthFirstSearch(problem, {.max_depth = 4}).moves.size() << ' '
            << DepthFirstSearch(problem).moves.size() << '\n';
}

}  // namespace
}  // namespace taquin

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const taquin::Puzzle puzzle = taquin::ParsePuzzle("8 6 7/2 5 4/3 0 1", "last").value();
  taquin::ShowBoards(puzzle);
  taquin::ShowCounts(puzzle, taquin::Cache(argv[1]));
  taquin::ShowBlindSearches();
}
