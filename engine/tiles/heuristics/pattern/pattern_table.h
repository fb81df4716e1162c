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

// A table's goal. Slot s belongs in the s-th of `cells`.
struct TableSpec {
  Size size;
  CellSet cells = 0;
  int blank = 0;  // the first cell of the blank's region

  // The least of a pattern's mirror images, and the symmetry that leads to it. Patterns that are
  // mirror images of each other share a table, whatever their goals.
  static std::pair<TableSpec, Symmetry> Canonical(Size size, CellSet cells, int blank);

  int tiles() const { return std::popcount(cells); }
  // "5x5-0.1.2.5.6.7-b3.pdb"
  std::string FileName() const;

  friend auto operator<=>(const TableSpec&, const TableSpec&) = default;
};

// An entry of a table, with its value.
struct alignas(8) TablePlace {
  uint32_t shape;
  uint16_t order;
  uint16_t value;
};

// For each place of a pattern's tiles and the blank's region: the fewest moves of those tiles that
// reach the goal. A move changes that by exactly 1, so bit 1 of the value tells which way, and is
// all that is stored. Wider entries would be simpler to read, but miss the cache more.
class PatternTable final : public PatternDatabase {
 public:
  // `bits` are in the order of the file.
  PatternTable(const TableSpec& spec, std::shared_ptr<const PatternSpace> space,
               const HugeArray<std::byte>& bits)
      : PatternTable(spec, std::move(space), {}, bits.span()) {
    Arrange();
  }

  static absl::StatusOr<PatternTable> Load(const std::filesystem::path& path);
  // Many times quicker, but the table stays in its file and has no matrix. It serves Locate and
  // Step, and no vector kernel.
  static absl::StatusOr<PatternTable> Map(const std::filesystem::path& path);
  // What Load would give. A mapped file is not opened and checked again.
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
  // As TableLayout arranges them.
  std::span<const std::byte> matrix() const { return matrix_.span(); }

  // 1 if the value rose on the way from `value` to a neighbour whose stored bit is `bit`.
  static constexpr uint32_t Rose(uint32_t value, uint32_t bit) {
    return (((value + 1) >> 1) ^ bit ^ 1) & 1;
  }

  // Finds the value by a Descent: some tens of steps, so once a search.
  TablePlace Locate(std::span<const int> cell_of_slot, int blank) const;

  // After the blank has gone in direction `move` onto the tile of `slot`.
  TablePlace Step(TablePlace place, uint32_t slot, Move move) const {
    const PatternSpace::ShapeMove next =
        space_->MoveOf(place.shape, space_->RankOfSlot(place.order, slot), move);
    const uint32_t shape = PatternSpace::ShapeAfter(next);
    const uint16_t order = space_->Reordered(place.order, slot, PatternSpace::RankAfter(next));
    return {shape, order,
            static_cast<uint16_t>(place.value - 1 + 2 * Rose(place.value, Bit(shape, order)))};
  }
  // For a step from `place` that is soon to come.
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
  // Makes the matrix, which then has the entries.
  void Arrange();
  // Fills `copy` if it must, unless that is done.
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
  Bytes entries_;                            // in one of those two
  mutable HugeArray<uint8_t> known_values_;  // by shape and order, or 0; any thread may add one
};

}  // namespace taquin
