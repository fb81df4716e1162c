#include "formats/tiles/boards/table/columns.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <map>

#include "formats/tiles/boards/dressing.h"

namespace taquin {
namespace {

enum class Role { kNone, kId, kSize, kStart, kGoal, kBoard };

Role RoleOf(const std::string& name) {
  Tokens words = WordsOf(name);
  for (std::string& word : words) {
    if (word.size() > 3 && word.ends_with('s')) word.pop_back();
  }
  const auto has = [&](std::initializer_list<std::string_view> wanted) {
    return std::ranges::find_first_of(words, wanted) != words.end();
  };
  if (name == "#" || has({"id", "idx", "index", "no", "nr", "unnamed", "instance", "number"}))
    return Role::kId;
  if (has({"size", "side"})) return Role::kSize;
  if (std::ranges::count(words, Label::kGoal, LabelNamed) > 0 || has({"to", "solution", "solved"}))
    return Role::kGoal;
  if (std::ranges::count(words, Label::kStart, LabelNamed) > 0 ||
      has({"from", "input", "scramble"}))
    return Role::kStart;
  return has({"state", "board", "puzzle", "tile", "grid", "config", "configuration"}) &&
                 words.size() == 1
             ? Role::kBoard
             : Role::kNone;
}

absl::StatusOr<LineBoard> BoardIn(const Tokens& cells, ColumnRun run, const Source& source) {
  const std::string& blank = source.options().blank;
  if (run.count == 1) {
    if (CellAt(cells, run.first).empty()) return BadInput("its cell is empty");
    return ParseLineBoard(Undressed(cells[run.first], blank));
  }
  LineBoard line;
  for (size_t column = run.first; column < run.first + run.count; ++column) {
    Tokens tile = SplitTokens(CellAt(cells, column));
    if (tile.size() > 1) return BadInput(Quoted(cells[column]), " is not one tile");
    line.board.cells.push_back(tile.empty() || tile[0] == blank ? "_" : std::move(tile[0]));
  }
  return line;
}

// What columns like c0, c1, c2 or A, B, C have in common.
std::string StemOf(std::string name) {
  if (name.size() == 1 && absl::ascii_isalpha(name[0])) return "letter";
  const size_t length = name.size();
  std::erase_if(name, absl::ascii_isdigit);
  return name + (name.size() < length ? "0" : "");
}

// Columns like c0, c1, c2 go together and by their numbers, wherever the file has them.
std::vector<size_t> OrderOf(const Tokens& names) {
  std::map<std::string, std::map<int64_t, size_t>> numbered;
  for (size_t column = 0; column < names.size(); ++column) {
    std::string digits = names[column];
    std::erase_if(digits, std::not_fn(absl::ascii_isdigit));
    if (AsNumber(digits)) numbered[StemOf(names[column])].emplace(AsNumber(digits).value(), column);
  }
  std::vector<size_t> order;
  for (size_t column = 0; column < names.size(); ++column) {
    if (std::ranges::count(order, column) > 0) continue;
    const std::map<int64_t, size_t>& group = numbered[StemOf(names[column])];
    const bool counts =
        !group.empty() && group.rbegin()->first - group.begin()->first + 1 == std::ssize(group) &&
        std::cmp_equal(std::ranges::count(names, StemOf(names[column]), StemOf), group.size());
    if (!counts) order.push_back(column);
    for (const auto& [number, member] : group) order.insert(order.end(), counts ? 1 : 0, member);
  }
  return std::ranges::is_sorted(order) ? std::vector<size_t>() : order;
}

Tokens InOrder(const Tokens& cells, const std::vector<size_t>& order) {
  if (order.empty()) return cells;
  Tokens ordered;
  for (const size_t column : order) ordered.push_back(CellAt(cells, column));
  return ordered;
}

class ColumnFinder {
 public:
  ColumnFinder(const Tokens& names, std::span<const Tokens> sample, const Source& source)
      : names_(names), sample_(sample), source_(source), width_(names.size()) {
    for (size_t row = 0; names.empty() && row < sample.size(); ++row)
      width_ = std::max(width_, sample[row].size());
  }

  absl::StatusOr<Columns> Find() const {
    const ReadOptions& options = source_.options();
    Columns columns;
    for (size_t column = width_; column-- > 0;) {
      const bool unnamed_first =
          column == 0 && CellAt(names_, 0).empty() && IsFigures({0}) &&
          (sample_.size() < 2 || CellAt(sample_[0], 0) != CellAt(sample_[1], 0));
      if ((RoleAt({column}) == Role::kId && IsFigures({column})) || (unnamed_first && !columns.id))
        columns.id = column;
      if (RoleAt({column}) == Role::kSize) columns.size = column;
    }
    std::vector<ColumnRun> boards = Candidates(columns.size.has_value());
    if (!options.goal_column.empty()) {
      TAQUIN_ASSIGN_OR_RETURN(columns.goal,
                              NamedColumns("--goal-column", options.goal_column, names_, width_));
    }
    for (size_t column = 0; column < width_ && !columns.goal; ++column) {
      const auto run = std::ranges::find(boards, column, &ColumnRun::first);
      if (RoleAt({column}) != Role::kGoal) continue;
      if (run != boards.end() || MeansGoals(column))
        columns.goal = run != boards.end() ? *run : ColumnRun{column};
    }
    std::erase_if(boards,
                  [&](ColumnRun run) { return columns.goal && run.first == columns.goal->first; });
    if (!options.column.empty()) {
      TAQUIN_ASSIGN_OR_RETURN(columns.board,
                              NamedColumns("--column", options.column, names_, width_));
      if (columns.goal && columns.goal->first == columns.board.first) columns.goal.reset();
    } else if (boards.empty() && !columns.goal) {
      return absl::NotFoundError("no column holds boards; name one with --column");
    } else if (boards.size() == 2 && !columns.goal && RoleAt(boards[0]) == Role::kNone &&
               RoleAt(boards[1]) == Role::kNone) {
      std::tie(columns.board, columns.goal) = std::pair(boards[0], boards[1]);
    } else if (boards.size() != 1) {
      return BadInput(
          boards.empty() ? "only the goal's column holds" : "several columns hold",
          " boards; say which is the start with --column, and any goal with --goal-column");
    } else {
      columns.board = boards[0];
    }
    if (columns.id >= columns.board.first && columns.id < columns.board.first + columns.board.count)
      columns.id.reset();
    return columns;
  }

 private:
  Role RoleAt(ColumnRun run) const { return RoleOf(CellAt(names_, run.first)); }
  size_t Rows(const auto& holds) const { return std::ranges::count_if(sample_, holds); }
  bool Most(const auto& holds) const { return 2 * Rows(holds) > sample_.size(); }

  bool IsFigures(ColumnRun run) const {
    return Most([&](const Tokens& row) {
      double number = 0;
      bool flag = false;
      const std::string& cell = CellAt(row, run.first);
      return cell.empty() || absl::SimpleAtod(cell, &number) || absl::SimpleAtob(cell, &flag);
    });
  }

  // A column that is called "goal" is not passed over because its cells are bad.
  bool MeansGoals(size_t column) const {
    return Rows([&](const Tokens& row) { return kGoalNames.Parse(CellAt(row, column)).ok(); }) >
               0 ||
           (absl::StrContains(absl::AsciiStrToLower(names_[column]), "goal") &&
            !IsFigures({column}));
  }

  int Faults(const Tokens& row, ColumnRun run) const {
    const absl::StatusOr<LineBoard> line = BoardIn(row, run, source_);
    return line.ok() ? source_.Faults(line->board) : INT_MAX;
  }

  std::vector<ColumnRun> Candidates(bool has_sizes) const {
    std::vector<ColumnRun> found;
    for (size_t column = 0; column < width_; ++column) {
      const bool is_named = RoleAt({column}) >= Role::kStart;
      const auto holds = [&](const Tokens& row) {
        if (HoldsBoard(CellAt(row, column), source_)) return true;
        // Under a usual name, the tiles may be any labels, and half of the rows will do.
        const absl::StatusOr<LineBoard> line = BoardIn(row, {column}, source_);
        return is_named && line.ok() && line->compact.empty() && HasBlank(line->board.cells) &&
               (has_sizes || line->board.size || line->board.cells.size() > 4);
      };
      if (is_named ? 2 * Rows(holds) >= sample_.size() : Most(holds)) found.push_back({column});
    }
    const auto is_figure = [&](ColumnRun run) {  // such as 1203 or 12.3
      return RoleAt(run) < Role::kStart &&
             Most([&](const Tokens& row) { return CellAt(row, run.first).size() <= 5; });
    };
    std::vector<ColumnRun> runs;
    for (size_t first = 0, end = 1; first < width_; first = end++) {
      while (end < width_ && StemOf(CellAt(names_, end)) == StemOf(CellAt(names_, first))) ++end;
      AddRuns({first, end - first}, runs);
    }
    if (runs.empty() && found.empty() && std::ranges::none_of(names_, IsNumber))
      AddRuns({0, width_}, runs);
    if (!runs.empty() || !std::ranges::all_of(found, is_figure)) std::erase_if(found, is_figure);
    found.insert(found.end(), runs.begin(), runs.end());
    return found;
  }

  // The group as a whole if that is nearly boards, and else those parts that are good ones.
  void AddRuns(ColumnRun group, std::vector<ColumnRun>& runs) const {
    if (group.count < 4) return;
    const std::optional<Size> known = source_.KnownSize();
    const bool is_sized =
        known ? std::cmp_equal(known->cells(), group.count) : SquareSide(group.count).has_value();
    if (Most([&](const Tokens& row) {
          return Faults(row, group) <= (group.count < 9 ? 1 : 2) &&
                 (is_sized ||
                  MissingTiles(BoardIn(row, group, source_)->board.cells, group.count, {}) == 0);
        }))
      return runs.push_back(group);
    for (size_t count = std::min<size_t>(group.count - 1, kMaxCells); 3 * count > group.count;
         --count) {
      if (known ? std::cmp_not_equal(known->cells(), count) : !SquareSide(count)) continue;
      const size_t before = runs.size();
      for (size_t first = group.first; first + count <= group.first + group.count; ++first) {
        const bool overlaps = runs.size() > before && first < runs.back().first + count;
        // Two runs that overlap and are both good make a doubt, unless a third goes on from the
        // first.
        if ((!overlaps || group.count < 2 * count) && RoleAt({first}) != Role::kId &&
            Most([&](const Tokens& row) {
              return Faults(row, {first, count}) == 0;
            }))
          runs.insert(runs.end(), overlaps ? 2 : 1, {first, count});
      }
      if (runs.size() > before) return;
    }
  }

  const Tokens& names_;
  std::span<const Tokens> sample_;
  const Source& source_;
  size_t width_;
};

}  // namespace

bool HoldsBoard(const std::string& cell, const Source& source) {
  const absl::StatusOr<LineBoard> line = BoardIn({cell}, {0}, source);
  if (!line.ok())
    return SplitTokens(cell).size() > 4 && source.Faults({SplitTokens(cell), {}}) <= 2;
  const Tokens& cells = line->board.cells;
  if (!line->compact.empty() && cells.size() < 8)
    return HasBlank(cells) && source.Faults(line->board) == 0;
  return cells.size() >= 4 && source.Faults(line->board) <= 1;
}

absl::StatusOr<Columns> FindColumns(const Tokens& names, std::span<const Tokens> sample,
                                    const Source& source) {
  // The flags count columns as the file has them.
  const bool by_flags = !source.options().column.empty() || !source.options().goal_column.empty();
  const std::vector<size_t> order = by_flags ? std::vector<size_t>() : OrderOf(names);
  std::vector<Tokens> rows;
  for (const Tokens& row : sample) rows.push_back(InOrder(row, order));
  TAQUIN_ASSIGN_OR_RETURN(Columns columns,
                          ColumnFinder(InOrder(names, order), rows, source).Find());
  columns.order = order;
  return columns;
}

std::string Columns::Describe(const Tokens& header) const {
  const Tokens names = InOrder(header, order);
  const auto name = [&](size_t column) {
    return CellAt(names, column).empty() ? absl::StrCat(column + 1) : Quoted(names[column]);
  };
  const auto of = [&](ColumnRun run) {
    return run.count == 1 ? "column " + name(run.first)
                          : "columns " + name(run.first) + " to " + name(run.first + run.count - 1);
  };
  return absl::StrCat("reading boards from ", of(board), goal ? ", goals from " + of(*goal) : "",
                      id ? ", ids from " + of({*id}) : "", " (see --column and --goal-column)");
}

Found Columns::Read(int64_t line, const Tokens& row, const Source& source) const {
  const Tokens cells = InOrder(row, order);
  Found found = {line, BoardIn(cells, board, source)};
  if (!found.written.ok()) return found;
  if (id) found.written->index = AsNumber(absl::StrJoin(SplitTokens(CellAt(cells, *id)), " "));
  WrittenBoard& start = found.written->board;
  if (const absl::StatusOr<Size> given = size ? ParseSize(CellAt(cells, *size)) : BadInput();
      given.ok() && !start.size)
    start.size = *given;
  if (!goal || !source.options().goal.empty()) return found;
  if (const auto kind = kGoalNames.Parse(absl::AsciiStrToLower(CellAt(cells, goal->first)));
      kind.ok()) {
    found.own_goal = *kind;
  } else {
    found.SetGoal(BoardIn(cells, *goal, source));
  }
  return found;
}

}  // namespace taquin
