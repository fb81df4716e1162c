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
  // Whether the configuration must not depend on time, as when a checkpoint holds the tree.
  bool keeps_one_tree = false;
  bool stands_for_any_start = false;                     // nothing is tailored to this start
  std::optional<Configuration> recalled = std::nullopt;  // from a checkpoint

  std::optional<Configuration> configuration = std::nullopt;  // from its first step on
  Direction direction = Direction::kAuto;                     // kAuto until decided
  BothEnds ends = {};     // the iterations with this configuration
  int lower_bound = 0;    // proved with any configuration
  UpperBound upper = {};  // found with any configuration, from start to goal
  std::map<Direction, std::string> chosen =
      {};                       // the partitions tailored to this board, for each end
  std::string chosen_for = {};  // the name of the heuristic that chose them

  double seconds = 0;          // of search in this process
  double earlier_seconds = 0;  // of search in earlier processes
  double seconds_on_tree = 0;  // of search with this configuration, in all processes
  double waited = 0;           // for configurations, as far as the time limit counts that

  // The algorithm that ran out of memory or depth in a step with a fallback.
  std::optional<Algorithm> outgrown = std::nullopt;

  // For `auto`: what earlier searches have shown, the level that this one is at, and how many times
  // fewer nodes A* would expand, once that is known to repay its slower nodes.
  Experience experience = {};
  std::optional<Level> level = std::nullopt;
  std::optional<uint64_t> gain_of_a_star = std::nullopt;

  std::optional<RunRecord> record = std::nullopt;  // once the search is over

  const Domain& domain() const;
  std::unique_ptr<Task> TaskFrom(Direction end) const;
  const Request& request() const { return run.request; }
  double SecondsLeft() const;
  // The seconds that the search may wait for an optional configuration. Costs are rough, so this is
  // more than a policy plans to wait.
  double Patience() const { return 0.75 * SecondsLeft(); }
  // Whether the search may take an upper bound from a beam search, and skip iterations.
  bool AsksBeams() const;
  bool Races() const { return direction == Direction::kAuto && ends.backward.current.bound >= 0; }

  // Adopts the step's configuration and way. Another configuration is another tree, which starts
  // afresh.
  void Take(const Step& step);
  // Searches until the step that was taken is over, or the search is. `options` has the threads,
  // the memory and any hooks.
  absl::Status Advance(const ReadyStep& ready, SolveOptions options);
  // Sets `record` from the result of a search from one end.
  void Conclude(SearchResult result, const LoadedConfiguration& loaded, Direction from);
  void Decide(Direction winner);
};

// For a run that needs no configuration: its board is invalid or unsolvable.
RunRecord RecordOf(const Run& run, SearchResult result);

}  // namespace taquin
