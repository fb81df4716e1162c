#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <stdexcept>

#include "engine/search/kernel.h"
#include "engine/search/weight.h"

namespace taquin {

// A solution that may not be the shortest.
struct UpperBound {
  std::optional<Path> moves;
  size_t beam_width = 0;  // of the widest beam search tried so far
};

// Thrown by a kernel where IDA* cannot continue but A* could. IDA* then stops with Limit::kDepth.
struct TooLargeForIda : std::length_error {
  using std::length_error::length_error;
};

struct IterationEstimate {
  int bound = 0;
  double expanded = 0;
  double generated = 0;
};

// Traverses a tree node by node, for the jobs that fast kernels do not do: splitting, sampling and
// enumerating. It is also the reference kernel, a plain recursion against which the others are
// tested. A node's *cost* is f = g + W h.
class Walker : public Kernel {
 public:
  struct Opened {
    int spent;  // g
    int cost;
    bool is_goal;
    std::vector<std::pair<Move, int>> children;  // with their costs
  };
  struct Seen {
    std::span<const Move> path;
    bool is_goal;
    std::span<const uint8_t> position;  // each value fits in Tree::value_bits bits
  };
  enum class Next { kDescend, kSkip, kStop };

  // The node at the end of a path of the tree, in the iteration with that bound.
  virtual Opened Open(const Path& path, int bound) = 0;
  // Calls `see` for the node at the end of `path` and its descendants within the bound, depth
  // first. Returns false after a kStop.
  virtual bool Visit(const Path& path, int bound, const std::function<Next(const Seen&)>& see) = 0;
  // See EstimateIterations. With Tree::depends_on_bound, only the last estimate is valid.
  virtual std::vector<IterationEstimate> Sample(int last_bound, size_t samples, uint64_t seed) = 0;
  // The memory that Sample needs for one sampled node and its children.
  virtual size_t sample_bytes() const = 0;
};

// The search tree: the paths from one start that a machine accepts, with their costs under a
// heuristic. This is all that IDA* knows of a puzzle. Its functions must be safe to call from any
// thread.
class Tree {
 public:
  virtual ~Tree() = default;

  virtual std::unique_ptr<Walker> MakeWalker() const = 0;
  // The kernel asked for, which the CPU must run, or the nearest that handles this tree.
  virtual std::unique_ptr<Kernel> MakeKernel(KernelKind /*kind*/) const { return MakeWalker(); }
  virtual int CostOf(const Path& path) const { return static_cast<int>(path.size()); }

  // Whether a path read from a checkpoint is safe to follow. Asked only for a path with steps that
  // are not moves of the puzzle.
  virtual bool Has(const Path& /*path*/) const { return false; }

  // For domains with beam search. WidestBeam is the greatest width that fits in `memory`, or 0
  // without beam search. ImproveUpperBound runs a beam search and keeps any shorter solution.
  virtual size_t WidestBeam(int /*depth*/, uint64_t /*memory*/) const { return 0; }
  virtual void ImproveUpperBound(size_t /*width*/, int /*threads*/, const StopSignal& /*stop*/,
                                 UpperBound& /*upper*/) const {}

  // The spacing of the bounds whose iterations are estimated, up to `last_bound`.
  int SampleStep(int last_bound) const {
    constexpr int kMostBounds = 32;
    return std::max({1, step, has_costs ? (last_bound - estimate) / kMostBounds : 0});
  }

  int estimate = 0;        // h of the root
  int step = 1;            // between successive bounds; if 0, kernels report the next bound
  bool has_costs = false;  // some move costs are not 1, so bounds may be too many to try each
  Weight weight = {};
  double node_cost = 1;           // approximate time per node; the fastest kernel's is 1
  bool depends_on_bound = false;  // whether a node's cost depends on the bound
  bool omits_children = false;    // whether a higher bound may give a node more children
  bool has_quick_walker = true;   // whether the walker is faster for a few dozen nodes
  bool in_order = false;          // whether the solution must be the first in move order
  size_t beam_of_a_second = 0;    // the width of a beam search that takes about a second
  int value_bits = 8;
};

}  // namespace taquin
