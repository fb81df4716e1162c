#pragma once

#include <span>

#include "formats/positions/csv.h"
#include "formats/positions/source.h"

// Which columns of a table, or members of a JSON object, hold what.
namespace taquin {

struct Columns {
  ColumnRun start;
  WrittenPosition::Form form = WrittenPosition::Form::kUnknown;  // of the starts
  std::optional<ColumnRun> goal = std::nullopt;
  // A column that is named as goals, but was empty in the rows that were looked at.
  std::optional<size_t> late_goal = std::nullopt;
  std::optional<size_t> id = std::nullopt;
  std::optional<size_t> size = std::nullopt;
  // The file's columns in the order that those count them, or nothing if that is the file's own.
  std::vector<size_t> order = {};

  // For the user: which were taken.
  std::string Describe(const Tokens& header) const;
  PositionRecord Read(int64_t line, const Tokens& row, const PositionSource& source) const;
};

// By --column and --goal-column, else by the names, else by the cells alone. `names` is empty
// without a header. If no column holds positions, the error is NotFound.
absl::StatusOr<Columns> FindColumns(const Tokens& names, std::span<const Tokens> sample,
                                    const PositionSource& source);

// Whether a cell is empty, a number or a truth value.
bool IsFigure(const std::string& cell);

}  // namespace taquin
