#include "formats/table.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace taquin {
namespace {

// Bytes that are not UTF-8, and control characters other than line ends and tabs, become "?".
std::string Printable(const std::string& text) {
  if (std::ranges::all_of(text, absl::ascii_isprint)) return text;
  std::string valid = nlohmann::json::parse(
      nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  absl::StrReplaceAll({{"\ufffd", "?"}}, &valid);
  for (size_t at = 0; at < valid.size(); ++at) {
    if (valid[at] == '\xc2' && static_cast<uint8_t>(valid[at + 1]) < 0xa0)
      valid.replace(at, 2, "?");
    if (absl::ascii_iscntrl(valid[at]) &&
        std::string_view("\t\r\n").find(valid[at]) == std::string_view::npos)
      valid[at] = '?';
  }
  return valid;
}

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

std::string EscapeFor(TableFormat format, const std::string& text) {
  std::string line = absl::StrReplaceAll(Printable(text), {{"\n", " "}, {"\r", " "}, {"\t", " "}});
  if (format == TableFormat::kText) return line;
  if (format == TableFormat::kLatex) {
    return absl::StrReplaceAll(line, {{"\\", "\\textbackslash{}"},
                                      {"~", "\\textasciitilde{}"},
                                      {"^", "\\textasciicircum{}"},
                                      {"<", "\\textless{}"},
                                      {">", "\\textgreater{}"},
                                      {"|", "\\textbar{}"},
                                      {"[", "{[}"},
                                      {"*", "{*}"},
                                      {"&", "\\&"},
                                      {"%", "\\%"},
                                      {"$", "\\$"},
                                      {"#", "\\#"},
                                      {"_", "\\_"},
                                      {"{", "\\{"},
                                      {"}", "\\}"}});
  }
  std::string escaped;
  for (const char letter : line) {
    if (std::string_view("\\`*_[]<>|&~$").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

// A column as people see it: title first, all padded to one width.
struct ShownColumn {
  bool numeric = true;
  std::vector<std::string> lines;
};

std::vector<ShownColumn> ShowColumns(const Table& table, TableFormat format) {
  std::vector<ShownColumn> shown;
  for (size_t index = 0; index < table.columns.size(); ++index) {
    ShownColumn column{.lines = {EscapeFor(format, table.columns[index].title)}};
    bool used = table.rows.empty();
    for (const std::vector<Cell>& row : table.rows) {
      used |= !std::holds_alternative<std::monostate>(row[index]);
      column.numeric &= !std::holds_alternative<std::string>(row[index]) &&
                        !std::holds_alternative<UserText>(row[index]);
      column.lines.push_back(
          EscapeFor(format, DisplayText(row[index], table.columns[index].style)));
    }
    if (!used || column.lines[0].empty()) continue;
    size_t width = 3;
    for (const std::string& line : column.lines) width = std::max(width, line.size());
    for (std::string& line : column.lines)
      line.insert(column.numeric ? 0 : line.size(), width - line.size(), ' ');
    shown.push_back(std::move(column));
  }
  return shown;
}

void WriteForPeople(const Table& table, TableFormat format, std::ostream& out) {
  const std::vector<ShownColumn> columns = ShowColumns(table, format);
  const auto join = [&](const char* between, const auto& part) {
    return absl::StrJoin(columns, between, [&](std::string* text, const ShownColumn& column) {
      *text += part(column);
    });
  };
  if (format == TableFormat::kLatex) {
    out << "\\begin{tabular}{"
        << join("", [](const ShownColumn& c) { return c.numeric ? 'r' : 'l'; }) << "}\n\\hline\n";
  }
  for (size_t line = 0; line <= table.rows.size(); ++line) {
    const auto cell = [&](const ShownColumn& column) { return column.lines[line]; };
    if (format == TableFormat::kText) {
      const std::string text = join("  ", cell);
      out << text.substr(0, text.find_last_not_of(' ') + 1) << '\n';
    } else if (format == TableFormat::kLatex) {
      out << join(" & ", cell) << " \\\\\n" << (line == 0 ? "\\hline\n" : "");
    } else {
      out << "| " << join(" | ", cell) << " |\n";
      const auto rule = [](const ShownColumn& c) {
        return std::string(c.lines[0].size() - 1, '-') + (c.numeric ? ':' : '-');
      };
      if (line == 0) out << "| " << join(" | ", rule) << " |\n";
    }
  }
  if (format == TableFormat::kLatex) out << "\\hline\n\\end{tabular}\n";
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
