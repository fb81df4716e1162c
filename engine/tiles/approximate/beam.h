#pragma once

#include <functional>

#include "engine/fsm/machine.h"
#include "engine/search/limits.h"
#include "engine/tiles/approximate/beam_score.h"

namespace taquin {

struct BeamOptions {
  // The most boards to keep at a depth. The width is exceeded only if more boards than that tie for
  // the best score.
  std::function<size_t(int depth)> width;
  // Boards are dropped if g plus their Manhattan distance exceeds this length.
  int longest = INT_MAX;
  int threads = 1;
  // For fitting weights: called for each depth, with the layer's size and a way to get its boards.
  std::function<void(size_t count, const std::function<Homes(size_t)>& board)> on_layer;
  uint64_t memory = UINT64_MAX;  // in bytes; the search gives up before it would need more
};

struct BeamResult {
  // To the goal if `solved`, and else to the board with the least Manhattan distance.
  Path moves;
  bool solved = false;
  NodeCounts nodes;
  uint64_t peak_bytes = 0;
  bool out_of_memory = false;
};

// Beam search: breadth-first search that keeps only the best-scoring boards at each depth. The
// search gives up once the least Manhattan distance has stopped falling. The tiles must all differ.
// The result is the same for any thread count.
BeamResult BeamSearch(const Puzzle& puzzle, const BeamScore& score, const Machine& machine,
                      const BeamOptions& options, const StopSignal& stop);

// BeamSearch with the built-in weights for the board's size. If the beam stops short of the goal,
// ConstructSolution finishes the path and `solved` stays false. The puzzle must be solvable.
BeamResult BeamToGoal(const Puzzle& puzzle, const Machine& machine, const BeamOptions& options,
                      const StopSignal& stop);

// The widest beam that fits in `memory`, for a search of up to `depth` moves.
size_t WidestBeam(Size size, int depth, uint64_t memory);

}  // namespace taquin
