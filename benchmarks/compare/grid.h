#pragma once

#include <map>

#include "benchmarks/compare/experiment.h"
#include "engine/fsm/branching.h"
#include "engine/search/distinct.h"

namespace taquin {

// Sizes and hashes of a grid row's machine and pattern databases. The figures are empty for a set
// of mixed board sizes.
struct ConfigurationFacts {
  Cell words, states, minimal_states, machine_bytes, table_bytes;
  Branching branching;
  uint64_t held_bytes = 0;  // of the machines and the pattern databases together
  bool proven = true;
  std::string contents;  // a fingerprint of user files, which changes if the search tree does
  size_t pool = 0;       // how many pattern databases the heuristic chooses from, given the budget
  std::map<std::string, std::string> hashes;  // of the files' contents, by name
};

// One set of boards under one setting: a row of the experiment's summary.
struct GridRow {
  const BoardSet* set;
  Request settings;
  bool passes_over_long_boards = false;
  ConfigurationFacts facts;
  // Indexed by board, then by repeat. A board that was skipped or not reached has no records.
  std::vector<std::vector<RunRecord>> records;
  Duplication duplication = {};  // summed over the boards that were solved with every machine

  // Whether the rows differ at most in their duplicate control and number of threads.
  bool DiffersOnlyInMachine(const GridRow& other) const {
    return other.set == set && other.settings.algorithm == settings.algorithm &&
           other.settings.heuristic == settings.heuristic &&
           other.settings.weight == settings.weight && other.settings.width == settings.width;
  }
};

// Makes a row for each set and setting. Loads or builds all machines and heuristics, so that a
// wrong name fails before any search. The rows point into `experiment`, which must outlive them.
absl::StatusOr<std::vector<GridRow>> MakeGrid(const Experiment& experiment, Solver& solver);

}  // namespace taquin
