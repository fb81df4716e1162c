#include "engine/io/board_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>

#include "engine/io/boards/block_shapes.h"

namespace taquin {
namespace {

constexpr size_t kLinesSampled = 20;
constexpr int kMostTitles = 3;

// The numbers of a line of one to three of them, or of "WxH".
std::vector<int64_t> HeaderNumbers(const Tokens& tokens) {
  if (tokens.size() == 1 && ParseSize(tokens[0]).ok())
    return {ParseSize(tokens[0])->width, ParseSize(tokens[0])->height};
  std::vector<int64_t> numbers;
  for (const std::string& token : tokens) {
    if (tokens.size() > 3 || !AsNumber(token) || token.size() > 8 ||
        (tokens.size() > 1 && numbers.size() < 2 && AsNumber(token) < 2))
      return {};
    numbers.push_back(*AsNumber(token));
  }
  return numbers;
}

}  // namespace

std::optional<Instance> BoardReader::Next() {
  while (ready_.empty() && input_.Peek() != nullptr) ReadSome();
  if (ready_.empty()) SettlePromise();
  if (ready_.empty()) return std::nullopt;
  Instance instance = std::move(ready_.front());
  ready_.pop_front();
  return instance;
}

void BoardReader::Emit(Instance instance) {
  instance.ordinal = ++boards_;
  instance.id = use_indices_ ? index_.value_or(instance.ordinal) : instance.ordinal;
  index_.reset();
  if (promise_) ++promise_->found;
  ready_.push_back(std::move(instance));
}

bool BoardReader::IsLineBoard(const InputLine& line) const {
  const absl::StatusOr<LineBoard> parsed = ParseLineBoard(line.text);
  return parsed.ok() && input_.Reads(parsed->board);
}

void BoardReader::ReadSome() {
  const InputLine& line = *input_.Peek();
  const bool automatic = format_ == InputFormat::kAuto;
  if (!line.error.ok()) return Emit(ReadLine());
  if (StartsBrackets(line) && format_ != InputFormat::kPositions) {
    for (Instance& instance : ReadBrackets(input_)) Emit(std::move(instance));
    return;
  }
  if ((automatic || format_ == InputFormat::kPositions) && StartsPositions(input_))
    return Emit(ReadPositions(input_));
  if (SkipTitle()) return;
  if (format_ == InputFormat::kGrids) return Emit(ReadGrid(input_, GridHeight(input_)));
  if (!automatic) return Emit(ReadLine());

  // Looking ahead would stall a program that feeds boards one by one, so it is done only in doubt.
  const bool whole = IsLineBoard(line);
  if (whole &&
      (last_was_line_ || line.tokens.size() > kMaxSide || line.text.find('/') != std::string::npos))
    return Emit(ReadLine());
  if (const size_t height = GridHeight(input_); height > 0) {
    last_was_line_ = false;
    return Emit(ReadGrid(input_, height));
  }
  if (!whole && ReadHeader()) return;
  if (!whole && boards_ == 0) {
    if (const absl::Status doubt = DetectList(); !doubt.ok()) {
      Emit(input_.Make(line.number, doubt));
      return input_.Drop();
    }
  }
  Emit(format_ != InputFormat::kAuto || LinesAreBoards() ? ReadLine() : ReadGrid(input_, 0));
}

// For a line that starts no good grid: whether it is meant as a board, or as the row of a bad grid.
bool BoardReader::LinesAreBoards() {
  const InputLine& line = *input_.Peek();
  if (last_was_line_ || input_.Peek(1) == nullptr || ResemblesTitle(line.text) ||
      line.text.find('/') != std::string::npos)
    return true;
  if (line.tokens.size() > 1 && line.tokens[1].size() > 3) return true;  // a size, then characters
  const size_t width = line.tokens.size() == 1 ? line.tokens[0].size() : line.tokens.size();
  if (input_.KnownSize()) return width > static_cast<size_t>(input_.KnownSize()->width) + 1;
  // Each board has a blank, and few rows of a grid do.
  size_t lines = 0;
  size_t with_blank = 0;
  for (; lines < 4 && input_.Peek(lines) != nullptr; ++lines) {
    if (width > 4 && IsLineBoard(*input_.Peek(lines))) return true;
    const Tokens& tokens = input_.Peek(lines)->tokens;
    const absl::StatusOr<LineBoard> parsed = ParseLineBoard(input_.Peek(lines)->text);
    with_blank += std::ranges::any_of(parsed.ok() ? parsed->board.cells : tokens, MayBeBlank) &&
                          (!parsed.ok() || parsed->board.cells.size() > 3)
                      ? 1
                      : 0;
  }
  return 2 * with_blank > lines || (width > kMaxSide && input_.Peek(kMaxSide) == nullptr);
}

Instance BoardReader::ReadLine() {
  const InputLine& line = *input_.Peek();
  const bool in_list = format_ == InputFormat::kIndexed || format_ == InputFormat::kAnnotated;
  const auto reads = [&](const WrittenBoard& board) { return input_.Reads(board); };
  absl::StatusOr<LineBoard> parsed =
      in_list
          ? ParseListLine(line.text, format_ == InputFormat::kIndexed, input_.KnownSize(), reads)
          : ParseLineBoard(line.text);
  if (!line.error.ok()) parsed = line.error;
  absl::StatusOr<WrittenBoard> board =
      parsed.status().ok() ? absl::StatusOr<WrittenBoard>(parsed->board) : parsed.status();
  if (board.ok() && format_ == InputFormat::kPositions) board = FromPositions(*board);
  Instance instance = input_.Make(line.number, board);
  if (parsed.ok()) {
    index_ = parsed->index;
    instance.compact = parsed->compact;
    instance.algorithm_letter = parsed->algorithm_letter;
  }
  last_was_line_ |= instance.error.ok();
  input_.Drop();
  return instance;
}

bool BoardReader::SkipTitle() {
  const InputLine& line = *input_.Peek();
  // Further down, only a heading like "Puzzle 2" is sure to be no bad board.
  const bool heading = line.text.size() > 2 && absl::ascii_isupper(line.text[0]) &&
                       absl::ascii_islower(line.text[1]);
  const bool goal = boards_ > 0 && absl::StartsWithIgnoreCase(line.text, "goal");
  if (!(heading || goal || (boards_ == 0 && titles_ < kMostTitles)) || !ResemblesTitle(line.text) ||
      IsLineBoard(line) || input_.Peek(1) == nullptr || GridHeight(input_) > 0)
    return false;
  if (goal) {
    Emit(input_.Make(
        line.number,
        BadInput("give the goal with --goal, or as '# goal: 1 2/3 0' above its boards")));
  } else if (titles_ < kMostTitles) {
    ++titles_;
    input_.Note(line.number, "skipped " + Quoted(line.text) + " as a title");
  }
  input_.Drop();
  return true;
}

// `SIDE`, `COUNT`, `WIDTH HEIGHT` or `WIDTH HEIGHT COUNT`, told from a row by the line after it.
bool BoardReader::ReadHeader() {
  const InputLine& line = *input_.Peek();
  const std::vector<int64_t> numbers = HeaderNumbers(line.tokens);
  const InputLine* next = numbers.empty() ? nullptr : input_.Peek(1);
  if (next == nullptr) return false;
  const int64_t width =
      next->tokens.size() == 1 ? std::ssize(next->tokens[0]) : std::ssize(next->tokens);
  std::optional<Size> size;
  std::optional<Promise> promise;
  if (numbers.size() == 1) {
    if (next->tokens.size() == 1 && std::ssize(line.tokens[0]) == width) return false;
    const bool may_be_side = numbers[0] == width || numbers[0] * numbers[0] == width;
    if (!may_be_side && boards_ > 0) return false;
    if (width > 0 && numbers[0] == width && !IsLineBoard(*next))
      size = {static_cast<int>(width), static_cast<int>(width)};
    promise = {line.number, numbers[0], may_be_side};
  } else {
    // Rows may be given first: the next line shows which number is the width.
    const bool rows_first = width == numbers[1] && width != numbers[0];
    if (width != numbers[0] && !rows_first && width != numbers[0] * numbers[1]) return false;
    size = {static_cast<int>(numbers[rows_first ? 1 : 0]),
            static_cast<int>(numbers[rows_first ? 0 : 1])};
    const std::optional<Size> before = input_.KnownSize();
    input_.set_header_size(size);
    // A bad grid after it leaves only the layout to go by.
    const InputLine* second = input_.Peek(2);
    const bool alike = width == size->cells() ||
                       (second != nullptr && second->tokens.size() == next->tokens.size());
    const bool plain = alike && (width != std::ssize(line.tokens) || next->after_gap ||
                                 (numbers[0] == numbers[1] && boards_ == 0));
    const bool header = plain || GridHeight(input_, 1) > 0;
    input_.set_header_size(before == input_.options().size ? std::nullopt : before);
    if (!header) return false;
    if (numbers.size() == 3) promise = {line.number, numbers[2], false};
  }
  SettlePromise();
  promise_ = promise;
  input_.set_header_size(size);
  input_.Drop();
  return true;
}

void BoardReader::SettlePromise() {
  const std::optional<Promise> promise = std::exchange(promise_, std::nullopt);
  if (!promise || promise->found == promise->boards || (promise->may_be_side && promise->found > 0))
    return;
  Emit(input_.Make(promise->line, BadInput("this line gives ", promise->boards, " boards, but ",
                                           promise->found, " follow")));
}

// A table from a paper has an index before each board, or figures after it. The first lines vote.
absl::Status BoardReader::DetectList() {
  const auto reads = [&](const WrittenBoard& board) { return input_.Reads(board); };
  std::array<int, 2> votes{};  // for annotated and for indexed
  std::vector<std::optional<int64_t>> indices;
  int plain = 0;
  bool could_be_mistake = true;
  for (size_t ahead = 0; ahead < kLinesSampled && input_.Peek(ahead) != nullptr; ++ahead) {
    const InputLine& line = *input_.Peek(ahead);
    if (IsLineBoard(line)) {
      ++plain;
      continue;
    }
    // A whole board of some other shape, such as 5x2, has no say.
    if (line.tokens.size() <= kMaxSide &&
        reads({line.tokens, Size{static_cast<int>(line.tokens.size()), 1}}))
      continue;
    for (const bool indexed : {false, true}) {
      const absl::StatusOr<LineBoard> parsed =
          ParseListLine(line.text, indexed, input_.KnownSize(), reads);
      if (!parsed.ok() || !reads(parsed->board)) continue;
      ++votes[indexed ? 1 : 0];
      could_be_mistake &= ResemblesBoard(line.tokens);
      if (indexed) indices.push_back(parsed->index);
    }
  }
  if (std::max(votes[0], votes[1]) <= plain) return absl::OkStatus();
  if (votes[0] == votes[1]) {
    return BadInput(
        "the first number may be an index or a tile; say which with --input-format indexed or "
        "annotated");
  }
  const bool indexed = votes[1] > votes[0];
  const bool counts_up = indexed && indices.size() > 1 && indices[0] < indices[1];
  if (could_be_mistake && !counts_up && std::max(votes[0], votes[1]) < 3) {
    return BadInput(
        "a tile is surplus, or else give --size, or --input-format ",
        indexed ? "indexed if the first number is an index" : "annotated if the last is no tile");
  }
  format_ = indexed ? InputFormat::kIndexed : InputFormat::kAnnotated;
  use_indices_ =
      indices.size() < 2 || indices[0] != indices[1];  // A first column that repeats is a size.
  input_.Note(
      input_.Peek()->number,
      absl::StrCat("reading ", indexed ? "an index and " : "",
                   "a board from each line, and skipping what follows (see --input-format)"));
  return absl::OkStatus();
}

absl::StatusOr<Puzzle> ParsePuzzle(const std::string& board, const std::string& goal) {
  TAQUIN_ASSIGN_OR_RETURN(const LineBoard line, ParseLineBoard(board));
  TAQUIN_ASSIGN_OR_RETURN(const WrittenGoal written_goal, ParseWrittenGoal(goal));
  TAQUIN_ASSIGN_OR_RETURN(const Instance instance,
                          MakeInstance(line.board, written_goal, std::nullopt));
  return instance.puzzle;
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
