#include <absl/strings/ascii.h>

#include "formats/tiles/boards/table/columns.h"
#include "formats/tiles/boards/text/text_reader.h"

namespace taquin {
namespace {

constexpr size_t kMostLinesAbove = 4;  // the header, but for comments and empty lines

Dialect DialectOf(const Source& source, char separator) {
  return {separator, source.options().blank != "#"};
}

bool HasSeveralNumbers(const std::string& cell) {
  return std::ranges::count_if(SplitTokens(cell), IsNumber) > 1;
}

bool MayBeName(const std::string& cell, const Source& source) {
  const bool is_blank = MayBeBlank(cell) && cell != "0" && cell != "x" && cell != "X";
  return !is_blank && !HasSeveralNumbers(cell) && !HoldsBoard(cell, source);
}

// Without a header, only a whole board in a cell shows a table. Other cells with several numbers
// would be more rows of that board.
bool HasBoardInCell(const Columns& columns, std::span<const Tokens> rows) {
  return columns.board.count == 1 && std::ranges::none_of(rows, [&](Tokens row) {
           row.resize(std::max({row.size(), columns.board.first + 1,
                                columns.goal.value_or(ColumnRun()).first + 1}));
           row[columns.board.first] = row[columns.goal.value_or(columns.board).first] = "";
           return std::ranges::any_of(row, HasSeveralNumbers);
         });
}

// A header has a name for each column that is in use, but perhaps the first. Any numbers in it
// count.
bool IsHeader(const Tokens& names, std::span<const Tokens> rows, const Source& source) {
  const size_t width = FilledWidth(names);
  Tokens numbers;
  size_t words = 0;
  for (size_t column = 0; column < width; ++column) {
    const std::string& name = names[column];
    const auto uses_it = [&](const Tokens& row) {
      return column < row.size() && !row[column].empty();
    };
    if (name.empty() ? column > 0 && std::ranges::any_of(rows, uses_it) : !MayBeName(name, source))
      return false;
    if (AsNumber(name)) numbers.push_back(name);
    words += name.empty() || AsNumber(name) ? 0 : 1;
  }
  const bool has_x = std::ranges::count(names, "x") + std::ranges::count(names, "X") > 0;
  const auto fits = [&](const Tokens& row) {
    return FilledWidth(row) <= width && row.size() >= std::min(width, width / 2 + 1);
  };
  return (width > 1 || !source.options().column.empty()) &&
         2 * std::ranges::count_if(rows, fits) >= std::ssize(rows) && !rows.empty() &&
         (numbers.empty() ||
          (CountsColumns(numbers) && (words == 0 || (numbers.size() >= 4 && !has_x))));
}

bool IsIndexedGrid(const Tokens& names, std::span<const Tokens> rows) {
  Tokens index;
  for (const Tokens& row : rows) index.push_back(row[0]);
  return names[0].empty() && index.size() > 1 && CountsColumns(index);
}

// 0,1,2,... numbers the columns, unless it is the goal.
bool IsPlainBoard(const TextInput::Line& line, Source& source) {
  const Found found = {line.number, ParseLineBoard(Undressed(line.text, source.options().blank))};
  if (!found.written.ok() || source.Faults(found.written->board) > 0) return false;
  if (line.text.find_first_of(",;\t") == std::string::npos ||
      line.text.find_first_of("([{/") != std::string::npos ||
      found.written->board.cells.size() == 4 || !CountsColumns(found.written->board.cells))
    return true;
  const Puzzle puzzle = source.Make(found).puzzle;
  if (line.text.starts_with(',') || puzzle.start != puzzle.goal) return false;
  source.Note(line.number, absl::StrCat("reading this as a board, though it could be a header of "
                                        "column numbers (see --skip-lines ",
                                        line.number, ")"));
  return true;
}

class TableReader final : public Document {
 public:
  TableReader(Source& source, HeldBoards& boards, char separator, size_t width)
      : source_(source), boards_(boards), separator_(separator), width_(width) {}

  // Takes the lines above the first row, the last `header` of which are the header.
  void Begin(size_t above, size_t header, const Tokens& names,
             const absl::StatusOr<Columns>& columns) {
    asides_.ReadAside(above);
    const int64_t line = source_.Peek()->number;
    for (; header > 0; --header) source_.Take();
    if (!columns.ok()) return boards_.AddBoard({line, columns.status()});
    columns_ = *columns;
    source_.Note(line, columns->Describe(names));
    if (CountsColumns(names) && names.size() == columns->board.count)
      source_.Note(line, absl::StrCat("taking this line as a header, as --skip-lines ", line,
                                      " does; if it is a board, give --input-format lines"));
  }

  bool ReadSome() override {
    if (!columns_ || source_.Peek() == nullptr) return false;
    const TextInput::Line& line = *source_.Peek();
    Record record = RecordAt(source_, 0, DialectOf(source_, separator_));
    if (record.cells.empty() || (FilledWidth(record.cells) == 1 && SplitLabel(line.text))) {
      asides_.ReadAside(1);
      return true;
    }
    // A cell more or less would shift the others.
    const size_t filled = FilledWidth(record.cells);
    if (filled > width_ || (columns_->board.count > 1 && record.cells.size() < width_))
      record.error.Update(BadInput("the row has ", filled > width_ ? filled : record.cells.size(),
                                   " cells, and the table ", width_, " columns"));
    boards_.AddBoard(record.error.ok() ? columns_->Read(line.number, record.cells, source_)
                                       : Found{line.number, record.error});
    for (size_t taken = 0; taken < record.lines; ++taken) source_.Take();
    return true;
  }

 private:
  Source& source_;
  HeldBoards& boards_;
  TextReader asides_{source_, boards_};
  char separator_;
  size_t width_;
  std::optional<Columns> columns_;
};

// Tries the line at `at` as a table's first.
std::unique_ptr<Document> TableAt(Source& source, HeldBoards& boards, size_t at, char separator) {
  const bool asked = !source.options().column.empty() || !source.options().goal_column.empty();
  Record top = RecordAt(source, at, DialectOf(source, separator));
  for (std::string& cell : top.cells) {
    // A spreadsheet may write the numbers of a header as floats too.
    if (const Tokens tokens = SplitTokens(cell); tokens.size() == 1 && AsNumber(tokens[0]))
      cell = tokens[0];
  }
  if (top.cells.size() < (asked ? 1 : 2)) return nullptr;
  std::vector<Tokens> rows = SampleRows(source, at + top.lines, DialectOf(source, separator));
  const bool has_header = IsHeader(top.cells, rows, source);
  Tokens names = has_header ? top.cells : Tokens();
  names.resize(FilledWidth(names));
  if (!has_header) rows.insert(rows.begin(), top.cells);
  const absl::StatusOr<Columns> columns = FindColumns(names, rows, source);

  if (absl::IsNotFound(columns.status()) && has_header && IsIndexedGrid(names, rows))
    source.DropFirstCells(at, separator);
  if (absl::IsNotFound(columns.status()) && !asked) return nullptr;
  if (!has_header) {
    const bool is_title =
        ResemblesTitle(source.Peek(at)->text) && FilledWidth(top.cells) < FilledWidth(rows.back());
    if (is_title || (!asked && !(columns.ok() && FilledWidth(top.cells) > 1 &&
                                 HasBoardInCell(*columns, rows) && rows.back().size() > 1)))
      return nullptr;
  }
  const bool is_run = columns.ok() && columns->board.count > 1;
  const size_t width = has_header || is_run ? FilledWidth(top.cells) : SIZE_MAX;
  auto reader = std::make_unique<TableReader>(source, boards, separator, width);
  reader->Begin(at, has_header ? top.lines : 0, names, columns);
  return reader;
}

}  // namespace

std::unique_ptr<Document> OpenTable(Source& source, HeldBoards& boards) {
  const ReadOptions& options = source.options();
  const bool asked = !options.column.empty() || !options.goal_column.empty();
  if (!asked && options.format != InputFormat::kAuto && options.format != InputFormat::kPairs)
    return nullptr;
  for (size_t at = 0, tried = 0;
       tried <= kMostLinesAbove && at < 1000 && source.Peek(at) != nullptr; ++at) {
    const TextInput::Line& line = *source.Peek(at);
    if (SplitTokens(line.text).empty() && !line.whole.starts_with("#,")) continue;
    if (!asked && IsPlainBoard(line, source)) break;
    const bool has_separator = line.whole.find_first_of("\t,;|") != std::string::npos;
    for (const char separator : {'\t', ',', ';', '|', ' '}) {
      const bool applies = separator == ' ' ? asked && !has_separator
                                            : line.whole.find(separator) != std::string::npos;
      if (std::unique_ptr<Document> table =
              applies ? TableAt(source, boards, at, separator) : nullptr)
        return table;
    }
    const std::optional<Labelled> labelled = SplitLabel(line.text);
    if (labelled ? labelled->rest.empty() || labelled->label != Label::kGoal
                 : !ResemblesTitle(line.text))
      break;
    ++tried;
  }
  return nullptr;
}

}  // namespace taquin
