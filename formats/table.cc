#include "formats/table.h"

#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/table_for_people.h"

namespace taquin {
namespace {

std::string CsvField(const Cell& cell, Style style) {
  if (const auto* name = std::get_if<UserText>(&cell)) return CsvField(name->text, Style::kLabel);
  if (const auto* flag = std::get_if<Flag>(&cell)) return flag->set ? "true" : "false";
  if (const auto* count = std::get_if<uint64_t>(&cell)) return absl::StrCat(*count);
  if (const auto* measure = std::get_if<double>(&cell)) return absl::StrFormat("%.9g", *measure);
  std::string text =
      std::holds_alternative<std::string>(cell) ? Printable(std::get<std::string>(cell)) : "";
  const size_t first = text.find_first_not_of(' ');
  const bool formula = first != std::string::npos && text.find_first_of("=+-@\t\r") == first;
  const bool numeric = text.find_first_of("0123456789") != std::string::npos &&
                       text.find_first_not_of("0123456789 .,:/-+eE%$") == std::string::npos;
  if (formula || (numeric && style == Style::kLabel)) text.insert(0, "'");
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  return absl::StrCat("\"", absl::StrReplaceAll(text, {{"\"", "\"\""}}), "\"");
}

void WriteJsonRows(const Table& table, std::ostream& out) {
  for (const std::vector<Cell>& row : table.rows) {
    nlohmann::ordered_json object;
    for (size_t index = 0; index < row.size(); ++index) {
      nlohmann::ordered_json& value = object[table.columns[index].key];
      std::visit(
          [&]<class T>(const T& content) {
            if constexpr (std::is_same_v<T, Flag>) {
              value = content.set;
            } else if constexpr (std::is_same_v<T, UserText>) {
              value = content.text;
            } else if constexpr (!std::is_same_v<T, std::monostate>) {
              value = content;
            }
          },
          row[index]);
    }
    out << object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
  }
}

}  // namespace

std::string DisplayText(const Cell& cell, Style style) {
  if (const auto* name = std::get_if<UserText>(&cell)) return name->text;
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  if (const auto* count = std::get_if<uint64_t>(&cell)) {
    if (style == Style::kBytes) return FormatBytes(*count);
    return style == Style::kCount ? FormatCount(*count) : absl::StrCat(*count);
  }
  if (const auto* flag = std::get_if<Flag>(&cell)) return flag->set ? "yes" : "no";
  const auto* measure = std::get_if<double>(&cell);
  if (measure == nullptr) return "-";
  switch (style) {
    case Style::kDuration:
      return FormatDuration(*measure);
    case Style::kRatio:
      return absl::StrFormat("%.5f", *measure);
    case Style::kPercent:
      return absl::StrFormat("%.1f%%", 100 * *measure);
    case Style::kSeconds:
      return absl::StrFormat("%.*f", *measure < 0.01 ? 5 : 3, *measure);
    case Style::kRate:
    case Style::kCount:
      return FormatMagnitude(*measure);
    default:
      return absl::StrFormat("%.2f", *measure);
  }
}

absl::StatusOr<Table> WithColumns(Table table, const std::vector<std::string>& keys) {
  if (keys.empty()) return table;
  Table chosen = {{}, std::vector<std::vector<Cell>>(table.rows.size())};
  for (const std::string& key : keys) {
    const auto found = std::ranges::find(table.columns, key, &Column::key);
    if (found == table.columns.end()) {
      const auto add_key = [](std::string* text, const Column& column) { *text += column.key; };
      return BadInput("there is no column ", Quoted(key), "; choose from ",
                      absl::StrJoin(table.columns, ", ", add_key));
    }
    Column& column = chosen.columns.emplace_back(*found);
    if (column.title.empty()) column.title = absl::StrReplaceAll(key, {{"_", " "}});
    column.was_chosen = true;
    for (size_t row = 0; row < table.rows.size(); ++row)
      chosen.rows[row].push_back(table.rows[row][found - table.columns.begin()]);
  }
  return chosen;
}

std::string CsvLine(const std::vector<Cell>& cells, const std::vector<Column>& columns) {
  std::string line;
  for (size_t index = 0; index < cells.size(); ++index) {
    absl::StrAppend(&line, index > 0 ? "," : "",
                    CsvField(cells[index], columns.empty() ? Style::kPlain : columns[index].style));
  }
  return line + '\n';
}

void WriteTable(const Table& table, TableFormat format, std::ostream& out) {
  if (format == TableFormat::kJson) {
    WriteJsonRows(table, out);
  } else if (format == TableFormat::kCsv) {
    std::vector<Cell> keys;
    keys.reserve(table.columns.size());
    for (const Column& column : table.columns) keys.emplace_back(column.key);
    out << CsvLine(keys);
    for (const std::vector<Cell>& row : table.rows) out << CsvLine(row, table.columns);
  } else {
    WriteForPeople(table, format, out);
  }
}

}  // namespace taquin
