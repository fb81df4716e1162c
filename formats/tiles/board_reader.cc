#include "formats/tiles/board_reader.h"

namespace taquin {

absl::StatusOr<Puzzle> ParsePuzzle(const std::string& board, const std::string& goal) {
  TAQUIN_ASSIGN_OR_RETURN(const WrittenStart line, ParseLineBoard(board));
  TAQUIN_ASSIGN_OR_RETURN(const WrittenPosition written_goal, ParseWrittenGoal(goal));
  TAQUIN_ASSIGN_OR_RETURN(const Instance instance,
                          MakeInstance(line.position, written_goal, std::nullopt));
  return instance.puzzle;
}

absl::StatusOr<std::string> ReadGoal(std::istream& stream, const std::string& name,
                                     const ReadOptions& options) {
  const absl::StatusOr<WrittenPosition> goal = BoardReader(stream, name, options).OnlyPosition();
  TAQUIN_RETURN_IF_ERROR(At(name, goal.status()));
  if (WrittenOut(*goal) == nullptr) return kGoalNames[KindOf(*goal)];
  const absl::StatusOr<Instance> instance =
      MakeInstance(*goal, *goal, options.size, !options.blank.empty());
  TAQUIN_RETURN_IF_ERROR(At(name, instance.status()));
  return instance->StartText();
}

absl::StatusOr<Board> ParseGoal(const std::string& text, Size size) {
  const absl::StatusOr<WrittenPosition> goal = ParseWrittenGoal(text);
  TAQUIN_RETURN_IF_ERROR(At("--goal", goal.status()));
  if (WrittenOut(*goal) == nullptr) return MakeGoal(size, KindOf(*goal));
  const absl::StatusOr<Instance> instance = MakeInstance(*goal, *goal, size);
  TAQUIN_RETURN_IF_ERROR(At("--goal", instance.status()));
  return instance->puzzle.goal;
}

}  // namespace taquin
