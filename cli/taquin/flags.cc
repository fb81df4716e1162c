#include "cli/taquin/flags.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>

#include <filesystem>

#include "cli/framework/signals.h"
#include "engine/base/units.h"

namespace taquin {
namespace {

// Whether a text looks like a board, valid or not.
bool ResemblesBoard(const std::string& text) {
  const absl::StatusOr<WrittenStart> line = ParseLineBoard(WithoutMarkup(text, ""));
  const Tokens cells = line.ok() ? line->position.cells : SplitTokens(text);
  if (cells.size() < 4) return false;
  // A file name is also a run of characters, so a single run counts only if it is a whole board.
  if (line.ok() && !line->compact.empty())
    return HasBlank(cells) && MissingTiles(cells, cells.size(), {}) == 0;
  return std::ranges::all_of(cells, [](const std::string& cell) {
    return cell.size() == 1 || (cell.size() <= 3 && IsNumber(cell)) || MayBeBlank(cell);
  });
}

// If a FILE does not exist and the FILE arguments together look like a board, suggests --board.
void PointTilesToBoard(CLI::App& command) {
  CLI::Option* const files = command.get_option("FILE");
  files->check([&command, files](const std::string& file) -> std::string {
    std::error_code ignored;
    if (file == "-" || std::filesystem::exists(file, ignored)) return "";
    const CLI::Option* const puzzle = command.get_option_no_throw("--puzzle");
    const std::string text = absl::StrJoin(files->results(), " ");
    if ((puzzle != nullptr && !puzzle->empty()) || !ResemblesBoard(text)) return "";
    return absl::StrCat("there is no file ", Quoted(file), "; give tiles as --board \"", text,
                        "\"");
  });
}

}  // namespace

Solver SolverFor(Program& program, BuildResources resources, Cluster* cluster) {
  resources.reporter = &program.reporter();
  return Solver({.resources = resources, .cancellation = &Interrupts(), .cluster = cluster});
}

absl::StatusOr<double> ParseSeconds(const std::string& text) {
  double seconds = 0;
  if (absl::SimpleAtod(text, &seconds) && seconds > 0) return seconds;
  return BadInput(Quoted(text), " is not a number of seconds above 0");
}

absl::StatusOr<double> ParseWeight(const std::string& text) {
  double weight = 0;
  if (absl::SimpleAtod(text, &weight) && weight >= 1 && weight <= Weight::kMost)
    return static_cast<double>(Weight::Of(weight).hundredths) / Weight::kOne;
  return BadInput(Quoted(text), " is not a weight from 1 to ", Weight::kMost);
}

void AddBoardFlags(CLI::App& command, BoardOrigin& origin) {
  const auto take_files = [&origin](const std::vector<std::string>& files) {
    origin.file = files.front();
    origin.more_files = {files.begin() + 1, files.end()};
  };
  command
      .add_option_function<std::vector<std::string>>("FILE", take_files,
                                                     "Files of boards, or - for standard input")
      ->type_name("");
  command.add_option("--set", origin.set, kSetHelp)->type_name("NAME");
  AddReadingFlags(command, origin);
}

void AddReadingFlags(CLI::App& command, BoardOrigin& origin) {
  PointTilesToBoard(command);
  command.add_option("--board", origin.board, "One board or state, like \"8 6 7/2 5 4/3 0 1\"")
      ->type_name("BOARD");
  AddParsed(command, "--only", origin.only, IdRanges::Parse,
            "Only the boards with these ids, like 1,5-9")
      ->type_name("IDS");
  AddChoice(command, "--input-format", origin.options.format, kInputFormatNames,
            "How to read input that could be read in two ways");
  command.add_option("--blank", origin.options.blank, "The token that stands for the blank")
      ->type_name("TOKEN");
  command
      .add_option("--column", origin.options.column,
                  "A table's column of boards: a name, a number from 1, or a run as FIRST-LAST")
      ->type_name("COLUMN");
  command.add_option("--goal-column", origin.options.goal_column, "Its column of goals")
      ->type_name("COLUMN");
  AddNumber(command, "--skip-lines", origin.options.skip_lines, 0, INT_MAX,
            "Lines to pass over at the top of each file");
  AddGoalFlags(command, origin.options);
}

void AddScrambleFlags(CLI::App& command, PuzzleFlags& flags, BoardOrigin& origin) {
  flags.Declare(command, {"--blank", "--size", "--notation"});
  if (command.get_option_no_throw("--fsm") != nullptr) flags.DeclareWordsOnly(command);
  const auto take_moves = [&origin](const std::string& moves) {
    origin.board = moves;
    origin.options.format = InputFormat::kScrambles;
  };
  command
      .add_option_function<std::string>(
          "--scramble", take_moves, "The moves that made the position, like \"R U2 F'\" or lluu")
      ->type_name("MOVES")
      ->excludes("--board", "--input-format");
}

absl::Status CompleteOrigin(const PuzzleFlags& flags, Program& program, BoardOrigin& origin) {
  origin.options.reporter = &program.reporter();
  TAQUIN_ASSIGN_OR_RETURN(origin.puzzle, flags.Load(program));
  if (!origin.puzzle.on_board() && !origin.board.empty() &&
      origin.options.format == InputFormat::kAuto)
    origin.options.format = InputFormat::kLines;
  return absl::OkStatus();
}

void AddGoalFlags(CLI::App& command, ReadOptions& options) {
  command
      .add_option("--goal", options.goal,
                  "last, first, snail, a board, a state or a file (default: the input's, else last "
                  "or solved)")
      ->type_name("GOAL");
  AddSize(command, options.size, "Board size, where nothing else shows it");
}

void AddNotation(CLI::App& command, Notation& notation) {
  AddChoice(command, "--notation", notation, kNotationNames,
            "Moves as the blank's direction, the tile's, the tiles moved, or words");
}

CLI::Option* AddHeuristicAndMachine(CLI::App& command, Request& request) {
  AddNamed(command, "--heuristic", request.heuristic, HeuristicChoice::Named,
           "auto (the default), " + HeuristicHelp())
      ->type_name("NAME");
  return AddNamed(command, "--fsm", request.duplicates, ControlNamed,
                  "The machine (default: a depth that suits the puzzle)")
      ->type_name("DEPTH|states=N|FILE|parent|none");
}

void AddShare(CLI::App& command, Share& share) {
  AddChoice(command, "--share", share, kShareNames,
            "What the ranks take under mpirun, and the threads in a list");
}

void AddDirection(CLI::App& command, Request& request) {
  AddParsed(
      command, "--direction", request.direction,
      [](const std::string& text) { return kDirectionNames.Parse(text); },
      "Search from the start, the goal or the easier (default: forward, but auto for a long "
      "search with --heuristic auto)")
      ->type_name("forward|backward|auto");
}

void AddSearchFlags(CLI::App& command, Request& request) {
  AddDirection(command, request);
  AddChoice(command, "--kernel", request.kernel, kKernelNames, "Inner loop of IDA* and ID-DFS");
  AddParsed(command, "--time-limit", request.limits.seconds, ParseSeconds,
            "Seconds for one search (default: 10 for anytime, else no limit)")
      ->type_name("S");
  AddNumber(command, "--max-depth", request.limits.max_depth, 0, INT_MAX,
            "Look for no longer solution");
}

CLI::Option* AddHeuristics(CLI::App& command, std::vector<HeuristicChoice>& target,
                           const std::string& help) {
  return AddNames(command, "--heuristic", target, HeuristicChoice::Named, &HeuristicChoice::name,
                  help);
}

CLI::Option* AddAlgorithms(CLI::App& command, std::vector<Algorithm>& target) {
  return AddNames(
      command, "--algorithm", target,
      [](const std::string& text) { return kAlgorithmNames.Parse(text); },
      [](Algorithm algorithm) { return kAlgorithmNames[algorithm]; },
      "Any of " + absl::StrJoin(kAlgorithmNames.names, ", "));
}

}  // namespace taquin
