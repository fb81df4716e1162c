#pragma once

#include "formats/permutation/position_parser.h"
#include "formats/read_options.h"
#include "formats/records.h"

namespace taquin {

// Where the rows of a table have their positions.
struct PositionTable {
  Dialect dialect;
  bool has_header;
  ColumnRun position;
  std::optional<ColumnRun> goal = std::nullopt;
  std::optional<size_t> id = std::nullopt;
  std::vector<size_t> order = {};  // of a run's columns, if their names number them

  std::string PositionIn(const Tokens& cells) const;
};

// The cells of a run, as one text.
std::string TextAt(const Tokens& cells, ColumnRun run);

// How good a name this is for a column or key that holds positions: 0 is best, and nothing is none.
std::optional<size_t> RankAsPosition(const std::string& name);
bool NamesGoals(const std::string& name);
bool NamesIds(const std::string& name);

// The table that starts `first` lines ahead, if one does. It is an error if that lacks a column
// that the options name.
absl::StatusOr<std::optional<PositionTable>> FindPositionTable(LineQueue& lines, size_t first,
                                                               const ReadOptions& options,
                                                               PositionParser& parser);

}  // namespace taquin
