#pragma once

#include <compare>
#include <filesystem>
#include <memory>
#include <string>

#include "engine/base/prefetch.h"
#include "engine/storage/checked_file.h"
#include "engine/storage/pattern_database.h"
#include "engine/tiles/heuristics/pattern/pattern_space.h"

namespace taquin {

// Identifies a pattern database by its abstract goal. Slot s (the pattern's s-th tile) belongs in
// the s-th of `cells`.
struct TableSpec {
  Size size;
  CellSet cells = 0;
  int blank = 0;  // the first cell of the blank's region

  // The least of a pattern's mirror images, and the symmetry that leads to it. Patterns that are
  // mirror images of each other share a database, whatever their goals.
  static std::pair<TableSpec, Symmetry> Canonical(Size size, CellSet cells, int blank);

  int tiles() const { return std::popcount(cells); }
  // "5x5-0.1.2.5.6.7-b3.pdb"
  std::string FileName() const;

  friend auto operator<=>(const TableSpec&, const TableSpec&) = default;
};

// An entry of a pattern database (see PatternSpace), with its value.
struct alignas(8) TablePlace {
  uint32_t shape;
  uint16_t order;
  uint16_t value;
};

// A pattern database. For each placement of a pattern's tiles and the blank's region, the value is
// the fewest moves of those tiles that reach the goal. A move changes the value by exactly 1, so
// bit 1 of the value tells whether it rose or fell, and only that bit is stored (Clausecker and
// Reinefeld, 2019). Wider entries would be simpler to read, but miss the cache more.
class PatternTable final : public PatternDatabase {
 public:
  // `bits` are in the order of the file.
  PatternTable(const TableSpec& spec, std::shared_ptr<const PatternSpace> space,
               const HugeArray<std::byte>& bits)
      : PatternTable(spec, std::move(space), {}, bits.span()) {
    Arrange();
  }

  static absl::StatusOr<PatternTable> Load(const std::filesystem::path& path);
  // Maps the file into memory. This is many times quicker than Load, but builds no matrix(), so the
  // result supports Locate and Step but no vector kernel.
  static absl::StatusOr<PatternTable> Map(const std::filesystem::path& path);
  // A copy with its matrix(), as Load would give. A mapped file is not opened and checked again.
  PatternTable Arranged() const;
  absl::Status Save(const std::filesystem::path& path) const;
  uint64_t Hash() const override;
  std::string FileName() const override { return spec_.FileName(); }
  uint64_t bytes() const override { return space_->extent().table_bytes(); }
  std::pair<const void*, uint64_t> SharedIndex() const override {
    return {space_.get(), space_->extent().own_bytes};
  }

  const TableSpec& spec() const { return spec_; }
  const PatternSpace& space() const { return *space_; }
  bool is_mapped() const { return matrix_.size() == 0; }
  // The entries as TableLayout arranges them; empty if is_mapped().
  std::span<const std::byte> matrix() const { return matrix_.span(); }

  // 1 if the value rose on the way from `value` to a neighbour whose stored bit is `bit`.
  static constexpr uint32_t Rose(uint32_t value, uint32_t bit) {
    return (((value + 1) >> 1) ^ bit ^ 1) & 1;
  }

  // Finds an entry and its value by a Descent. That takes some tens of steps, so a search calls
  // Locate once and then uses Step.
  TablePlace Locate(std::span<const int> cell_of_slot, int blank) const;

  // The entry after the blank has gone in direction `move` onto the tile of `slot`.
  TablePlace Step(TablePlace place, uint32_t slot, Move move) const {
    const PatternSpace::ShapeMove next =
        space_->MoveOf(place.shape, space_->RankOfSlot(place.order, slot), move);
    const uint32_t shape = PatternSpace::ShapeAfter(next);
    const uint16_t order = space_->Reordered(place.order, slot, PatternSpace::RankAfter(next));
    return {shape, order,
            static_cast<uint16_t>(place.value - 1 + 2 * Rose(place.value, Bit(shape, order)))};
  }
  // Prefetches the rows of the move table that a Step from `place` will read.
  void PrefetchStep(TablePlace place) const {
    PrefetchLine(&space_->MoveOf(place.shape, 0, kUp));
    PrefetchLine(&space_->MoveOf(place.shape, space_->tiles() - 1, kUp));
  }

 private:
  friend class Descent;

  PatternTable(const TableSpec& spec, std::shared_ptr<const PatternSpace> space, MappedFile file,
               Bytes bits)
      : spec_(spec),
        space_(std::move(space)),
        file_(std::move(file)),
        entries_(bits),
        known_values_(space_->extent().remembered_values()) {}
  // Builds the matrix, and points entries_ at it.
  void Arrange();
  // The entries in file order: those of a mapped file, or else a conversion stored in `copy`.
  Bytes InFileOrder(HugeArray<std::byte>& copy) const;

  uint64_t BitOf(uint32_t shape, uint32_t order) const {
    return is_mapped() ? shape * space_->extent().words_per_shape * 64 + order
                       : space_->layout().BitOf(shape, order);
  }
  uint32_t Bit(uint32_t shape, uint32_t order) const { return BitAt(BitOf(shape, order)); }
  uint32_t BitAt(uint64_t bit) const {
    return std::to_integer<uint32_t>(entries_[bit / 8]) >> (bit % 8) & 1;
  }
  Parameters FileParameters() const;

  TableSpec spec_;
  std::shared_ptr<const PatternSpace> space_;
  MappedFile file_;
  HugeArray<std::byte> matrix_;
  Bytes entries_;  // in file_ or matrix_
  // By shape and order; 0 if unknown. Any thread may write a value.
  mutable HugeArray<uint8_t> known_values_;
};

}  // namespace taquin
