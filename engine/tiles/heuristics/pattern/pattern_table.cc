#include "engine/tiles/heuristics/pattern/pattern_table.h"

#include <algorithm>

#include "engine/tiles/heuristics/pattern/descent.h"

namespace taquin {
namespace {

constexpr FileKind kPatternFile = {"TAQUINPD", "pattern table", 1};

absl::StatusOr<TableSpec> SpecOf(const CheckedFile& file, size_t payload_bytes) {
  TAQUIN_ASSIGN_OR_RETURN(const std::string size_text, file.Text("size"));
  TAQUIN_ASSIGN_OR_RETURN(const Size size, ParseSize(size_text));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t cells, file.Number("cells"));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t blank, file.Number("blank"));
  const int tiles = std::popcount(cells);
  if (size.cells() > kMaxPatternCells || cells > AllCells(size) || tiles < 1 ||
      tiles > kMaxPatternTiles || blank >= static_cast<uint64_t>(size.cells()) ||
      (cells >> blank & 1) != 0 ||
      PatternSpace::Measure(size, tiles).table_bytes() != payload_bytes) {
    return absl::DataLossError("damaged: its pattern does not match its length");
  }
  return TableSpec{size, static_cast<CellSet>(cells), static_cast<int>(blank)};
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

TablePlace PatternTable::Locate(std::span<const int> cell_of_slot, int blank) const {
  return Descent(*this, cell_of_slot, blank).Finish();
}

Parameters PatternTable::FileParameters() const {
  return {{"size", ToString(spec_.size)},
          {"cells", absl::StrCat(spec_.cells)},
          {"blank", absl::StrCat(spec_.blank)}};
}

Bytes PatternTable::InFileOrder(HugeArray<std::byte>& copy) const {
  if (is_mapped()) return entries_;
  copy = space_->layout().ToFile(matrix());
  return copy.span();
}

uint64_t PatternTable::Hash() const {
  HugeArray<std::byte> copy;
  return ContentHash(kPatternFile, FileParameters(), {InFileOrder(copy)});
}

absl::Status PatternTable::Save(const std::filesystem::path& path) const {
  HugeArray<std::byte> copy;
  return WriteCheckedFile(path, kPatternFile, FileParameters(), {InFileOrder(copy)});
}

absl::StatusOr<PatternTable> PatternTable::Map(const std::filesystem::path& path) {
  TAQUIN_ASSIGN_OR_RETURN(MappedCheckedFile file, MapCheckedFile(path, kPatternFile));
  const absl::StatusOr<TableSpec> spec = SpecOf(file.head, file.payload.size());
  if (!spec.ok()) return At(path, spec.status());
  return PatternTable(*spec, PatternSpace::Shared(spec->size, spec->tiles()),
                      std::move(file.mapping), file.payload);
}

absl::StatusOr<PatternTable> PatternTable::Load(const std::filesystem::path& path) {
  TAQUIN_ASSIGN_OR_RETURN(const PatternTable mapped, Map(path));
  return mapped.Arranged();
}

PatternTable PatternTable::Arranged() const {
  HugeArray<std::byte> copy;
  PatternTable table(spec_, space_, {}, InFileOrder(copy));
  table.Arrange();
  return table;
}

void PatternTable::Arrange() {
  matrix_ = space_->layout().FromFile(entries_);
  entries_ = matrix_.span();
}

}  // namespace taquin
