#include "formats/tiles/boards/text/lines.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

namespace taquin {
namespace {

constexpr size_t kNone = std::string::npos;

// Whether the text starts with a bracket, or with a call such as np.array(.
bool StartsList(const std::string& text) {
  if (text.empty() || absl::ascii_isdigit(text[0])) return false;
  const size_t open = text.find_first_of("([{");
  if (open == kNone || text.find_first_not_of('"') == open) return open != kNone;
  return text[open] == '(' && absl::ascii_isalpha(text[0]) && text.find_first_of(" ,") > open &&
         (text.find_first_of("([{", open + 1) != kNone || !ResemblesTitle(text) ||
          open + 1 == text.size());
}

int OpeningBrackets(const std::string& text) {
  return BracketBalance(text.substr(0, text.find_first_of("0123456789)]}")));
}

// Whether a line has a call, an assignment or the edge of a block, in whatever language.
bool ResemblesSource(const std::string& text) {
  const auto calls = [](char left, char right) {  // f(x), a[i], or (f x)
    return absl::ascii_isalpha(left) ? right == '(' || right == '['
                                     : left == '(' && absl::ascii_islower(right);
  };
  return !absl::ascii_isdigit(text[0]) &&
         (absl::StrContains(text, '=') || text.starts_with('}') || text.ends_with('{') ||
          std::ranges::adjacent_find(text, calls) != text.end());
}

}  // namespace

const TextLine* TextLines::Peek(size_t ahead) {
  while (ahead_.size() <= ahead) {
    if (source_.Peek() == nullptr) return nullptr;
    TextInput::Line line = source_.Take();
    in_source_ = ResemblesSource(line.text);
    if (line.text.empty()) MarkHashRow(line);
    Split(std::move(line));
  }
  return &ahead_[ahead];
}

void TextLines::Push(TextLine line) {
  line.after_gap = std::exchange(gap_, line.label != Label::kNone);
  line.is_source = in_source_ && !(line.nested && !line.error.ok());  // Uneven rows were read.
  line.beside_hash_row = line.number == hash_row_ + 1;
  ahead_.push_back(std::move(line));
}

void TextLines::MarkHashRow(const TextInput::Line& line) {
  const std::string comment =
      line.comment.substr(std::min(line.comment.find_first_not_of("# "), line.comment.size()));
  if (comment.empty() || !std::ranges::all_of(SplitTokens(comment), IsNumber)) return;
  hash_row_ = line.number;
  if (!ahead_.empty() && ahead_.back().number == hash_row_ - 1)
    ahead_.back().beside_hash_row = true;
}

void TextLines::TakeLabel(int64_t line, Label label, LabelPlace place) {
  Push({.number = line, .label = label, .label_place = place});
}

bool TextLines::TakeHeading(const TextInput::Line& line) {
  Tokens named = WordsOf(line.text);
  const bool lists_positions = named.size() > 1 && named[1] == "positions";
  std::erase_if(named, [](const std::string& word) { return LabelNamed(word) == Label::kNone; });
  if (named.empty()) return false;
  if (lists_positions) {
    Push({.number = line.number, .text = line.text, .label = Label::kPositions});
    return true;
  }
  const std::optional<Labelled> labelled = SplitLabel(line.text);
  if (labelled && named.size() == 2 && LabelNamed(named[0]) != LabelNamed(named[1]) &&
      SplitTokens(line.text).size() <= 5 && !HasBlank(SplitTokens(labelled->rest)) &&
      std::ranges::none_of(line.text, absl::ascii_isdigit) && line.text.find('.') == kNone) {
    Push({.number = line.number, .label = Label::kStart, .first_of_two = LabelNamed(named[0])});
    return true;
  }
  return SplitOffLabel(line);
}

void TextLines::TakeText(TextInput::Line line) {
  const std::string& blank = source_.options().blank;
  if (std::ranges::any_of(line.text, absl::ascii_isalpha)) {
    if (TakeHeading(line)) return;
    if (const auto rest = AfterName(line.text); rest && !rest->empty()) {
      const absl::StatusOr<WrittenStart> board = ParseLineBoard(WithoutMarkup(*rest, blank));
      const bool is_named_list = rest->find_first_of("([{") != kNone &&
                                 line.text.find('(') >= line.text.size() - rest->size();
      if (is_named_list ||
          (board.ok() && board->position.cells.size() > 3 && source_.Faults(board->position) <= 1 &&
           (board->compact.empty() || HasBlank(board->position.cells))))
        line = RestOf(line, *rest);
    }
  }
  const size_t indent = line.whole.find(line.text);
  const size_t length = line.text.size();
  std::string text = WithoutMarkup(std::move(line.text), blank);
  if (StartsList(text)) return TakeLists(line.number, std::move(text));
  Tokens tokens = SplitTokens(text);
  if (line.error.ok() && (tokens.empty() || (!AsNumber(tokens[0]) && IsRule(text)))) {
    gap_ |= line.comment.empty() && text.find_first_of("+|") == kNone;
    return;
  }
  if (indent == kNone || line.whole.empty()) {
    line.whole = text;
  } else {
    line.whole.resize(std::min(line.whole.find('#', indent + length), line.whole.size()));
    line.whole.replace(indent, length, text);
  }
  Push({line.number, std::move(text), std::move(line.whole), std::move(tokens), false, line.error});
}

// Joins lines until their brackets close. If the brackets never close, the list ends at a label or
// at the start of the next board, so that one missing bracket loses one board.
void TextLines::TakeLists(int64_t number, std::string text) {
  constexpr size_t kLongestList = size_t{1} << 20;
  for (int balance = BracketBalance(text); balance > 0 && balance <= 2 * kDeepestNesting &&
                                           text.size() < kLongestList &&
                                           source_.Peek() != nullptr;) {
    const TextInput::Line& next = *source_.Peek();
    const bool restarts = text.find_first_of("0123456789)]}") != kNone &&
                          OpeningBrackets(next.text) >= OpeningBrackets(text);
    if (restarts || !next.error.ok() || SplitLabel(next.text)) break;
    const std::string more = WithoutMarkup(source_.Take().text, source_.options().blank);
    absl::StrAppend(&text, " ", more);
    balance += BracketBalance(more);
  }
  absl::StatusOr<std::vector<Bracketed>> lists =
      text.size() < kLongestList ? ParseBrackets(text)
                                 : BadInput("a list is longer than ", kLongestList,
                                            " characters; put each board on a line of its own");
  // Beside an empty or mixed list, as in new int[]{...}, the others may mean anything.
  if (in_source_ && lists.ok() && !std::ranges::all_of(*lists, &Bracketed::IsUniform))
    lists = UnreadSource();
  if (!lists.ok()) return Push({.number = number, .tokens = {"?"}, .error = lists.status()});
  for (const Bracketed& list : *lists) PushList(number, list);
}

// A flat list is a row or a board, like any other line. A list of flat lists is one board or
// several, whichever reading has fewer faults.
void TextLines::PushList(int64_t number, const Bracketed& list) {
  if (list.lists.empty() && !list.atoms.empty()) {
    const std::string text = absl::StrJoin(list.atoms, " ");
    return Push({.number = number, .text = text, .tokens = list.atoms, .in_brackets = true});
  }
  const auto push_board = [&](const absl::StatusOr<WrittenPosition>& board) {
    Push({.number = number,
          .tokens = {"?"},
          .error = board.status(),
          .nested = board.value_or(WrittenPosition())});
  };
  Tokens joined;
  int faults_apart = 0;
  for (const Bracketed& part : list.lists) {
    joined.insert(joined.end(), part.atoms.begin(), part.atoms.end());
    faults_apart += source_.Faults({part.atoms, std::nullopt});
  }
  const bool has_boards =
      list.Depth() > 2 || faults_apart < MissingTiles(joined, joined.size() + 1, {}) - 1;
  if (!has_boards || !list.atoms.empty() ||
      source_.Faults(list.AsBoard().value_or(WrittenPosition())) == 0)
    return push_board(list.AsBoard());
  for (const Bracketed& part : list.lists) push_board(part.AsBoard());
}

}  // namespace taquin
