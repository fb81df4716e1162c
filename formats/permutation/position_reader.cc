#include "formats/permutation/position_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "engine/base/units.h"
#include "formats/permutation/kpuzzle.h"
#include "formats/permutation/sections.h"

namespace taquin {
namespace {

constexpr size_t kMostTitleLines = 20;
constexpr size_t kMostBlockLines = 1000;

enum Keyword : size_t { kFromOne, kFromZero, kScrambleAlg, kRandomScramble, kMoveLimits };
// The last four are ksolve's settings for its own search.
constexpr std::array<std::string_view, 9> kKeywords = {
    "Scramble", "ScrambleState", "ScrambleAlg", "RandomScramble", "MoveLimits", "MaxDepth",
    "Slack",    "QTM",           "HTM"};

Tokens WordsOfLine(const std::string& line) {
  return absl::StrSplit(line, absl::ByAnyChar(" \t"), absl::SkipEmpty());
}

bool IsEmptyLine(const TextInput::Line& line) {
  return line.error.ok() &&
         (line.text.find_first_not_of(",;\t ") == std::string::npos || line.text.starts_with("//"));
}

struct NumberedText {
  std::string text;
  std::optional<int64_t> id = std::nullopt;
  std::string goal = {};
  bool heads_result = false;
};

// Without its quotes, and without "1.", "1)", "Scramble 1:" or "board 1:" in front.
NumberedText Unnumbered(std::string text, bool is_indexed) {
  text.erase(text.find_last_not_of(",;\t ") + 1);
  if (text.size() > 1 && text.starts_with('"') && text.ends_with('"'))
    text = text.substr(1, text.size() - 2);
  const std::string lower = absl::AsciiStrToLower(text.substr(0, 9));
  const size_t first = lower.starts_with("scramble") ? text.find_first_not_of(' ', 8)
                       : lower.starts_with("board ") ? 6
                                                     : 0;
  const size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
  if (end + 1 >= text.size() || (end == 0)) return {text};
  const std::optional<int64_t> id = AsNumber(text.substr(first, end - first));
  const bool has_mark = std::string_view(".):").find(text[end]) != std::string_view::npos &&
                        !absl::ascii_isdigit(text[end + 1]);
  if (!has_mark && !(is_indexed && id)) return {text};
  NumberedText numbered = {Stripped(text.substr(end + 1)), id};
  if (const size_t goal = numbered.text.rfind(", goal "); goal != std::string::npos)
    numbered = {numbered.text.substr(0, goal), id, numbered.text.substr(goal + 7), true};
  return numbered;
}

bool HasLongWord(const std::string& text) {
  return std::ranges::any_of(WordsOf(text),
                             [](const std::string& word) { return word.size() >= 3; });
}

}  // namespace

PositionReader::PositionReader(std::istream& stream, std::string name,
                               std::shared_ptr<const PermutationPuzzle> puzzle, ReadOptions options)
    : lines_(stream, std::move(name)),
      options_(std::move(options)),
      parser_(std::move(puzzle), *options_.reporter),
      form_(options_.format == InputFormat::kLines       ? PositionParser::Form::kState
            : options_.format == InputFormat::kScrambles ? PositionParser::Form::kScramble
                                                         : PositionParser::Form::kEither) {}

std::optional<Instance> PositionReader::Next() {
  while (!ahead_ && shape_ != Shape::kEnded) Advance();
  return std::exchange(ahead_, std::nullopt);
}

bool PositionReader::HasMoreNow() {
  while (!ahead_ && shape_ != Shape::kEnded && lines_.HasMoreNow()) Advance();
  return ahead_ || shape_ == Shape::kEnded;
}

void PositionReader::Advance() {
  if (shape_ == Shape::kJson) return ReadJson();
  const bool is_skipped = options_.skip_lines > 0;
  if (shape_ == Shape::kUnknown && !is_skipped && StartsJsonList()) {
    shape_ = Shape::kJson;
  } else if (const TextInput::Line* line = lines_.Peek(); line == nullptr) {
    shape_ = Shape::kEnded;
  } else if (is_skipped) {
    --options_.skip_lines;
    lines_.Take();
  } else if (IsEmptyLine(*line) && !line->whole.starts_with("#,")) {
    TakeComment(lines_.Take());
  } else if (shape_ == Shape::kUnknown) {
    FindShape();
  } else if (shape_ == Shape::kTable) {
    ReadRow();
  } else {
    ReadLine();
  }
}

void PositionReader::TakeComment(const TextInput::Line& line) {
  if (!absl::StartsWithIgnoreCase(line.comment, "goal:")) return;
  const std::string goal = Stripped(line.comment.substr(5));
  if (goal == "solved" || parser_.Resembles(goal)) goal_ = goal;
}

void PositionReader::Give(int64_t line, absl::StatusOr<Scrambled> read, const std::string& goal,
                          std::optional<int64_t> id) {
  ++count_;
  ahead_ = {.id = id.value_or(count_), .ordinal = count_, .place = lines_.PlaceOf(line)};
  if (read.ok())
    read = parser_.Aim(*std::move(read), !options_.goal.empty() ? options_.goal
                                         : goal.empty()         ? goal_
                                                                : goal);
  ahead_->error = read.status();
  if (!read.ok()) return;
  if (!read->solvable()) {
    options_.reporter->Note(ahead_->place +
                            ": with these look-alike pieces it is open whether the moves can solve "
                            "it, so a search may not end");
  }
  ahead_->scrambled = *std::move(read);
}

// An object, or a list of more than numbers or moves.
bool PositionReader::StartsJsonList() {
  std::string start(lines_.characters().PeekNow(256));
  if (start.starts_with("\ufeff")) start.erase(0, 3);
  start.erase(0, start.find_first_not_of(" \t"));
  if (!start.starts_with('{') && !start.starts_with('[')) return false;
  const size_t second = start.find_first_not_of(" \t\n", 1);
  if (second == std::string::npos || start[second] == '{') return true;
  if (start[second] == '[')
    return !parser_.Read(start.substr(0, start.find('\n')), PositionParser::Form::kScramble).ok() &&
           start.find_first_not_of("[ \t\n") == start.find_first_of("-0123456789\"");
  return start[second] == '"' && !IsPosition(start.substr(0, start.find('\n')));
}

bool PositionReader::IsPosition(const std::string& line) {
  const std::string text = Unnumbered(line, options_.format == InputFormat::kIndexed).text;
  return parser_.Read(text, PositionParser::Form::kEither).ok();
}

// Whether a line or a block starts that many lines ahead, and no table.
bool PositionReader::StartsPlainly(size_t at) {
  const TextInput::Line& line = *lines_.Peek(at);
  // What pandas puts above columns without names is a state too.
  if (line.whole.starts_with(",0,1") || line.whole.starts_with("\t0\t1")) return false;
  const std::optional<size_t> keyword = BlockKeyword(line.text);
  if (keyword != kFromOne) return keyword || IsPosition(line.text);
  // "Scramble" may also head a list. In a block, the name of a set or End comes next.
  while (lines_.Peek(++at) != nullptr && IsEmptyLine(*lines_.Peek(at))) continue;
  const std::string next = lines_.Peek(at) != nullptr ? lines_.Peek(at)->text : "";
  return std::ranges::count(parser_.vocabulary().sets, next, &PieceSet::name) > 0 ||
         (WordsOfState(next).size() == 1 && !IsRule(next) && !parser_.Resembles(next));
}

// Titles are passed over, but only above something that can be read.
void PositionReader::FindShape() {
  shape_ = Shape::kLines;
  const bool wants_table = !options_.column.empty() || !options_.goal_column.empty();
  absl::Status failure;
  for (size_t at = 0; at <= kMostTitleLines && lines_.Peek(at) != nullptr; ++at) {
    const std::string text = lines_.Peek(at)->text;
    if (IsRule(text) ||
        (IsEmptyLine(*lines_.Peek(at)) && !lines_.Peek(at)->whole.starts_with("#,")))
      continue;
    const bool is_plain = !wants_table && StartsPlainly(at);
    const auto table = is_plain ? std::nullopt : FindPositionTable(lines_, at, options_, parser_);
    failure.Update(table.status());
    const bool is_table = table.ok() && *table;
    if (!is_plain && !is_table && !parser_.Resembles(text) && (HasLongWord(text) || text.empty()))
      continue;
    if (wants_table && !is_table) break;
    if (at > 0 && !RankAsPosition(lines_.Peek()->text))
      options_.reporter->Note(absl::StrCat(lines_.PlaceOf(lines_.Peek()->number),
                                           ": passed over the title ",
                                           Quoted(lines_.Peek()->text)));
    const size_t above =
        at + (is_table && (*table)->has_header ? RecordAt(lines_, at, (*table)->dialect).lines : 0);
    for (size_t taken = 0; taken < above; ++taken) TakeComment(lines_.Take());
    if (is_table) std::tie(shape_, table_) = std::pair(Shape::kTable, **table);
    return;
  }
  if (!wants_table) return;
  Give(lines_.Peek()->number, failure.ok() ? BadInput("--goal-column is for a table") : failure);
  shape_ = Shape::kEnded;
}

std::optional<size_t> PositionReader::BlockKeyword(const std::string& line) const {
  const std::string word = line.substr(0, line.find_first_of(" \t"));
  const auto* keyword = std::ranges::find(kKeywords, word);
  if (keyword == kKeywords.end() || parser_.vocabulary().names.Find(word) ||
      Unnumbered(line, false).text != line)
    return std::nullopt;
  return keyword - kKeywords.begin();
}

void PositionReader::ReadLine() {
  if (BlockKeyword(lines_.Peek()->text)) return ReadBlock();
  const TextInput::Line line = lines_.Take();
  if (!line.error.ok()) return Give(line.number, line.error);
  if (in_result_ && line.whole.starts_with("  ")) return;
  const NumberedText numbered = Unnumbered(line.text, options_.format == InputFormat::kIndexed);
  in_result_ = numbered.heads_result;
  absl::StatusOr<Scrambled> read = parser_.Read(numbered.text, form_);
  if (!read.ok() && numbered.text != line.text) {
    // A name may look like a line's number.
    if (auto whole = parser_.Read(line.text, form_); whole.ok())
      return Give(line.number, std::move(whole));
  }
  Give(line.number, std::move(read), numbered.goal, numbered.id);
}

void PositionReader::ReadRow() {
  const int64_t line = lines_.Peek()->number;
  const Record row = RecordAt(lines_, 0, table_.dialect);
  for (size_t taken = 0; taken < row.lines; ++taken) lines_.Take();
  if (row.cells.empty()) return;
  const std::string text = table_.PositionIn(row.cells);
  const absl::Status status =
      row.error.ok() && text.empty() ? BadInput("its cell is empty") : row.error;
  Give(line,
       status.ok()
           ? parser_.Read(text, table_.position.count > 1 ? PositionParser::Form::kState : form_)
           : status,
       table_.goal ? TextAt(row.cells, *table_.goal) : "",
       table_.id ? AsNumber(CellAt(row.cells, *table_.id)) : std::nullopt);
}

absl::StatusOr<Scrambled> PositionReader::FromSection(std::span<const WordedLine> lines,
                                                      int first_piece) {
  const Vocabulary& vocabulary = parser_.vocabulary();
  size_t at = 0;
  const absl::StatusOr<Section> section =
      ReadSection(lines, at, vocabulary.sets, first_piece, false);
  TAQUIN_RETURN_IF_ERROR(At(lines[at].place, section.status()));
  if (vocabulary.is_built_in && !std::exchange(told_of_numbers_, true)) {
    options_.reporter->Note(
        "the pieces are numbered as in the built-in puzzle; if these numbers are for "
        "another definition, give that file as --puzzle");
  }
  TAQUIN_ASSIGN_OR_RETURN(Position position,
                          PositionOfSection(vocabulary, *section, first_piece, true));
  return parser_.OfPosition(std::move(position), first_piece);
}

void PositionReader::ReadBlock() {
  const TextInput::Line heading = lines_.Take();
  const size_t keyword = *BlockKeyword(heading.text);
  if (keyword >= kMoveLimits) {
    options_.reporter->Note(
        absl::StrCat(lines_.PlaceOf(heading.number), ": passed over ", Quoted(heading.text)));
    if (keyword > kMoveLimits) return;
  }
  std::vector<WordedLine> block = {{"its heading", WordsOfLine(heading.text)}};
  std::string moves;
  absl::Status status;
  while (block.back().words[0] != "End") {
    if (lines_.Peek() == nullptr || BlockKeyword(lines_.Peek()->text) ||
        block.size() > kMostBlockLines)
      return Give(heading.number, BadInput("the block has no End"));
    const TextInput::Line line = lines_.Take();
    const std::string place = absl::StrCat("line ", line.number);
    status.Update(At(place, line.error));
    if (line.text.empty()) continue;
    block.push_back({place, WordsOfLine(line.text)});
    if (block.back().words[0] != "End")
      absl::StrAppend(&moves, " ", line.text.substr(0, line.text.find("//")));
  }
  if (keyword == kMoveLimits) return;
  if (keyword == kRandomScramble)
    status = BadInput("RandomScramble gives no position; taquin scramble makes some");
  Give(heading.number, !status.ok() ? status
                       : keyword == kScrambleAlg
                           ? parser_.Read(moves, PositionParser::Form::kScramble)
                           : FromSection(block, keyword == kFromOne ? 1 : 0));
}

absl::StatusOr<Scrambled> PositionReader::FromJson(const OrderedJson& value) {
  if (value.is_string() && !Stripped(TextOf(value)).empty())
    return parser_.Read(TextOf(value), form_);
  if (value.is_array()) return parser_.Read(value.dump(), PositionParser::Form::kState);
  if (!value.is_object() || value.empty())
    return BadInput("expected a position, not ", Quoted(value.dump()));
  const OrderedJson* inner = nullptr;
  size_t best = SIZE_MAX;
  for (const auto& [key, member] : value.items()) {
    const size_t rank = key == options_.column ? 0 : RankAsPosition(key).value_or(SIZE_MAX - 1) + 1;
    if (rank >= best || std::ranges::count(parser_.vocabulary().sets, key, &PieceSet::name) > 0)
      continue;
    std::tie(inner, best) = std::pair(&member, rank);
  }
  if (inner != nullptr) return FromJson(*inner);
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<WordedLine> lines, LinesOfPattern(value));
  return FromSection(lines, 0);
}

void PositionReader::ReadJson() {
  TextInput& text = lines_.characters();
  const int sign = SkipToJson(text);
  if (sign == EOF) {
    if (in_list_) Give(text.lines_read(), BadInput("the list is not closed"));
    shape_ = Shape::kEnded;
  } else if (in_list_ ? sign == ']' : sign == '[' && StartsJsonList()) {
    in_list_ = !in_list_;
    text.NextChar();
  } else {
    const int64_t line = text.lines_read() + 1;
    const absl::StatusOr<std::string> written = TakeJson(text, in_list_);
    const absl::StatusOr<OrderedJson> value = written.ok() ? ParseJson(*written) : written.status();
    if (!value.ok()) return Give(line, value.status());
    std::string goal;
    std::optional<int64_t> id;
    for (const auto& [key, member] : value->items()) {
      if (options_.goal_column.empty() ? NamesGoals(key) : key == options_.goal_column)
        goal = TextOf(member);
      if (NamesIds(key) && !id) id = AsNumber(TextOf(member));
    }
    Give(line, FromJson(*value), goal, id);
  }
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> WithGoalFlag(
    std::shared_ptr<const PermutationPuzzle> puzzle, const std::string& goal) {
  PositionParser parser(puzzle);
  auto direct = parser.WithGoal(goal);
  if (direct.ok()) return direct;
  if (std::error_code ignored; !std::filesystem::exists(goal, ignored))
    return BadInput("--goal: ", direct.status().message(), ", and it names no file");
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(goal));
  PositionReader reader(*file, goal, std::move(puzzle));
  const std::optional<Instance> first = reader.Next();
  if (first) TAQUIN_RETURN_IF_ERROR(At("--goal: " + first->place, first->error));
  if (!first || reader.Next()) return BadInput("--goal: ", goal, " must hold one position");
  return parser.WithGoal(SpellState(parser.vocabulary(), first->scrambled->position()));
}

}  // namespace taquin
