#include "cli/taquin/check_job.h"

#include <absl/strings/str_replace.h>

#include "formats/permutation/position_parser.h"
#include "formats/result_text.h"
#include "formats/rules/rule_text.h"
#include "formats/table.h"
#include "formats/tiles/notation.h"

namespace taquin {
namespace {

struct Verdict {
  bool solves = false;
  std::string text;
  bool readable = true;
};

Verdict JudgeIn(Notation notation, const std::string& text, const Instance& instance) {
  const absl::StatusOr<Path> moves =
      instance.rule_start
          ? ParseRuleMoves(*instance.rule_start->puzzle, instance.rule_start->values, text)
      : instance.scrambled ? PositionParser(instance.scrambled->puzzle).ReadSolution(text)
                           : ParseMoves(text, notation, instance);
  if (!moves.ok())
    return {false, std::string(moves.status().message()), !absl::IsInvalidArgument(moves.status())};
  if (DomainOf(instance).TaskOf(instance, Direction::kForward, KernelKind::kAuto)->Follow(*moves) ==
      Task::Ending::kGoal)
    return {true, "solved by " + Counted(moves->size(), "move") + CostText(instance, *moves)};
  if (!instance.moves().on_board()) return {false, "the moves end at no goal"};
  Board board = instance.puzzle.start;
  for (size_t index = 0; index < moves->size(); ++index) {
    if (!board.Apply((*moves)[index]))
      return {false, absl::StrCat("move ", index + 1, " leaves the board")};
  }
  return {false, "the moves end at " + instance.Spell(board)};
}

Verdict Judge(const CheckJob& job, const Instance& instance) {
  Verdict verdict = JudgeIn(job.style.notation, *job.moves, instance);
  if (verdict.solves) return verdict;
  for (const Notation other : {Notation::kDirection, Notation::kTile, Notation::kNumbers}) {
    if (!JudgeIn(other, *job.moves, instance).solves) continue;
    absl::StrAppend(&verdict.text, "; they solve it with --notation ", kNotationNames[other]);
    verdict.readable = true;
  }
  verdict.text = (verdict.readable ? "not solved: " : "--moves: ") + verdict.text;
  return verdict;
}

// Adds a column and a cell to a table of one row.
void AddField(Table& table, const std::string& key, Cell cell) {
  table.columns.push_back({key, key});
  table.rows[0].push_back(std::move(cell));
}

absl::Status AddEstimates(const CheckJob& job, const Instance& instance, bool solvable,
                          Solver& solver, Table& row, std::string& text) {
  static const std::vector usual = {HeuristicChoice::Named("manhattan"),
                                    HeuristicChoice::Named("linear-conflict"),
                                    HeuristicChoice::Named("walking-distance")};
  if (job.heuristics.empty() && !instance.moves().on_board()) return absl::OkStatus();
  for (const HeuristicChoice& choice : job.heuristics.empty() ? usual : job.heuristics) {
    const std::string& name = choice.name();
    Cell value;
    // The tables of the others have no entries for some boards that cannot be solved.
    if (solvable || choice == usual[0] || choice == usual[1]) {
      const absl::StatusOr<LoadedConfiguration> loaded =
          solver.Load(instance, {.heuristic = choice, .duplicates = MachineChoice::None()});
      if (!loaded.ok() && !job.heuristics.empty()) return loaded.status();
      if (loaded.ok()) {
        value = static_cast<uint64_t>(DomainOf(instance).Estimate(instance, *loaded->heuristic));
        absl::StrAppend(&text, "  ", name, " ", std::get<uint64_t>(value), "\n");
      }
    }
    AddField(row, choice.uses_tables() ? name : absl::StrReplaceAll(name, {{"-", "_"}}), value);
  }
  return absl::OkStatus();
}

// The number may not fit 64 bits, so its cell is a text.
class PositionCounter {
 public:
  void Add(const PermutationPuzzle& puzzle, Table& row, std::string& text) {
    if (!space_) space_.emplace(puzzle);
    if (goals_ != puzzle.goals) census_ = space_->Count(goals_ = puzzle.goals);
    AddField(row, "positions", census_ ? Cell(census_->count) : Cell());
    std::string count = census_ ? census_->count : "an unknown number of";
    for (auto at = std::ssize(count) - 3; census_ && at > 0; at -= 3) count.insert(at, ",");
    absl::StrAppend(&text, "  ", count, count == "1" ? " position" : " positions",
                    " can be solved\n");
  }

 private:
  std::optional<PositionSpace> space_;
  std::vector<Position> goals_;
  std::optional<PositionSpace::Census> census_;
};

}  // namespace

void DescribePuzzle(const AnyPuzzle& puzzle, ResultFormat format, std::ostream& out) {
  const MachinePuzzle held = puzzle.ForMachine();
  const MoveSpace& space = held.space();
  const std::string moves = absl::StrJoin(space.names(), " ");
  const std::string name = puzzle.permutation ? puzzle.permutation->name() : space.puzzle_name();
  std::string text = absl::StrCat(name, ", goal ", puzzle.goal_name(), "\n  ",
                                  Counted(space.size(), "move"), ": ", moves, "\n");
  Table row = {{}, {{}}};
  AddField(row, "size", name);
  AddField(row, "goal", puzzle.goal_name());
  AddField(row, "move_names", moves);
  if (puzzle.permutation) PositionCounter().Add(*puzzle.permutation, row, text);
  if (puzzle.rules) {
    AddField(row, "variables", puzzle.rules->sizes().size());
    absl::StrAppend(&text, "  ", Counted(puzzle.rules->sizes().size(), "variable"), ", ",
                    Counted(puzzle.rules->goals().size(), "goal"), "; the first is ",
                    puzzle.rules->SpellTerms(puzzle.rules->goals().front()), "\n");
  }
  if (format == ResultFormat::kJson || format == ResultFormat::kCsv) {
    WriteTable(row, format == ResultFormat::kCsv ? TableFormat::kCsv : TableFormat::kJson, out);
  } else {
    out << text;
  }
}

absl::Status CheckBoards(BoardSource& source, const CheckJob& job, Solver& solver,
                         std::ostream& out) {
  absl::Status worst;
  bool first = true;
  PositionCounter counter;
  while (const std::optional<Instance> instance = source.Next()) {
    if (!instance->error.ok()) {
      solver.resources().reporter->Note(
          std::string(At(instance->place, instance->error).message()));
      worst = BadInput();
      continue;
    }
    const bool solvable = instance->CanBeSolved();
    const bool is_open = instance->IsSolvabilityOpen();
    std::string text = absl::StrCat(BoardHeading(*instance), "  ", is_open ? "perhaps " : "",
                                    solvable ? "solvable" : UnsolvableText(*instance), "\n");
    Table row = {{}, {{}}};
    AddField(row, "id", static_cast<uint64_t>(instance->id));
    AddField(row, "board", instance->StartText());
    AddField(row, "goal", instance->GoalText());
    AddField(row, "solvable", is_open ? Cell() : Flag{solvable});
    TAQUIN_RETURN_IF_ERROR(AddEstimates(job, *instance, solvable, solver, row, text));
    if (job.moves) {
      const Verdict verdict = Judge(job, *instance);
      if (!verdict.readable) return BadInput(verdict.text);
      if (!verdict.solves) worst.Update(CheckFailed());
      AddField(row, "solves", Flag{verdict.solves});
      AddField(row, "verdict", verdict.text);
      absl::StrAppend(&text, "  ", verdict.text, "\n");
    }
    if (instance->scrambled) counter.Add(*instance->scrambled->puzzle, row, text);
    const bool csv = job.style.format == ResultFormat::kCsv;
    if (job.style.format == ResultFormat::kJson || (csv && std::exchange(first, false))) {
      WriteTable(row, csv ? TableFormat::kCsv : TableFormat::kJson, out);
    } else {
      out << (csv ? CsvLine(row.rows[0]) : text);
    }
  }
  TAQUIN_RETURN_IF_ERROR(source.Finish());
  return worst;
}

}  // namespace taquin
