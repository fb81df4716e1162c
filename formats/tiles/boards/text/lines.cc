#include "formats/tiles/boards/text/lines.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

namespace taquin {
namespace {

constexpr size_t kNone = std::string::npos;

// Whether what follows a label is meant as a board or a goal's name, be it right or wrong.
bool IsMeantAsBoard(const Labelled& labelled, Label before) {
  const std::string& rest = labelled.rest;
  const size_t tokens = SplitTokens(rest).size();
  if (rest.empty())
    return !labelled.is_weak || labelled.marked || labelled.label == Label::kStart ||
           before == Label::kStart;
  if (ParseWrittenGoal(rest).ok() && (!labelled.is_weak || rest.size() > 3)) return true;
  if (!ResemblesTitle(rest) && (!labelled.is_weak || tokens > 1)) return true;
  return labelled.marked &&
         ((tokens == 1 && !labelled.is_weak) || rest.find_first_of("([{") != kNone);
}

// Whether it starts with a bracket, or with a call such as np.array(.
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

// A grid may start beside its label, and its columns count from the start of the line.
TextInput::Line RestOf(const TextInput::Line& line, const std::string& rest,
                       size_t length = kNone) {
  std::string whole = line.whole.empty() ? line.text : line.whole;
  const size_t start = whole.find(line.text) + line.text.size() - rest.size();
  if (length != kNone) whole.resize(start + length);
  const size_t label = std::min(whole.substr(0, start).find_last_not_of(" \t") + 2, start);
  return {.number = line.number,
          .text = Stripped(rest.substr(0, length)),
          .whole = whole.replace(0, label, label, ' ')};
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
    if (NextRaw() == nullptr) return nullptr;
    TextInput::Line line = TakeRaw();
    in_source_ = ResemblesSource(line.text);
    if (!line.comment.empty()) TakeComment(line);
    TakeText(std::move(line));
  }
  return &ahead_[ahead];
}

const TextInput::Line* TextLines::NextRaw() { return left_ == 0 ? nullptr : source_.Peek(); }

TextInput::Line TextLines::TakeRaw() {
  if (left_) --*left_;
  return source_.Take();
}

void TextLines::Push(TextLine line) {
  line.after_gap = std::exchange(gap_, line.label != Label::kNone);
  line.is_source = in_source_ && !(line.nested && !line.error.ok());  // Uneven rows were read.
  line.beside_hash_row = line.number == hash_row_ + 1;
  if (line.label != Label::kNone) last_label_ = line.label;
  ahead_.push_back(std::move(line));
}

void TextLines::TakeComment(const TextInput::Line& line) {
  const std::string comment =
      line.comment.substr(std::min(line.comment.find_first_not_of("# "), line.comment.size()));
  if (line.text.empty() && !comment.empty() &&
      std::ranges::all_of(SplitTokens(comment), IsNumber)) {
    hash_row_ = line.number;
    if (!ahead_.empty() && ahead_.back().number == hash_row_ - 1)
      ahead_.back().beside_hash_row = true;
  }
  std::optional<Labelled> labelled = SplitLabel(comment);
  if (const auto rest = AfterName(comment);
      !labelled && rest && absl::StartsWithIgnoreCase(comment, "goal"))
    labelled = {Label::kGoal, *rest, true};
  if (!labelled || (labelled->is_weak && !IsMeantAsBoard(*labelled, last_label_))) return;
  const Tokens tokens = SplitTokens(labelled->rest);
  const bool is_goal = labelled->label == Label::kGoal;
  const bool has_goal = !tokens.empty() && (ParseWrittenGoal(labelled->rest).ok() ||
                                            (tokens.size() > 3 && !ResemblesTitle(labelled->rest)));
  const bool matters = is_goal && source_.options().goal.empty();
  if (!tokens.empty() && !(is_goal && has_goal)) {
    if (matters && labelled->marked)
      source_.Note(line.number, "this comment names no goal, so it is only a comment");
  } else if (!line.text.empty()) {
    if (matters) source_.Note(line.number, "a comment sets the goal only on a line of its own");
  } else {
    Push({.number = line.number, .label = labelled->label, .in_comment = true});
    if (has_goal) TakeText({.number = line.number, .text = labelled->rest});
  }
}

bool TextLines::TakeLabel(const TextInput::Line& line) {
  Tokens named = WordsOf(line.text);
  const bool lists_positions = named.size() > 1 && named[1] == "positions";
  std::erase_if(named, [](const std::string& word) { return LabelNamed(word) == Label::kNone; });
  if (named.empty()) return false;
  if (lists_positions) {
    Push({.number = line.number, .text = line.text, .label = Label::kPositions});
    return true;
  }
  const std::optional<Labelled> labelled = SplitLabel(line.text);
  if (!labelled) return false;
  if (named.size() == 2 && LabelNamed(named[0]) != LabelNamed(named[1]) &&
      SplitTokens(line.text).size() <= 5 && !HasBlank(SplitTokens(labelled->rest)) &&
      std::ranges::none_of(line.text, absl::ascii_isdigit) && line.text.find('.') == kNone) {
    Push({.number = line.number, .label = Label::kStart, .first_of_two = LabelNamed(named[0])});
    return true;
  }
  const size_t later = FindLaterLabel(labelled->rest);
  if (!IsMeantAsBoard(*labelled, last_label_) &&
      (later == kNone ||
       !IsMeantAsBoard({labelled->label, labelled->rest.substr(0, later), false}, last_label_)))
    return false;
  Push({.number = line.number, .label = labelled->label});
  TakeText(RestOf(line, labelled->rest, later));
  if (later != kNone) TakeText({.number = line.number, .text = labelled->rest.substr(later)});
  return true;
}

void TextLines::TakeText(TextInput::Line line) {
  const std::string& blank = source_.options().blank;
  if (std::ranges::any_of(line.text, absl::ascii_isalpha)) {
    if (TakeLabel(line)) return;
    if (const auto rest = AfterName(line.text); rest && !rest->empty()) {
      const absl::StatusOr<LineBoard> board = ParseLineBoard(Undressed(*rest, blank));
      const bool is_named_list = rest->find_first_of("([{") != kNone &&
                                 line.text.find('(') >= line.text.size() - rest->size();
      if (is_named_list ||
          (board.ok() && board->board.cells.size() > 3 && source_.Faults(board->board) <= 1 &&
           (board->compact.empty() || HasBlank(board->board.cells))))
        line = RestOf(line, *rest);
    }
  }
  const size_t indent = line.whole.find(line.text);
  const size_t length = line.text.size();
  std::string text = Undressed(std::move(line.text), blank);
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

// Joins lines until their brackets close. Where they never do, it ends at a label or at the start
// of the next board, so that one missing bracket loses one board.
void TextLines::TakeLists(int64_t number, std::string text) {
  constexpr size_t kLongestList = size_t{1} << 20;
  for (int balance = BracketBalance(text); balance > 0 && balance <= 2 * kDeepestNesting &&
                                           text.size() < kLongestList && NextRaw() != nullptr;) {
    const TextInput::Line& next = *NextRaw();
    const bool restarts = text.find_first_of("0123456789)]}") != kNone &&
                          OpeningBrackets(next.text) >= OpeningBrackets(text);
    if (restarts || !next.error.ok() || SplitLabel(next.text)) break;
    const std::string more = Undressed(TakeRaw().text, source_.options().blank);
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

// A flat list is a row or a board, like any other line. A list of those is whichever is less wrong.
void TextLines::PushList(int64_t number, const Bracketed& list) {
  if (list.lists.empty() && !list.atoms.empty()) {
    const std::string text = absl::StrJoin(list.atoms, " ");
    return Push({.number = number, .text = text, .tokens = list.atoms, .in_brackets = true});
  }
  const auto push_board = [&](const absl::StatusOr<WrittenBoard>& board) {
    Push({.number = number,
          .tokens = {"?"},
          .error = board.status(),
          .nested = board.value_or(WrittenBoard())});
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
      source_.Faults(list.AsBoard().value_or(WrittenBoard())) == 0)
    return push_board(list.AsBoard());
  for (const Bracketed& part : list.lists) push_board(part.AsBoard());
}

}  // namespace taquin
