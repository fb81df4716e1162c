#include <absl/strings/ascii.h>

#include "formats/positions/column_names.h"
#include "formats/positions/columns.h"
#include "formats/positions/line_reader.h"
#include "formats/positions/titles.h"

namespace taquin {
namespace {

Dialect DialectOf(const PositionSource& source, char separator) {
  return {separator, source.options().blank != "#"};
}

bool HasSeveralNumbers(const std::string& cell) {
  return std::ranges::count_if(SplitTokens(cell), IsNumber) > 1;
}

bool NamesStarts(const Tokens& names) {
  return std::ranges::any_of(
      names, [](const std::string& name) { return ColumnName(name).NamesStarts(); });
}

// Without a header, only a whole position in a cell shows a table. Other cells with several numbers
// would be more rows of a state, and those with letters more moves of a scramble.
bool HasPositionInCell(const Columns& columns, std::span<const Tokens> rows,
                       const PositionSource& source) {
  const size_t start = columns.start.first;
  const size_t goal = columns.goal.value_or(columns.start).first;
  return columns.start.count == 1 && std::ranges::none_of(rows, [&](Tokens row) {
           row.resize(std::max({row.size(), start + 1, goal + 1}));
           const bool is_scramble =
               source.FitOf({row[start]}) == Fit::kExact && !source.HoldsGoal({row[start]});
           row[start] = row[goal] = "";
           return std::ranges::any_of(row, [&](const std::string& cell) {
             return is_scramble ? std::ranges::any_of(cell, absl::ascii_isalpha)
                                : HasSeveralNumbers(cell);
           });
         });
}

// A header names each column that is in use, except perhaps the first. Any numbers among the names
// must be consecutive.
bool IsHeader(const Tokens& names, std::span<const Tokens> rows, const PositionSource& source) {
  const size_t width = FilledWidth(names);
  Tokens numbers;
  size_t words = 0;
  for (size_t column = 0; column < width; ++column) {
    const std::string& name = names[column];
    const auto uses_it = [&](const Tokens& row) { return !CellAt(row, column).empty(); };
    // A name may happen to be that of a move, as "x" is.
    const bool is_position = !IsNumber(name) && source.FitOf({name}) >= Fit::kNearly &&
                             (SplitTokens(name).size() > 1 || !NamesStarts(names));
    if (name.empty() ? column > 0 && std::ranges::any_of(rows, uses_it)
                     : HasSeveralNumbers(name) || is_position)
      return false;
    if (IsNumber(name)) numbers.push_back(name);
    words += name.empty() || IsNumber(name) ? 0 : 1;
  }
  const auto fits = [&](const Tokens& row) {
    return FilledWidth(row) <= width && row.size() >= std::min(width, width / 2 + 1);
  };
  return (width > 1 || !source.options().column.empty()) &&
         (!rows.empty() || (NamesStarts(names) &&
                            std::ranges::none_of(absl::StrJoin(names, ""), absl::ascii_isdigit))) &&
         2 * std::ranges::count_if(rows, fits) >= std::ssize(rows) &&
         (numbers.empty() ||
          (CountsColumns(numbers) &&
           (words == 0 || (numbers.size() >= 3 && source.FitOf(names) < Fit::kNearly))));
}

// pandas writes a header and an index beside a grid. Removes both, so that the grid is left.
void DropIndexOfGrid(PositionSource& source, size_t at, char separator,
                     std::span<const Tokens> rows) {
  Tokens index;
  for (const Tokens& row : rows) index.push_back(row[0]);
  if (index.size() < 2 || !CountsColumns(index)) return;
  for (size_t row = 0; row <= rows.size(); ++row) {
    TextInput::Line& line = *source.Peek(at + row);
    line.whole.erase(0, row == 0 ? std::string::npos : line.whole.find(separator) + 1);
    line.text = Stripped(line.whole);
  }
}

// Whether a line is a position as written. 0,1,2,... is taken for column numbers, unless it is the
// goal.
bool IsPlainPosition(const TextInput::Line& line, PositionSource& source) {
  if (source.FitOf({line.text}) != Fit::kExact) return false;
  const Tokens cells = SplitTokens(line.text);
  if (line.text.find_first_of(",;\t") == std::string::npos ||
      line.text.find_first_of("([{/") != std::string::npos || !CountsColumns(cells))
    return true;
  if (line.whole.find_first_of(",;\t") == 0) return false;
  if (cells.size() <= 4) return true;
  if (!source.IsSolved(cells)) return false;
  source.Note(line.number, absl::StrCat("reading this as a board, though it could be a header of "
                                        "column numbers (see --skip-lines ",
                                        line.number, ")"));
  return true;
}

class TableReader final : public Document {
 public:
  TableReader(PositionSource& source, GoalMatcher& matcher, char separator, size_t width)
      : source_(source), matcher_(matcher), separator_(separator), width_(width) {}

  // Consumes the `above` lines over the table, and then the `header` lines of its header.
  void Begin(size_t above, size_t header, const Tokens& names,
             const absl::StatusOr<Columns>& columns) {
    asides_.ReadAside(above);
    matcher_.ExpectRows();
    const int64_t line = source_.Peek()->number;
    for (; header > 0; --header) source_.Take();
    if (!columns.ok()) return matcher_.AddPosition({line, columns.status()});
    columns_ = *columns;
    source_.Note(line, columns->Describe(names));
    if (CountsColumns(names) && names.size() == columns->start.count)
      source_.Note(line, absl::StrCat("taking this line as a header, as --skip-lines ", line,
                                      " does; if it is a board, give --input-format lines"));
  }

  bool ReadSome() override {
    if (!columns_ || source_.Peek() == nullptr) return false;
    const TextInput::Line& line = *source_.Peek();
    CsvRow row = CsvRowAt(source_, 0, DialectOf(source_, separator_));
    const size_t filled = FilledWidth(row.cells);
    if (row.cells.empty() || line.text.starts_with("//") ||
        (filled == 1 && SplitLabel(line.text))) {
      asides_.ReadAside(1);
      return true;
    }
    // A cell more or less would shift the others.
    if (filled > width_ || (columns_->start.count > 1 && row.cells.size() < width_))
      row.error.Update(BadInput("the row has ", filled > width_ ? filled : row.cells.size(),
                                " cells, and the table ", width_, " columns"));
    matcher_.AddPosition(row.error.ok() ? columns_->Read(line.number, row.cells, source_)
                                        : PositionRecord{line.number, row.error});
    asides_.ReadComment(line);
    for (size_t taken = 0; taken < row.lines; ++taken) source_.Take();
    return true;
  }

 private:
  PositionSource& source_;
  GoalMatcher& matcher_;
  LineReader asides_{source_, matcher_};
  char separator_;
  size_t width_;
  std::optional<Columns> columns_;
};

// Tries the line at `at` as the first line of a table. With `insists`, a flag that names a column
// is obeyed or refused at this line, however badly the table fits.
std::unique_ptr<Document> TableAt(PositionSource& source, GoalMatcher& matcher, size_t at,
                                  char separator, bool insists) {
  const ReadOptions& options = source.options();
  const bool asked = options.NamesColumns();
  CsvRow top = CsvRowAt(source, at, DialectOf(source, separator));
  for (std::string& cell : top.cells) {
    // A spreadsheet may write the numbers of a header as floats too.
    if (const Tokens tokens = SplitTokens(cell); tokens.size() == 1 && AsNumber(tokens[0]))
      cell = tokens[0];
  }
  if (top.cells.size() < (asked ? 1 : 2)) return nullptr;
  // If --input-format says what each line is, only column names can show that the input is a table.
  const bool needs_names =
      options.format != InputFormat::kAuto && options.format != InputFormat::kPairs;
  if (needs_names && !asked && !NamesStarts(top.cells)) return nullptr;
  std::vector<Tokens> rows = SampleRows(source, at + top.lines, DialectOf(source, separator));
  const bool has_header = IsHeader(top.cells, rows, source);
  Tokens names = has_header ? top.cells : Tokens();
  names.resize(FilledWidth(names));
  if (!has_header) rows.insert(rows.begin(), top.cells);
  const absl::StatusOr<Columns> columns = FindColumns(names, rows, source);

  // Below a header that names an id or a goal, a line is a table row and not a bare position.
  const bool is_surely_table =
      has_header && !source.HasGrids() && std::ranges::any_of(names, [](const std::string& name) {
        return SplitTokens(name).size() == 1 && ColumnName(name).role != ColumnName::Role::kNone;
      });
  if (absl::IsNotFound(columns.status()) && !asked && !is_surely_table) {
    if (has_header && names[0].empty() && source.HasGrids())
      DropIndexOfGrid(source, at, separator, rows);
    return nullptr;
  }
  const bool is_run = columns.ok() && columns->start.count > 1;
  if (asked && !insists &&
      !(columns.ok() && (has_header || (is_run && !source.IsProse(source.Peek(at)->text)) ||
                         source.FitOf({CellAt(top.cells, columns->start.first)}) >= Fit::kNearly)))
    return nullptr;
  if (!has_header) {
    const bool is_title =
        source.IsProse(source.Peek(at)->text) && FilledWidth(top.cells) < FilledWidth(rows.back());
    if (is_title ||
        (!asked && !(columns.ok() && FilledWidth(top.cells) > 1 && rows.back().size() > 1 &&
                     HasPositionInCell(*columns, rows, source))))
      return nullptr;
  }
  const size_t width = has_header || is_run ? FilledWidth(top.cells) : SIZE_MAX;
  auto reader = std::make_unique<TableReader>(source, matcher, separator, width);
  reader->Begin(at, has_header ? top.lines : 0, names, columns);
  return reader;
}

std::unique_ptr<Document> FindTable(PositionSource& source, GoalMatcher& matcher, bool insists) {
  const bool asked = source.options().NamesColumns();
  for (size_t at = 0, titles = 0; titles <= kMostTitles && at < 1000 && source.Peek(at) != nullptr;
       ++at) {
    const TextInput::Line& line = *source.Peek(at);
    if (HoldsNothing(line.text, source) && !line.whole.starts_with("#,") &&
        !line.text.starts_with(';'))
      continue;
    if (!asked && IsPlainPosition(line, source)) break;
    // Without a separator, a flag may name the only column, or one of the space-separated columns.
    const bool has_none = line.whole.find_first_of("\t,;|") == std::string::npos;
    for (const char separator : {'\t', ',', ';', '|', ' '}) {
      const bool applies =
          has_none ? asked && (separator == ' ' || (separator == ',' && !insists))
                   : separator != ' ' && line.whole.find(separator) != std::string::npos;
      if (std::unique_ptr<Document> table =
              applies ? TableAt(source, matcher, at, separator, insists) : nullptr)
        return table;
    }
    if (HoldsNothing(line.text, source)) continue;
    const std::optional<Labelled> labelled = SplitLabel(line.text);
    if (labelled && (labelled->marked || !source.IsProse(labelled->rest))
            ? labelled->rest.empty() || labelled->label != Label::kGoal
            : !source.IsProse(line.text) || (FormUnder(line.text) && !has_none))
      break;
    ++titles;
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<Document> OpenTable(PositionSource& source, GoalMatcher& matcher) {
  std::unique_ptr<Document> table = FindTable(source, matcher, false);
  return table || !source.options().NamesColumns() ? std::move(table)
                                                   : FindTable(source, matcher, true);
}

}  // namespace taquin
