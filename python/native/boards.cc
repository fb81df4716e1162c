#include "python/native/module.h"

namespace taquin::python {
namespace {

Board BoardAt(const std::string& tiles, Size size, size_t index) {
  const auto first = tiles.begin() + static_cast<ptrdiff_t>(index * size.cells());
  return {size, {first, first + size.cells()}};
}

// `goals` has one board for all, or one for each.
Boards FromTiles(const std::string& starts, const std::string& goals,
                 const std::string& size_text) {
  const Size size = Unwrap(ParseSize(size_text));
  Boards boards;
  for (size_t index = 0; index < starts.size() / size.cells(); ++index) {
    const auto number = static_cast<int64_t>(index + 1);
    const Instance& made = boards.instances.emplace_back(
        Instance{.id = number,
                 .ordinal = number,
                 .puzzle = {BoardAt(starts, size, index),
                            BoardAt(goals, size, goals.size() == starts.size() ? index : 0)}});
    if (const absl::Status status = CheckPuzzle(made.puzzle); !status.ok())
      Check(At(absl::StrCat("boards[", index, "]"), status));
  }
  return boards;
}

Boards Read(const std::string& text, const std::string& file, const std::string& set,
            const py::dict& options) {
  const auto option = [&](const char* key) { return options[key].cast<std::string>(); };
  BoardOrigin origin = {file, text, set};
  origin.options = {.goal = option("goal"),
                    .format = Unwrap(kInputFormatNames.Parse(option("input_format"))),
                    .blank = option("blank"),
                    .skip_lines = options["skip_lines"].cast<int>(),
                    .column = option("column"),
                    .goal_column = option("goal_column")};
  if (!option("size").empty()) origin.options.size = Unwrap(ParseSize(option("size")));
  if (!option("only").empty()) origin.only = Unwrap(IdRanges::Parse(option("only")));
  Inbox inbox;
  origin.options.reporter = &inbox;
  Boards boards = {Unwrap(ReadBoards(origin))};
  for (const std::string& note : inbox.Take().first)
    py::module_::import("warnings").attr("warn")(note);
  return boards;
}

py::bytes GoalTiles(const std::string& goal, const std::string& size) {
  const Board board = Unwrap(ParseGoal(goal, Unwrap(ParseSize(size))));
  return std::string(board.tiles.begin(), board.tiles.end());
}

py::bytes Scrambles(const std::string& goal_text, const std::string& size, size_t count,
                    uint64_t seed, std::optional<int> walk) {
  const Board goal = Unwrap(ParseGoal(goal_text, Unwrap(ParseSize(size))));
  Scrambler scrambler(seed);
  std::string tiles;
  for (size_t index = 0; index < count; ++index) {
    const Board board = walk ? scrambler.Walk(goal, *walk) : scrambler.Uniform(goal);
    tiles.append(board.tiles.begin(), board.tiles.end());
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return tiles;
}

std::vector<bool> Solvable(const Boards& boards) {
  std::vector<bool> solvable;
  solvable.reserve(boards.instances.size());
  for (const Instance& instance : boards.instances) solvable.push_back(IsSolvable(instance.puzzle));
  return solvable;
}

std::vector<int> HeuristicValues(Session& session, const Boards& boards, const std::string& name) {
  std::vector<int> values;
  values.reserve(boards.instances.size());
  const Request request = {.heuristic = HeuristicChoice::Named(name),
                           .duplicates = MachineChoice::None()};
  for (const Instance& instance : boards.instances) {
    if (session.solver.cancellation().requested()) break;
    const Puzzle& puzzle = instance.puzzle;
    const Equipment equipment = Unwrap(session.solver.Equip(puzzle.goal, request));
    values.push_back(IsSolvable(puzzle) ? Estimate(*equipment.heuristic, puzzle.start) : -1);
  }
  return values;
}

}  // namespace

void BindBoards(py::module_& module) {
  py::class_<Boards>(module, "Boards").def("__len__", [](const Boards& boards) {
    return boards.instances.size();
  });
  module.def("from_tiles", FromTiles)
      .def("read", Read)
      .def("goal_tiles", GoalTiles)
      .def("scrambles", Scrambles);
  module.def("solvable", Solvable, WithoutLock())
      .def("heuristic_values", HeuristicValues, WithoutLock());
}

}  // namespace taquin::python
