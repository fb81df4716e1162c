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

// A comparison of searches: every set of boards under every combination of the listed settings.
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
  std::filesystem::path folder;  // where results are written; empty for nowhere
  std::vector<std::string> command;
  Share share = Share::kAuto;
  std::vector<double> weights = {1};
  std::vector<int> widths = {kDefaultWidth};
  bool distinct = false;  // whether to count the boards of each last completed iteration
  // The columns of summary.md and summary.tex; empty for the default.
  std::vector<std::string> columns = {};

  // The default experiment, with the algorithms and machines that suit the puzzle of `any`.
  static Experiment Usual(const Instance& any, bool names_heuristics = false);
};

// What a run writes into its folder.
inline constexpr std::array kResultFiles = {"runs.csv",     "summary.csv", "summary.md",
                                            "summary.tex",  "record.json", "distinct.csv",
                                            "journal.jsonl"};

// The time limit of searches other than IDA* and beams, if the user gives none. Blind optimal
// searches then skip boards whose solutions provably lie beyond a depth that they failed to reach.
inline constexpr double kBaselineSeconds = 5;

// Runs the experiment and fills `summary` with a row for each set and setting. The summary is
// filled even if the status reports that a limit was reached, that optimal searches disagree, or
// that the run was interrupted.
absl::Status RunExperiment(Experiment experiment, Solver& solver, Table& summary);

}  // namespace taquin
