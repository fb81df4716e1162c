#include "engine/tiles/batch/pattern_expander.h"

#include "engine/tiles/batch/pattern_format.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/tiles/batch/pattern_expander.cc"
#include <hwy/foreach_target.h>
#include "engine/tiles/batch/pattern_joint-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

template <int kWords, int kSlots>
class PatternExpander final : public Expander {
 public:
  PatternExpander(const SearchTree& tree, ActiveLayout active_layout)
      : steps_(tree, std::move(active_layout), !tree.weight.is_one()),
        walk_(tree, std::get<PatternHeuristic>(tree.heuristic)) {}

  BlockShape shape() const override { return steps_.shape(); }
  int max_bound() const override { return 2 * kMostSlack; }

  void Seed(const Path& path, int bound, BlockStack& stack) override {
    walk_.SetBound(bound);
    const auto [node, edge] = walk_.GoToWithEdge(path);
    if (walk_.Cost(node) > bound) return;
    steps_.Seed({walk_.tiles(), node.estimate, bound - node.depth, edge, TrailOf(path.back())},
                stack);
  }

  int Closest(const Batch& batch) const override {
    return static_cast<int>(LeastStatus(batch) >> kMovesLeftShift);
  }

  std::optional<Path> FindGoal(const Batch& batch) const override {
    if (Closest(batch) > 0) return std::nullopt;
    const uint32_t least = LeastStatus(batch);
    const uint32_t trail = least >> kTrailShift;
    if (!steps_.is_traced()) return PathOfTrail(trail);
    const uint32_t* node = Columns(batch);
    while (hn::GetLane(Statuses(node)) != least) ++node;
    return ancestry_.PathOf(node[kTag * kColumn], trail);
  }

  bool CarriesMoves() const override { return true; }

  uint64_t Expand(const Batch& batch, BlockStack& stack) override {
    if (steps_.is_traced()) {
      ancestry_.MakeRoom(batch, stack, kTag * kColumn);
      AnchorFullTrails(batch, [&](uint32_t /*tag*/) -> Ancestry& { return ancestry_; });
    }
    steps_.ReadStates(batch);
    steps_.ForbidWalls(batch);
    const size_t generated = steps_.MakeChildren(batch);
    steps_.PushChildren(batch, generated, batch.bin, stack);
    return generated;
  }

 private:
  // The nodes' status words with h in place of the moves left, since a goal may have moves to
  // spare.
  HWY_INLINE Vector Statuses(const uint32_t* nodes) const {
    const Vector status = hn::LoadU(Unsigned(), nodes + kStatus * kColumn);
    return hn::ShiftLeft<kMovesLeftShift>(steps_.Estimates(nodes)) |
           (status & Splat((1 << kMovesLeftShift) - 1));
  }

  uint32_t LeastStatus(const Batch& batch) const {
    const Unsigned d;
    Vector least = Splat(UINT32_MAX);
    for (size_t i = 0; i < batch.count; i += hn::Lanes(d))
      least = hn::Min(least, hn::IfThenElse(hn::FirstN(d, batch.count - i),
                                            Statuses(Columns(batch) + i), least));
    return hn::GetLane(hn::MinOfLanes(d, least));
  }

  Steps<kWords, kSlots> steps_;
  TreeWalk<PatternHeuristic> walk_;
  Ancestry ancestry_;
};

// Makes the expander with as few board words and slots as the board and its patterns need.
template <class Base, template <int, int> class Kind>
std::unique_ptr<Base> MakeFitting(const SearchTree& tree) {
  const auto* heuristic = std::get_if<PatternHeuristic>(&tree.heuristic);
  if (heuristic == nullptr) return nullptr;
  ActiveLayout active_layout(*heuristic);
  if (active_layout.most_patterns() > kMostPatterns) return nullptr;
  const auto with_words = [&]<int kWords>() -> std::unique_ptr<Base> {
    if (active_layout.most_slots() <= 6)
      return std::make_unique<Kind<kWords, 6>>(tree, std::move(active_layout));
    return std::make_unique<Kind<kWords, 8>>(tree, std::move(active_layout));
  };
  return tree.puzzle.goal.size.cells() <= 17 ? with_words.template operator()<4>()
                                             : with_words.template operator()<6>();
}

std::unique_ptr<Expander> Make(const SearchTree& tree) {
  return MakeFitting<Expander, PatternExpander>(tree);
}

std::unique_ptr<SharedExpander> MakeShared(const SearchTree& tree) {
  return MakeFitting<SharedExpander, JointExpander>(tree);
}

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

using namespace patterns;  // Highway's macros name the namespaces in it.

std::unique_ptr<Expander> MakePatternExpander(KernelKind kind, const SearchTree& tree) {
  return TAQUIN_FOR_KERNEL(kind, Make)(tree);
}

std::unique_ptr<SharedExpander> MakeSharedExpander(KernelKind kind, const SearchTree& tree) {
  return TAQUIN_FOR_KERNEL(kind, MakeShared)(tree);
}

}  // namespace taquin
#endif
