#include "engine/tiles/batch/lane_expander.h"

#include "engine/tiles/batch/lane_format.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/tiles/batch/lane_expander.cc"
#include <hwy/foreach_target.h>
#include "engine/tiles/batch/lane_loops-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::lanes::HWY_NAMESPACE {

// H is a heuristic whose change depends only on the tile and the two cells.
template <class Packed, class H>
class LaneExpander final : public Expander {
 public:
  LaneExpander(const SearchTree& tree, const H& heuristic)
      : walk_(tree, heuristic),
        weight_(tree.weight),
        table_(tree.machine.table().data()),
        goal_(Packed::Pack(tree.puzzle.goal.tiles)),
        goal_blank_(tree.puzzle.goal.blank()),
        bound_step_(heuristic.bound_step()),
        max_bound_(walk_.Cost(walk_.GoTo({})) + static_cast<int>(kMaxSlack) * bound_step_),
        cells_(tree.puzzle.goal.size.cells()) {
    const Size size = tree.puzzle.goal.size;
    for (int to = 0; to < size.cells(); ++to) {
      for (const Move move : kMoves) {
        const int from = size.Neighbor(to, move);
        if (from == kNoCell) continue;
        uint32_t costly = 0;
        for (int tile = 1; tile < size.cells(); ++tile) {
          const Slide slide = {static_cast<Tile>(tile), from, to, move};
          if (heuristic.Value(heuristic.Step({}, slide, goal_)) >= 0) costly |= 1U << (31 - tile);
        }
        cells_[to].legal_moves |= 1U << move;
        cells_[to].moves.push_back({move, from, to, costly});
      }
    }
  }

  BlockShape shape() const override {
    return {static_cast<int>(cells_.size()), kFullAt, kBatch,
            (Packed::kWords + (weight_.is_one() ? 1 : 4)) * kColumn * sizeof(uint32_t)};
  }
  int max_bound() const override {
    return weight_.is_one() ? max_bound_ : INT_MAX / Weight::kOne - 1;
  }

  void Seed(const Path& path, int bound, BlockStack& stack) override {
    const auto [node, edge] = walk_.GoToWithEdge(path);
    if (walk_.Cost(node) > bound) return;
    const Batch& open = stack.Open(node.blank);
    uint32_t* out = Columns(open) + open.count;
    const Packed board = Packed::Pack(walk_.tiles());
    for (int word = 0; word < Packed::kWords; ++word) out[word * kColumn] = board.words[word];
    out[Packed::kWords * kColumn] = edge << kSlackBits;
    if (weight_.is_one()) {
      out[Packed::kWords * kColumn] |= (bound - walk_.Cost(node)) / bound_step_;
    } else {
      out[(Packed::kWords + 1) * kColumn] = (bound - node.depth + 1) * Weight::kOne - 1 -
                                            H::Value(node.estimate) * weight_.hundredths;
      out[kTrails] = TrailOf(path.back());
      out[kAnchors] = 0;
    }
    stack.Commit(node.blank, open.count + 1);
  }

  // Nodes do not know their h, and counting misplaced tiles orders subtrees no better than leaving
  // them unordered.
  int Closest(const Batch& batch) const override {
    return batch.bin == goal_blank_ && HoldsBoard(Columns(batch), batch.count, goal_) ? 0
                                                                                      : kNeverClose;
  }

  std::optional<Path> FindGoal(const Batch& batch) const override {
    if (Closest(batch) != 0) return std::nullopt;
    if (weight_.is_one()) return Path();
    const uint32_t* node = Columns(batch);
    while (!HoldsBoard(node, 1, goal_)) ++node;
    return ancestry_.PathOf(node[kAnchors], node[kTrails]);
  }

  uint64_t Expand(const Batch& batch, BlockStack& stack) override {
    const Cell& cell = cells_[batch.bin];
    if (!weight_.is_one()) AnchorFullTrails(batch, stack);
    const uint32_t* in = Columns(batch);
    const uint64_t generated =
        StepMachine(in + Packed::kWords * kColumn, batch.count, cell.legal_moves, table_, parents_);
    for (const LaneMove& move : cell.moves) {
      const Batch& open = stack.Open(move.from);
      uint32_t* out = Columns(open) + open.count;
      JudgeChildren<Packed>({move.move, move.from, move.to, weight_.is_one() ? move.costly : 0}, in,
                            batch.count, parents_, children_);
      if (!weight_.is_one()) {
        JudgeReserves<Packed>(move, weight_, in, batch.count, children_);
        StoreReservesAndTrails(move.move, in + kTrails, children_, batch.count,
                               out + (Packed::kWords + 1) * kColumn);
      }
      const size_t children =
          Packed::WordOf(move.from) == Packed::WordOf(move.to)
              ? StoreChildren<Packed, true>(move, in, batch.count, children_, out)
              : StoreChildren<Packed, false>(move, in, batch.count, children_, out);
      stack.Commit(move.from, open.count + children);
    }
    return generated;
  }

 private:
  static constexpr size_t kTrails = (Packed::kWords + 2) * kColumn;
  static constexpr size_t kAnchors = kTrails + kColumn;

  struct Cell {
    uint32_t legal_moves = 0;
    std::vector<LaneMove> moves;
  };

  static uint32_t* Columns(const Batch& batch) {
    return reinterpret_cast<uint32_t*>(batch.block) + batch.first;
  }

  void AnchorFullTrails(const Batch& batch, const BlockStack& stack) {
    ancestry_.MakeRoom(batch, stack, kAnchors);
    uint32_t* const nodes = Columns(batch);
    ForEachMatch(nodes + kTrails, batch.count, kAllMoves, kAllMoves, [&](size_t i) HWY_ATTR {
      nodes[kAnchors + i] =
          ancestry_.Anchor(nodes[kAnchors + i], std::exchange(nodes[kTrails + i], kEmptyTrail));
    });
  }

  Parents parents_{};
  Children children_{};
  TreeWalk<H> walk_;
  Weight weight_;
  const Machine::State* table_;
  Packed goal_;
  int goal_blank_;
  int bound_step_;
  int max_bound_;
  std::vector<Cell> cells_;
  Ancestry ancestry_;
};

template <class H>
std::unique_ptr<Expander> MakeFor(const SearchTree& tree, const H& heuristic) {
  const int cells = tree.puzzle.goal.size.cells();
  if (cells <= SmallBoard::kCells)
    return std::make_unique<LaneExpander<SmallBoard, H>>(tree, heuristic);
  if (cells <= MediumBoard::kCells)
    return std::make_unique<LaneExpander<MediumBoard, H>>(tree, heuristic);
  return nullptr;
}

std::unique_ptr<Expander> Make(const SearchTree& tree) {
  if (tree.machine.rows() > kMaxMachineRows) return nullptr;
  if (const auto* zero = std::get_if<ZeroHeuristic>(&tree.heuristic)) return MakeFor(tree, *zero);
  const auto* manhattan = std::get_if<Manhattan>(&tree.heuristic);
  return manhattan != nullptr && manhattan->bound_step() == 2 ? MakeFor(tree, *manhattan) : nullptr;
}

}  // namespace taquin::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

std::unique_ptr<Expander> MakeLaneExpander(KernelKind kind, const SearchTree& tree) {
  using namespace lanes;  // Highway's macros name the namespaces in it.
  return TAQUIN_FOR_KERNEL(kind, Make)(tree);
}

}  // namespace taquin
#endif
