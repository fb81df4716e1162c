#include "engine/tiles/tree_walk.h"

#include "engine/search/plain_walker.h"
#include "engine/tiles/approximate/beam.h"
#include "engine/tiles/approximate/construct.h"
#include "engine/tiles/batch/batch_kernel.h"
#include "engine/tiles/batch/general_expander.h"
#include "engine/tiles/batch/lane_expander.h"
#include "engine/tiles/batch/pattern_expander.h"
#include "engine/tiles/solve.h"

namespace taquin {

SearchTree::SearchTree(const Puzzle& of, const Heuristic& under, const Machine& pruning,
                       Weight weighted)
    : puzzle(of), heuristic(under), machine(pruning), root(under, of.start) {
  estimate = root.value();
  weight = weighted;
  step = weight.is_one() ? std::visit([](const auto& h) { return h.bound_step(); }, under) : 1;
  const bool in_lanes =
      std::holds_alternative<Manhattan>(under) || std::holds_alternative<ZeroHeuristic>(under);
  node_cost = in_lanes ? 1 : std::holds_alternative<PatternHeuristic>(under) ? 10 : 20;
  depends_on_bound = DependsOnBound(under);
  beam_of_a_second =
      60'000'000 / std::max<size_t>(25 * 25, of.start.tiles.size() * of.start.tiles.size());
  value_bits = std::bit_width(of.start.tiles.size() - 1);
}

std::unique_ptr<Walker> SearchTree::MakeWalker() const {
  return std::visit(
      [&]<class H>(const H& h) -> std::unique_ptr<Walker> {
        return std::make_unique<PlainWalker<TreeWalk<H>>>(*this, TreeWalk(*this, h));
      },
      heuristic);
}

std::unique_ptr<Kernel> SearchTree::MakeKernel(KernelKind kind) const {
  constexpr int kWeightedRoom = 60;  // for the bound to rise
  if (kind == KernelKind::kAuto) kind = WidestKernel();
  if (kind == KernelKind::kReference) return MakeWalker();
  std::unique_ptr<Expander> expander = MakeLaneExpander(kind, *this);
  if (!expander) expander = MakePatternExpander(kind, *this);
  // The general expander's nodes carry no moves, which a weighted search needs.
  if (!expander && weight.is_one()) {
    expander = MakeGeneralExpander(*this);
    kind = KernelKind::kPortable;
  }
  // With a large weight, the bound may exceed what the expander's node format can hold.
  if (!expander ||
      (!weight.is_one() && weight.Times(estimate) + kWeightedRoom > expander->max_bound()))
    return MakeWalker();
  return MakeBatchKernel(kind, *this, std::move(expander));
}

size_t SearchTree::WidestBeam(int depth, uint64_t memory) const {
  return taquin::WidestBeam(puzzle.goal.size, depth, memory);
}

// Runs a beam search from each end of the puzzle.
void SearchTree::ImproveUpperBound(size_t width, int threads, const StopSignal& stop,
                                   UpperBound& upper) const {
  const Puzzle distinct = WithDistinctTiles(puzzle);
  std::optional<Path> best = upper.moves;
  for (const Direction end : {Direction::kForward, Direction::kBackward}) {
    const int longest = best ? static_cast<int>(best->size()) - 2 : INT_MAX;
    const BeamResult beam = BeamToGoal(Facing(distinct, end), machine,
                                       {[=](int) { return width; }, longest, threads}, stop);
    if (stop.Due()) return;  // An interrupted beam's result would depend on timing.
    if (std::ssize(beam.moves) <= longest)
      best = end == Direction::kBackward ? Reversed(beam.moves) : beam.moves;
  }
  upper = {std::move(best), width};
}

}  // namespace taquin
