#include "engine/io/board_reader.h"

#include "engine/io/boards/text/blocks.h"

namespace taquin {

std::optional<Instance> BoardReader::Next() {
  auto& [source, held, document] = *parts_;
  if (!document) document = OpenDocument(source, held);
  do {
    if (std::optional<Instance> instance = held.Release(MoreInputNow())) return instance;
  } while (document->ReadSome());
  held.AddEnd();
  return held.Release(false);
}

absl::StatusOr<Puzzle> ParsePuzzle(const std::string& board, const std::string& goal) {
  TAQUIN_ASSIGN_OR_RETURN(const LineBoard line, ParseLineBoard(board));
  TAQUIN_ASSIGN_OR_RETURN(const WrittenGoal written_goal, ParseWrittenGoal(goal));
  TAQUIN_ASSIGN_OR_RETURN(const Instance instance,
                          MakeInstance(line.board, written_goal, std::nullopt));
  return instance.puzzle;
}

absl::StatusOr<std::string> ReadGoal(std::istream& stream, const std::string& name,
                                     const ReadOptions& options) {
  Source source(stream, name, options);
  TextLines lines(source);
  const TextStyle style;
  std::vector<Found> boards;
  for (Context context; lines.Peek() != nullptr && boards.size() < 2;) {
    if (lines.Peek()->label != Label::kNone) {
      lines.Drop();
      continue;
    }
    for (Piece& piece : ReadPieces({lines, source, style, 0, context})) {
      if (piece.kind == Piece::Kind::kBoard) boards.push_back(std::move(piece.found));
      context = piece.after;
      lines.Drop(piece.lines);
    }
  }
  if (boards.size() != 1) return BadInput(name, ": a goal's file holds one board");
  if (boards[0].written.ok()) boards[0].own_goal = boards[0].written->board;
  const Instance instance = source.Make(boards[0]);
  TAQUIN_RETURN_IF_ERROR(At(instance.place, instance.error));
  return instance.Spell(instance.puzzle.start);
}

absl::StatusOr<Board> ParseGoal(const std::string& text, Size size) {
  const absl::StatusOr<WrittenGoal> goal = ParseWrittenGoal(text);
  TAQUIN_RETURN_IF_ERROR(At("--goal", goal.status()));
  if (const auto* kind = std::get_if<GoalKind>(&*goal)) return MakeGoal(size, *kind);
  const absl::StatusOr<Instance> instance =
      MakeInstance(std::get<WrittenBoard>(*goal), *goal, size);
  TAQUIN_RETURN_IF_ERROR(At("--goal", instance.status()));
  return instance->puzzle.goal;
}

}  // namespace taquin
