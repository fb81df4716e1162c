#include "cli/flags.h"

#include <absl/strings/numbers.h>

namespace taquin {

absl::StatusOr<double> ParseSeconds(const std::string& text) {
  double seconds = 0;
  if (absl::SimpleAtod(text, &seconds) && seconds > 0) return seconds;
  return BadInput(Quoted(text), " is not a number of seconds above 0");
}

void AddBoardFlags(CLI::App& command, BoardOrigin& origin) {
  command.add_option("FILE", origin.file, "A file of boards, or - for standard input")
      ->type_name("");
  command.add_option("--set", origin.set, kSetHelp)->type_name("NAME");
  AddReadingFlags(command, origin);
}

void AddReadingFlags(CLI::App& command, BoardOrigin& origin) {
  command.add_option("--board", origin.board, "One board, like \"8 6 7/2 5 4/3 0 1\"")
      ->type_name("BOARD");
  AddParsed(command, "--only", origin.only, IdRanges::Parse,
            "Only the boards with these ids, like 1,5-9")
      ->type_name("IDS");
  AddChoice(command, "--input-format", origin.options.format, kInputFormatNames,
            "How to read input that could be read in two ways");
  AddGoalFlags(command, origin.options);
}

void AddGoalFlags(CLI::App& command, ReadOptions& options) {
  command
      .add_option("--goal", options.goal,
                  "last, first, snail or a board (default: the input's, else last)")
      ->type_name("GOAL");
  AddSize(command, options.size, "Board size, where nothing else shows it");
}

void AddNotation(CLI::App& command, Notation& notation) {
  AddChoice(command, "--notation", notation, kNotationNames,
            "Moves as the blank's direction, the tile's, or the tiles moved");
}

CLI::Option* AddHeuristicAndMachine(CLI::App& command, RunSettings& settings) {
  command
      .add_option("--heuristic", settings.heuristic,
                  absl::StrCat("auto (the default), ", kHeuristicHelp))
      ->type_name("NAME");
  return command
      .add_option("--fsm", settings.fsm, "The machine (default: a depth that suits the size)")
      ->type_name("DEPTH|FILE|none");
}

void AddShare(CLI::App& command, Ranks& ranks) {
  AddChoice(command, "--share", ranks.share, kShareNames, "What the ranks take, under mpirun");
}

void AddSearchFlags(CLI::App& command, RunSettings& settings) {
  AddChoice(command, "--kernel", settings.kernel, kKernelNames, "Inner loop of IDA* and ID-DFS");
  AddParsed(command, "--time-limit", settings.limits.seconds, ParseSeconds,
            "Seconds for one search")
      ->type_name("S");
  AddNumber(command, "--max-depth", settings.limits.max_depth, 0, INT_MAX,
            "Look for no longer solution");
}

CLI::Option* AddNames(CLI::App& command, const std::string& flag, std::vector<std::string>& target,
                      const std::string& help) {
  return AddList(command, flag, target, std::identity(), help)
      ->default_str(absl::StrJoin(target, ","));
}

CLI::Option* AddAlgorithms(CLI::App& command, std::vector<Algorithm>& target) {
  const auto name = [](std::string* out, Algorithm algorithm) {
    *out += kAlgorithmNames[algorithm];
  };
  return AddList(
             command, "--algorithm", target,
             [](const std::string& text) { return kAlgorithmNames.Parse(text); },
             "Any of " + absl::StrJoin(kAlgorithmNames.names, ", "))
      ->default_str(absl::StrJoin(target, ",", name));
}

}  // namespace taquin
