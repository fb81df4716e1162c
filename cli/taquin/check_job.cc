#include "cli/taquin/check_job.h"

#include <absl/strings/str_replace.h>

#include "formats/result_text.h"
#include "formats/table.h"

namespace taquin {
namespace {

struct Verdict {
  bool solves = false;
  std::string text;
  bool readable = true;
};

Verdict JudgeIn(Notation notation, const std::string& text, const Instance& instance) {
  const absl::StatusOr<Path> moves = instance.position->ParseMoves(instance, text, notation);
  if (!moves.ok())
    return {false, std::string(moves.status().message()), !absl::IsInvalidArgument(moves.status())};
  if (DomainOf(instance).TaskOf(instance, Direction::kForward, KernelKind::kAuto)->Follow(*moves) ==
      Task::Ending::kGoal)
    return {true, "solved by " + Counted(moves->size(), "move") + CostText(instance, *moves)};
  std::optional<Instance> end = instance;
  for (size_t index = 0; index < moves->size(); ++index) {
    if (!(end = end->position->After(*end, (*moves)[index])))
      return {false, absl::StrCat("move ", index + 1, " is not legal")};
  }
  return {false, "the moves end at " + end->position->StateText(*end)};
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

absl::Status AddEstimates(const CheckJob& job, const Instance& instance, Solver& solver,
                          Facts& facts) {
  const auto quick = DomainOf(instance).survey().QuickHeuristics();
  std::vector<HeuristicChoice> heuristics = job.heuristics;
  for (const auto& [choice, takes_any] : job.heuristics.empty() ? quick : decltype(quick)())
    heuristics.push_back(choice);
  for (const HeuristicChoice& choice : heuristics) {
    const std::string& name = choice.name();
    Cell value;
    if (instance.CanBeSolved() || std::ranges::count(quick, std::pair(choice, true)) > 0) {
      const absl::StatusOr<LoadedConfiguration> loaded =
          solver.Load(instance, {.heuristic = choice, .duplicates = MachineChoice::None()});
      if (!loaded.ok() && !job.heuristics.empty()) return loaded.status();
      if (loaded.ok()) {
        value = static_cast<uint64_t>(DomainOf(instance).Estimate(instance, *loaded->heuristic));
        absl::StrAppend(&facts.text, "  ", name, " ", std::get<uint64_t>(value), "\n");
      }
    }
    facts.Add(choice.uses_tables() ? name : absl::StrReplaceAll(name, {{"-", "_"}}), value);
  }
  return absl::OkStatus();
}

void Write(const Facts& facts, ResultFormat format, bool is_first, std::ostream& out) {
  const bool csv = format == ResultFormat::kCsv;
  if (format == ResultFormat::kJson || (csv && is_first))
    return WriteTable(facts.row, csv ? TableFormat::kCsv : TableFormat::kJson, out);
  out << (csv ? CsvLine(facts.row.rows[0]) : facts.text);
}

}  // namespace

void DescribePuzzle(const Instance& puzzle, ResultFormat format, Solver& solver,
                    std::ostream& out) {
  const std::string moves = absl::StrJoin(puzzle.moves().names(), " ");
  Facts facts = {.text = absl::StrCat(puzzle.SizeText(), ", goal ", puzzle.GoalText(), "\n  ",
                                      Counted(puzzle.moves().size(), "move"), ": ", moves, "\n")};
  facts.Add("size", puzzle.SizeText());
  facts.Add("goal", puzzle.GoalText());
  facts.Add("move_names", moves);
  DomainOf(puzzle).survey().AddFacts(puzzle, true, solver.store(), facts);
  Write(facts, format, true, out);
}

absl::Status CheckBoards(BoardSource& source, const CheckJob& job, Solver& solver,
                         std::ostream& out) {
  absl::Status worst;
  bool first = true;
  while (const std::optional<Instance> instance = source.Next()) {
    if (!instance->error.ok()) {
      solver.resources().reporter->Note(
          std::string(At(instance->place, instance->error).message()));
      worst = BadInput();
      continue;
    }
    const bool solvable = instance->CanBeSolved();
    const bool is_open = instance->IsSolvabilityOpen();
    Facts facts = {.text = absl::StrCat(BoardHeading(*instance), "  ", is_open ? "perhaps " : "",
                                        solvable ? "solvable" : UnsolvableText(*instance), "\n")};
    facts.Add("id", static_cast<uint64_t>(instance->id));
    facts.Add("board", instance->StartText());
    facts.Add("goal", instance->GoalText());
    facts.Add("solvable", is_open ? Cell() : Flag{solvable});
    TAQUIN_RETURN_IF_ERROR(AddEstimates(job, *instance, solver, facts));
    if (job.moves) {
      const Verdict verdict = Judge(job, *instance);
      if (!verdict.readable) return BadInput(verdict.text);
      if (!verdict.solves) worst.Update(CheckFailed());
      facts.Add("solves", Flag{verdict.solves});
      facts.Add("verdict", verdict.text);
      absl::StrAppend(&facts.text, "  ", verdict.text, "\n");
    }
    DomainOf(*instance).survey().AddFacts(*instance, false, solver.store(), facts);
    Write(facts, job.style.format, std::exchange(first, false), out);
  }
  TAQUIN_RETURN_IF_ERROR(source.Finish());
  return worst;
}

}  // namespace taquin
