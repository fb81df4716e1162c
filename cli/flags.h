#pragma once

#include "benchmarks/cluster/run_many.h"
#include "benchmarks/run/board_source.h"
#include "engine/io/notation.h"
#include "fsmgen/commands/program.h"

namespace taquin {

inline constexpr const char* kHeuristicHelp =
    "manhattan, linear-conflict, walking-distance, 6-6-3, 7-8, 6-6-6-6, collection, strips or a "
    "partition file";

inline constexpr const char* kSetHelp = "korf100, korf50, hardest17 or graded";

// FILE and --set, and the reading flags.
void AddBoardFlags(CLI::App& command, BoardOrigin& origin);
// --board, --only, --input-format and the goal flags.
void AddReadingFlags(CLI::App& command, BoardOrigin& origin);
// --goal and --size.
void AddGoalFlags(CLI::App& command, ReadOptions& options);
void AddNotation(CLI::App& command, Notation& notation);
// Returns --fsm.
CLI::Option* AddHeuristicAndMachine(CLI::App& command, RunSettings& settings);
void AddShare(CLI::App& command, Ranks& ranks);
absl::StatusOr<double> ParseSeconds(const std::string& text);
// --kernel and the limits of one search.
void AddSearchFlags(CLI::App& command, RunSettings& settings);

// A flag that takes a list with commas, each item going through `parse`.
template <class Item, class Parse>
CLI::Option* AddList(CLI::App& command, const std::string& flag, std::vector<Item>& target,
                     Parse parse, const std::string& help) {
  const auto parse_list = [parse](const std::string& text) -> absl::StatusOr<std::vector<Item>> {
    std::vector<Item> items;
    for (const std::string& part : CLI::detail::split(text, ',')) {
      if (part.empty()) return BadInput(Quoted(text), " has an empty item");
      TAQUIN_ASSIGN_OR_RETURN(const Item item, absl::StatusOr<Item>(parse(part)));
      if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
    }
    return items;
  };
  return AddParsed(command, flag, target, parse_list, help)->type_name("LIST");
}

CLI::Option* AddNames(CLI::App& command, const std::string& flag, std::vector<std::string>& target,
                      const std::string& help);
CLI::Option* AddAlgorithms(CLI::App& command, std::vector<Algorithm>& target);

}  // namespace taquin
