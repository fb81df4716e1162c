#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>

#include "formats/tiles/tile_position.h"
#include "python/native/module.h"

namespace taquin::python {
namespace {

// Boards as they were given, before it is known what their labels mean.
struct Written {
  std::vector<WrittenPosition> boards;
};

// Appends boards. `codes` has `cells` 32-bit numbers for each board, each an index into `labels`.
void AddCells(Written& written, const std::string& codes, const Tokens& labels, int cells,
              std::optional<std::pair<int, int>> width_and_height) {
  std::optional<Size> size;
  if (width_and_height) size = {width_and_height->first, width_and_height->second};
  for (size_t at = 0; at < codes.size();) {
    Tokens& board = written.boards.emplace_back(WrittenPosition{{}, size}).cells;
    board.reserve(cells);
    for (uint32_t code = 0; std::ssize(board) < cells; at += sizeof code) {
      std::memcpy(&code, &codes.at(at), sizeof code);
      board.push_back(labels.at(code));
    }
  }
}

Written StartsOf(const Boards& boards) {
  Written written;
  for (const Instance& instance : boards.instances) {
    const Board& start = instance.puzzle.start;
    written.boards.push_back({SplitTokens(instance.StartText()), start.size});
  }
  return written;
}

// The first board, as text that --goal accepts.
std::string TextOfFirst(const Written& written) {
  const auto& [cells, size, form] = written.boards.at(0);
  return (size ? ToString(*size) + " " : "") + absl::StrJoin(cells, " ");
}

ReadOptions OptionsFrom(const py::dict& options) {
  const auto text = [&](const char* key) { return Field<std::string>(options, key); };
  ReadOptions read = {.format = Unwrap(kInputFormatNames.Parse(text("input_format"))),
                      .blank = text("blank"),
                      .skip_lines = Field<int>(options, "skip_lines"),
                      .column = text("column"),
                      .goal_column = text("goal_column")};
  read.notation = Unwrap(kNotationNames.Parse(text("notation")));
  read.seconds = Field<std::optional<double>>(options, "time_limit").value_or(kForEver);
  if (!text("size").empty()) read.size = Unwrap(ParseSize(text("size")));
  return read;
}

// A name, or the one board of a text or a file.
WrittenPosition GoalFrom(const std::string& text, ReadOptions options) {
  options.goal = text;
  return Unwrap(ParseWrittenGoal(WithoutMarkup(Unwrap(GoalFromFlag(options)), options.blank)));
}

// The goal is `goal`, unless `goals` has one for each start.
Boards Pair(const Written& starts, const std::string& goal, const Written& goals,
            const py::dict& options) {
  const ReadOptions read = OptionsFrom(options);
  const WrittenPosition common = GoalFrom(goal, read);
  Boards boards;
  boards.instances.reserve(starts.boards.size());
  for (size_t index = 0; index < starts.boards.size(); ++index) {
    absl::StatusOr<Instance> made =
        MakeInstance(starts.boards[index], goals.boards.empty() ? common : goals.boards.at(index),
                     read.size, !read.blank.empty());
    if (!made.ok())
      Check(At(starts.boards.size() == 1 ? "board" : absl::StrCat("boards[", index, "]"),
               made.status()));
    made->id = made->ordinal = static_cast<int64_t>(index + 1);
    boards.instances.push_back(*std::move(made));
  }
  return boards;
}

Boards Read(const std::string& text, const std::string& file, const std::string& set,
            const Items& items, const std::string& goal, const py::dict& options) {
  return ReadWith({file, text, set}, items, goal, options);
}

void KeepOnly(IdRanges ids, Boards& boards) {
  for (const Instance& instance : boards.instances) ids.MarkSeen(instance.id);
  if (const auto missing = ids.Unmatched())
    Check(BadInput("--only: there is no board ", *missing, "; they count from 1"));
  std::erase_if(boards.instances,
                [&](const Instance& instance) { return !ids.Holds(instance.id); });
}

void Select(Boards& boards, const std::string& only) {
  KeepOnly(Unwrap(IdRanges::Parse(only)), boards);
}

// Whether the item where a board begins has too few characters to hold all the board's tiles.
bool IsOnlyARow(const std::string& item, const Instance& board) {
  const auto signs = std::ranges::count_if(item, [](char sign) {
    return std::string_view(" \t\r\n,;/|.+-[](){}'\"").find(sign) == std::string_view::npos;
  });
  return signs < std::ssize(board.puzzle.start.tiles) - 1;
}

py::bytes Scrambles(const std::string& goal_text, const std::string& size_text, size_t count,
                    uint64_t seed, std::optional<int> walk) {
  const Size size = Unwrap(ParseSize(size_text));
  const WrittenPosition written = GoalFrom(goal_text, {.size = size});
  const auto* board = WrittenOut(written);
  const Instance goal = board != nullptr
                            ? Unwrap(MakeInstance(*board, written, size))
                            : Instance{.puzzle = {.goal = MakeGoal(size, KindOf(written))}};
  // The boards have the goal's own numbers, if a byte holds them and 0 is free for the blank.
  std::array<char, kMaxCells> numbers{};
  bool are_numbers = true;
  for (const Tile tile : goal.puzzle.goal.tiles) {
    const int64_t number = tile == kBlank ? 0 : AsNumber(LabelOf(goal, tile)).value_or(0);
    are_numbers &= tile == kBlank || (number > 0 && number <= UINT8_MAX);
    numbers[tile] = static_cast<char>(number);
  }
  Scrambler scrambler(seed);
  std::string tiles;
  for (size_t index = 0; index < count; ++index) {
    const Board made =
        walk ? scrambler.Walk(goal.puzzle.goal, *walk) : scrambler.Uniform(goal.puzzle.goal);
    for (const Tile tile : made.tiles)
      tiles += are_numbers ? numbers[tile] : static_cast<char>(tile);
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return tiles;
}

std::vector<bool> Solvable(const Boards& boards) {
  std::vector<bool> solvable;
  solvable.reserve(boards.instances.size());
  for (const Instance& instance : boards.instances) {
    if (instance.IsSolvabilityOpen())
      Check(CheckFailed("board ", instance.id, ": only a search can tell"));
    solvable.push_back(instance.CanBeSolved());
  }
  return solvable;
}

std::vector<int> HeuristicValues(Session& session, const Boards& boards, const std::string& name) {
  std::vector<int> values;
  values.reserve(boards.instances.size());
  const Request request = {.heuristic = HeuristicChoice::Named(name),
                           .duplicates = MachineChoice::None()};
  for (const Instance& instance : boards.instances) {
    if (session.solver.cancellation().requested()) break;
    const bool solvable = instance.CanBeSolved();
    const LoadedConfiguration loaded =
        Unwrap(session.solver.Load(instance, request, Direction::kForward, !solvable));
    values.push_back(solvable ? DomainOf(instance).Estimate(instance, *loaded.heuristic) : -1);
  }
  return values;
}

}  // namespace

Boards ReadItems(BoardOrigin origin, const Items& items) {
  const auto& [texts, name] = items;
  if (texts.empty()) return {Unwrap(ReadBoards(origin))};
  std::vector<int64_t> lines_above = {std::ranges::count(origin.board, '\n')};  // for each item
  for (const std::string& text : texts) {
    std::string lines = text + "\n";
    if (absl::StrContains(text, '\r')) absl::StrReplaceAll({{"\r\n", "\n"}, {"\r", "\n"}}, &lines);
    lines_above.push_back(lines_above.back() + std::ranges::count(lines, '\n'));
    origin.board += lines;
  }
  origin.options.lines_are_items = true;
  IdRanges only = std::exchange(origin.only, {});
  BoardSource source = Unwrap(BoardSource::Open(origin));
  Boards boards;
  boards.instances.reserve(texts.size());
  std::vector<int> held(texts.size());
  bool are_rows = true;
  while (std::optional<Instance> board = source.Next()) {
    const int64_t line = std::stoll(board->place.substr(board->place.rfind(':') + 1));
    const auto item = std::lower_bound(lines_above.begin(), lines_above.end() - 1, line) -
                      lines_above.begin() - 1;
    if (item < 0) {
      Check(At(board->place, board->error));
      Check(BadInput("the columns' names were read as a board; use --skip-lines 1"));
    }
    if (!board->error.ok() && only.Holds(board->id))
      Check(At(absl::StrCat(name, "[", item, "]"), board->error));
    ++held[item];
    are_rows = are_rows && (!board->error.ok() || IsOnlyARow(texts[item], *board));
    boards.instances.push_back(*std::move(board));
  }
  const auto odd = std::ranges::find_if(held, [](int count) { return count != 1; });
  if (odd != held.end() && (!are_rows || boards.instances.empty())) {
    Check(BadInput(name, "[", odd - held.begin(), "] holds ", *odd,
                   origin.puzzle.on_board() ? " boards" : " positions",
                   ", and each item must hold one; give the lines of a file as one text"));
  }
  KeepOnly(std::move(only), boards);
  return boards;
}

Boards ReadWith(BoardOrigin origin, const Items& items, const std::string& goal,
                const py::dict& options) {
  origin.options = OptionsFrom(options);
  Inbox inbox;
  origin.options.goal = goal;
  origin.options.reporter = &inbox;
  if (const auto only = Field<std::string>(options, "only"); !only.empty())
    origin.only = Unwrap(IdRanges::Parse(only));
  Boards boards = ReadItems(std::move(origin), items);
  inbox.Warn();
  return boards;
}

void BindBoards(py::module_& module) {
  py::class_<Boards>(module, "Boards")
      .def("__len__", [](const Boards& boards) { return boards.instances.size(); })
      .def("select", Select)
      .def("starts", StartsOf);
  py::class_<Written>(module, "Written")
      .def(py::init())
      .def("__len__", [](const Written& written) { return written.boards.size(); })
      .def("add", AddCells)
      .def("text", TextOfFirst);
  module.def("pair", Pair).def("read", Read).def("scrambles", Scrambles).def("solvable", Solvable);
  module.def("heuristic_values", HeuristicValues, WithoutLock());
}

}  // namespace taquin::python
