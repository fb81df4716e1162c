#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/table.h"
#include "solver/solver.h"

namespace taquin {

struct BoardSet {
  std::string name;
  std::vector<Instance> instances;
};

// Every set under every setting that these lists make.
struct Experiment {
  std::vector<BoardSet> sets;
  std::vector<Algorithm> algorithms = {Algorithm::kBfs, Algorithm::kIddfs, Algorithm::kIda};
  std::vector<HeuristicChoice> heuristics = {HeuristicChoice::Named("manhattan")};
  std::vector<DuplicateControl> controls = {MachineChoice::OfDepth(2), MachineChoice::OfDepth(8),
                                            MachineChoice::OfDepth(14)};
  std::vector<int> threads = {1};
  Request settings;  // for the kernel and the limits
  int repeats = 1;
  std::string label;
  std::filesystem::path folder;  // for the results, if any
  std::vector<std::string> command;
  Share share = Share::kAuto;
  std::vector<double> weights = {1};
  std::vector<int> widths = {kDefaultWidth};
  bool distinct = false;  // whether to count the boards of each last completed iteration
  std::vector<std::string> columns = {};  // of the folder's summaries for people, if not the usual

  // With the algorithms and machines that suit the instance's puzzle.
  static Experiment Usual(const Instance& any, bool names_heuristics = false);
};

// What a run writes into its folder.
inline constexpr std::array kResultFiles = {"runs.csv",     "summary.csv", "summary.md",
                                            "summary.tex",  "record.json", "distinct.csv",
                                            "journal.jsonl"};

// Without a time limit, searches other than IDA* and beams get this one. They then pass over boards
// that are provably longer than what they have failed to reach.
inline constexpr double kBaselineSeconds = 5;

// Fills `summary` with a row for each set and setting, also where the status is not OK: a limit
// was reached, optimal searches disagree, or the run was interrupted.
absl::Status RunExperiment(Experiment experiment, Solver& solver, Table& summary);

}  // namespace taquin
