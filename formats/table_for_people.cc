#include "formats/table_for_people.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>
#include <utility>

namespace taquin {
namespace {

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
using ShownColumns = std::vector<ShownColumn>;

std::vector<size_t> OrderForPeople(const Table& table) {
  std::vector<size_t> order(table.for_people.empty() ? table.columns.size() : 0);
  std::iota(order.begin(), order.end(), 0);
  for (const std::string& key : table.for_people)
    order.push_back(std::ranges::find(table.columns, key, &Column::key) - table.columns.begin());
  return order;
}

ShownColumns ShowColumns(const Table& table, TableFormat format) {
  ShownColumns shown;
  for (const size_t index : OrderForPeople(table)) {
    const Column& source = table.columns[index];
    ShownColumn column{.lines = {source.title}};
    bool used = table.rows.empty() || source.was_chosen;
    for (const std::vector<Cell>& row : table.rows) {
      used |= !std::holds_alternative<std::monostate>(row[index]);
      column.numeric &= !std::holds_alternative<std::string>(row[index]) &&
                        !std::holds_alternative<UserText>(row[index]);
      column.lines.push_back(DisplayText(row[index], source.style));
    }
    if (!used || source.title.empty()) continue;
    size_t width = 3;
    for (std::string& line : column.lines) {
      line = EscapeFor(format, line);
      width = std::max(width, line.size());
    }
    for (std::string& line : column.lines)
      line.insert(column.numeric ? 0 : line.size(), width - line.size(), ' ');
    shown.push_back(std::move(column));
  }
  return shown;
}

std::string Joined(const ShownColumns& columns, const char* between, const auto& part) {
  return absl::StrJoin(columns, between, [&](std::string* text, const ShownColumn& column) {
    *text += part(column);
  });
}

std::string LineOf(const ShownColumns& columns, size_t line, const char* between) {
  return Joined(columns, between, [&](const ShownColumn& column) { return column.lines[line]; });
}

void WriteAsText(const ShownColumns& columns, size_t rows, std::ostream& out) {
  for (size_t line = 0; line <= rows; ++line) {
    const std::string text = LineOf(columns, line, "  ");
    out << text.substr(0, text.find_last_not_of(' ') + 1) << '\n';
  }
}

void WriteAsMarkdown(const ShownColumns& columns, size_t rows, std::ostream& out) {
  const auto rule = [](const ShownColumn& column) {
    return std::string(column.lines[0].size() - 1, '-') + (column.numeric ? ':' : '-');
  };
  for (size_t line = 0; line <= rows; ++line) {
    out << "| " << LineOf(columns, line, " | ") << " |\n";
    if (line == 0) out << "| " << Joined(columns, " | ", rule) << " |\n";
  }
}

void WriteAsLatex(const ShownColumns& columns, size_t rows, std::ostream& out) {
  out << "\\begin{tabular}{"
      << Joined(columns, "", [](const ShownColumn& column) { return column.numeric ? 'r' : 'l'; })
      << "}\n\\hline\n";
  for (size_t line = 0; line <= rows; ++line)
    out << LineOf(columns, line, " & ") << " \\\\\n" << (line == 0 ? "\\hline\n" : "");
  out << "\\hline\n\\end{tabular}\n";
}

}  // namespace

std::string JsonString(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string Printable(const std::string& text) {
  if (std::ranges::all_of(text, absl::ascii_isprint)) return text;
  std::string valid = nlohmann::json::parse(JsonString(text));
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

void FitToWidth(Table& table, const std::vector<std::string>& order,
                const std::vector<std::string>& optional, size_t width) {
  std::vector<std::string> left_out = optional;
  const auto fits = [&] {
    table.for_people = order;
    std::erase_if(table.for_people,
                  [&](const std::string& key) { return std::ranges::count(left_out, key) > 0; });
    return LineOf(ShowColumns(table, TableFormat::kText), 0, "  ").size() <= width;
  };
  for (const std::string& key : optional) {
    std::erase(left_out, key);
    if (!fits()) left_out.push_back(key);
  }
  fits();
}

void WriteForPeople(const Table& table, TableFormat format, std::ostream& out) {
  const auto write = format == TableFormat::kText    ? WriteAsText
                     : format == TableFormat::kLatex ? WriteAsLatex
                                                     : WriteAsMarkdown;
  write(ShowColumns(table, format), table.rows.size(), out);
}

}  // namespace taquin
