#include "engine/permutation/patterns/pattern_kernel.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/permutation/patterns/pattern_kernel.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include "engine/base/prefetch.h"
#include "engine/permutation/byte_vectors-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::bytes::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
std::unique_ptr<Kernel> NewPatternKernel(const PatternRules&, const PatternShuffles&, KernelKind) {
  return nullptr;
}
#else

HWY_INLINE void CopyChunks(const uint8_t* from, size_t bytes, uint8_t* to) {
  for (size_t lane = 0; lane < bytes; lane += kWidth)
    hn::Store(hn::Load(Tag(), from + lane), Tag(), to + lane);
}

// One child's look-up in one view (symmetric look-up). Each stage of a look-up is a separate loop
// over many probes, so the short loops that wait for memory have many reads in flight.
struct Probe {
  uint64_t number;    // a key, then a slot, and finally the entry's bit offset
  uint32_t symmetry;  // for the coordinate (head or tail) that is ranked next
  uint32_t row;
  uint16_t child;
  uint8_t view;
};

void FindKeys(const PatternShuffles::Part& part, const uint8_t* positions, size_t width,
              std::span<Probe> probes) {
  const uint8_t* const tables = part.tables.data();
  const uint8_t* const first = positions + part.first_point;
  const Vector first_value = hn::Set(Tag(), part.first_value);
  const auto find = [&, stride = part.stride, bits = part.bits](auto blocks, auto lanes) HWY_ATTR {
    for (Probe& probe : probes) {
      const uint8_t* const gather = tables + probe.symmetry * stride;
      uint64_t key = 0;
      for (size_t lane = 0; lane < lanes; lane += kWidth) {
        Vector codes =
            Mapped(gather + lanes * blocks, blocks,
                   Gather(gather, first + probe.child * width, blocks, lane) - first_value);
#pragma GCC unroll 8
        for (int bit = 0; bit < 8; ++bit, codes += codes) {
          key += (TopBits(codes) << lane % kLanesInKey) * kKeyFactors[lane / kLanesInKey * 8 + bit];
          if (bit + 1 >= bits) break;
        }
      }
      probe.number = key;
    }
  };
  WithBlocks(part.blocks, [&](auto blocks) HWY_ATTR {
    part.lanes == kByteChunk ? find(blocks, std::integral_constant<size_t, kByteChunk>())
                             : find(blocks, part.lanes);
  });
}

// Pops a batch of the newest nodes from a stack, and filters all their children through one view at
// a time. Each database entry is prefetched a whole pass before it is read.
class PatternKernel final : public Kernel {
 public:
  PatternKernel(const PatternRules& rules, const PatternShuffles& shuffles, KernelKind kind)
      : rules_(rules),
        shuffles_(shuffles),
        kind_(kind),
        width_(shuffles.width),
        children_(kBatch + MoveSet::kMaxMoves),
        positions_((2 * children_.size() + 1) * width_ + kMaxPoints),
        probes_(children_.size()) {}

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    constexpr uint32_t kBatchesBetweenLooks = 64;
    result_ = {};
    Begin(path, bound);
    for (uint32_t batches = 1; height_ > 0 && !result_.solution; ++batches) {
      if (batches % kBatchesBetweenLooks == 0 && (result_.abandoned = stop.Due())) break;
      WithBlocks(shuffles_.blocks, [this](auto blocks) HWY_ATTR { Step(blocks); });
    }
    return result_;
  }
  KernelKind kind() const override { return kind_; }
  uint64_t peak_bytes() const override {
    return stack_.size() + parents_.size() + positions_.size() + children_.size() * sizeof(Child);
  }
  int max_bound() const override { return UINT16_MAX; }

 private:
  static constexpr size_t kBatch = 384;  // children
  // Entries are prefetched this many at a time, and arrive while the next entries are located.
  static constexpr size_t kBurst = 20;
  static constexpr size_t kViews = Reading::kMostViews;

  // On the stack, a Node is followed by its two sides (position and inverse) and its path.
  struct alignas(kByteChunk) Node {
    uint64_t moves;
    std::array<uint32_t, 2> rows;
    uint8_t side;
    uint16_t left;
    // For each side, the first database's views, each as its distance times 32 plus its number. The
    // views with the greatest distances are the likeliest to prune a child, and so come first.
    std::array<std::array<uint16_t, kViews>, 2> order;
  };
  struct Child {
    const Node* parent;
    std::array<uint64_t, 2> barred;  // for its parent's side, and for the other
    uint8_t move;
    uint16_t left;
    std::array<std::array<uint8_t, kViews>, 2> distances;  // by side as in `barred`, and view
  };

  Node* NodeAt(HugeArray<uint8_t>& nodes, size_t index) const {
    return reinterpret_cast<Node*>(&nodes[index * stride_]);
  }
  uint8_t* SideOf(const Node* node, size_t side) const {
    return reinterpret_cast<uint8_t*>(const_cast<Node*>(node) + 1) + side * width_;
  }
  // Here side 0 is the side on which the child's parent was expanded.
  uint8_t* PositionOf(size_t child, size_t side) {
    return &positions_[(side * children_.size() + child) * width_];
  }
  size_t FirstViews() const {
    return rules_.readings.empty() ? 0 : rules_.readings[0].views.size();
  }

  void Reserve(size_t nodes) {
    if (nodes * stride_ <= stack_.size()) return;
    HugeArray<uint8_t> larger(2 * nodes * stride_);
    std::copy_n(stack_.data(), height_ * stride_, larger.data());
    stack_ = std::move(larger);
  }

  void Begin(const Path& path, int bound) {
    bound_ = bound;
    stride_ = sizeof(Node) + 2 * width_ + InWholeChunks(bound + 1);
    height_ = 0;
    Reserve(1);
    if (parents_.size() < kBatch * stride_) parents_ = HugeArray<uint8_t>(kBatch * stride_);
    PatternRules::Node plain = rules_.Root();
    for (const Move step : path) plain = rules_.Child(plain, step);
    Node& node =
        *NodeAt(stack_, 0) = {0, plain.rows, 0, static_cast<uint16_t>(bound - plain.depth)};
    for (int side = 0; side < rules_.sides; ++side) {
      std::fill_n(SideOf(&node, side), width_, 0);
      std::ranges::copy(plain.sides[side], SideOf(&node, side));
      for (size_t view = 0; view < kViews; ++view) node.order[side][view] = view;
    }
    std::ranges::copy(path, SideOf(&node, 2));
    std::array<uint64_t, 2> barred{};
    rules_.Judge(plain, node.left, barred);
    Expand(node, rules_.Choose(node.rows, barred, node.left));
  }

  // Counts the node on top of the stack, and leaves it there if it has children to look up.
  void Expand(Node& node, const PatternRules::Choice& choice) {
    result_.nodes += {1, static_cast<uint64_t>(std::popcount(choice.moves))};
    result_.closest = std::min<int>(result_.closest, node.left);
    node.side = choice.side;
    node.moves = choice.moves;
    if (node.left > 0) {
      height_ += choice.moves != 0 ? 1 : 0;
    } else if (rules_.IsGoal(SideOf(&node, 0))) {
      Path path(bound_);
      std::ranges::transform(std::span(SideOf(&node, 2), bound_), path.begin(),
                             [](uint8_t step) { return static_cast<Move>(step); });
      result_.solution = PatternRules::MovesOf(path);
    }
  }

  const uint8_t* TableOf(const Child& child) const {
    return shuffles_.moves.data() +
           rules_.EffectOn(child.parent->side, static_cast<Move>(child.move)) *
               shuffles_.move_stride;
  }

  void MakeChildren(auto blocks) {
    const size_t width = InWholeChunks(blocks * kByteBlock);
    size_t count = 0;
    for (size_t index = 0; height_ > 0 && count < kBatch; ++index) {
      Node* const parent = NodeAt(parents_, index);
      CopyChunks(&stack_[--height_ * stride_], stride_, &parents_[index * stride_]);
      const uint8_t* const position = SideOf(parent, parent->side);
      for (uint64_t moves = parent->moves; moves != 0; moves &= moves - 1, ++count) {
        Child& child = children_[count];
        child.parent = parent;
        child.barred = {};
        child.move = std::countr_zero(moves);
        child.left = parent->left - 1;
        const uint8_t* const table = TableOf(child);
        uint8_t* const out = PositionOf(count, 0);
        for (size_t lane = 0; lane < width; lane += kWidth)
          hn::Store(Gather(table, position, blocks, lane), Tag(), out + lane);
        probes_[count].child = count;
      }
    }
    count_ = count;
  }

  void MakeInverses(auto blocks) {
    const size_t width = InWholeChunks(blocks * kByteBlock);
    for (const Probe& probe : std::span(probes_).first(count_)) {
      const size_t index = probe.child;
      const Child& child = children_[index];
      const uint8_t* const table = TableOf(child) + width * blocks;
      const uint8_t* const inverse = SideOf(child.parent, 1 - child.parent->side);
      uint8_t* const out = PositionOf(index, 1);
      for (size_t lane = 0; lane < width; lane += kWidth)
        hn::Store(Mapped(table, blocks, hn::Load(Tag(), inverse + lane)), Tag(), out + lane);
    }
  }

  void FindHeads(size_t table, size_t side, size_t turn, std::span<Probe> probes) {
    const PatternShuffles::Part& head = shuffles_.lookups[table].head;
    const Child* const children = children_.data();
    for (Probe& probe : probes) {
      const Node& parent = *children[probe.child].parent;
      probe.symmetry = probe.view = table == 0 ? parent.order[parent.side ^ side][turn] % 32 : turn;
    }
    FindKeys(head, PositionOf(0, side), width_, probes);
    const uint32_t* const classes = rules_.readings[table].table->classes.data();
    for (const PerfectHash hash = head.hash; Probe & probe : probes)
      PrefetchLine(classes + (probe.number = hash(probe.number)));
  }

  void FindEntries(size_t table, size_t side, std::span<Probe> probes) {
    const PatternShuffles::Part& tail = shuffles_.lookups[table].tail;
    const DistanceTable& data = *rules_.readings[table].table;
    const uint32_t* const classes = data.classes.data();
    const auto symmetries = static_cast<uint32_t>(data.plan.symmetries.size());
    for (Probe& probe : probes) {
      const uint32_t place = classes[probe.number];
      probe.symmetry = probe.view * symmetries + place % (1 << DistanceTable::kSymmetryBits);
      probe.row = place >> DistanceTable::kSymmetryBits;
    }
    FindKeys(tail, PositionOf(0, side), width_, probes);
    const uint64_t row_entries = data.row_entries;
    const int shift = std::countr_zero(static_cast<unsigned>(data.plan.bits));
    for (const PerfectHash hash = tail.hash; Probe & probe : probes)
      probe.number = (probe.row * row_entries + hash(probe.number)) << shift;
    const uint64_t* const words = data.words.data();
    for (const Probe& probe : probes) PrefetchLine(words + probe.number / 64);
  }

  void ReadEntries(size_t table, size_t side) {
    const Reading& reading = rules_.readings[table];
    const Reading::View* const views = reading.views.data();
    const uint64_t* const words = reading.table->words.data();
    const uint64_t mask = (1U << reading.table->plan.bits) - 1;
    const uint64_t all_moves = rules_.model.live_moves;
    Child* const children = children_.data();
    Probe* kept = probes_.data();
    for (const Probe& probe : std::span(kept, count_)) {
      Child& child = children[probe.child];
      const uint8_t distance =
          reading.distances[words[probe.number / 64] >> probe.number % 64 & mask];
      const int left = child.left;
      const uint64_t barred = child.barred[1 - side] |=
          views[probe.view].idle_moves & -static_cast<uint64_t>((distance == left) & (left > 0));
      if (table == 0) child.distances[side][probe.view] = distance;
      kept->child = probe.child;
      kept += (distance <= left) & ((all_moves & ~barred) != 0);
    }
    count_ = kept - probes_.data();
  }

  void Filter(size_t table, size_t side) {
    for (size_t turn = 0; turn < rules_.readings[table].views.size() && count_ > 0; ++turn) {
      const auto burst = [&](size_t first) {
        return std::span(probes_).subspan(first, std::min(kBurst, count_ - first));
      };
      FindHeads(table, side, turn, burst(0));
      for (size_t first = 0; first < count_; first += kBurst) {
        if (first + kBurst < count_) FindHeads(table, side, turn, burst(first + kBurst));
        FindEntries(table, side, burst(first));
      }
      ReadEntries(table, side);
    }
  }

  // Filters by a database after the first. A child is looked up only if the database's greatest
  // distance is at least the child's moves left.
  void FilterLater(size_t table) {
    const auto in_reach = [&](const Probe& probe) {
      return children_[probe.child].left <= rules_.readings[table].greatest;
    };
    const auto end = probes_.begin() + count_;
    const auto waiting = std::partition(probes_.begin(), end, in_reach);
    count_ = waiting - probes_.begin();
    for (int side = 0; side < rules_.sides; ++side) Filter(table, side);
    count_ = std::move(waiting, end, probes_.begin() + count_) - probes_.begin();
  }

  void Push(size_t index) {
    const Child& child = children_[index];
    const Node& parent = *child.parent;
    const size_t own = parent.side;
    std::array<uint32_t, 2> rows = parent.rows;
    rows[own] = rules_.NextRow(static_cast<int>(own), rows[own], static_cast<Move>(child.move));
    const PatternRules::Choice choice =
        rules_.Choose(rows, {child.barred[own], child.barred[1 - own]}, child.left);
    if (choice.is_hopeless) return;
    Node& node = *NodeAt(stack_, height_);
    node.rows = rows;
    node.left = child.left;
    const size_t views = FirstViews();
    for (int side = 0; side < rules_.sides; ++side) {
      CopyChunks(PositionOf(index, side), width_, SideOf(&node, own ^ side));
      uint16_t* const order = node.order[own ^ side].data();
      // An insertion sort without branches.
      for (size_t view = 0; view < views; ++view) {
        uint16_t least = child.distances[side][view] * 32 + view;
        for (size_t place = 0; place < view; ++place) {
          const uint16_t held = order[place];
          order[place] = held > least ? held : least;
          least = held > least ? least : held;
        }
        order[view] = least;
      }
    }
    CopyChunks(SideOf(&parent, 2), bound_, SideOf(&node, 2));
    SideOf(&node, 2)[bound_ - parent.left] = child.move + own * PatternRules::kFarEnd;
    Expand(node, choice);
  }

  void Step(auto blocks) {
    MakeChildren(blocks);
    if (!rules_.readings.empty()) Filter(0, 0);
    if (rules_.sides == 2) {
      MakeInverses(blocks);
      Filter(0, 1);
    }
    for (size_t table = 1; table < rules_.readings.size(); ++table) FilterLater(table);
    Reserve(height_ + count_);
    for (size_t index = count_; index-- > 0;) Push(probes_[index].child);
  }

  const PatternRules& rules_;
  const PatternShuffles& shuffles_;
  KernelKind kind_;
  size_t width_;
  int bound_ = 0;
  size_t stride_ = 0;  // of nodes
  HugeArray<uint8_t> stack_;
  size_t height_ = 0;
  HugeArray<uint8_t> parents_;
  std::vector<Child> children_;
  HugeArray<uint8_t> positions_;
  std::vector<Probe> probes_;  // of the children that no view has cut
  size_t count_ = 0;
  SubtreeResult result_;
};

std::unique_ptr<Kernel> NewPatternKernel(const PatternRules& rules, const PatternShuffles& shuffles,
                                         KernelKind kind) {
  return std::make_unique<PatternKernel>(rules, shuffles, kind);
}
#endif

}  // namespace taquin::bytes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

std::unique_ptr<Kernel> MakePatternKernel(const PatternRules& rules,
                                          const PatternShuffles& shuffles, KernelKind kind) {
  using namespace bytes;  // Highway's macros name the namespaces in it.
  if (kind == KernelKind::kReference) return nullptr;
  if (kind == KernelKind::kAuto) kind = WidestKernel();
  return TAQUIN_FOR_KERNEL(kind, NewPatternKernel)(rules, shuffles, kind);
}

}  // namespace taquin
#endif
