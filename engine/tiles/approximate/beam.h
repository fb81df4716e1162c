#pragma once

#include <functional>

#include "engine/fsm/machine.h"
#include "engine/search/limits.h"
#include "engine/tiles/approximate/beam_score.h"

namespace taquin {

struct BeamOptions {
  // The most boards to keep at a depth. Only if all the best tie are there more.
  std::function<size_t(int depth)> width;
  int longest = INT_MAX;  // Boards whose Manhattan distance rules out such a solution are dropped.
  int threads = 1;
  // For fitting weights: called for each depth, with its size and a way to get its boards.
  std::function<void(size_t count, const std::function<Homes(size_t)>& board)> on_layer;
  uint64_t memory = UINT64_MAX;  // It gives up before it would need more.
};

struct BeamResult {
  // To the goal if `solved`, and else to the board with the least Manhattan distance.
  Path moves;
  bool solved = false;
  NodeCounts nodes;
  uint64_t peak_bytes = 0;
  bool out_of_memory = false;
};

// Breadth-first search that keeps only the boards with the best scores. It gives up once it has
// stopped getting nearer. The tiles must all differ. The result is the same for any thread count.
BeamResult BeamSearch(const Puzzle& puzzle, const BeamScore& score, const Machine& machine,
                      const BeamOptions& options, const StopSignal& stop);

// The same with the size's own score. Where the beam ends short, a construction goes on to the
// goal.
BeamResult BeamToGoal(const Puzzle& puzzle, const Machine& machine, const BeamOptions& options,
                      const StopSignal& stop);

// The widest beam that fits in `memory`, for a search of up to `depth` moves.
size_t WidestBeam(Size size, int depth, uint64_t memory);

}  // namespace taquin
