#pragma once

#include "formats/positions/document.h"

namespace taquin {

// Reads the positions of any puzzle in every shape that docs/input.md lists, one at a time, in
// constant memory. A bad position comes out as an Instance with an error, and reading goes on.
class PositionReader {
 public:
  explicit PositionReader(std::unique_ptr<PositionSource> source)
      : source_(std::move(source)), matcher_(std::make_unique<GoalMatcher>(*source_)) {}

  std::optional<Instance> Next();
  // Whether Next can return without blocking on a program that feeds positions one by one.
  bool HasMoreNow() { return !matcher_->empty() || MoreInputNow(); }

  // In place of Next: the one position of a file that is given as --goal.
  absl::StatusOr<WrittenPosition> OnlyPosition();

 private:
  bool ReadSome();
  bool MoreInputNow() { return (document_ && document_->HoldsMore()) || source_->HasMoreNow(); }

  std::unique_ptr<PositionSource> source_;
  std::unique_ptr<GoalMatcher> matcher_;
  std::unique_ptr<Document> document_;  // opened on the first read
};

}  // namespace taquin
