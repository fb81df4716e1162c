#pragma once

#include <map>

#include "benchmarks/compare/experiment.h"
#include "engine/fsm/branching.h"
#include "engine/search/distinct.h"

namespace taquin {

// What a row's machine and tables are like. The figures are empty for a set of mixed sizes.
struct ConfigurationFacts {
  Cell words, states, minimal_states, machine_bytes, table_bytes;
  Branching branching;
  uint64_t held_bytes = 0;  // of the machines and the tables together
  bool proven = true;
  std::string contents;  // changes if the tree does
  size_t pool = 0;       // the tables that the heuristic chooses from, which the budget decides
  std::map<std::string, std::string> hashes;  // of the files' contents, by name
};

// One set under one setting: a row of the summary.
struct GridRow {
  const BoardSet* set;
  Request settings;
  bool passes_over_long_boards = false;
  ConfigurationFacts facts;
  // By board, then repeat. A board that was passed over or not reached has none.
  std::vector<std::vector<RunRecord>> records;
  Duplication duplication = {};  // summed over the boards that all such rows solved

  // Or in the number of threads.
  bool DiffersOnlyInMachine(const GridRow& other) const {
    return other.set == set && other.settings.algorithm == settings.algorithm &&
           other.settings.heuristic == settings.heuristic &&
           other.settings.weight == settings.weight && other.settings.width == settings.width;
  }
};

// Loads or builds all that the rows need, so that a wrong name fails before any search.
absl::StatusOr<std::vector<GridRow>> MakeGrid(const Experiment& experiment, Solver& solver);

}  // namespace taquin
