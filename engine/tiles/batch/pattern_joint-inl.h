// The pattern kernel for a JointSearch. Highway compiles this file once for each instruction set.
#if defined(TAQUIN_PATTERN_JOINT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_PATTERN_JOINT_INL_H
#undef TAQUIN_PATTERN_JOINT_INL_H
#else
#define TAQUIN_PATTERN_JOINT_INL_H
#endif

#include "engine/base/prefetch.h"
#include "engine/tiles/batch/pattern_steps-inl.h"
#include "engine/tiles/batch/shared_expander.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

template <int kWords, int kSlots>
class JointExpander final : public SharedExpander {
 public:
  JointExpander(const SearchTree& tree, ActiveLayout active_layout)
      : steps_(tree, std::move(active_layout), true), start_(tree.machine.start()) {}

  BlockShape shape() const override { return steps_.shape(); }
  int max_bound() const override { return 2 * kMostSlack; }
  size_t node_words() const override { return steps_.columns(); }

  void SeedRoot(uint32_t owner, const Board& board, const PatternHeuristic::State& estimate,
                BlockStack& stack) override {
    steps_.Seed({.tiles = board.tiles,
                 .estimate = estimate,
                 .moves_left = estimate.value,
                 .tag = owner << Ancestry::kOwnerShift},
                stack);
  }

  void Revive(std::span<uint32_t> tickets, const Fringe& fringe, const Owners& owners,
              BlockStack& stack) override {
    size_t count = 0;
    for (const uint32_t ticket : tickets) {
      tickets[count] = ticket & kPlaceMask;
      count += owners.searching[OwnerOf(ticket)] ? 1 : 0;
    }
    const size_t columns = steps_.columns();
    for (const uint32_t place : tickets.first(count)) {
      constexpr size_t kColumnsInLine = 64 / sizeof(uint32_t) / Fringe::kAbreast;
      for (size_t column = 0; column < columns; column += kColumnsInLine)
        PrefetchLine<CacheLevel::kSecond>(fringe.NodeAt(place) + column * Fringe::kAbreast);
    }
    const Batch& open = stack.Open(1);
    for (uint32_t* out = Columns(open) + open.count; const uint32_t place : tickets.first(count)) {
      const uint32_t* const node = fringe.NodeAt(place);
      for (size_t column = 0; column < kActives; ++column)
        out[column * kColumn] = node[column * Fringe::kAbreast];
      for (size_t column = kActives; column < columns; ++column) {
        out[column * kColumn] = node[column * Fringe::kAbreast] + (1 << kSlackShift);
        KeepScalar();
      }
      out++ [kStatus * kColumn] += 2 << kMovesLeftShift;
    }
    stack.Commit(1, open.count + count);
  }

  void Expand(Owners& owners, const Batch& batch, BlockStack& stack, Fringe& fringe) override {
    uint32_t* const states = steps_.ReadStates(batch);
    AnchorFullTrails(batch, [&](uint32_t tag) -> Ancestry& {
      Ancestry& ancestry = owners.ancestries[OwnerOf(tag)];
      ancestry.Grow();
      return ancestry;
    });
    StartAtRoots(batch, states);
    steps_.ForbidWalls(batch);
    if (batch.bin == 0) FindGoals(batch, owners);
    const uint32_t* const tags = Columns(batch) + kTag * kColumn;
    auto& counts = batch.bin == 0 ? owners.fresh : owners.revived;
    for (size_t i = 0, count = batch.count; i < count; ++i) {
      const uint32_t owner = OwnerOf(tags[i]);
      const uint32_t searching = owners.searching[owner] ? 1 : 0;
      const uint32_t state = states[i] &= -searching;
      counts[owner].Add(searching, hwy::PopCount(state & 15));
    }
    const size_t children = steps_.MakeChildren(batch);
    if (batch.bin == 0) Keep(batch, owners, fringe);
    steps_.PushChildren(batch, children, 0, stack);
  }

 private:
  static constexpr size_t kActives = Steps<kWords, kSlots>::kActives;
  // A ticket is like a tag, with the node's place in the fringe in place of the anchor.
  static constexpr uint32_t kPlaceMask = Ancestry::kAnchorMask;

  static uint32_t OwnerOf(uint32_t tag) { return tag >> Ancestry::kOwnerShift; }

  // Gives roots the machine's start state, since no edge leads into a root. A root is recognized by
  // having neither trail nor anchor.
  void StartAtRoots(const Batch& batch, uint32_t* states) const {
    const Unsigned d;
    for (size_t i = 0; i < batch.count; i += hn::Lanes(d)) {
      const uint32_t* const nodes = Columns(batch) + i;
      const Vector past = (hn::LoadU(d, nodes + kTag * kColumn) & Splat(Ancestry::kAnchorMask)) |
                          (hn::LoadU(d, nodes + kStatus * kColumn) & Splat(0xfffe << kTrailShift));
      hn::Store(hn::IfThenElse(hn::Eq(past, hn::Zero(d)), Splat(start_), hn::Load(d, states + i)),
                d, states + i);
    }
  }

  // A node without slack is the goal if it has no moves left.
  static void FindGoals(const Batch& batch, Owners& owners) {
    const uint32_t* const tags = Columns(batch) + kTag * kColumn;
    const uint32_t* const statuses = Columns(batch) + kStatus * kColumn;
    ForEachMatch(statuses, batch.count, 0xffU << kMovesLeftShift, 0, [&](size_t i) HWY_ATTR {
      const uint32_t owner = OwnerOf(tags[i]);
      if (!std::exchange(owners.searching[owner], false)) return;
      owners.solutions[owner] =
          owners.ancestries[owner].PathOf(tags[i], statuses[i] >> kTrailShift);
      owners.fresh[owner].Add(1, 0);
    });
  }

  // Adds a batch of nodes without slack to the fringe, except for goals.
  static void Keep(const Batch& batch, Owners& owners, Fringe& fringe) {
    const uint32_t* const tags = Columns(batch) + kTag * kColumn;
    const uint32_t* const statuses = Columns(batch) + kStatus * kColumn;
    const std::optional<uint32_t> first = fringe.Store(Columns(batch), kColumn, batch.count);
    for (size_t i = 0, count = batch.count; i < count; ++i) {
      const uint32_t estimate = statuses[i] >> kMovesLeftShift;
      if (estimate == 0) continue;
      if (first) {
        fringe.List(estimate, (tags[i] & ~kPlaceMask) | (*first + i));
      } else {
        owners.spilled[OwnerOf(tags[i])] = true;
      }
    }
  }

  Steps<kWords, kSlots> steps_;
  Machine::State start_;
};

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
