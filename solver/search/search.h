#pragma once

#include <map>

#include "engine/search/task.h"
#include "solver/search/step.h"

namespace taquin {

class Domain;

// One search of one board, as far as it has come. It is a value: a list hands it from one thread to
// all, a checkpoint stores it, and policies read it.
struct Search {
  Run run;  // as it was asked
  // Its configuration may not depend on time, as when a checkpoint holds its tree.
  bool keeps_one_tree = false;
  bool stands_for_any_start = false;                     // so that nothing is chosen for its own
  std::optional<Configuration> recalled = std::nullopt;  // what an earlier process searched it with

  std::optional<Configuration> configuration = std::nullopt;  // from its first step on
  Direction direction = Direction::kAuto;                     // until that is decided
  BothEnds ends = {};     // the iterations with this configuration
  int lower_bound = 0;    // proved with any
  UpperBound upper = {};  // found with any, from start to goal
  std::map<Direction, std::string> chosen =
      {};                       // what a heuristic for one board came to at each end
  std::string chosen_for = {};  // its name

  double seconds = 0;          // of search in this process
  double earlier_seconds = 0;  // and in others
  double seconds_on_tree = 0;  // in all of them
  double waited = 0;           // for configurations, as far as the time limit counts that

  // In a step with a fallback, and then by the first of its two algorithms.
  std::optional<Algorithm> outgrown = std::nullopt;

  // For `auto`: what earlier searches have shown, the level that this one is at, and how many times
  // fewer nodes A* would expand, once that is known to repay its slower nodes.
  Experience experience = {};
  std::optional<Level> level = std::nullopt;
  std::optional<uint64_t> gain_of_a_star = std::nullopt;

  std::optional<RunRecord> record = std::nullopt;  // once it is over

  const Domain& domain() const;
  std::unique_ptr<Task> TaskFrom(Direction end) const;
  const Request& request() const { return run.request; }
  double SecondsLeft() const;
  // What it may wait for a configuration that it could do without. Costs are rough, so this is more
  // than a policy plans to wait.
  double Patience() const { return 0.75 * SecondsLeft(); }
  // Whether it may take an upper bound from a beam, and skip iterations.
  bool AsksBeams() const;
  bool Races() const { return direction == Direction::kAuto && ends.backward.current.bound >= 0; }

  // Adopts the step's configuration and way. Another configuration is another tree, which starts
  // afresh.
  void Take(const Step& step);
  // Searches until the step that was taken is over, or the search is. `options` has the threads,
  // the memory and any hooks.
  absl::Status Advance(const ReadyStep& ready, SolveOptions options);
  // Ends it with the result of a search from one end.
  void Conclude(SearchResult result, const LoadedConfiguration& loaded, Direction from);
  void Decide(Direction winner);
};

// For a run that needs no configuration: its board is invalid or unsolvable.
RunRecord RecordOf(const Run& run, SearchResult result);

}  // namespace taquin
