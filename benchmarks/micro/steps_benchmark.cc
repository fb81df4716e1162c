// The cost of one move on a packed board, and of one step of a machine.
#include <benchmark/benchmark.h>

#include <random>

#include "engine/tiles/goal.h"
#include "engine/tiles/packed_board.h"
#include "fsmgen/generate.h"

namespace taquin {
namespace {

// A long legal path that the machine accepts, from cell 0. Dead ends are backed out of.
Path AcceptedWalk(const Machine& machine, Size size, size_t length) {
  std::mt19937 random(1);
  Path path;
  std::vector<std::pair<int, Machine::State>> places = {{0, machine.start()}};
  for (int failures = 0; path.size() < length;) {
    const auto [cell, state] = places.back();
    const Move move = kMoves[random() % 4];
    if (size.Neighbor(cell, move) != kNoCell && Machine::Allows(state, move)) {
      path.push_back(move);
      places.emplace_back(size.Neighbor(cell, move), machine.Next(state, move));
      failures = 0;
    } else if (++failures == 50) {
      path.resize(path.size() - std::min<size_t>(path.size(), 20));
      places.resize(path.size() + 1);
      failures = 0;
    }
  }
  return path;
}

template <class Packed, int kSide>
void BoardMove(benchmark::State& timer) {
  const Size size = {kSide, kSide};
  const Neighbors neighbors(size);
  const Path path = AcceptedWalk(Machine::AcceptAll(), size, 4096);
  const Packed start = Packed::Pack(MakeGoal(size, GoalKind::kFirst).tiles);
  while (timer.KeepRunningBatch(path.size())) {
    Packed board = start;
    int blank = 0;
    for (const Move move : path) {
      const int from = neighbors(blank, move);
      board = board.Slid(from, std::exchange(blank, from));
    }
    benchmark::DoNotOptimize(board);
  }
}
BENCHMARK(BoardMove<SmallBoard, 4>);
BENCHMARK(BoardMove<MediumBoard, 5>);
BENCHMARK(BoardMove<LargeBoard, 12>);

// Each step depends on the previous one, so this measures the latency of the machine table.
void MachineStep(benchmark::State& timer) {
  const Size size = {5, 5};
  const Machine machine =
      CachedMachine({size, static_cast<int>(timer.range(0))}, Cache::Default()).value();
  const Path path = AcceptedWalk(machine, size, size_t{1} << 22);
  while (timer.KeepRunningBatch(path.size())) {
    Machine::State state = machine.start();
    for (const Move move : path) state = machine.Next(state, move);
    benchmark::DoNotOptimize(state);
  }
}
BENCHMARK(MachineStep)->ArgName("depth")->Arg(2)->Arg(14)->Arg(18);

}  // namespace
}  // namespace taquin
