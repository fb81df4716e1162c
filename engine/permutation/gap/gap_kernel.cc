#include "engine/permutation/gap/gap_heuristic.h"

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
std::unique_ptr<Kernel> NewGapKernel(const GapHeuristic&, const Machine&, const Position&,
                                     KernelKind) {
  return nullptr;
}
#else

// Each lane is a move, so a few shuffles of a position tell how every move changes the number of
// gaps. Only the children within the bound are generated.
class GapKernel final : public Kernel {
 public:
  GapKernel(const GapHeuristic& heuristic, const Machine& machine, Position start, KernelKind kind)
      : heuristic_(heuristic),
        machine_(machine),
        start_(std::move(start)),
        kind_(kind),
        blocks_(BlocksOf(start_.size())),
        width_(InWholeChunks(start_.size())),
        lanes_(InWholeChunks(heuristic.moves.size())) {
    std::vector<uint8_t> all;
    // For each pair that a move may part: its two points, and the two that take their place.
    std::vector<std::vector<uint8_t> > ends(size_t{4} * heuristic.parted);
    for (const Permutation& move : heuristic.moves) {
      AppendGather(move, 0, blocks_, all);
      auto changed = ChangedPairs(heuristic.pairs, move);
      for (auto& pairs : changed) pairs.resize(heuristic.parted);
      for (size_t end = 0; end < ends.size(); ++end)
        ends[end].push_back(changed[end / 2 % 2][end / 4][end % 2]);
    }
    ends_at_ = all.size();
    for (const std::vector<uint8_t>& points : ends) AppendGather(points, 0, blocks_, all);
    if (heuristic.parted == 1) FindRuns(ends);
    tables_ = HugeArray<uint8_t>(all.size());
    std::ranges::copy(all, tables_.begin());
  }

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    const size_t most = (bound + 1) * kBatch;
    if (nodes_.size() < most) {
      nodes_.resize(most);
      listed_.resize(bound + 1, std::vector<Child>(kBatch * heuristic_.moves.size() + 1));
      positions_ =
          HugeArray<uint8_t>(most * width_ + kMaxPoints);  // A run is read in whole vectors.
    }
    Position position = start_;
    uint32_t row = 0;
    for (const Move move : path) {
      position = Permuted(position, heuristic_.moves[move]);
      row = Machine::RowOf(machine_.Entry(row, move));
    }
    const int left = bound - static_cast<int>(path.size());
    std::ranges::copy(position, positions_.begin());
    nodes_[0] = {.row = row, .slack = left * heuristic_.parted - heuristic_.GapsOf(position)};
    result_ = {};
    stop_ = &stop;
    path_ = path;
    WithBlocks(blocks_, [&](auto blocks) HWY_ATTR { Descend(blocks, 0, 1, left); });
    return result_;
  }
  KernelKind kind() const override { return kind_; }
  uint64_t peak_bytes() const override { return positions_.size() + nodes_.size() * sizeof(Node); }

 private:
  static constexpr size_t kBatch = 64;

  struct Child {
    uint32_t parent;
    Move move;
  };
  struct Node {
    Child origin;
    uint32_t row;
    int slack;  // the gaps that the moves left could close, minus the gaps present
    std::array<int8_t, MoveSet::kMaxMoves> opened;  // each move's net change in gaps
  };

  // Detects a pancake stack, where each move parts the next pair of points and puts one fixed point
  // in place of the pair's first. Plain loads can then replace the shuffles.
  void FindRuns(const std::vector<std::vector<uint8_t> >& ends) {
    for (size_t move = 0; move < ends[0].size(); ++move) {
      if (ends[0][move] != ends[0][0] + move || ends[1][move] != ends[0][move] + 1 ||
          ends[2][move] != ends[2][0] || ends[3][move] != ends[1][move])
        return;
    }
    run_ = {ends[0][0], ends[2][0]};
  }

  // -1 in the lanes where the two ranks are neighbours, and 0 elsewhere.
  static HWY_INLINE auto AreNeighbours(Vector one, Vector other, Vector wrap) {
    const Vector difference = hn::SaturatedSub(one, other) | hn::SaturatedSub(other, one);
    const auto are = hn::Or(difference == hn::Set(Tag(), 1), difference == wrap);
    return hn::BitCast(hn::RebindToSigned<Tag>(), hn::VecFromMask(Tag(), are));
  }

  // Lists the children within the bound, and counts all children. opened_by(position, lane) gives
  // the net change in gaps for the moves from that lane on.
  HWY_INLINE size_t Judge(size_t first, size_t end, std::vector<Child>& children,
                          const auto& opened_by) {
    const hn::RebindToSigned<Tag> tag;
    const int parted = heuristic_.parted;
    const size_t lanes = lanes_;
    const size_t width = width_;
    const RowSummary* const summaries = machine_.summaries().data();
    const uint8_t* const positions = positions_.data();
    Node* const nodes = nodes_.data();
    Child* out = children.data();
    uint64_t generated = 0;
    for (size_t index = first; index < end; ++index) {
      Node& node = nodes[index];
      const RowSummary row = summaries[node.row];
      const auto too_many =
          hn::Set(tag, static_cast<int8_t>(std::min(node.slack - parted, parted) + 1));
      uint64_t within = 0;
      for (size_t lane = 0; lane < lanes; lane += kWidth) {
        const auto opened = opened_by(positions + index * width, lane);
        hn::StoreU(opened, tag, &node.opened[lane]);
        within |= BitsOf(tag, opened < too_many) << lane;
      }
      generated += row.children;
      within &= row.allowed;
      // Most nodes have at most two such children, which are listed without a branch.
      for (int taken = 0; taken < 2 || within != 0; ++taken, within &= within - 1) {
        *out = {static_cast<uint32_t>(index), static_cast<Move>(std::countr_zero(within))};
        out += within != 0 ? 1 : 0;
      }
    }
    result_.nodes += {end - first, generated};
    return out - children.data();
  }

  size_t ListChildren(auto blocks, size_t first, size_t end, std::vector<Child>& children) {
    const Vector wrap = hn::Set(Tag(), static_cast<uint8_t>(heuristic_.wrap));
    if (run_) {
      return Judge(first, end, children,
                   [wrap, run = *run_](const uint8_t* position, size_t lane) HWY_ATTR {
                     const Vector below = hn::LoadU(Tag(), position + run[0] + lane + 1);
                     return AreNeighbours(hn::Set(Tag(), position[run[1]]), below, wrap) -
                            AreNeighbours(hn::LoadU(Tag(), position + run[0] + lane), below, wrap);
                   });
    }
    const uint8_t* const tables = tables_.data() + ends_at_;
    return Judge(first, end, children,
                 [=, stride = lanes_ * blocks, parted = heuristic_.parted](const uint8_t* position,
                                                                           size_t lane) HWY_ATTR {
                   const auto at = [&](int which) HWY_ATTR {
                     return Gather(tables + which * stride, position, blocks, lane);
                   };
                   auto opened = hn::Zero(hn::RebindToSigned<Tag>());
                   for (int pair = 0; pair < 4 * parted; pair += 4)
                     opened += AreNeighbours(at(pair + 2), at(pair + 3), wrap) -
                               AreNeighbours(at(pair), at(pair + 1), wrap);
                   return opened;
                 });
  }

  void MakeChildren(auto blocks, std::span<const Child> children, size_t next) {
    const size_t width = InWholeChunks(blocks * kByteBlock);
    const Machine::State* const entries = machine_.table().data();
    const size_t moves = machine_.moves();
    const int parted = heuristic_.parted;
    const uint8_t* const tables = tables_.data();
    Node* const nodes = nodes_.data();
    uint8_t* const positions = positions_.data();
    for (const Child child : children) {
      const Node& parent = nodes[child.parent];
      Node& node = nodes[next];
      node.origin = child;
      node.row = Machine::RowOf(entries[parent.row * moves + child.move]);
      node.slack = parent.slack - parted - parent.opened[child.move];
      const uint8_t* HWY_RESTRICT const position = positions + child.parent * width;
      uint8_t* HWY_RESTRICT const out = positions + next++ * width;
      for (size_t lane = 0; lane < width; lane += kWidth)
        hn::Store(Gather(tables + child.move * width * blocks, position, blocks, lane), Tag(),
                  out + lane);
    }
  }

  bool FindGoal(size_t first, size_t end) {
    for (size_t index = first; index < end; ++index) {
      const uint8_t* const position = &positions_[index * width_];
      if (std::ranges::count(heuristic_.goals, Position(position, position + start_.size())) == 0)
        continue;
      Path below;
      for (size_t node = index; node != 0; node = nodes_[node].origin.parent)
        below.push_back(nodes_[node].origin.move);
      path_.insert(path_.end(), below.rbegin(), below.rend());
      result_.solution = path_;
      return true;
    }
    return false;
  }

  // The nodes from `first` to `end` all have `left` moves to go. Their children are stored after
  // them, a batch at a time, so that many nodes are processed at once. Returns true if a goal was
  // found or the search was stopped.
  bool Descend(auto blocks, size_t first, size_t end, int left) {
    const std::span children =
        std::span(listed_[left]).first(ListChildren(blocks, first, end, listed_[left]));
    result_.closest = std::min(result_.closest, left);
    if (left == 0) return FindGoal(first, end);
    if (++batches_ % 1024 == 0 && stop_->Due()) return result_.abandoned = true;
    for (size_t done = 0; done < children.size(); done += kBatch) {
      const size_t count = std::min(kBatch, children.size() - done);
      MakeChildren(blocks, children.subspan(done, count), end);
      if (Descend(blocks, end, end + count, left - 1)) return true;
    }
    return false;
  }

  const GapHeuristic& heuristic_;
  const Machine& machine_;
  Position start_;
  KernelKind kind_;
  size_t blocks_;
  size_t width_;
  size_t lanes_;
  HugeArray<uint8_t> tables_;
  size_t ends_at_ = 0;
  std::optional<std::array<uint8_t, 2> > run_;  // a stack's first point, and the fixed point
  std::vector<Node> nodes_;
  std::vector<std::vector<Child> > listed_;  // by the moves left
  HugeArray<uint8_t> positions_;
  Path path_;
  const StopSignal* stop_ = nullptr;
  uint32_t batches_ = 0;
  SubtreeResult result_;
};

std::unique_ptr<Kernel> NewGapKernel(const GapHeuristic& heuristic, const Machine& machine,
                                     const Position& ranked, KernelKind kind) {
  return std::make_unique<GapKernel>(heuristic, machine, ranked, kind);
}
#endif

}  // namespace taquin::bytes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

std::unique_ptr<Kernel> MakeGapKernel(const GapHeuristic& heuristic, const Machine& machine,
                                      const Position& ranked, KernelKind kind) {
  using namespace bytes;  // Highway's macros name the namespaces in it.
  if (kind == KernelKind::kReference || heuristic.wrap == 0) return nullptr;
  if (kind == KernelKind::kAuto) kind = WidestKernel();
  return TAQUIN_FOR_KERNEL(kind, NewGapKernel)(heuristic, machine, ranked, kind);
}

}  // namespace taquin
#endif
