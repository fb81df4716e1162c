#include <algorithm>

#include "engine/io/boards/shapes.h"

namespace taquin {
namespace {

constexpr size_t kLinesSampled = 20;

Reading TakeLine(Scan& scan, Found found) {
  scan.last_was_line = scan.last_was_line || scan.input.Make(found).error.ok();
  scan.input.Drop();
  return {{std::move(found)}};
}

// For a line that starts no good grid: whether it is meant as a board, or as the row of a bad grid.
bool LinesAreBoards(Scan& scan) {
  BoardInput& input = scan.input;
  const InputLine& line = *input.Peek();
  if (scan.last_was_line || input.Peek(1) == nullptr || input.Peek(1)->label != Label::kNone ||
      ResemblesTitle(line.text) || line.text.find('/') != std::string::npos)
    return true;
  if (line.tokens.size() > 1 && line.tokens[1].size() > 3) return true;  // a size, then characters
  const size_t width = line.tokens.size() == 1 ? line.tokens[0].size() : line.tokens.size();
  if (input.KnownSize()) return width > static_cast<size_t>(input.KnownSize()->width) + 1;
  // Each board has a blank, and few rows of a grid do.
  size_t lines = 0;
  size_t with_blank = 0;
  for (; lines < 4 && input.Peek(lines) != nullptr && input.Peek(lines)->label == Label::kNone;
       ++lines) {
    if (width > 4 && scan.IsLineBoard(*input.Peek(lines))) return true;
    const Tokens& tokens = input.Peek(lines)->tokens;
    const absl::StatusOr<LineBoard> parsed = ParseLineBoard(input.Peek(lines)->text);
    with_blank += std::ranges::any_of(parsed.ok() ? parsed->board.cells : tokens, MayBeBlank) &&
                          (!parsed.ok() || parsed->board.cells.size() > 3)
                      ? 1
                      : 0;
  }
  return 2 * with_blank > lines || (width > kMaxSide && input.Peek(kMaxSide) == nullptr);
}

struct Votes {
  int plain = 0;
  int annotated = 0;
  std::vector<std::optional<int64_t>> indices;  // one for each line that votes for an index
  bool could_be_mistake = true;
};

Votes SampleLines(Scan& scan) {
  BoardInput& input = scan.input;
  const auto reads = [&](const WrittenBoard& board) { return input.Reads(board); };
  Votes votes;
  for (size_t ahead = 0; ahead < kLinesSampled && input.Peek(ahead) != nullptr; ++ahead) {
    const InputLine& line = *input.Peek(ahead);
    if (ahead > 0 && input.Peek(ahead - 1)->label == Label::kGoal) continue;
    if (scan.IsLineBoard(line)) {
      ++votes.plain;
      continue;
    }
    // A whole board of some other shape, such as 5x2, has no say.
    if (line.tokens.size() <= kMaxSide &&
        reads({line.tokens, Size{static_cast<int>(line.tokens.size()), 1}}))
      continue;
    for (const bool indexed : {false, true}) {
      const absl::StatusOr<LineBoard> parsed =
          ParseListLine(line.text, indexed, input.KnownSize(), reads);
      if (!parsed.ok() || !reads(parsed->board)) continue;
      votes.could_be_mistake &= ResemblesBoard(line.tokens);
      votes.annotated += indexed ? 0 : 1;
      if (indexed) votes.indices.push_back(parsed->index);
    }
  }
  return votes;
}

}  // namespace

MaybeReading AnyLine(Scan& scan) {
  const InputLine& line = *scan.input.Peek();
  const bool in_list =
      scan.format == InputFormat::kIndexed || scan.format == InputFormat::kAnnotated;
  const auto reads = [&](const WrittenBoard& board) {
    return scan.input.Reads(board) || (!HasBlank(line.tokens) && scan.input.ReadsByHighest(board));
  };
  const absl::StatusOr<LineBoard> parsed =
      !line.error.ok() ? line.error
      : in_list        ? ParseListLine(line.text, scan.format == InputFormat::kIndexed,
                                       scan.input.KnownSize(), reads)
                       : ParseLineBoard(line.text);
  if (!parsed.ok()) return TakeLine(scan, {line.number, parsed.status()});
  return TakeLine(
      scan, {line.number,
             scan.format == InputFormat::kPositions ? FromPositions(parsed->board) : parsed->board,
             std::nullopt, *parsed});
}

// Looking ahead would stall a program that feeds boards one by one, so it is done only in doubt.
MaybeReading PlainLine(Scan& scan) {
  const InputLine& line = *scan.input.Peek();
  if (!scan.IsLineBoard(line)) return std::nullopt;
  const bool no_row = scan.last_was_line || line.tokens.size() > kMaxSide ||
                      line.text.find('/') != std::string::npos;
  return no_row || (GridHeight(scan.input) == 0 && LinesAreBoards(scan)) ? AnyLine(scan)
                                                                         : std::nullopt;
}

// `[SIDE or INDEX] START GOAL`
MaybeReading StartAndGoalLine(Scan& scan) {
  const InputLine& line = *scan.input.Peek();
  Tokens tokens = line.tokens;
  std::optional<int64_t> lead = tokens.size() % 2 == 1
                                    ? AsNumber(tokens[0].substr(0, tokens[0].find_first_of(":)")))
                                    : std::nullopt;
  if (lead) tokens.erase(tokens.begin());
  if (tokens.size() == 2 && tokens[0].size() == tokens[1].size())
    tokens = SplitCharacters(tokens[0] + tokens[1]);
  if (tokens.size() < 8 || tokens.size() % 2 == 1) return std::nullopt;
  const auto middle = tokens.begin() + std::ssize(tokens) / 2;
  WrittenBoard start = {{tokens.begin(), middle}, std::nullopt};
  WrittenBoard goal = {{middle, tokens.end()}, std::nullopt};
  if (line.text.find('/') != std::string::npos) {
    const int width = static_cast<int>(SplitRows(line.text).back().size());
    start.size = goal.size = {width, static_cast<int>(start.cells.size()) / width};
  }
  const bool asked =
      scan.format == InputFormat::kPairs && HasBlank(start.cells) && HasBlank(goal.cells);
  const auto reads = [&](const WrittenBoard& board) {
    return scan.input.Reads(board) || scan.input.ReadsByHighest(board);
  };
  if (!asked && !(reads(start) && reads(goal))) return std::nullopt;
  if (lead == SquareSide(start.cells.size())) lead.reset();
  const int64_t number = line.number;
  Reading reading = TakeLine(scan, {number, start, goal, {.index = lead}});
  if (!asked)
    reading.remark = {number, "reading a start and its goal from each line", "--input-format"};
  return reading;
}

MaybeReading LineWithEmptyCell(Scan& scan) {
  const InputLine& line = *scan.input.Peek();
  const WrittenBoard board = {DelimitedCells(line), std::nullopt};
  if (board.cells.size() != line.tokens.size() + 1) return std::nullopt;
  // Nine tiles and an empty cell are no 3x3, unless --size says so.
  const bool seems_square =
      !scan.input.KnownSize() && BlankIsHighest(line.tokens) && SquareSide(line.tokens.size());
  if (!seems_square && !scan.input.Reads(board)) return std::nullopt;
  return TakeLine(scan, {line.number, board});
}

MaybeReading LineByHighest(Scan& scan) {
  const InputLine& line = *scan.input.Peek();
  const absl::StatusOr<LineBoard> parsed = ParseLineBoard(line.text);
  if (!parsed.ok() || !scan.input.ReadsByHighest(parsed->board)) return std::nullopt;
  // 1 2 3 4 is more often the top of a bad grid.
  const InputLine* next =
      parsed->board.size || line.tokens.size() > kMaxSide ? nullptr : scan.input.Peek(1);
  const bool row = next != nullptr && !next->after_gap &&
                   next->tokens.size() == line.tokens.size() && !BlankIsHighest(next->tokens) &&
                   !scan.IsLineBoard(*next);
  return row && line.tokens.size() == 4 ? std::nullopt : AnyLine(scan);
}

// A table from a paper has an index before each board, or figures after it. The first lines vote.
MaybeReading TableOfBoards(Scan& scan) {
  if (scan.boards > 0 || scan.format != InputFormat::kAuto || scan.IsLineBoard(*scan.input.Peek()))
    return std::nullopt;
  const int64_t line = scan.input.Peek()->number;
  const auto [plain, annotated, indices, could_be_mistake] = SampleLines(scan);
  const int most = std::max(annotated, static_cast<int>(indices.size()));
  if (most <= plain) return std::nullopt;
  const bool indexed = std::ssize(indices) > annotated;
  const bool counts_up = indexed && indices.size() > 1 && indices[0] < indices[1];
  std::optional<Doubt> doubt;
  if (std::ssize(indices) == annotated) {
    doubt = {line, "the first number may be an index or a tile",
             "--input-format indexed or annotated"};
  } else if (could_be_mistake && !counts_up && most < 3) {
    doubt = {line,
             indexed ? "a tile is surplus, or the first number is an index"
                     : "a tile is surplus, or the last number is no tile",
             indexed ? "--size or --input-format indexed" : "--size or --input-format annotated"};
  } else {
    scan.format = indexed ? InputFormat::kIndexed : InputFormat::kAnnotated;
    // A first column that repeats is a size.
    scan.use_indices = indices.size() < 2 || indices[0] != indices[1];
  }
  Reading reading = AnyLine(scan).value();
  reading.doubt = doubt;
  if (!doubt)
    reading.remark = {line,
                      absl::StrCat("reading ", indexed ? "an index and " : "",
                                   "a board from each line, and skipping what follows"),
                      "--input-format"};
  return reading;
}

MaybeReading LineGoneWrong(Scan& scan) {
  return LinesAreBoards(scan) ? AnyLine(scan) : std::nullopt;
}

}  // namespace taquin
