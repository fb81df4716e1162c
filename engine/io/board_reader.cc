#include "engine/io/board_reader.h"

#include <span>

namespace taquin {
namespace {

using Shape = MaybeReading (*)(Scan&);

// The first that fits is taken. Those that need a whole good board come before the headers, which
// go by layout, and those come before the last resorts, which only find what is wrong.
constexpr std::array<Shape, 19> kAllShapes = {
    NestedLists,   Positions,         ColumnNumbers,    SizeOfNextGrid,
    Title,         PlainLine,         StartAndGoalLine, TileALine,
    Grid,          GridWithGap,       GridByHighest,    LineWithEmptyCell,
    LineByHighest, TilesAndBlankCell, SideOrCount,      WidthAndHeight,
    TableOfBoards, LineGoneWrong,     AnyGrid};
constexpr std::array<Shape, 6> kGridShapes = {NestedLists, Title,         Grid,
                                              GridWithGap, GridByHighest, AnyGrid};
constexpr std::array<Shape, 3> kLineShapes = {NestedLists, Title, LineWithEmptyCell};
constexpr std::array<Shape, 2> kPositionShapes = {Positions, Title};

std::span<const Shape> ShapesOf(InputFormat format) {
  if (format == InputFormat::kAuto || format == InputFormat::kPairs) return kAllShapes;
  if (format == InputFormat::kGrids) return kGridShapes;
  if (format == InputFormat::kPositions) return kPositionShapes;
  return kLineShapes;
}

Reading ReadByShapes(Scan& scan) {
  if (scan.input.Peek()->error.ok()) {
    for (const Shape shape : ShapesOf(scan.format)) {
      if (MaybeReading reading = shape(scan)) return *std::move(reading);
    }
  }
  return AnyLine(scan).value();
}

// The line with each number as 0, if it has only numbers.
std::string SkeletonOf(const InputLine& line) {
  std::string skeleton;
  for (const char sign : line.spaced) {
    const bool digit = sign >= '0' && sign <= '9';
    if (!digit && sign != ' ' && sign != '/' && sign != ',' && sign != '\t') return "";
    if (!digit || !skeleton.ends_with('0')) skeleton += digit ? '0' : sign;
  }
  return skeleton;
}

absl::Status AsError(const Doubt& doubt) {
  return BadInput(doubt.question, "; say which with ", doubt.flag);
}

}  // namespace

std::optional<Instance> BoardReader::Next() {
  while (true) {
    if (std::optional<Instance> instance = held_.Release()) return instance;
    if (scan_->input.Peek() == nullptr) break;
    ReadSome();
  }
  held_.AddEnd();
  return held_.Release();
}

void BoardReader::ReadSome() {
  const InputLine& line = *scan_->input.Peek();
  // Most lines of a long list differ from the one before in their numbers alone.
  const std::string before = std::exchange(skeleton_, SkeletonOf(line));
  if (!before.empty() && before == skeleton_ && held_.AddLikeLast(line)) return scan_->input.Drop();
  if (line.label != Label::kNone) {
    held_.AddLabel(line);
    return scan_->input.Drop();
  }
  if (!line.error.ok() || !held_.WantsGoal() || !ReadGoalLine()) Accept(ReadByShapes(*scan_));
}

// A goal's name, or a goal in a comment or among the lines of a table.
bool BoardReader::ReadGoalLine() {
  const InputLine& line = *scan_->input.Peek();
  const absl::StatusOr<WrittenGoal> goal = ParseWrittenGoal(line.text);
  const bool in_table =
      scan_->format == InputFormat::kIndexed || scan_->format == InputFormat::kAnnotated;
  if (!held_.GoalIsInComment(line) &&
      !(goal.ok() && (in_table || std::holds_alternative<GoalKind>(*goal))))
    return false;
  held_.AddGoal(line.number, goal);
  scan_->input.Drop();
  return true;
}

void BoardReader::Accept(Reading reading) {
  const auto& [boards, header, doubt, remark] = reading;
  const absl::Status trouble = doubt ? AsError(*doubt) : absl::OkStatus();
  if (remark && std::exchange(last_remark_, remark->question) != remark->question)
    scan_->input.Note(
        remark->line,
        remark->question + (remark->flag.empty() ? "" : " (see " + remark->flag + ")"));
  if (header)
    held_.AddHeader(*header, doubt ? At(absl::StrCat("line ", doubt->line), trouble) : trouble);
  for (Found& found : reading.boards) {
    if (doubt) found.board = trouble;
    held_.AddBoard(std::move(found));
  }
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
  Scan scan = {{stream, name, options}, InputFormat::kAuto};
  std::vector<Found> boards;
  while (scan.input.Peek() != nullptr && boards.size() < 2) {
    if (scan.input.Peek()->label != Label::kNone) {
      scan.input.Drop();
      continue;
    }
    Reading reading = ReadByShapes(scan);
    if (reading.doubt) return At(scan.input.PlaceOf(reading.doubt->line), AsError(*reading.doubt));
    std::ranges::move(reading.boards, std::back_inserter(boards));
  }
  if (boards.size() != 1) return BadInput(name, ": a goal's file holds one board");
  const Found& found = boards[0];
  const Instance instance =
      scan.input.Make({found.line, found.board, found.board.value_or(WrittenBoard())});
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
