#include "engine/search/proof.h"

#include "engine/search/estimate.h"

namespace taquin {
namespace {

// These two costs are in the unit of Tree::node_cost.
constexpr double kLongIteration = 2e7;
constexpr double kBeamNodeCost = 50;
// Beam searches get at most these shares of the work of the proof, and of the next iteration.
constexpr double kShareOfProof = 0.05;
constexpr double kShareOfIteration = 0.25;
constexpr size_t kWidest = 1 << 22;
// Skipping to the proof saves a seventh of the nodes, and costs several times that if the known
// solution is not optimal. So skipping requires a beam search at least this wide.
constexpr size_t kTrustedWidth = 100'000;
// The most by which the bound may skip ahead. Smaller iterations cost next to nothing, and show how
// to split and order the proof.
constexpr int kLongestLeap = 4;

// The iterations that show how the tree grows.
std::vector<Iteration> Completed(const IdaState& state) {
  std::vector<Iteration> done = state.earlier;
  const SplitIteration& current = state.current;
  if (current.bound >= 0 && current.AllDone() && !current.solution)
    done.push_back({current.bound, current.DoneNodes()});
  return done;
}

double NodesAt(std::span<const Iteration> done, int bound) {
  return Extrapolate(done, bound) - Extrapolate(done, bound - 1);
}

// The bound of the proof: the known solution's length, less the step between bounds.
int LastBound(std::span<const Iteration> done, const Path& known) {
  return static_cast<int>(known.size()) - (done[1].bound - done[0].bound);
}

}  // namespace

int NextBound(const Tree& tree, int proved, const ProofOptions& options, const Limits& limits,
              int threads, IdaState& state) {
  UpperBound& upper = state.upper;
  if (!options.asks_beams && !upper.moves) return proved;
  const std::vector<Iteration> done = Completed(state);
  const double cost = tree.node_cost;
  if (done.size() < 3 || cost * NodesAt(done, proved) < kLongIteration) return proved;
  const StopSignal stop(limits);
  while (!stop.Due()) {
    const int last = upper.moves ? LastBound(done, *upper.moves) : proved;
    if (last < proved) break;
    const double proof = NodesAt(done, last);
    const bool may_leap =
        last - proved <= kLongestLeap && last <= limits.max_depth &&
        (std::isinf(options.seconds) || proof < options.seconds * state.nodes_per_second);
    const double effort = std::min(kShareOfProof * proof,
                                   kShareOfIteration * (may_leap ? proof : NodesAt(done, proved)));
    const int depth = upper.moves ? last : 2 * proved;
    const auto width = static_cast<size_t>(std::min<double>(
        effort * cost / kBeamNodeCost / 2 / depth,
        static_cast<double>(std::min(kWidest, tree.WidestBeam(depth, limits.memory)))));
    if (!options.asks_beams || width <= 2 * upper.beam_width)
      return may_leap && upper.beam_width >= kTrustedWidth ? last : proved;
    // A better solution shrinks the proof, and with it the effort, so widths grow by steps.
    tree.ImproveUpperBound(std::min(width, std::max<size_t>(1000, 8 * upper.beam_width)), threads,
                           stop, upper);
  }
  return proved;
}

std::optional<double> SecondsLeftInIteration(const IdaState& state) {
  if (state.nodes_per_second == 0) return std::nullopt;
  const auto nodes = static_cast<double>(state.current.DoneNodes().generated);
  if (const double done = state.current.ShareDone(); done > 0.05)
    return nodes * (1 - done) / done / state.nodes_per_second;
  if (state.earlier.size() < 3) return std::nullopt;
  return std::max(0.0, NodesAt(state.earlier, state.current.bound) - nodes) /
         state.nodes_per_second;
}

std::optional<double> SecondsLeftInProof(const IdaState& state) {
  const std::optional<double> now = SecondsLeftInIteration(state);
  const std::span<const Iteration> done = state.earlier;
  if (!now || !state.upper.moves || done.size() < 3) return std::nullopt;
  const double later = Extrapolate(done, LastBound(done, *state.upper.moves)) -
                       Extrapolate(done, state.current.bound);
  return *now + std::max(0.0, later) / state.nodes_per_second;
}

}  // namespace taquin
