#pragma once

#include "engine/search/options.h"

namespace taquin {

// One start and its goal, in any domain. A domain implements this interface; a caller passes the
// task to SolveTask.
class Task {
 public:
  enum class Ending { kIllegal, kElsewhere, kGoal };

  virtual ~Task() = default;

  virtual const MoveSpace& moves() const = 0;
  // An error if the task is invalid, or if its domain does not support these options.
  virtual absl::Status Check(const SolveOptions& options) const = 0;
  // Whether the goal is reachable, or nothing if only a search can tell.
  virtual std::optional<bool> IsSolvable() const { return std::nullopt; }
  // Replays a path from the start.
  virtual Ending Follow(const Path& path) const = 0;

  // MakeTree and SearchWhole must not be called if IsSolvable() is false. The tree must not outlive
  // the task.
  virtual std::unique_ptr<Tree> MakeTree(const SolveOptions& options) const = 0;
  // Runs the search for options that do not run as subtrees (SolveOptions::RunsAsSubtrees).
  virtual SearchResult SearchWhole(const SolveOptions& options) const = 0;
};

// Makes all the checks that are possible before a machine or a pattern database is built.
absl::Status CheckTask(const Task& task, const SolveOptions& options);
// Searches, unless the task is known to be unsolvable, and checks each solution by replaying it.
// Requires that CheckTask has passed. Reaching a limit is a result, not an error.
absl::StatusOr<SearchResult> SearchTask(const Task& task, SolveOptions options);
// CheckTask, then SearchTask.
inline absl::StatusOr<SearchResult> SolveTask(const Task& task, const SolveOptions& options) {
  TAQUIN_RETURN_IF_ERROR(CheckTask(task, options));
  return SearchTask(task, options);
}

}  // namespace taquin
