#include "engine/heuristics/pattern/pattern_table.h"

#include <algorithm>
#include <atomic>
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

// On its way from an entry down to the goal. Sets of moves have four bits for each slot.
struct PatternTable::Walker {
  TablePlace place = {};
  std::array<int, kMaxPatternTiles> rows_off{};  // of each slot's tile, from its home
  std::array<int, kMaxPatternTiles> columns_off{};
  uint32_t homeward = 0;  // the moves that bring a tile nearer to its home
  uint32_t back = 0;      // the one that would undo the last

  void Displace(int slot, int rows, int columns) {
    rows = rows_off[slot] += rows;
    columns = columns_off[slot] += columns;
    homeward &= ~(15U << 4 * slot);
    for (const Move move : kMoves)
      homeward |= (RowStep(move) * rows + ColumnStep(move) * columns > 0 ? 1U : 0U)
                  << (4 * slot + move);
  }
};

bool PatternTable::StepDown(Walker& walker) const {
  const TablePlace place = walker.place;
  uint32_t legal = 0;  // found without a branch
  for (int slot = 0; slot < space_->tiles(); ++slot) {
    const PatternSpace::ShapeMove* moves =
        &space_->MoveOf(place.shape, space_->RankOfSlot(place.order, slot), kUp);
    for (int move = 0; move < 4; ++move)
      legal |= (moves[move] != PatternSpace::kNoMove ? 1U : 0U) << (4 * slot + move);
  }
  legal &= ~walker.back;
  // The likely ones first: while the guess holds, the CPU overlaps the misses of several steps.
  for (uint64_t rest = (legal & walker.homeward) | uint64_t{legal & ~walker.homeward} << 32;
       rest != 0; rest &= rest - 1) {
    const int slot = std::countr_zero(rest) / 4 % 8;
    const auto move = static_cast<Move>(std::countr_zero(rest) % 4);
    const PatternSpace::ShapeMove next =
        space_->MoveOf(place.shape, space_->RankOfSlot(place.order, slot), move);
    const TablePlace below = {PatternSpace::ShapeAfter(next),
                              space_->Reordered(place.order, slot, PatternSpace::RankAfter(next)),
                              static_cast<uint16_t>(place.value - 1)};
    if (Rose(place.value, Bit(below.shape, below.order)) != 0) continue;
    walker.place = below;
    walker.back = 1U << (4 * slot + Inverse(move));
    walker.Displace(slot, -RowStep(move), -ColumnStep(move));
    return true;
  }
  return false;
}

int PatternTable::StepsToGoal(Walker& walker) const {
  const TablePlace start = walker.place;
  if (known_values_.size() == 0) {
    while (walker.place.value > 0 && StepDown(walker)) {
    }
    return start.value - walker.place.value;
  }
  const std::atomic_ref known(known_values_[start.shape * space_->extent().orders + start.order]);
  int steps = known.load(std::memory_order_relaxed);
  if (steps > 0 || start.value == 0 || !StepDown(walker)) return steps;
  steps = 1 + StepsToGoal(walker);
  if (steps <= UINT8_MAX) known.store(steps, std::memory_order_relaxed);
  return steps;
}

TablePlace PatternTable::Locate(std::span<const int> cell_of_slot, int blank) const {
  const Size size = spec_.size;
  CellSet occupied = 0;
  for (const int cell : cell_of_slot) occupied |= Only(cell);
  std::array<uint8_t, kMaxPatternTiles> slot_at_rank{};
  Walker walker;
  int parity = 0;
  CellSet homes = spec_.cells;
  for (int slot = 0; const int cell : cell_of_slot) {
    slot_at_rank[RankOf(occupied, cell)] = slot;
    const int rows = size.Row(cell) - size.Row(FirstCell(homes));
    const int columns = size.Column(cell) - size.Column(FirstCell(homes));
    walker.Displace(slot++, rows, columns);
    parity ^= (rows + columns) & 1;
    homes &= homes - 1;
  }
  const uint32_t shape = space_->ShapeOf(occupied, blank);
  const auto order =
      static_cast<uint16_t>(PatternSpace::OrderOf({slot_at_rank.data(), cell_of_slot.size()}));

  // The value has the parity of the Manhattan distance. Its two low bits are all that the walk
  // needs, so the rest starts out higher than any real value.
  walker.place = {shape, order, static_cast<uint16_t>(1024 + 2 * Bit(shape, order) + parity)};
  return {shape, order, static_cast<uint16_t>(StepsToGoal(walker))};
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
