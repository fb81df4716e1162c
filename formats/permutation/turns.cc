#include "formats/permutation/turns.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <array>

#include "engine/base/units.h"
#include "formats/tokens.h"

namespace taquin {
namespace {

using Turns = std::vector<NamedPower>;

Turns Undone(Turns turns) {
  std::ranges::reverse(turns);
  for (NamedPower& turn : turns) turn.exponent = -turn.exponent;
  return turns;
}

absl::Status TooManyTurns() {
  return BadInput("a sequence may have ", FormatCount(kMostTurns), " moves");
}

absl::Status AppendTurns(const Turns& more, Turns& turns) {
  if (turns.size() + more.size() > kMostTurns) return TooManyTurns();
  turns.insert(turns.end(), more.begin(), more.end());
  return absl::OkStatus();
}

absl::Status RaiseTurns(int64_t exponent, Turns& turns) {
  const Turns once = exponent < 0 ? Undone(std::move(turns)) : std::move(turns);
  const int64_t times = once.empty() ? 0 : std::abs(exponent);
  turns = {};
  if (once.size() == 1 && times > 0) {
    if (times * std::abs(once[0].exponent) > int64_t{kMostTurns}) return TooManyTurns();
    turns.push_back({once[0].index, static_cast<int>(times) * once[0].exponent});
    return absl::OkStatus();
  }
  for (int64_t time = 0; time < times; ++time) TAQUIN_RETURN_IF_ERROR(AppendTurns(once, turns));
  return absl::OkStatus();
}

// "21f", "18q*" or "20f, 24q": the length that a solver puts behind its answer.
bool IsLengthRemark(const std::string& text) {
  const std::vector<std::string> words =
      absl::StrSplit(text, absl::ByAnyChar(", *"), absl::SkipEmpty());
  return !words.empty() && std::ranges::all_of(words, [](const std::string& word) {
    return word.size() > 1 && word.find_first_not_of("0123456789") == word.size() - 1 &&
           word.find_last_of("fhqs") == word.size() - 1;
  });
}

class TurnParser {
 public:
  TurnParser(const std::string& text, const MoveNames& names, const std::string& unknown)
      : text_(WithoutRemarks(text)), names_(names), unknown_(unknown) {
    static constexpr std::array<std::pair<std::string_view, char>, 9> kTypeset = {
        {{"\u2019", '\''},
         {"\u2018", '\''},
         {"\u2032", '\''},
         {"\u02bc", '\''},
         {"\u00b4", '\''},
         {"\uff07", '\''},
         {"`", '\''},
         {"\u00d7", '*'},
         {"\u2212", '-'}}};
    const std::string_view all = text_;
    for (size_t at = 0; at < all.size();) {
      const auto* typeset = std::ranges::find_if(
          kTypeset, [&](const auto& each) { return all.substr(at).starts_with(each.first); });
      origins_.push_back(at);
      plain_ += typeset != kTypeset.end() ? typeset->second : all[at];
      at += typeset != kTypeset.end() ? typeset->first.size() : 1;
    }
    origins_.push_back(all.size());
  }

  absl::StatusOr<Turns> Parse() {
    DropLengthRemark();
    TAQUIN_ASSIGN_OR_RETURN(Turns turns, Sequence(0, false));
    if (at_ < plain_.size()) return Fault(" closes a bracket that is not open");
    return turns;
  }

 private:
  static constexpr std::string_view kBetween = " \t\r\n,;|*.";
  static constexpr int kDeepest = 32;

  char Ahead(size_t ahead = 0) const {
    return at_ + ahead < plain_.size() ? plain_[at_ + ahead] : '\0';
  }

  // A minus makes an inverse only at the edge of a word: "R-U" could mean three things.
  static bool IsEdge(char sign) {
    return sign == '\0' || kBetween.find(sign) != std::string_view::npos ||
           std::string_view("()[]:").find(sign) != std::string_view::npos;
  }

  // An error that quotes the current word as the user wrote it.
  absl::Status Fault(const std::string& what) const {
    const size_t at = std::min(at_, plain_.size() - 1);
    const size_t first = at == 0 ? 0 : plain_.find_last_of(kBetween, at - 1) + 1;
    const size_t end = std::min(plain_.find_first_of(kBetween, at + 1), plain_.size());
    return BadInput("move ", count_ + 1, ": ",
                    Quoted(text_.substr(origins_[first], origins_[end] - origins_[first])), what);
  }

  void DropLengthRemark() {
    const size_t open = plain_.rfind('(');
    const size_t close = plain_.find_last_not_of(kBetween);
    if (open == std::string::npos || plain_[close] != ')') return;
    const std::string inside = plain_.substr(open + 1, close - open - 1);
    if (IsLengthRemark(inside) && !names_.Find(inside)) plain_.resize(open);
  }

  // Takes the longest move name that starts here, and ends neither within a number nor before a
  // prime.
  std::optional<NamedPower> TakeName() {
    constexpr size_t kLongest = 44;
    const std::string_view rest = std::string_view(plain_).substr(at_, kLongest);
    for (size_t length = std::min(rest.find_first_of(" ,"), rest.size()); length > 0; --length) {
      if (absl::ascii_isdigit(rest[length - 1]) && absl::ascii_isdigit(Ahead(length))) continue;
      if (const std::optional<NamedPower> power = names_.Find(rest.substr(0, length))) {
        at_ += length;
        ++count_;
        return power;
      }
    }
    return std::nullopt;
  }

  // Parses moves up to a closing bracket or, within square brackets, a comma or a colon.
  absl::StatusOr<Turns> Sequence(int depth, bool in_square) {
    Turns turns;
    while (at_ < plain_.size()) {
      Turns item;
      const char sign = Ahead();
      const std::optional<NamedPower> power = TakeName();
      if (power) {
        item = {*power};
      } else if (sign == ')' || sign == ']' || (in_square && (sign == ',' || sign == ':'))) {
        break;
      } else if (kBetween.find(sign) != std::string_view::npos) {
        ++at_;
        continue;
      } else if (sign == '-' && (at_ == 0 || IsEdge(plain_[at_ - 1])) && !IsEdge(Ahead(1))) {
        ++at_;
        const std::optional<NamedPower> undone = TakeName();
        if (!undone) return Fault(unknown_);
        item = Undone({*undone});
      } else if (sign == '(' || sign == '[') {
        TAQUIN_ASSIGN_OR_RETURN(item, Brackets(depth + 1));
      } else {
        return Fault(unknown_);
      }
      TAQUIN_RETURN_IF_ERROR(ApplyExponents(!power && sign != '-', item));
      TAQUIN_RETURN_IF_ERROR(AppendTurns(item, turns));
    }
    return turns;
  }

  absl::StatusOr<Turns> Brackets(int depth) {
    if (depth > kDeepest) return BadInput("brackets may be ", kDeepest, " deep");
    const bool is_square = plain_[at_++] == '[';
    TAQUIN_ASSIGN_OR_RETURN(Turns turns, Sequence(depth, is_square));
    if (const char kind = Ahead(); is_square && (kind == ',' || kind == ':')) {
      ++at_;
      const Turns first_undone = Undone(turns);
      TAQUIN_ASSIGN_OR_RETURN(const Turns second, Sequence(depth, true));
      for (const Turns& part : {second, first_undone, kind == ',' ? Undone(second) : Turns()})
        TAQUIN_RETURN_IF_ERROR(AppendTurns(part, turns));
    } else if (is_square && kind == ']') {
      return BadInput("square brackets hold [A, B] or [A: B]");
    }
    if (Ahead() == ',' || Ahead() == ':')
      return BadInput("square brackets hold two parts, no more");
    if (Ahead() != (is_square ? ']' : ')')) return BadInput("a bracket is not closed");
    ++at_;
    return turns;
  }

  // How many characters precede the digits of an exponent, if an exponent starts here.
  std::optional<size_t> ExponentMark(bool after_bracket) const {
    size_t mark = 0;
    while (Ahead(mark) == ' ') ++mark;
    if (Ahead(mark) == '*' || Ahead(mark) == '^') {
      const bool takes_minus = Ahead(mark) == '^';
      for (++mark; Ahead(mark) == ' ';) ++mark;
      if (takes_minus && Ahead(mark) == '-') ++mark;
    } else {
      mark = after_bracket && Ahead() == 'x' ? 1 : 0;
      if (!after_bracket && plain_[at_ - 1] != '\'') return std::nullopt;
    }
    return absl::ascii_isdigit(Ahead(mark)) ? std::optional(mark) : std::nullopt;
  }

  absl::Status ApplyExponents(bool after_bracket, Turns& item) {
    while (true) {
      int64_t exponent = -1;
      if ((Ahead() == '\'' || (Ahead() == '-' && IsEdge(Ahead(1)))) && plain_[at_ - 1] != '\'') {
        ++at_;
      } else if (const std::optional<size_t> mark = ExponentMark(after_bracket)) {
        if (Ahead() == 'x' && names_.Find("x"))
          return Fault(" could end in a repeat or the move x; write )2 or ) x2");
        at_ += *mark;
        const int sign = plain_[at_ - 1] == '-' ? -1 : 1;
        for (exponent = 0; absl::ascii_isdigit(Ahead()); ++at_)
          exponent = std::min<int64_t>(10 * exponent + (Ahead() - '0'), kMostTurns + 1);
        exponent *= sign;
      } else {
        return absl::OkStatus();
      }
      TAQUIN_RETURN_IF_ERROR(RaiseTurns(exponent, item));
    }
  }

  std::string text_;  // without comments
  const MoveNames& names_;
  const std::string& unknown_;
  std::string plain_;            // `text_` with typographic signs replaced by ASCII
  std::vector<size_t> origins_;  // for each byte of `plain_`, its offset in `text_`
  size_t at_ = 0;
  size_t count_ = 0;  // the move names read so far
};

}  // namespace

absl::StatusOr<std::vector<NamedPower>> ParseTurns(const std::string& text, const MoveNames& names,
                                                   const std::string& unknown) {
  return TurnParser(text, names, unknown).Parse();
}

}  // namespace taquin
