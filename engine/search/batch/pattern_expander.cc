#include "engine/search/batch/pattern_expander.h"

#include <cstring>

#include "engine/search/batch/child_list.h"
#include "engine/search/batch/pattern_format.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/batch/pattern_expander.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

class PatternExpander final : public Expander {
 public:
  PatternExpander(const SearchTree& tree, const PatternHeuristic& heuristic)
      : walk_(tree, heuristic),
        heuristic_(heuristic),
        table_(tree.machine.table().data()),
        neighbors_(tree.puzzle.goal.size),
        stride_((sizeof(Node) + heuristic.views().size() * sizeof(TablePlace) + kChunk - 1) /
                kChunk * kChunk) {
    std::copy(tree.puzzle.goal.tiles.begin(), tree.puzzle.goal.tiles.end(), goal_.begin());
    for (int tile = 1; tile < tree.puzzle.goal.size.cells(); ++tile) {
      TileRoles& own = roles_of_tile_[tile];
      own.first = roles_.size();
      own.of_partition.fill(own.first);
      for (const PatternHeuristic::Role& role : heuristic.RolesOf(tile)) {
        for (uint32_t rest = role.partitions; rest != 0; rest &= rest - 1)
          own.of_partition[std::countr_zero(rest)] = roles_.size();
        roles_.emplace_back(role, heuristic.views()[role.view]);
      }
      own.count = roles_.size() - own.first;
      most_roles_ = std::max<size_t>(most_roles_, own.count);
    }
    tasks_.resize(kMostChildren * most_roles_ + kTaskGroup);
  }

  BlockShape shape() const override {
    return {1, kFullAt, kBatch, (kFullAt + kMostChildren) * stride_};
  }
  int max_bound() const override { return 2 * Slacks::kMost; }

  void Seed(const Path& path, int bound, BlockStack& stack) override {
    const auto [node, edge] = walk_.GoToWithEdge(path);
    if (walk_.Cost(node) > bound) return;
    const Batch& open = stack.Open(0);
    Node& seed = NodeAt(open.block, open.count);
    seed = {{},
            static_cast<uint8_t>(node.blank),
            static_cast<uint8_t>(bound - node.depth),
            edge,
            {node.estimate, heuristic_.partitions(), bound - node.depth},
            Word()};
    std::copy(walk_.tiles().begin(), walk_.tiles().end(), seed.tiles.begin());
    std::copy_n(node.estimate.places.begin(), heuristic_.views().size(), seed.places());
    stack.Commit(0, open.count + 1);
  }

  // A goal with moves to spare would have ended an earlier iteration.
  int Closest(const Batch& batch) const override {
    int closest = kNeverClose;
    for (size_t i = 0; i < batch.count; ++i)
      closest = std::min<int>(closest, NodeAt(batch.block, batch.first + i).moves_left);
    return closest;
  }

  std::optional<Path> FindGoal(const Batch& batch) const override {
    for (size_t i = 0; i < batch.count; ++i) {
      const Node& node = NodeAt(batch.block, batch.first + i);
      if (std::memcmp(node.tiles.data(), goal_.data(), goal_.size()) == 0)
        return node.trail.ToPath();
    }
    return std::nullopt;
  }

  uint64_t Expand(const Batch& batch, BlockStack& stack) override {
    std::byte* const parents = batch.block + batch.first * stride_;
    const Batch& open = stack.Open(0);
    std::byte* const out = open.block + open.count * stride_;
    const size_t generated = ListAll(parents, batch.count);
    const size_t candidates = DropByOneLookup(parents, generated);
    const size_t tasks = CopyAndSlide(parents, candidates, out);
    LookUpAll(tasks, out);
    stack.Commit(0, open.count + KeepWithinBound(candidates, out));
    return generated;
  }

 private:
  static constexpr size_t kFullAt = 24;
  static constexpr size_t kBatch = 48;
  static constexpr size_t kMostChildren = 4 * kBatch;
  static constexpr size_t kChunk = 32;  // nodes are copied in pieces of this size
  static constexpr size_t kTaskGroup = 8;
  static constexpr size_t kLead = 32;

  struct TileRoles {
    uint32_t first;
    uint32_t count;
    std::array<uint16_t, PatternHeuristic::kMaxPartitions + 1>
        of_partition;  // the last stands for none
  };

  // One look-up to do: a child, above its move, above an index into roles_.
  using Task = uint32_t;
  static constexpr uint32_t ChildOf(Task task) { return task >> 18; }
  static constexpr Move MoveOf(Task task) { return static_cast<Move>(task >> 16 & 3); }
  static constexpr uint32_t RoleOf(Task task) { return task & 0xffff; }

  Node& NodeAt(std::byte* nodes, size_t index) const {
    return *reinterpret_cast<Node*>(nodes + index * stride_);
  }

  void CopyNode(const Node& from, Node& to) const {
    // As a vector type, since compilers tuned for no CPU in particular halve a plain copy.
    using Chunk [[gnu::vector_size(kChunk), gnu::may_alias]] = uint64_t;
    const size_t chunks = stride_ / kChunk;
    for (size_t i = 0; i < chunks; ++i)
      reinterpret_cast<Chunk*>(&to)[i] = reinterpret_cast<const Chunk*>(&from)[i];
  }

  // Takes each of `count` look-ups through its three stages, each stage kLead look-ups behind the
  // one before. The misses that one stage waits for then overlap the work of the others.
  HWY_INLINE void Pipeline(size_t count, const auto& begin, const auto& finish) {
    std::array<Lookup, 4 * kLead> ring;
    const auto slot = [&](size_t i) HWY_ATTR -> Lookup& { return ring[i % ring.size()]; };
    size_t begun = 0;
    size_t found = 0;
    size_t finished = 0;
    for (; begun < std::min(count, kLead); ++begun) begin(begun, slot(begun));
    for (; begun < std::min(count, 2 * kLead); ++begun, ++found) {
      begin(begun, slot(begun));
      slot(found).FindEntry();
    }
    for (; begun < count; ++begun, ++found, ++finished) {
      begin(begun, slot(begun));
      slot(begun - kLead).FindEntry();
      finish(begun - 2 * kLead, slot(begun - 2 * kLead));
    }
    for (; found < count; ++found) slot(found).FindEntry();
    for (; finished < count; ++finished) finish(finished, slot(finished));
  }

  size_t ListAll(std::byte* parents, size_t count) {
    ChildRef* end = children_.data();
    for (uint32_t i = 0; i < count; ++i) {
      const Node& parent = NodeAt(parents, i);
      end = ListChildren(i, table_[parent.edge], neighbors_.LegalMoves(parent.blank), end);
    }
    return end - children_.data();
  }

  // Half of all children are over the bound, and one look-up in a tight partition shows that for
  // most of them. They are dropped before they are copied or looked up in the other views.
  size_t DropByOneLookup(std::byte* parents, size_t count) {
    size_t kept = 0;
    const auto begin = [&](size_t i, Lookup& lookup) HWY_ATTR {
      const Node& parent = NodeAt(parents, children_[i].parent);
      const Tile tile = parent.tiles[neighbors_(parent.blank, children_[i].move())];
      const FlatRole& role =
          roles_[roles_of_tile_[tile].of_partition[std::countr_zero(parent.slacks.tight())]];
      probes_[i] = parent.places()[role.view];
      lookup.Begin(role, probes_[i], children_[i].move());
      raised_[i] = parent.slacks.tight() != 0 ? 1 : 0;
    };
    Pipeline(count, begin, [&](size_t i, const Lookup& lookup) HWY_ATTR {
      children_[kept] = children_[i];
      kept += 1 - (lookup.Rose() & raised_[i]);
    });
    return kept;
  }

  // Writes the children, and lists a task for each view that holds the moved tile.
  size_t CopyAndSlide(std::byte* parents, size_t count, std::byte* out) {
    Task* tasks = tasks_.data();
    for (uint32_t i = 0; i < count; ++i) {
      const ChildRef ref = children_[i];
      const Node& parent = NodeAt(parents, ref.parent);
      Node& child = NodeAt(out, i);
      CopyNode(parent, child);
      const int from = neighbors_(parent.blank, ref.move());
      const Tile tile = parent.tiles[from];
      child.tiles[parent.blank] = tile;
      child.tiles[from] = kBlank;
      child.blank = from;
      child.moves_left = parent.moves_left - 1;
      child.edge = ref.edge;
      child.trail =
          parent.trail.length() < Word::kMaxLength ? parent.trail.Then(ref.move()) : parent.trail;
      __builtin_prefetch(table_ + ref.edge);
      raised_[i] = 0;
      // Always as many as any tile has, since a loop of varying length is mispredicted.
      const Task first = i << 18 | ref.move() << 16 | roles_of_tile_[tile].first;
      for (uint32_t group = 0; group < most_roles_; group += kTaskGroup) {
        for (uint32_t k = 0; k < kTaskGroup; ++k) tasks[group + k] = first + group + k;
      }
      tasks += roles_of_tile_[tile].count;
    }
    return tasks - tasks_.data();
  }

  void LookUpAll(size_t count, std::byte* out) {
    const Task* const tasks = tasks_.data();
    const FlatRole* const roles = roles_.data();
    const auto begin = [&](size_t i, Lookup& lookup) HWY_ATTR {
      const FlatRole& role = roles[RoleOf(tasks[i])];
      lookup.Begin(role, NodeAt(out, ChildOf(tasks[i])).places()[role.view], MoveOf(tasks[i]));
    };
    Pipeline(count, begin, [&](size_t i, const Lookup& lookup) HWY_ATTR {
      const uint32_t rose = lookup.Rose();
      lookup.place->value += 2 * rose - 1;
      raised_[ChildOf(tasks[i])] |= -rose & lookup.role->partitions;
    });
  }

  // The few children that are still over the bound leave holes, which the last ones fill.
  size_t KeepWithinBound(size_t count, std::byte* out) {
    std::array<uint32_t, kMostChildren> holes;
    size_t hole_count = 0;
    for (uint32_t i = 0; i < count; ++i) {
      Slacks& slacks = NodeAt(out, i).slacks;
      holes[hole_count] = i;
      hole_count += (slacks.tight() & raised_[i]) != 0 ? 1 : 0;
      slacks.Spend(raised_[i]);
    }
    while (hole_count > 0) {
      const size_t hole = holes[--hole_count];
      if (hole != --count) CopyNode(NodeAt(out, count), NodeAt(out, hole));
    }
    return count;
  }

  TreeWalk<PatternHeuristic> walk_;
  const PatternHeuristic& heuristic_;
  const Machine::State* table_;
  Neighbors neighbors_;
  size_t stride_;
  std::array<Tile, kMaxPatternCells> goal_{};
  std::vector<FlatRole> roles_;
  std::array<TileRoles, kMaxPatternCells> roles_of_tile_{};
  size_t most_roles_ = 0;

  std::array<ChildRef, kMostChildren> children_{};
  std::array<TablePlace, kMostChildren> probes_{};
  std::array<uint32_t, kMostChildren> raised_{};
  std::vector<Task> tasks_;
};

std::unique_ptr<Expander> Make(const SearchTree& tree) {
  const auto* heuristic = std::get_if<PatternHeuristic>(&tree.heuristic);
  return heuristic != nullptr ? std::make_unique<PatternExpander>(tree, *heuristic) : nullptr;
}

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace taquin {

std::unique_ptr<Expander> MakePatternExpander(KernelKind kind, const SearchTree& tree) {
  using namespace patterns;  // Highway's macros name the namespaces in it.
  return TAQUIN_FOR_KERNEL(kind, Make)(tree);
}

}  // namespace taquin
#endif
