#pragma once

#include <span>

#include "formats/positions/csv.h"
#include "formats/positions/source.h"

// Which columns of an input table, or members of a JSON object, hold the start, goal, id and size.
namespace taquin {

struct Columns {
  ColumnRun start;
  WrittenPosition::Form form = WrittenPosition::Form::kUnknown;  // of the starts
  std::optional<ColumnRun> goal = std::nullopt;
  // A column that is named as goals, but was empty in the rows that were looked at.
  std::optional<size_t> late_goal = std::nullopt;
  std::optional<size_t> id = std::nullopt;
  std::optional<size_t> size = std::nullopt;
  // The file's columns in the order that the indices above refer to; empty for the file's order.
  std::vector<size_t> order = {};

  // A note that tells the user which columns were chosen.
  std::string Describe(const Tokens& header) const;
  PositionRecord Read(int64_t line, const Tokens& row, const PositionSource& source) const;
};

// Chooses the columns by --column and --goal-column, else by their names, else by the cells of the
// sample rows. `names` is empty without a header. Returns NotFound if no column holds positions.
absl::StatusOr<Columns> FindColumns(const Tokens& names, std::span<const Tokens> sample,
                                    const PositionSource& source);

// Whether a cell is empty, a number or a truth value.
bool IsFigure(const std::string& cell);

}  // namespace taquin
