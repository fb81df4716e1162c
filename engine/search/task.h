#pragma once

#include "engine/search/options.h"

namespace taquin {

// One start and its goal, in any domain.
class Task {
 public:
  enum class Ending { kIllegal, kElsewhere, kGoal };

  virtual ~Task() = default;

  virtual const MoveSpace& moves() const = 0;
  // What is wrong with it, or with these options for its domain.
  virtual absl::Status Check(const SolveOptions& options) const = 0;
  // Nothing if only a search can tell.
  virtual std::optional<bool> IsSolvable() const { return std::nullopt; }
  virtual Ending Follow(const Path& path) const = 0;

  // These two are not for a task that is unsolvable. The tree lasts as long as the task.
  virtual std::unique_ptr<Tree> MakeTree(const SolveOptions& options) const = 0;
  // For the options that do not run as subtrees.
  virtual SearchResult SearchWhole(const SolveOptions& options) const = 0;
};

// All that can be refused before a machine or a table is built.
absl::Status CheckTask(const Task& task, const SolveOptions& options);
// For a task that has passed that: answers at once if it is unsolvable, searches, and replays the
// solution. Reaching a limit is a result, not an error.
absl::StatusOr<SearchResult> SearchTask(const Task& task, SolveOptions options);
// Both.
inline absl::StatusOr<SearchResult> SolveTask(const Task& task, const SolveOptions& options) {
  TAQUIN_RETURN_IF_ERROR(CheckTask(task, options));
  return SearchTask(task, options);
}

}  // namespace taquin
