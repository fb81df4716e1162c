// The pattern kernel for a Flock. Highway compiles this file once for each instruction set.
#if defined(TAQUIN_PATTERN_FLOCK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TAQUIN_PATTERN_FLOCK_INL_H
#undef TAQUIN_PATTERN_FLOCK_INL_H
#else
#define TAQUIN_PATTERN_FLOCK_INL_H
#endif

#include "engine/search/batch/pattern_steps-inl.h"
#include "engine/search/batch/shared_expander.h"

HWY_BEFORE_NAMESPACE();
namespace taquin::patterns::HWY_NAMESPACE {

template <int kWords, int kSlots>
class FlockExpander final : public SharedExpander {
 public:
  FlockExpander(const SearchTree& tree, Seating seating)
      : steps_(tree, std::move(seating), true), start_(tree.machine.start()) {}

  BlockShape shape() const override { return steps_.shape(); }
  int max_bound() const override { return 2 * kMostSlack; }
  size_t row_words() const override { return steps_.columns(); }

  void SeedRoot(uint32_t owner, const Board& board, const PatternHeuristic::State& estimate,
                BlockStack& stack) override {
    steps_.Seed({.tiles = board.tiles,
                 .estimate = estimate,
                 .moves_left = estimate.value,
                 .tag = owner << Ancestry::kOwnerShift},
                stack);
  }

  void Revive(std::span<const uint32_t> rows, std::span<const Owner> owners,
              BlockStack& stack) override {
    const size_t columns = steps_.columns();
    const Batch& open = stack.Open(1);
    uint32_t* out = Columns(open) + open.count;
    for (const uint32_t* row = rows.data(); row < rows.data() + rows.size(); row += columns) {
      if (!owners[row[kTag] >> Ancestry::kOwnerShift].searching) continue;
      for (size_t column = 0; column < kSeats; ++column) out[column * kColumn] = row[column];
      for (size_t column = kSeats; column < columns; ++column) {
        out[column * kColumn] = row[column] + (1 << kSlackShift);
        KeepScalar();
      }
      out++ [kStatus * kColumn] += 2 << kMovesLeftShift;
    }
    stack.Commit(1, out - Columns(open));
  }

  void Expand(std::span<Owner> owners, const Batch& batch, BlockStack& stack,
              Fringe& fringe) override {
    uint32_t* const states = steps_.ReadStates(batch);
    AnchorFullTrails(batch, [&](uint32_t tag) -> Ancestry& {
      Ancestry& ancestry = owners[tag >> Ancestry::kOwnerShift].ancestry;
      ancestry.Grow();
      return ancestry;
    });
    StartAtRoots(batch, states);
    steps_.ForbidWalls(batch);
    const bool is_fresh = batch.bin == 0;
    const size_t columns = steps_.columns();
    for (size_t i = 0; i < batch.count; ++i) {
      const uint32_t* const node = Columns(batch) + i;
      Owner& owner = owners[node[kTag * kColumn] >> Ancestry::kOwnerShift];
      if (!owner.searching) {
        states[i] = 0;
        continue;
      }
      (is_fresh ? owner.fresh : owner.revived) += {1, hwy::PopCount(states[i] & 15)};
      if (is_fresh) Keep(node, columns, owner, fringe);
    }
    steps_.Expand(batch, 0, stack);
  }

 private:
  static constexpr size_t kSeats = Steps<kWords, kSlots>::kSeats;

  // No edge of the machine leads into a root. It is known by having neither trail nor anchor.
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

  // A node without slack is the goal, or goes to the fringe.
  static HWY_INLINE void Keep(const uint32_t* node, size_t columns, Owner& owner, Fringe& fringe) {
    const uint32_t status = node[kStatus * kColumn];
    if (status >> kMovesLeftShift == 0) {
      owner.solution = owner.ancestry.PathOf(node[kTag * kColumn], status >> kTrailShift);
      owner.searching = false;
    } else if (uint32_t* const row = fringe.Add(status >> kMovesLeftShift)) {
      for (size_t column = 0; column < kSeats; ++column) row[column] = node[column * kColumn];
      for (size_t column = kSeats; column < columns; ++column) {
        row[column] = node[column * kColumn];
        KeepScalar();
      }
    } else {
      owner.spilled = true;
    }
  }

  Steps<kWords, kSlots> steps_;
  Machine::State start_;
};

}  // namespace taquin::patterns::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
