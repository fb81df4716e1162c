#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <variant>
#include <vector>

#include "engine/base/names.h"

namespace taquin {

struct Flag {
  bool set;
};

// A name that a user chose, such as a file's, in a column that also has built-in ones.
struct UserText {
  std::string text;
};

// Nothing, text, a count, a measure, or yes or no.
using Cell = std::variant<std::monostate, std::string, uint64_t, double, Flag, UserText>;

inline Cell NameCell(const std::string& name, bool is_the_users) {
  return name.empty() ? Cell() : is_the_users ? Cell(UserText{name}) : Cell(name);
}

// How a column's numbers are shown in text, Markdown and LaTeX. CSV and JSON always get them in
// full. kLabel marks a user's own text.
enum class Style { kPlain, kLabel, kDuration, kCount, kBytes, kRatio, kPercent, kSeconds, kRate };

struct Column {
  std::string key;    // in CSV and JSON
  std::string title;  // the heading for people; an untitled column appears only in CSV and JSON
  Style style = Style::kPlain;
  bool was_chosen = false;  // named by the user, so shown even if empty
};

// An output table, such as an experiment's summary. Each row must have a cell for every column.
struct Table {
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;
  // The keys of the columns that people see, in their order. If empty, all that have a title.
  std::vector<std::string> for_people = {};
};

enum class TableFormat { kText, kJson, kCsv, kMarkdown, kLatex };
inline constexpr EnumNames<TableFormat, 5> kTableFormatNames = {
    "format", {"text", "json", "csv", "markdown", "latex"}};

// JSON is one object a line. Tables for people leave out columns that are empty throughout.
void WriteTable(const Table& table, TableFormat format, std::ostream& out);

// Only the columns with those keys, in that order; or all, if there are no keys.
absl::StatusOr<Table> WithColumns(Table table, const std::vector<std::string>& keys);

// Sets `for_people` to the columns of `order` that fit a line of `width` characters. Only columns
// in `optional` may be dropped; earlier entries of `optional` have priority.
void FitToWidth(Table& table, const std::vector<std::string>& order,
                const std::vector<std::string>& optional, size_t width);

// One line of CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front, and
// so does a label that it would turn into a number or a date.
std::string CsvLine(const std::vector<Cell>& cells, const std::vector<Column>& columns = {});

std::string DisplayText(const Cell& cell, Style style);

}  // namespace taquin
