#include "engine/heuristics/pattern/pattern_table.h"

#include <algorithm>
#include <mutex>

namespace taquin {
namespace {

constexpr FileKind kPatternFile = {"TAQUINPD", "pattern table", 1};

absl::StatusOr<PatternTable> TableFromFile(CheckedFile file) {
  TAQUIN_ASSIGN_OR_RETURN(const std::string size_text, file.Text("size"));
  TAQUIN_ASSIGN_OR_RETURN(const Size size, ParseSize(size_text));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t cells, file.Number("cells"));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t blank, file.Number("blank"));
  const int tiles = std::popcount(cells);
  if (size.cells() > kMaxPatternCells || cells > AllCells(size) || tiles < 1 ||
      tiles > kMaxPatternTiles || blank >= static_cast<uint64_t>(size.cells()) ||
      (cells >> blank & 1) != 0 ||
      PatternSpace::Measure(size, tiles).table_bytes() != file.payload.size()) {
    return absl::DataLossError("damaged: its pattern does not match its length");
  }
  return PatternTable({size, static_cast<CellSet>(cells), static_cast<int>(blank)},
                      PatternSpace::Shared(size, tiles), file.payload);
}

}  // namespace

std::pair<TableSpec, Symmetry> TableSpec::Canonical(Size size, CellSet cells, int blank) {
  const CellSet region = RegionOf(size, cells, blank);
  std::pair<TableSpec, Symmetry> least = {{size, cells, FirstCell(region)}, {}};
  for (const Symmetry& symmetry : Symmetry::AllOf(size)) {
    const TableSpec image = {size, MapCells(symmetry, size, cells),
                             FirstCell(MapCells(symmetry, size, region))};
    if (image < least.first) least = {image, symmetry};
  }
  return least;
}

std::string TableSpec::FileName() const {
  std::string name = ToString(size);
  for (CellSet rest = cells; rest != 0; rest &= rest - 1)
    absl::StrAppend(&name, rest == cells ? "-" : ".", FirstCell(rest));
  return absl::StrCat(name, "-b", blank, ".pdb");
}

bool PatternTable::StepDown(TablePlace& place) const {
  // Four bits a slot, found without a branch.
  uint32_t legal = 0;
  for (int slot = 0; slot < space_->tiles(); ++slot) {
    const PatternSpace::ShapeMove* moves =
        &space_->MoveOf(place.shape, space_->RankOfSlot(place.order, slot), kUp);
    for (int move = 0; move < 4; ++move)
      legal |= (moves[move] != PatternSpace::kNoMove ? 1U : 0U) << (4 * slot + move);
  }
  for (; legal != 0; legal &= legal - 1) {
    const int bit = std::countr_zero(legal);
    if (const TablePlace next = Step(place, bit / 4, static_cast<Move>(bit % 4));
        next.value < place.value) {
      place = next;
      return true;
    }
  }
  return false;
}

TablePlace PatternTable::Locate(std::span<const int> cell_of_slot, int blank) const {
  CellSet occupied = 0;
  for (const int cell : cell_of_slot) occupied |= Only(cell);
  std::array<uint8_t, kMaxPatternTiles> slot_at_rank{};
  int manhattan = 0;
  CellSet homes = spec_.cells;
  for (size_t slot = 0; slot < cell_of_slot.size(); ++slot, homes &= homes - 1) {
    slot_at_rank[RankOf(occupied, cell_of_slot[slot])] = slot;
    manhattan += spec_.size.Distance(cell_of_slot[slot], FirstCell(homes));
  }
  const uint32_t shape = space_->ShapeOf(occupied, blank);
  const auto order =
      static_cast<uint16_t>(PatternSpace::OrderOf({slot_at_rank.data(), cell_of_slot.size()}));

  // The value has the parity of the Manhattan distance. Its two low bits are all that the walk
  // needs, so the rest starts out higher than any real value.
  const auto high = static_cast<uint16_t>(1024 + 2 * Bit(shape, order) + manhattan % 2);
  TablePlace walker = {shape, order, high};
  while (walker.value > 0 && StepDown(walker)) {
  }
  return {shape, order, static_cast<uint16_t>(high - walker.value)};
}

Parameters PatternTable::FileParameters() const {
  return {{"size", ToString(spec_.size)},
          {"cells", absl::StrCat(spec_.cells)},
          {"blank", absl::StrCat(spec_.blank)}};
}

std::span<const std::byte> PatternTable::bits() const {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (file_bits_.size() == 0) file_bits_ = space_->layout().ToFile(matrix());
  return file_bits_.span();
}

uint64_t PatternTable::Hash() const {
  return ContentHash(kPatternFile, FileParameters(), {space_->layout().ToFile(matrix()).span()});
}

absl::Status PatternTable::Save(const std::filesystem::path& path) const {
  return WriteCheckedFile(path, kPatternFile, FileParameters(),
                          {space_->layout().ToFile(matrix()).span()});
}

absl::StatusOr<PatternTable> PatternTable::Load(const std::filesystem::path& path) {
  TAQUIN_ASSIGN_OR_RETURN(CheckedFile file, ReadCheckedFile(path, kPatternFile));
  absl::StatusOr<PatternTable> table = TableFromFile(std::move(file));
  if (!table.ok()) return At(path, table.status());
  return table;
}

}  // namespace taquin
