#pragma once

#include "cli/framework/puzzle_flags.h"
#include "solver/solver.h"

namespace taquin {

inline std::string HeuristicHelp() {
  return HeuristicNames() + " or a partition file; with --puzzle patterns=SIZE, gap or a file";
}

inline constexpr const char* kSetHelp =
    "korf100, korf50, hardest17, graded, or korf10 with --puzzle cube3";

// A solver on the default cache, which reports to the terminal and stops on a signal.
Solver SolverFor(Program& program, BuildResources resources, Cluster* cluster = nullptr);

// Declares FILE and --set, and the flags of AddReadingFlags.
void AddBoardFlags(CLI::App& command, BoardOrigin& origin);
// --board, --only, --input-format and the goal flags.
void AddReadingFlags(CLI::App& command, BoardOrigin& origin);
// Declares --puzzle with its flags, --scramble, and --words-only if --fsm is already declared.
void AddScrambleFlags(CLI::App& command, PuzzleFlags& flags, BoardOrigin& origin);
// Loads the puzzle into `origin`. Call after the flags of AddScrambleFlags are parsed. With
// --puzzle, --board is read as a state.
absl::Status CompleteOrigin(const PuzzleFlags& flags, Program& program, BoardOrigin& origin);
inline constexpr const char* kUsualMachines =
    "2,8,14; with --puzzle 2, its default and one between";
// --goal and --size.
void AddGoalFlags(CLI::App& command, ReadOptions& options);
void AddNotation(CLI::App& command, Notation& notation);
// Declares --heuristic and --fsm, and returns the option --fsm.
CLI::Option* AddHeuristicAndMachine(CLI::App& command, Request& request);
void AddShare(CLI::App& command, Share& share);
absl::StatusOr<double> ParseSeconds(const std::string& text);
absl::StatusOr<double> ParseWeight(const std::string& text);
inline constexpr int kWidest = 1'000'000'000;
void AddDirection(CLI::App& command, Request& request);
// --direction, --kernel and the limits of one search.
void AddSearchFlags(CLI::App& command, Request& request);

// A list of heuristics, machines or the like, with its default shown by `name_of`.
template <class Item, class Parse, class NameOf>
CLI::Option* AddNames(CLI::App& command, const std::string& flag, std::vector<Item>& target,
                      Parse parse, NameOf name_of, const std::string& help) {
  const auto add_name = [&](std::string* out, const Item& item) {
    *out += std::invoke(name_of, item);
  };
  return AddList(command, flag, target, parse, help)
      ->default_str(absl::StrJoin(target, ",", add_name));
}

CLI::Option* AddHeuristics(CLI::App& command, std::vector<HeuristicChoice>& target,
                           const std::string& help);
CLI::Option* AddAlgorithms(CLI::App& command, std::vector<Algorithm>& target);

}  // namespace taquin
