#include "formats/tiles/partition_reader.h"

#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <map>

#include "engine/base/units.h"
#include "formats/text_input.h"

namespace taquin {
namespace {

constexpr size_t kMostKeeps = 16;

struct GridRow {
  std::string place;
  std::vector<std::string> words;
  bool after_gap;
};

absl::StatusOr<std::vector<GridRow>> ReadGridRows(std::istream& input, const std::string& name) {
  constexpr size_t kMostRows = 10000;
  std::vector<GridRow> rows;
  TextInput text(input);
  bool gap = true;
  while (const std::optional<TextInput::Line> line = text.Next()) {
    const std::string place = absl::StrCat(name, ":", line->number);
    TAQUIN_RETURN_IF_ERROR(At(place, line->error));
    std::vector<std::string> words =
        absl::StrSplit(line->text, absl::ByAnyChar(" \t,;"), absl::SkipEmpty());
    if (rows.size() >= kMostRows) return BadInput(place, ": more than ", kMostRows, " rows");
    const bool whole_grid = words.size() == 1 && absl::StrContains(words[0], '/');
    if (whole_grid) {
      gap = true;
      for (const std::string& letters : std::vector<std::string>(absl::StrSplit(words[0], '/')))
        rows.push_back(
            {place, absl::StrSplit(letters, absl::ByLength(1)), std::exchange(gap, false)});
    } else if (!words.empty()) {
      rows.push_back({place, words, gap});
    }
    gap = whole_grid || words.empty();
  }
  if (rows.empty()) return BadInput(name, ": no partition in it");
  return rows;
}

absl::Status CheckGridSize(Size size) {
  TAQUIN_RETURN_IF_ERROR(CheckSize(size));
  if (size.cells() <= kMaxPatternCells) return absl::OkStatus();
  return BadInput("pattern databases are for boards of up to ", kMaxPatternCells, " cells, not ",
                  ToString(size));
}

absl::Status AddPartition(Partition partition, PartitionSet& set) {
  int tiles = 0;
  for (const CellSet pattern : partition) {
    tiles += std::popcount(pattern);
    if (pattern == 0) return BadInput("a pattern has no tiles");
    if (std::popcount(pattern) > kMaxPatternTiles) {
      return BadInput("a pattern has ", std::popcount(pattern), " tiles, and the most is ",
                      kMaxPatternTiles);
    }
  }
  if (tiles == 0) return BadInput("the grid has no pattern");
  if (tiles == set.size.cells()) return BadInput("the patterns leave no cell for the blank");
  std::sort(partition.begin(), partition.end());
  set.partitions.push_back(partition);
  return absl::OkStatus();
}

// Returns whether the row is a setting.
absl::StatusOr<bool> ReadSetting(const GridRow& row, PartitionSet& set) {
  if (row.words == std::vector<std::string>{"by", "blank"}) return set.by_blank = true;
  if (row.words[0] != "keep") return false;
  for (const std::string& word : std::span(row.words).subspan(1)) {
    const int least = set.keep.empty() ? 1 : set.keep.back();
    if (!absl::SimpleAtoi(word, &set.keep.emplace_back()) || set.keep.back() < least)
      return BadInput(row.place, ": keep needs a number of at least ", least, ", not ",
                      Quoted(word));
  }
  if (set.keep.size() > kMostKeeps)
    return BadInput(row.place, ": keep takes up to ", kMostKeeps, " numbers");
  return true;
}

absl::StatusOr<PartitionSet> ReadLetterGrids(const std::vector<GridRow>& rows) {
  PartitionSet set;
  auto first = rows.begin();
  for (; first != rows.end(); ++first) {
    TAQUIN_ASSIGN_OR_RETURN(const bool is_setting, ReadSetting(*first, set));
    if (!is_setting) break;
  }
  if (first == rows.end()) return BadInput(rows.back().place, ": no partition follows");
  while (first != rows.end()) {
    const auto end =
        std::find_if(first + 1, rows.end(), [](const GridRow& row) { return row.after_gap; });
    const Size size = {static_cast<int>(first->words.size()), static_cast<int>(end - first)};
    TAQUIN_RETURN_IF_ERROR(At(first->place, CheckGridSize(size)));
    if (!set.partitions.empty() && size != set.size) {
      return BadInput(first->place, ": this grid is ", ToString(size), " and the first is ",
                      ToString(set.size));
    }
    set.size = size;
    std::map<std::string, CellSet> cells_of_label;
    int cell = 0;
    for (auto row = first; row != end; ++row) {
      if (row->words.size() != first->words.size()) {
        return BadInput(row->place, ": a row of ", row->words.size(), " cells in a grid ",
                        size.width, " wide");
      }
      for (const std::string& label : row->words) cells_of_label[label] |= Only(cell++);
    }
    Partition partition;
    for (const auto& [label, cells] : cells_of_label) {
      if (label != "." && label != "0" && label != "_") partition.push_back(cells);
    }
    TAQUIN_RETURN_IF_ERROR(At(first->place, AddPartition(partition, set)));
    first = end;
  }
  return set;
}

absl::StatusOr<PartitionSet> ReadTileGrids(const std::vector<GridRow>& rows, Size size, int grids) {
  TAQUIN_RETURN_IF_ERROR(At(rows[0].place, CheckGridSize(size)));
  if (grids < 1 || grids >= size.cells())
    return BadInput(rows[0].place, ": ", grids, " patterns do not fit ", ToString(size));
  Partition partition(grids);
  CellSet used_cells = 0;
  CellSet used_tiles = 0;
  int count = 0;
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    for (const std::string& word : row->words) {
      const int grid = count / size.cells();
      const int cell = count++ % size.cells();
      int tile = 0;
      if (grid == grids)
        return BadInput(row->place, ": more than the ", grids, " grids that the first line gives");
      if (!absl::SimpleAtoi(word, &tile) || tile < 0 || tile >= size.cells()) {
        return BadInput(row->place, ": ", Quoted(word), " is not a tile of a ", ToString(size),
                        " board");
      }
      if (tile == 0) continue;
      if ((used_cells & Only(cell)) != 0 || (used_tiles & Only(tile)) != 0) {
        return BadInput(row->place, ": the patterns overlap at tile ", tile,
                        ", so their values cannot be added");
      }
      used_cells |= Only(cell);
      used_tiles |= Only(tile);
      partition[grid] |= Only(cell);
    }
  }
  if (count < grids * size.cells()) {
    return BadInput(rows.back().place, ": the file ends after ", count, " of the ",
                    grids * size.cells(), " cells that the first line gives");
  }
  PartitionSet set{size, {}};
  TAQUIN_RETURN_IF_ERROR(At(rows[0].place, AddPartition(partition, set)));
  return set;
}

}  // namespace

absl::StatusOr<PartitionSet> ReadPartitions(std::istream& input, const std::string& name) {
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<GridRow> rows, ReadGridRows(input, name));
  const std::vector<std::string>& head = rows[0].words;
  Size size;
  int grids = 0;
  if (head.size() == 3 && absl::SimpleAtoi(head[0], &size.width) &&
      absl::SimpleAtoi(head[1], &size.height) && absl::SimpleAtoi(head[2], &grids)) {
    return ReadTileGrids(rows, size, grids);
  }
  return ReadLetterGrids(rows);
}

}  // namespace taquin
