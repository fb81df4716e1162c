#include "formats/positions/columns.h"

#include <absl/strings/numbers.h>

#include "formats/positions/column_names.h"

namespace taquin {
namespace {

using Role = ColumnName::Role;
using Runs = std::vector<ColumnRun>;

Tokens CellsAt(const Tokens& row, ColumnRun run) {
  Tokens cells;
  for (size_t column = run.first; column < run.first + run.count; ++column)
    cells.push_back(CellAt(row, column));
  return cells;
}

Tokens InOrder(const Tokens& cells, const std::vector<size_t>& order) {
  if (order.empty()) return cells;
  Tokens ordered;
  for (const size_t column : order) ordered.push_back(CellAt(cells, column));
  return ordered;
}

class ColumnFinder {
 public:
  ColumnFinder(const Tokens& names, std::span<const Tokens> sample, const PositionSource& source)
      : names_(names), sample_(sample), source_(source), width_(names.size()) {
    for (size_t row = 0; names.empty() && row < sample.size(); ++row)
      width_ = std::max(width_, sample[row].size());
  }

  absl::StatusOr<Columns> Find() const {
    const ReadOptions& options = source_.options();
    Columns columns;
    for (size_t column = width_; column-- > 0;) {
      const ColumnName name = NameOf({column});
      const bool unnamed_first =
          column == 0 && CellAt(names_, 0).empty() && !columns.id &&
          (sample_.size() < 2 || CellAt(sample_[0], 0) != CellAt(sample_[1], 0));
      if ((name.role == Role::kId || unnamed_first) && AreFigures({column})) columns.id = column;
      if (name.role == Role::kSize && source_.HasGrids()) columns.size = column;
      if (name.role == Role::kGoal && name.is_certain && IsEmpty(column))
        columns.late_goal = column;
    }
    Runs starts = Candidates();
    if (!options.column.empty()) {
      TAQUIN_ASSIGN_OR_RETURN(columns.start,
                              NamedColumns("--column", options.column, names_, width_));
    }
    if (options.goal_column.empty()) {
      TAQUIN_RETURN_IF_ERROR(FindGoal(starts, columns));
    } else {
      TAQUIN_ASSIGN_OR_RETURN(columns.goal,
                              NamedColumns("--goal-column", options.goal_column, names_, width_));
    }
    if (options.column.empty()) TAQUIN_RETURN_IF_ERROR(FindStart(std::move(starts), columns));
    if (columns.id && columns.start.Has(*columns.id)) columns.id.reset();
    columns.form = NameOf(columns.start).form;
    return columns;
  }

 private:
  ColumnName NameOf(ColumnRun run) const { return ColumnName(CellAt(names_, run.first)); }
  size_t Rows(ColumnRun run, const auto& holds) const {
    return std::ranges::count_if(sample_,
                                 [&](const Tokens& row) { return holds(CellsAt(row, run)); });
  }
  bool Most(ColumnRun run, const auto& holds) const {
    return 2 * Rows(run, holds) > sample_.size();
  }
  size_t Fitting(ColumnRun run, Fit least) const {
    return Rows(run, [&](const Tokens& cells) { return source_.FitOf(cells) >= least; });
  }
  bool HoldsStates(ColumnRun run) const {
    return Most(run, [&](const Tokens& cells) { return source_.HoldsGoal(cells); });
  }
  bool AreFigures(ColumnRun run) const {
    return run.count == 1 && Most(run, [](const Tokens& cells) { return IsFigure(cells[0]); });
  }
  bool IsEmpty(size_t column) const {
    return Rows({column}, [](const Tokens& cells) { return !cells[0].empty(); }) == 0;
  }

  // The columns from `first` on whose names have one stem.
  ColumnRun GroupAt(size_t first) const {
    size_t end = first + 1;
    while (end < width_ && StemOf(CellAt(names_, end)) == StemOf(CellAt(names_, first))) ++end;
    return {first, end - first};
  }

  absl::Status FindGoal(const Runs& candidates, Columns& columns) const {
    for (size_t column = 0; column < width_; column += GroupAt(column).count) {
      const ColumnName name = NameOf({column});
      const auto found = std::ranges::find(candidates, column, &ColumnRun::first);
      const ColumnRun group = GroupAt(column);
      const ColumnRun run = found != candidates.end()            ? *found
                            : source_.MayHavePieces(group.count) ? group
                                                                 : ColumnRun{column};
      const bool is_goal =
          name.role == Role::kGoal
              ? found != candidates.end() || run.count > 1 || HoldsStates(run) ||
                    (name.is_certain && !AreFigures(run))
              : WordsOf(CellAt(names_, column)) == Tokens{"solution"} && HoldsStates(run);
      if (!is_goal || (!source_.options().column.empty() && columns.start.Has(column))) continue;
      if (columns.goal) return BadInput("several columns hold goals; say which with --goal-column");
      columns.goal = run;
    }
    return absl::OkStatus();
  }

  absl::Status FindStart(Runs starts, Columns& columns) const {
    const auto has_role = [&](Role role) {
      return [this, role](ColumnRun run) { return NameOf(run).role == role; };
    };
    const auto is_named = [&](ColumnRun run) { return NameOf(run).NamesStarts(); };
    std::erase_if(starts,
                  [&](ColumnRun run) { return columns.goal && columns.goal->Has(run.first); });
    // A column that is named as the start stays the start when its cells are bad.
    for (size_t column = 0; column < width_ && std::ranges::none_of(starts, is_named); ++column) {
      if (is_named({column}) && NameOf({column}).is_certain && !AreFigures({column}) &&
          !(columns.goal && columns.goal->Has(column)))
        starts.push_back({column});
    }
    // Beside a named start, only a column of states is ambiguous, since it may hold the goals. But
    // a scramble often comes with the state that it leads to.
    const auto first_named = std::ranges::find_if(starts, has_role(Role::kStart));
    if (first_named != starts.end() &&
        NameOf(*first_named).form == WrittenPosition::Form::kScramble &&
        !HoldsStates(*first_named) && Fitting(*first_named, Fit::kExact) > 0)
      std::erase_if(starts, has_role(Role::kPosition));
    if (std::ranges::any_of(starts, is_named))
      std::erase_if(starts, [&](ColumnRun run) { return !is_named(run) && !HoldsStates(run); });
    if (!std::ranges::all_of(starts, has_role(Role::kSolution)))
      std::erase_if(starts, has_role(Role::kSolution));
    if (starts.empty() && !columns.goal)
      return absl::NotFoundError("no column holds boards; name one with --column");
    if (starts.size() == 2 && !columns.goal && std::ranges::all_of(starts, has_role(Role::kNone)) &&
        HoldsStates(starts[1])) {
      columns.goal = starts[1];
    } else if (starts.size() != 1) {
      return BadInput(
          starts.empty() ? "only the goal's column holds" : "several columns hold",
          " boards; say which is the start with --column, and any goal with --goal-column");
    }
    columns.start = starts[0];
    return absl::OkStatus();
  }

  // The columns and runs of columns that hold positions.
  Runs Candidates() const {
    Runs found;
    for (size_t column = 0; column < width_; ++column) {
      // Under a usual name, half of the rows suffice, and they need only resemble positions.
      const bool is_named = NameOf({column}).role >= Role::kGoal;
      if (is_named ? 2 * Fitting({column}, Fit::kResembles) >= sample_.size()
                   : 2 * Fitting({column}, Fit::kNearly) > sample_.size())
        found.push_back({column});
    }
    const auto is_figure = [&](ColumnRun run) {  // such as 1203 or 12.3
      return !NameOf(run).is_certain && Most(run, [](const Tokens& cells) {
        return cells[0].size() <= 5 && IsFigure(cells[0]);
      });
    };
    Runs runs;
    for (size_t first = 0; first < width_; first += GroupAt(first).count)
      AddRuns(GroupAt(first), runs);
    if (runs.empty() && found.empty() && std::ranges::none_of(names_, IsNumber)) {
      const size_t first = NameOf({0}).role == Role::kId ? 1 : 0;
      AddRuns({first, width_ - first}, runs);
    }
    // Names like p1 to p9 show the columns even if the cells are bad. Rows of a grid have them too.
    for (size_t first = 0; runs.empty() && found.empty() && first < names_.size();
         first += GroupAt(first).count) {
      const ColumnRun group = GroupAt(first);
      if (group.count > 1 && source_.MayHavePieces(group.count) && !source_.HasGrids())
        runs.push_back(group);
    }
    if (!runs.empty() || !std::ranges::all_of(found, is_figure)) std::erase_if(found, is_figure);
    std::erase_if(found, [&](ColumnRun one) {
      return std::ranges::any_of(runs, [&](ColumnRun run) { return run.Has(one.first); });
    });
    found.insert(found.end(), runs.begin(), runs.end());
    return found;
  }

  // Adds the whole group if its rows are nearly positions, and else the parts of it that hold valid
  // positions.
  void AddRuns(ColumnRun group, Runs& runs) const {
    if (group.count < 2) return;
    if (2 * Fitting(group, Fit::kNearly) > sample_.size()) return runs.push_back(group);
    for (size_t count = group.count - 1; count > 1 && 3 * count > group.count; --count) {
      if (!source_.MayHavePieces(count)) continue;
      const size_t before = runs.size();
      for (size_t first = group.first; first + count <= group.first + group.count; ++first) {
        const bool overlaps = runs.size() > before && runs.back().Has(first);
        // Two valid runs that overlap are ambiguous, unless a third can follow on from the first.
        if ((!overlaps || group.count < 2 * count) && NameOf({first}).role != Role::kId &&
            !(first == 0 && !names_.empty() && names_[0].empty()) &&
            2 * Fitting({first, count}, Fit::kExact) > sample_.size())
          runs.insert(runs.end(), overlaps ? 2 : 1, {first, count});
      }
      if (runs.size() > before) return;
    }
  }

  const Tokens& names_;
  std::span<const Tokens> sample_;
  const PositionSource& source_;
  size_t width_;
};

}  // namespace

bool IsFigure(const std::string& cell) {
  double number = 0;
  bool flag = false;
  return cell.empty() || absl::SimpleAtod(cell, &number) ||
         (cell.size() > 1 && absl::SimpleAtob(cell, &flag));
}

absl::StatusOr<Columns> FindColumns(const Tokens& names, std::span<const Tokens> sample,
                                    const PositionSource& source) {
  // The flags count columns as the file has them.
  const std::vector<size_t> order =
      source.options().NamesColumns() ? std::vector<size_t>() : OrderOf(names);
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
  return absl::StrCat("reading boards from ", of(start), goal ? ", goals from " + of(*goal) : "",
                      id ? ", ids from " + of({*id}) : "", " (see --column and --goal-column)");
}

PositionRecord Columns::Read(int64_t line, const Tokens& row, const PositionSource& source) const {
  const Tokens ordered = order.empty() ? Tokens() : InOrder(row, order);
  const Tokens& cells = order.empty() ? row : ordered;
  const auto is_empty = [&](ColumnRun run) {
    return run.count == 1 && CellAt(cells, run.first).empty();
  };
  PositionRecord record = {line, is_empty(start) ? BadInput("its cell is empty")
                                                 : source.ParseStart(CellsAt(cells, start))};
  if (const Tokens number = id ? SplitTokens(CellAt(cells, *id)) : Tokens(); number.size() == 1)
    record.id = AsNumber(number[0]);
  if (!record.written.ok()) return record;
  WrittenPosition& position = record.written->position;
  position.form = form;
  if (size && !position.size) {
    if (const absl::StatusOr<Size> given = ParseSize(CellAt(cells, *size)); given.ok())
      position.size = *given;
  }
  const bool has_late_goal = !goal && late_goal && !IsFigure(CellAt(cells, *late_goal));
  if ((!goal && !has_late_goal) || !source.options().goal.empty()) return record;
  const ColumnRun run = goal ? *goal : ColumnRun{*late_goal};
  record.SetGoal(is_empty(run) ? BadInput("its cell is empty")
                               : source.ParseGoal(CellsAt(cells, run)));
  return record;
}

}  // namespace taquin
