#include "formats/tiles/board_reader.h"

#include <set>
#include <sstream>

#include "formats/tiles/boards/text/pieces.h"

namespace taquin {

// No line shows by itself whether its # is the blank, so the start of the text is read both ways.
// A blank must read as many tiles, and do more than add boards made of comments like "# 1 2 3".
void BoardReader::SettleHash() {
  Source& source = parts_->source;
  const std::string start(source.characters().PeekNow(TextInput::kLongestLine));
  if (!source.options().blank.empty() || start.find('#') == std::string::npos) return;
  const auto read = [&](const char* blank) {
    ReadOptions options = source.options();
    options.reporter = &Reporter::Silent();
    std::istringstream stream(start);
    BoardReader trial(stream, "", options);
    trial.parts_->source.GuessBlank(blank);
    trial.parts_->document = OpenDocument(trial.parts_->source, trial.parts_->held);
    std::multiset<std::vector<Tile>> boards;  // A bad one has no tiles.
    int64_t tiles = 0;
    while (const std::optional<Instance> each = trial.Next())
      tiles += std::ssize(*boards.insert(each->puzzle.start.tiles));
    return std::pair(boards, std::pair(tiles, -static_cast<int64_t>(boards.count({}))));
  };
  const auto [as_comment, comment_score] = read("");
  const auto [as_blank, blank_score] = read("#");
  if (blank_score < comment_score || std::ranges::includes(as_blank, as_comment)) return;
  source.GuessBlank("#");
  source.Note(1, "reading # as the blank, unless words follow it");
}

std::optional<Instance> BoardReader::Next() {
  auto& [source, held, document] = *parts_;
  if (!document) {
    SettleHash();
    document = OpenDocument(source, held);
  }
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
