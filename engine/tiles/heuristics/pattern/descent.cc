#include "engine/tiles/heuristics/pattern/descent.h"

#include <atomic>

#include "engine/base/prefetch.h"

namespace taquin {
namespace {

std::pair<int, Move> FirstSlotAndMove(uint64_t moves) {
  return {std::countr_zero(moves) / 4 % 8, static_cast<Move>(std::countr_zero(moves) % 4)};
}

}  // namespace

Descent::Descent(const PatternTable& table, std::span<const int> cell_of_slot, int blank)
    : table_(&table) {
  const Size size = table.spec().size;
  CellSet occupied = 0;
  for (const int cell : cell_of_slot) occupied |= Only(cell);
  std::array<uint8_t, kMaxPatternTiles> slot_at_rank{};
  int parity = 0;
  CellSet homes = table.spec().cells;
  for (int slot = 0; const int cell : cell_of_slot) {
    slot_at_rank[RankOf(occupied, cell)] = slot;
    const int rows = size.Row(cell) - size.Row(FirstCell(homes));
    const int columns = size.Column(cell) - size.Column(FirstCell(homes));
    Displace(slot++, rows, columns);
    parity ^= (rows + columns) & 1;
    homes &= homes - 1;
  }
  start_.shape = table.space().ShapeOf(occupied, blank);
  start_.order = PatternSpace::OrderOf({slot_at_rank.data(), cell_of_slot.size()});
  // The value has the parity of the Manhattan distance. Its two low bits are all that the descent
  // needs, so the working value starts out higher than any real value.
  const auto value =
      static_cast<uint16_t>(1024 + 2 * table.Bit(start_.shape, start_.order) + parity);
  Arrive({start_.shape, start_.order, value}, 0);
}

void Descent::FinishAll(std::span<Descent> descents) {
  absl::InlinedVector<Descent*, 64> walking;
  for (Descent& descent : descents) {
    if (descent.untried_ != 0) walking.push_back(&descent);
  }
  while (!walking.empty()) {
    for (Descent* descent : walking) descent->Propose();
    for (Descent* descent : walking) descent->FetchProposed();
    size_t kept = 0;
    for (Descent* descent : walking) {
      descent->Judge();
      walking[kept] = descent;
      kept += descent->untried_ != 0 ? 1 : 0;
    }
    walking.resize(kept);
  }
}

void Descent::Judge() {
  if (PatternTable::Rose(place_.value, table_->BitAt(proposed_bit_)) != 0) {
    untried_ &= untried_ - 1;
    if (untried_ == 0) End(0);
  } else {
    const auto [slot, move] = FirstSlotAndMove(untried_);
    Displace(slot, -RowStep(move), -ColumnStep(move));
    ++start_.value;
    Arrive(proposed_, 1U << (4 * slot + Inverse(move)));
  }
}

void Descent::Displace(int slot, int rows, int columns) {
  rows = rows_off_[slot] += rows;
  columns = columns_off_[slot] += columns;
  const auto only_if = [](bool helps, Move move) { return (helps ? 1U : 0U) << move; };
  const uint32_t moves = only_if(rows < 0, kUp) | only_if(rows > 0, kDown) |
                         only_if(columns < 0, kLeft) | only_if(columns > 0, kRight);
  homeward_ = (homeward_ & ~(15U << 4 * slot)) | moves << 4 * slot;
}

void Descent::Arrive(const TablePlace& place, uint32_t back) {
  const PatternSpace& space = table_->space();
  place_ = place;
  if (place.value == 0) return End(0);  // Only a damaged database leads this far.
  if (table_->known_values_.size() > 0) {
    uint8_t& known = table_->known_values_[place.shape * space.extent().orders + place.order];
    if (const int steps = std::atomic_ref(known).load(std::memory_order_relaxed)) return End(steps);
    to_remember_.push_back(&known);
  }
  uint32_t legal = 0;  // found without a branch
  for (int slot = 0; slot < space.tiles(); ++slot) {
    const PatternSpace::ShapeMove* moves =
        &space.MoveOf(place.shape, space.RankOfSlot(place.order, slot), kUp);
    for (int move = 0; move < 4; ++move)
      legal |= (moves[move] != PatternSpace::kNoMove ? 1U : 0U) << (4 * slot + move);
  }
  legal &= ~back;
  untried_ = (legal & homeward_) | uint64_t{legal & ~homeward_} << 32;
  if (untried_ == 0) End(0);
}

void Descent::Propose() {
  const PatternSpace& space = table_->space();
  const auto [slot, move] = FirstSlotAndMove(untried_);
  const PatternSpace::ShapeMove next =
      space.MoveOf(place_.shape, space.RankOfSlot(place_.order, slot), move);
  proposed_ = {PatternSpace::ShapeAfter(next),
               space.Reordered(place_.order, slot, PatternSpace::RankAfter(next)),
               static_cast<uint16_t>(place_.value - 1)};
}

void Descent::FetchProposed() {
  const PatternSpace& space = table_->space();
  proposed_bit_ = table_->BitOf(proposed_.shape, proposed_.order);
  PrefetchLine(&table_->entries_[proposed_bit_ / 8]);
  PrefetchLine(&space.RankOfSlot(proposed_.order, 0));
  table_->PrefetchStep(proposed_);
  PrefetchLine(&space.Reordered(proposed_.order, 0, 0));
  PrefetchLine(&space.Reordered(proposed_.order, space.tiles() - 1, 0));
}

void Descent::End(int steps_left) {
  untried_ = 0;
  start_.value += steps_left;
  if (start_.value > UINT8_MAX) return;
  for (int steps = start_.value; uint8_t* const known : to_remember_)
    std::atomic_ref(*known).store(steps--, std::memory_order_relaxed);
}

}  // namespace taquin
