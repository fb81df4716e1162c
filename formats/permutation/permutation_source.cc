#include "formats/permutation/permutation_source.h"

#include <absl/strings/ascii.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "formats/permutation/facelets.h"
#include "formats/permutation/kpuzzle.h"
#include "formats/permutation/puzzle_position.h"
#include "formats/permutation/sections.h"
#include "formats/positions/position_reader.h"

namespace taquin {
namespace {

using Form = WrittenPosition::Form;

Tokens WordsOfLine(const std::string& line) { return SplitAtSpace(WithoutRemarks(line)); }

absl::StatusOr<std::string> StateOfSection(const Vocabulary& vocabulary,
                                           std::span<const WordedLine> lines, int first_piece) {
  if (vocabulary.is_built_in) {
    return BadInput(
        "a block or pattern numbers its pieces as its own definition does, and a "
        "built-in puzzle numbers them otherwise; give that definition as --puzzle");
  }
  size_t at = 0;
  const absl::StatusOr<Section> section =
      ReadSection(lines, at, vocabulary.sets, first_piece, false);
  TAQUIN_RETURN_IF_ERROR(At(lines[at].place, section.status()));
  TAQUIN_ASSIGN_OR_RETURN(const Position position,
                          PositionOfSection(vocabulary, *section, first_piece, true));
  return SpellState(vocabulary, position, first_piece);
}

}  // namespace

absl::StatusOr<std::string> PermutationSource::TextOfCells(const Tokens& cells) const {
  std::string text = cells.size() == 1 ? cells[0] : absl::StrJoin(cells, " ");
  if (!text.starts_with("{\"") || text.find(':') == std::string::npos) return text;
  TAQUIN_ASSIGN_OR_RETURN(const OrderedJson pattern, ParseJson(text));
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<WordedLine> lines, LinesOfPattern(pattern));
  return StateOfSection(parser_.vocabulary(), lines, 0);
}

bool PermutationSource::IsPosition(const OrderedJson& object) const {
  return !object.empty() && std::ranges::all_of(object, [](const OrderedJson& orbit) {
    return orbit.is_object() && (orbit.contains("pieces") || orbit.contains("permutation"));
  });
}

Fit PermutationSource::FitOf(const Tokens& cells) const {
  const absl::StatusOr<std::string> text = TextOfCells(cells);
  if (!text.ok()) return Fit::kNone;
  if (WordsOfState(*text).empty() || (cells.size() > 1 && !MayHavePieces(cells.size())))
    return Fit::kNone;
  if (parser_.ReadState(*text).ok() || (cells.size() == 1 && parser_.ReadMoves(*text).ok()))
    return Fit::kExact;
  return parser_.Resembles(*text) ? Fit::kResembles : Fit::kNone;
}

bool PermutationSource::IsSolved(const Tokens& cells) const {
  const Instance instance = Make({0, WrittenStart{{cells}}});
  return instance.error.ok() &&
         (ScrambledIn(instance).position() == parser_.vocabulary().solved ||
          ScrambledIn(instance).puzzle->IsSolved(ScrambledIn(instance).position()));
}

absl::StatusOr<WrittenPosition> PermutationSource::ParseGoal(const Tokens& cells) const {
  TAQUIN_ASSIGN_OR_RETURN(const std::string text, TextOfCells(cells));
  if (absl::AsciiStrToLower(text) == "solved") return WrittenPosition::DefaultGoal();
  if (text.empty()) return BadInput("it is empty");
  TAQUIN_RETURN_IF_ERROR(parser_.WithGoal(text).status());
  return WrittenPosition{{text}};
}

absl::StatusOr<WrittenStart> PermutationSource::ParseStart(Tokens cells) const {
  TAQUIN_RETURN_IF_ERROR(metric_refusal_);
  TAQUIN_RETURN_IF_ERROR(limits_refusal_);
  WrittenStart start = settings_;
  start.position.cells = std::move(cells);
  return start;
}

absl::StatusOr<Instance> PermutationSource::Combine(const WrittenStart& start,
                                                    const WrittenPosition& goal) const {
  PositionParser& parser = start.in_quarter_turns ? *quarter_parser_ : parser_;
  TAQUIN_ASSIGN_OR_RETURN(const std::string text, TextOfCells(start.position.cells));
  const Form form = start.position.cells.size() > 1 || options_.format == InputFormat::kLines
                        ? Form::kState
                    : options_.format == InputFormat::kScrambles ? Form::kScramble
                                                                 : Form::kUnknown;
  TAQUIN_ASSIGN_OR_RETURN(Scrambled read, parser.Read(text, form, start.position.form));
  TAQUIN_ASSIGN_OR_RETURN(read, parser.Aim(std::move(read), absl::StrJoin(goal.cells, " ")));
  return InstanceOf(std::move(read));
}

std::string PermutationSource::RemarkOn(const Instance& instance) const {
  if (!instance.IsSolvabilityOpen()) return "";
  return "it is open whether the moves can solve it, as look-alike pieces or a short --time-limit "
         "can leave it, so a search may not end";
}

std::string PermutationSource::NextKeyword() {
  const std::string& text = Peek()->text;
  std::string word = text.substr(0, text.find_first_of(" \t"));
  if (!IsAmong(word, {"Scramble", "ScrambleState", "ScrambleAlg", "RandomScramble", "MoveLimits",
                      "MaxDepth", "Slack", "QTM", "HTM"}) ||
      parser_.vocabulary().names.Find(word))
    return "";
  if (word != "Scramble") return word;
  // "Scramble" may also be the heading of a list, or start one of its lines. In a ksolve block, a
  // set's name or End follows.
  size_t ahead = 1;
  while (Peek(ahead) != nullptr && Peek(ahead)->text.empty()) ++ahead;
  const std::string next = Peek(ahead) != nullptr ? Peek(ahead)->text : "";
  const bool is_block = std::ranges::count(parser_.vocabulary().sets, next, &PieceSet::name) > 0 ||
                        (WordsOfState(next).size() == 1 && !IsRule(next) &&
                         FitOf({next}) == Fit::kNone && text.find(':') == std::string::npos);
  return is_block ? word : "";
}

// Slack only asks ksolve for longer solutions too, so it is ignored.
absl::Status PermutationSource::TakeSetting(const std::string& keyword,
                                            const TextInput::Line& line) {
  const Tokens words = WordsOfLine(line.text);
  const bool has_number = keyword == "MaxDepth" || keyword == "Slack";
  if (words.size() != (has_number ? 2 : 1))
    return BadInput("expected ", keyword, has_number ? " and a number" : " alone on its line");
  const Vocabulary& vocabulary = parser_.vocabulary();
  if (keyword == "MaxDepth") {
    TAQUIN_ASSIGN_OR_RETURN(settings_.max_depth, NumberWithin(words[1], 0, INT_MAX, "MaxDepth"));
  } else if (keyword != "Slack") {
    metric_refusal_ = absl::OkStatus();
    settings_.in_quarter_turns = keyword == "QTM" && vocabulary.in_quarter_turns;
    if (keyword == "HTM" && !vocabulary.lacks_powers.empty())
      metric_refusal_ =
          BadInput("HTM in line ", line.number, " does not go with ", vocabulary.lacks_powers);
    if (settings_.in_quarter_turns && !quarter_parser_) {
      const auto puzzle = vocabulary.in_quarter_turns();
      metric_refusal_ = At(absl::StrCat("QTM in line ", line.number), puzzle.status());
      if (puzzle.ok()) quarter_parser_.emplace(*puzzle, SecondsForChain());
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<WordedLine>> PermutationSource::TakeBlock(
    const TextInput::Line& heading) {
  constexpr size_t kMostLines = 1000;
  std::vector<WordedLine> block = {{"its heading", WordsOfLine(heading.text)}};
  absl::Status status;
  while (Peek() != nullptr && NextKeyword().empty()) {
    const TextInput::Line line = Take();
    const WordedLine worded = {absl::StrCat("line ", line.number), WordsOfLine(line.text)};
    status.Update(At(worded.place, line.error));
    if (worded.words.empty()) continue;
    if (block.size() > kMostLines + 1)
      status.Update(BadInput("a block may have ", FormatCount(kMostLines), " lines"));
    if (status.ok()) block.push_back(worded);
    if (worded.words[0] != "End") continue;
    TAQUIN_RETURN_IF_ERROR(status);
    return block;
  }
  return BadInput("the block has no End");
}

absl::StatusOr<WrittenStart> PermutationSource::StartOfBlock(
    const std::vector<WordedLine>& block) const {
  const std::string& keyword = block[0].words[0];
  if (keyword == "RandomScramble")
    return BadInput("RandomScramble gives no position; taquin scramble makes some");
  std::string text;
  if (keyword == "ScrambleAlg") {
    for (size_t line = 1; line + 1 < block.size(); ++line)
      absl::StrAppend(&text, line > 1 ? " " : "", absl::StrJoin(block[line].words, " "));
  } else {
    TAQUIN_ASSIGN_OR_RETURN(
        text, StateOfSection(parser_.vocabulary(), block, keyword == "Scramble" ? 1 : 0));
  }
  TAQUIN_ASSIGN_OR_RETURN(WrittenStart start, ParseStart({text}));
  start.position.form = keyword == "ScrambleAlg" ? Form::kScramble : Form::kState;
  return start;
}

bool PermutationSource::ReadFaces(GoalMatcher& matcher) {
  const Facelets& facelets = parser_.vocabulary().facelets;
  if (facelets.size() == 0 || options_.format != InputFormat::kAuto || options_.lines_are_items)
    return false;
  std::string squares;
  bool are_moves = true;
  for (size_t face = 0; face < facelets.faces.size(); ++face) {
    if (Peek(face) == nullptr ||
        std::ranges::count_if(Peek(face)->text, absl::ascii_isalpha) != facelets.per_face)
      return false;
    const std::string letters = absl::StrJoin(WordsOfState(Peek(face)->text), "");
    if (std::ssize(letters) != facelets.per_face ||
        !std::ranges::all_of(letters, absl::ascii_isalpha) ||
        Peek(face)->text.find('\'') != std::string::npos || (face == 0 && !HasMoreNow()))
      return false;
    squares += letters;
    are_moves &= parser_.ReadMoves(letters).ok();
  }
  if (!parser_.ReadState(squares).ok()) return false;
  matcher.AddPosition(
      {Peek()->number,
       !are_moves || matcher.is_after_label()
           ? ParseStart({squares})
           : BadInput(
                 "these lines are the faces of one state, or as many scrambles; say which with "
                 "--input-format grids or --input-format scrambles")});
  for (size_t face = 0; face < facelets.faces.size(); ++face) Take();
  return true;
}

bool PermutationSource::ReadBlock(GoalMatcher& matcher) {
  const std::string keyword = NextKeyword();
  if (keyword.empty()) return ReadFaces(matcher);
  const TextInput::Line heading = Take();
  if (keyword != "MoveLimits" && keyword.find("Scramble") == std::string::npos) {
    if (const absl::Status status = TakeSetting(keyword, heading); !status.ok())
      metric_refusal_ = At(absl::StrCat("line ", heading.number), status);
    return true;
  }
  const absl::StatusOr<std::vector<WordedLine>> block = TakeBlock(heading);
  if (keyword == "MoveLimits") {
    // An empty block lifts the limits.
    limits_refusal_ = block.ok() && block->size() == 2
                          ? absl::OkStatus()
                          : BadInput("the MoveLimits of line ", heading.number,
                                     " cannot be kept; to leave moves out, use --generators");
  } else {
    matcher.AddPosition({heading.number, block.ok() ? StartOfBlock(*block) : block.status()});
  }
  return true;
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> WithGoalFlag(
    std::shared_ptr<const PermutationPuzzle> puzzle, const std::string& goal) {
  PositionParser parser(puzzle);
  auto direct = parser.WithGoal(goal);
  if (direct.ok()) return direct;
  if (std::error_code ignored; !std::filesystem::exists(goal, ignored))
    return BadInput("--goal: ", direct.status().message(), ", and it names no file");
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(goal));
  auto owned = std::make_unique<PermutationSource>(*file, goal, puzzle);
  const PermutationSource& source = *owned;
  PositionReader reader(std::move(owned));
  const absl::StatusOr<WrittenPosition> written = reader.OnlyPosition();
  if (written.ok() && written->form == Form::kName) return puzzle;
  const absl::StatusOr<Instance> read =
      written.ok() ? source.Combine({*written}, WrittenPosition::DefaultGoal()) : written.status();
  TAQUIN_RETURN_IF_ERROR(At("--goal: " + goal, read.status()));
  // A goal given as facelets keeps its own colour letters.
  const std::string text = read->StartText();
  return parser.WithGoal(
      ResemblesFacelets(parser.vocabulary().facelets, text)
          ? text
          : SpellState(parser.vocabulary(), ScrambledIn(*read).position_as_given()));
}

}  // namespace taquin
