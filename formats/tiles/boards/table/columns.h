#pragma once

#include <span>

#include "formats/records.h"
#include "formats/tiles/boards/source.h"

// Which columns of a table, or members of a JSON object, hold what.
namespace taquin {

struct Columns {
  ColumnRun board;
  std::optional<ColumnRun> goal = std::nullopt;
  std::optional<size_t> id = std::nullopt;
  std::optional<size_t> size = std::nullopt;
  // The file's columns in the order that those count them, or nothing if that is the file's own.
  std::vector<size_t> order = {};

  // For the user: which were taken.
  std::string Describe(const Tokens& header) const;
  Found Read(int64_t line, const Tokens& row, const Source& source) const;
};

// By --column and --goal-column, else by names whose cells fit, else by the cells alone. `names` is
// empty without a header. If no column holds boards, the error is NotFound.
absl::StatusOr<Columns> FindColumns(const Tokens& names, std::span<const Tokens> sample,
                                    const Source& source);

// Whether a cell is a board, or nearly one.
bool HoldsBoard(const std::string& cell, const Source& source);

}  // namespace taquin
