#include "engine/permutation/gap/gap_guide.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/permutation/gap/gap_kernel.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include "engine/permutation/byte_vectors-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::bytes::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
std::unique_ptr<Kernel> NewGapKernel(const GapGuide&, const Machine&, const Position&, KernelKind) {
  return nullptr;
}
#else

// Each lane is a move, so a few shuffles of a position tell what every move does to its gaps. Only
// the children within the bound are made.
class GapKernel final : public Kernel {
 public:
  GapKernel(const GapGuide& guide, const Machine& machine, Position start, KernelKind kind)
      : guide_(guide),
        machine_(machine),
        start_(std::move(start)),
        kind_(kind),
        blocks_(BlocksOf(start_.size())),
        width_(InWholeChunks(start_.size())),
        lanes_(InWholeChunks(guide.moves.size())) {
    std::vector<uint8_t> all;
    // For each pair that a move may part: its two points, and the two that take their place.
    std::vector<std::vector<uint8_t> > ends(size_t{4} * guide.parted);
    for (const Permutation& move : guide.moves) {
      AppendGather(move, 0, blocks_, all);
      auto changed = ChangedPairs(guide.pairs, move);
      for (auto& pairs : changed) pairs.resize(guide.parted);
      for (size_t end = 0; end < ends.size(); ++end)
        ends[end].push_back(changed[end / 2 % 2][end / 4][end % 2]);
    }
    ends_at_ = all.size();
    for (const std::vector<uint8_t>& points : ends) AppendGather(points, 0, blocks_, all);
    tables_ = HugeArray<uint8_t>(all.size());
    std::ranges::copy(all, tables_.begin());
  }

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    const size_t most = (bound + 1) * (kBatch + MoveSet::kMaxMoves);
    if (nodes_.size() < most) {
      nodes_.resize(most);
      positions_ = HugeArray<uint8_t>(most * width_);
    }
    Position position = start_;
    uint32_t row = 0;
    for (const Move move : path) {
      position = Permuted(position, guide_.moves[move]);
      row = Machine::RowOf(machine_.Entry(row, move));
    }
    const int left = bound - static_cast<int>(path.size());
    std::ranges::copy(position, positions_.begin());
    nodes_[0] = {.row = row, .slack = left * guide_.parted - guide_.GapsOf(position)};
    result_ = {};
    stop_ = &stop;
    path_ = path;
    WithBlocks(blocks_, [&](auto blocks) HWY_ATTR { Descend(blocks, 0, 1, left); });
    return result_;
  }
  KernelKind kind() const override { return kind_; }
  uint64_t peak_bytes() const override { return positions_.size() + nodes_.size() * sizeof(Node); }

 private:
  static constexpr size_t kBatch = 32;

  struct Node {
    uint32_t parent;
    Move move;
    uint32_t row;
    int slack;        // the gaps that the moves left could close, less those there are
    uint64_t within;  // the moves whose children are within the bound
    std::array<int8_t, MoveSet::kMaxMoves> opened;  // by each move: gaps, or less than none
  };

  // -1 in the lanes where the two are neighbours.
  HWY_INLINE auto AreNeighbours(const uint8_t* ends, const uint8_t* position, auto blocks,
                                size_t lane) const {
    const Vector one = Gather(ends, position, blocks, lane);
    const Vector other = Gather(ends + lanes_ * blocks, position, blocks, lane);
    const Vector difference = hn::SaturatedSub(one, other) | hn::SaturatedSub(other, one);
    const auto are = hn::Or(difference == hn::Set(Tag(), 1),
                            difference == hn::Set(Tag(), static_cast<uint8_t>(guide_.wrap)));
    return hn::BitCast(hn::RebindToSigned<Tag>(), hn::VecFromMask(Tag(), are));
  }

  HWY_INLINE uint64_t Judge(auto blocks, Node& node, const uint8_t* position) const {
    const hn::RebindToSigned<Tag> tag;
    const int parted = guide_.parted;
    const auto too_many =
        hn::Set(tag, static_cast<int8_t>(std::min(node.slack - parted, parted) + 1));
    const uint8_t* const tables = tables_.data() + ends_at_;
    uint64_t within = 0;
    for (size_t lane = 0; lane < lanes_; lane += kWidth) {
      auto opened = hn::Zero(tag);
      for (int pair = 0; pair < parted; ++pair) {
        const uint8_t* const ends = tables + size_t{4} * pair * lanes_ * blocks;
        opened += AreNeighbours(ends + 2 * lanes_ * blocks, position, blocks, lane) -
                  AreNeighbours(ends, position, blocks, lane);
      }
      hn::StoreU(opened, tag, &node.opened[lane]);
      within |= BitsOf(tag, opened < too_many) << lane;
    }
    return within;
  }

  bool FindGoal(size_t first, size_t end) {
    for (size_t index = first; index < end; ++index) {
      const uint8_t* const position = &positions_[index * width_];
      if (std::ranges::count(guide_.goals, Position(position, position + start_.size())) == 0)
        continue;
      Path below;
      for (size_t node = index; node != 0; node = nodes_[node].parent)
        below.push_back(nodes_[node].move);
      path_.insert(path_.end(), below.rbegin(), below.rend());
      result_.solution = path_;
      return true;
    }
    return false;
  }

  // The nodes from `first` to `end` have the same moves left. Their children come after them, a
  // batch at a time, so that many nodes are under way at once. Returns true when all is over.
  bool Descend(auto blocks, size_t first, size_t end, int left) {
    const size_t width = InWholeChunks(blocks * kByteBlock);
    Node* const nodes = nodes_.data();
    uint8_t* const positions = positions_.data();
    uint64_t generated = 0;
    for (size_t index = first; index < end; ++index) {
      const RowSummary& row = machine_.summaries()[nodes[index].row];
      generated += row.children;
      nodes[index].within = row.allowed & Judge(blocks, nodes[index], positions + index * width);
    }
    result_.nodes += {end - first, generated};
    result_.closest = std::min(result_.closest, left);
    if (left == 0) return FindGoal(first, end);
    if (++batches_ % 1024 == 0 && stop_->Due()) return result_.abandoned = true;
    size_t next = end;
    for (size_t index = first; index < end; ++index) {
      const Node& node = nodes[index];
      for (uint64_t moves = node.within; moves != 0; moves &= moves - 1, ++next) {
        const auto move = static_cast<Move>(std::countr_zero(moves));
        Node& child = nodes[next];
        child.parent = index;
        child.move = move;
        child.row = Machine::RowOf(machine_.Entry(node.row, move));
        child.slack = node.slack - guide_.parted - node.opened[move];
        for (size_t lane = 0; lane < width; lane += kWidth)
          hn::Store(
              Gather(&tables_[move * width * blocks], positions + index * width, blocks, lane),
              Tag(), positions + next * width + lane);
      }
      if (next - end < kBatch && (index + 1 < end || next == end)) continue;
      if (Descend(blocks, end, std::exchange(next, end), left - 1)) return true;
    }
    return false;
  }

  const GapGuide& guide_;
  const Machine& machine_;
  Position start_;
  KernelKind kind_;
  size_t blocks_;
  size_t width_;
  size_t lanes_;
  HugeArray<uint8_t> tables_;
  size_t ends_at_ = 0;
  std::vector<Node> nodes_;
  HugeArray<uint8_t> positions_;
  Path path_;
  const StopSignal* stop_ = nullptr;
  uint32_t batches_ = 0;
  SubtreeResult result_;
};

std::unique_ptr<Kernel> NewGapKernel(const GapGuide& guide, const Machine& machine,
                                     const Position& ranked, KernelKind kind) {
  return std::make_unique<GapKernel>(guide, machine, ranked, kind);
}
#endif

}  // namespace taquin::bytes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

std::unique_ptr<Kernel> MakeGapKernel(const GapGuide& guide, const Machine& machine,
                                      const Position& ranked, KernelKind kind) {
  using namespace bytes;  // Highway's macros name the namespaces in it.
  if (kind == KernelKind::kReference || guide.wrap == 0) return nullptr;
  if (kind == KernelKind::kAuto) kind = WidestKernel();
  return TAQUIN_FOR_KERNEL(kind, NewGapKernel)(guide, machine, ranked, kind);
}

}  // namespace taquin
#endif
