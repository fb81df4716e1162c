#include "formats/positions/csv.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "engine/base/units.h"

namespace taquin {
namespace {

constexpr size_t kRowsSampled = 20;
constexpr size_t kMostLinesInRow = 200;  // so that an unclosed quote loses only one row

}  // namespace

CsvRow CsvRowAt(LineQueue& lines, size_t first, Dialect dialect) {
  const TextInput::Line& line = *lines.Peek(first);
  if (!line.error.ok() && line.comment.empty()) return {{""}, 1, line.error};
  const char separator = dialect.separator;
  const bool hash_comments = dialect.has_comments && line.error.ok();
  std::string text = line.whole;
  CsvRow record = {{""}};
  record.cells.reserve(1 + std::ranges::count(text, separator));
  bool quoted = false;
  for (size_t at = 0; at < text.size() || quoted; ++at) {
    if (at == text.size()) {
      const TextInput::Line* more =
          record.lines < kMostLinesInRow ? lines.Peek(first + record.lines++) : nullptr;
      if (more == nullptr) return {{""}, 1, BadInput("a quote is not closed")};
      text += "\n" + more->whole;
    }
    std::string& cell = record.cells.back();
    const char sign = text[at];
    if (sign == '"' && (quoted || cell.find_first_not_of(' ') == std::string::npos)) {
      const bool doubled = quoted && text[at + 1] == '"';
      if (doubled) cell += text[++at];
      quoted = doubled || !quoted;
    } else if (!quoted && sign == separator) {
      if (separator != ' ' || !cell.empty()) record.cells.emplace_back();
    } else if (!quoted && sign == '#' && hash_comments && text[at + 1] != separator &&
               (at == 0 || absl::ascii_isspace(text[at - 1])) &&
               (at == 0 || text[at - 1] != separator || text[at + 1] == ' ')) {
      break;
    } else {
      size_t end = at + 1;
      while (end < text.size() && text[end] != separator && text[end] != '"' && text[end] != '#')
        ++end;
      cell.append(text, at, end - at);
      at = end - 1;
    }
  }
  for (std::string& cell : record.cells) absl::StripAsciiWhitespace(&cell);
  if (separator == '|' && line.text.starts_with('|')) record.cells.erase(record.cells.begin());
  if (IsRule(line.text) || std::ranges::all_of(record.cells, &std::string::empty))
    record.cells.clear();
  return record;
}

size_t FilledWidth(const Tokens& cells) {
  return cells.rend() -
         std::find_if_not(cells.rbegin(), cells.rend(), std::mem_fn(&std::string::empty));
}

std::vector<Tokens> SampleRows(LineQueue& lines, size_t first, Dialect dialect) {
  std::vector<Tokens> rows;
  for (size_t at = first;
       rows.size() < kRowsSampled && at < first + 50 * kRowsSampled && lines.Peek(at) != nullptr;) {
    CsvRow record = CsvRowAt(lines, at, dialect);
    if (!record.cells.empty() && record.error.ok()) rows.push_back(std::move(record.cells));
    at += record.lines;
  }
  return rows;
}

std::string CellAt(const Tokens& cells, size_t column) {
  return column < cells.size() ? cells[column] : "";
}

absl::StatusOr<ColumnRun> NamedColumns(const char* flag, const std::string& text,
                                       const Tokens& names, size_t width) {
  const auto find = [&](const std::string& name) -> std::optional<size_t> {
    const auto same = [&](const std::string& other) { return absl::EqualsIgnoreCase(name, other); };
    if (const auto found = std::ranges::find_if(names, same); found != names.end())
      return found - names.begin();
    const size_t number = AsNumber(name).value_or(0);
    return number >= 1 && number <= width ? std::optional(number - 1) : std::nullopt;
  };
  if (const auto column = find(text)) return ColumnRun{*column};
  const std::pair<std::string, std::string> ends =
      absl::StrSplit(text, absl::MaxSplits(absl::ByAnyChar("-:"), 1));
  if (const auto first = find(ends.first), last = find(ends.second); first && last > first)
    return ColumnRun{*first, *last - *first + 1};
  return BadInput(
      flag, ": no column is ", Quoted(text), "; there are ",
      names.empty() ? absl::StrCat(width, ", without names") : absl::StrJoin(names, ", "));
}

}  // namespace taquin
