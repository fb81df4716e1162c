#pragma once

#include "formats/line_queue.h"
#include "formats/tokens.h"

// The rows and columns of CSV, TSV and Markdown tables, whatever they hold.
namespace taquin {

struct Dialect {
  char separator;
  bool has_comments = true;  // whether # starts a comment
};

struct CsvRow {
  Tokens cells = {};  // none for a comment, a horizontal line or an empty row
  size_t lines = 1;
  absl::Status error = {};
};

// The row that starts `first` lines ahead. As RFC 4180 has it, a quoted cell may hold separators
// and line ends, and "" for a quote.
CsvRow CsvRowAt(LineQueue& lines, size_t first, Dialect dialect);
// The cells of the first few valid rows, starting `first` lines ahead.
std::vector<Tokens> SampleRows(LineQueue& lines, size_t first, Dialect dialect);

// The number of cells, not counting empty cells at the end.
size_t FilledWidth(const Tokens& cells);
// The cell in `column`, or empty text beyond the row's end.
std::string CellAt(const Tokens& cells, size_t column);

struct ColumnRun {
  size_t first = 0;
  size_t count = 1;  // A single column holds a whole position; several hold one piece each.

  bool Has(size_t column) const { return column - first < count; }
};

// The columns that `text`, the value of `flag`, selects: a name, a number from 1, or a range
// FIRST-LAST. `names` may be empty.
absl::StatusOr<ColumnRun> NamedColumns(const char* flag, const std::string& text,
                                       const Tokens& names, size_t width);

}  // namespace taquin
