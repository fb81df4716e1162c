#include "formats/tiles/boards/text/text_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include "formats/positions/titles.h"

namespace taquin {
namespace {

absl::StatusOr<WrittenPosition> BoardOf(const absl::StatusOr<WrittenStart>& start) {
  if (!start.ok()) return start.status();
  return start->position;
}

}  // namespace

bool TextReader::ReadSome() {
  const TextLine* line = lines_.Peek();
  if (line == nullptr) return false;
  context_.after_label = matcher_.is_after_label();
  if (line->label != Label::kNone) {
    TakeLabel(*line);
  } else if (!TakeGoalLine(*line) && !TakeSizeStartAndGoal() && !TakeSureLine()) {
    SettleListing();
    for (Piece& piece : ReadPieces(Here())) {
      const bool is_top_title = piece.kind == Piece::Kind::kTitle && context_.at_top;
      Take(std::move(piece));
      if (is_top_title) break;  // What follows may be one of the forms above.
    }
  }
  return true;
}

void TextReader::TakeLabel(const TextLine& line) {
  const int64_t number = line.number;
  style_.first_of_two = line.first_of_two;
  last_line_tokens_ = 0;
  if (line.label != Label::kPositions) {
    if (line.first_of_two == Label::kNone) matcher_.AddLabel(number, line.label, line.label_place);
    return lines_.Drop();
  }
  PositionRecord found = {number, TakePositions("start")};
  found.SetGoal(BoardOf(TakePositions("goal")));
  matcher_.AddPosition(std::move(found));
  context_ = {.at_top = false};
}

// Each tile's cell, under "starting positions" or "goal positions".
absl::StatusOr<WrittenStart> TextReader::TakePositions(const char* heading) {
  const TextLine* line = lines_.Peek();
  if (line == nullptr || line->label != Label::kPositions ||
      !absl::StrContains(absl::AsciiStrToLower(line->text), heading)) {
    // Whatever this line is, it belongs to no other board.
    if (line != nullptr && heading == std::string_view("start")) lines_.Drop();
    return BadInput("the heading of the ", heading, "'s positions is missing");
  }
  lines_.Drop();
  WrittenPosition positions = {{}, context_.size};
  while (std::ssize(positions.cells) < (context_.size ? context_.size->cells() : kMaxCells) &&
         (line = Here().Line()) != nullptr && line->error.ok()) {
    std::ranges::copy(line->tokens, std::back_inserter(positions.cells));
    lines_.Drop();
  }
  return FromPositions(positions);
}

// A goal's name, or a goal in a comment or among the lines of a listing.
bool TextReader::TakeGoalLine(const TextLine& line) {
  if (!matcher_.WantsGoal() || !line.error.ok() || line.nested) return false;
  const absl::StatusOr<WrittenPosition> goal = ParseWrittenGoal(line.text);
  if (!matcher_.GoalIsInComment(line.number) &&
      !(goal.ok() && (IsListing(style_.format) || WrittenOut(*goal) == nullptr)))
    return false;
  matcher_.AddGoal(line.number, goal);
  lines_.Drop();
  return true;
}

// `(WIDTH HEIGHT)`, and two lists of rows.
bool TextReader::TakeSizeStartAndGoal() {
  const TextLine& line = *lines_.Peek();
  if (!line.in_brackets || line.tokens.size() != 2) return false;
  const absl::StatusOr<Size> size = ParseSize(line.tokens[0] + "x" + line.tokens[1]);
  const auto is_list = [](const TextLine* list) {
    return list != nullptr && (list->nested || !list->error.ok());
  };
  const auto board_of = [](const TextLine& list) {
    return list.error.ok() ? absl::StatusOr<WrittenStart>(WrittenStart{*list.nested}) : list.error;
  };
  const TextLine* start = size.ok() ? lines_.Peek(1) : nullptr;
  if (!is_list(start)) return false;
  const TextLine* goal = lines_.Peek(2);
  PositionRecord found = {line.number, board_of(*start)};
  if (is_list(goal)) found.SetGoal(BoardOf(board_of(*goal)));
  if (!is_list(goal)) {
    found.written = BadInput("(width height) is followed by a start and a goal, not by one list");
  } else if (found.written.ok()) {
    if (const Size shown = std::exchange(found.written->position.size, *size).value_or(*size);
        shown != *size)
      found.written = BadInput("the start is ", ToString(shown), ", not ", ToString(*size));
  }
  matcher_.AddPosition(std::move(found));
  lines_.Drop(is_list(goal) ? 3 : 2);
  return true;
}

// Takes a line that is clearly a board, without looking ahead. Looking ahead would stall a program
// that feeds boards one by one, and slow a long list.
bool TextReader::TakeSureLine() {
  const TextLine& line = *lines_.Peek();
  const size_t tokens = line.tokens.size();
  const bool like_last = tokens == last_line_tokens_ && (tokens != 4 || !line.after_gap);
  const bool awaited = last_line_tokens_ > 0 && lines_.size() == 1 && !source_.HasMoreNow();
  if (style_.first_of_two != Label::kNone ||
      !(IsWholeLine(line) || tokens > kMaxSide || like_last || awaited))
    return false;
  Piece piece = LinePiece(Here());
  if (piece.faults > (awaited && tokens > 4 ? 2 : 0)) return false;
  Take(std::move(piece));
  return true;
}

void TextReader::SettleListing() {
  if (listing_ || !context_.at_top || matcher_.WantsGoal() || style_.format != InputFormat::kAuto)
    return;
  listing_ = FindListing(lines_, source_);
  style_.format = listing_->format;
}

void TextReader::Take(Piece piece) {
  const TextLine& line = *lines_.Peek();
  const bool is_goal = matcher_.WantsGoal();
  WeighAsSource(piece);
  if (piece.kind == Piece::Kind::kTitle) {
    TakeTitle(line.number, line.text, source_, matcher_, !piece.remark.empty());
  } else if (piece.kind == Piece::Kind::kHeader) {
    matcher_.AddGap();
    if (piece.count) matcher_.AddCount(line.number, *piece.count, !piece.after.size);
    if (piece.goal) source_.SetGoal(*piece.goal);
  } else {
    if (listing_ && IsListing(listing_->format) && context_.at_top) {
      piece.remark =
          absl::StrCat("reading ", style_.format == InputFormat::kIndexed ? "an index and " : "",
                       "a board from each line, and skipping what follows (see --input-format)");
    }
    if (listing_ && !listing_->has_ids && piece.found.written.ok())
      piece.found.written->index.reset();
    if (listing_ && !listing_->doubt.ok() && piece.faults > 0 && piece.lines == 1)
      piece.found.written = listing_->doubt;
    if (!piece.remark.empty() && piece.faults == 0) source_.Note(line.number, piece.remark);
    if (piece.faults == 0) last_line_tokens_ = piece.lines == 1 ? line.tokens.size() : 0;
    matcher_.AddPosition(std::move(piece.found));
  }
  piece.after.at_top |= is_goal && context_.at_top;
  context_ = piece.after;
  lines_.Drop(piece.lines);
}

// Marks pieces that are program source. A board with a typo keeps its own error, even in source.
void TextReader::WeighAsSource(Piece& piece) {
  bool is_source = false;
  for (size_t line = 0; line < piece.lines; ++line) is_source |= lines_.Peek(line)->is_source;
  if (is_source) matcher_.ExpectSource(UnreadSource());
  if (piece.faults == 0) return;
  const Tokens cells = piece.found.written.value_or(WrittenStart()).position.cells;
  if (cells.size() >= 4 && 4 * MissingTiles(cells, cells.size(), {}) <= std::ssize(cells)) return;
  piece.found.is_stray = is_source || ResemblesTitle(lines_.Peek()->text);
  // With a blank, the piece may yet be a board with other labels, as its goal will show.
  if (is_source && !HasBlank(cells)) piece.found.written = UnreadSource();
}

}  // namespace taquin
