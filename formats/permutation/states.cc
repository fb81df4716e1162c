#include "formats/permutation/states.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <absl/strings/strip.h>

#include <map>

#include "engine/base/units.h"
#include "formats/permutation/facelets.h"
#include "formats/permutation/turns.h"
#include "formats/worded_lines.h"

namespace taquin {
namespace {

std::string NameOfKind(const PieceKind& kind, int counts_from) {
  return kind.label.empty() ? absl::StrCat(kind.number + counts_from) : kind.label;
}

const PieceKind* LabelledKind(const PieceSet& set, const std::string& word) {
  const auto kind = std::ranges::find_if(set.kinds, [&](const PieceKind& each) {
    return !each.label.empty() && absl::EqualsIgnoreCase(each.label, word);
  });
  return kind == set.kinds.end() ? nullptr : &*kind;
}

// Splits a word such as "5:2" or "-5" into the piece and its twist.
std::pair<std::string, std::optional<int64_t>> WithoutTwist(const Vocabulary& vocabulary,
                                                            const std::string& word) {
  if (vocabulary.is_signed && (word.starts_with('-') || word.starts_with('+')))
    return {word.substr(1), word[0] == '-' ? 1 : 0};
  const size_t colon = word.find(':');
  if (colon == std::string::npos) return {word, 0};
  return {word.substr(0, colon), AsNumber(word.substr(colon + 1))};
}

// Spreadsheets write 4 as 4.0.
std::optional<int64_t> PieceNumber(const std::string& word) {
  return AsNumber(std::string(absl::StripSuffix(word, ".0")));
}

absl::Status AddPiece(const Vocabulary& vocabulary, const PieceSet& set, const std::string& word,
                      int counts_from, Position& position) {
  const PieceKind* kind = LabelledKind(set, word);
  const auto [name, twist] = WithoutTwist(vocabulary, kind != nullptr ? "" : word);
  if (kind == nullptr) kind = LabelledKind(set, name);
  const std::optional<int64_t> number = PieceNumber(name);
  for (const PieceKind& each : set.kinds) {
    if (each.label.empty() && number == each.number + counts_from) kind = &each;
  }
  if (kind == nullptr) {
    const auto add_name = [&](std::string* out, const PieceKind& each) {
      *out += NameOfKind(each, counts_from);
    };
    return BadInput(Quoted(word), " is none of ", absl::StrJoin(set.kinds, " ", add_name));
  }
  if (!twist || *twist >= set.sides)
    return BadInput("the twist of ", Quoted(word), " must be from 0 to ", set.sides - 1);
  for (int side = 0; side < set.sides; ++side)
    position.push_back(kind->ValueOf(side, static_cast<int>(*twist)));
  return absl::OkStatus();
}

// Whether the words count pieces from 0 or from 1, judged by their least number.
int FirstNumberOf(const Vocabulary& vocabulary, const Tokens& words) {
  int64_t least_word = INT_MAX;
  int64_t least_kind = INT_MAX;
  for (const std::string& word : words)
    least_word =
        std::min(least_word, PieceNumber(WithoutTwist(vocabulary, word).first).value_or(INT_MAX));
  for (const PieceSet& set : vocabulary.sets) {
    for (const PieceKind& kind : set.kinds) {
      if (kind.label.empty()) least_kind = std::min<int64_t>(least_kind, kind.number);
    }
  }
  const int64_t shift = least_word - least_kind;
  return shift == 0 || shift == 1 ? static_cast<int>(shift) : vocabulary.counts_from;
}

absl::StatusOr<WrittenState> ParsePieces(const Vocabulary& vocabulary, const std::string& text) {
  const size_t slots = vocabulary.slots();
  // A label may contain characters that otherwise separate words.
  Tokens words = SplitAtSpace(text);
  if (!std::ranges::all_of(
          words, [&](const std::string& word) { return ResemblesPiece(vocabulary, word); }))
    words = WordsOfState(text);
  if (words.size() == 1 && words[0].size() == slots)
    words = absl::StrSplit(std::string(words[0]), absl::ByLength(1));
  if (words.size() != slots)
    return BadInput("the state has ", Counted(words.size(), "piece"), ", and the puzzle ", slots);
  WrittenState state = {{}, FirstNumberOf(vocabulary, words)};
  size_t taken = 0;
  for (const PieceSet& set : vocabulary.sets) {
    for (int slot = 0; slot < set.slots; ++slot) {
      const absl::Status status =
          AddPiece(vocabulary, set, words[taken++], *state.counts_from, state.position);
      if (!status.ok()) return At(absl::StrCat("piece ", taken), status);
    }
  }
  return state;
}

// Counts of pieces, keyed by the set's name and the kind's first value.
using PieceCounts = std::map<std::pair<std::string_view, int>, int>;

PieceCounts CountPieces(const Vocabulary& vocabulary, const Position& position) {
  PieceCounts counts;
  for (const PieceSet& set : vocabulary.sets) {
    for (int slot = 0; slot < set.slots; ++slot)
      ++counts[{set.name, set.At(position, slot).first->first_value}];
  }
  return counts;
}

std::string SpellPieces(const Vocabulary& vocabulary, const Position& position, int counts_from) {
  std::string text;
  for (const PieceSet& set : vocabulary.sets) {
    if (!text.empty() && set.kinds[0].label.empty()) text += " /";
    for (int slot = 0; slot < set.slots; ++slot) {
      const auto [kind, twist] = set.At(position, slot);
      absl::StrAppend(&text, text.empty() ? "" : " ", twist > 0 && vocabulary.is_signed ? "-" : "",
                      NameOfKind(*kind, counts_from));
      if (twist > 0 && !vocabulary.is_signed) absl::StrAppend(&text, ":", twist);
    }
  }
  return text;
}

}  // namespace

Tokens WordsOfState(const std::string& text) {
  return absl::StrSplit(absl::StrReplaceAll(WithoutRemarks(text), {{"\u2212", "-"}}),
                        absl::ByAnyChar(" \t\n,;/|()[]{}\"'"), absl::SkipEmpty());
}

bool ResemblesPiece(const Vocabulary& vocabulary, const std::string& word) {
  const auto [name, twist] = WithoutTwist(vocabulary, word);
  return (twist && PieceNumber(name)) ||
         std::ranges::any_of(vocabulary.sets, [&, &name = name](const PieceSet& set) {
           return LabelledKind(set, word) != nullptr || LabelledKind(set, name) != nullptr;
         });
}

absl::Status CheckPieces(const PermutationPuzzle& puzzle, const Vocabulary& vocabulary,
                         const Position& position, int counts_from) {
  PieceCounts counts = CountPieces(vocabulary, position);
  const auto is_matched = [&](const Position& goal) {
    return CountPieces(vocabulary, goal) == counts;
  };
  if (std::ranges::any_of(puzzle.goals, is_matched)) return absl::OkStatus();
  PieceCounts wanted = CountPieces(vocabulary, puzzle.goals.front());
  for (const PieceSet& set : vocabulary.sets) {
    for (const PieceKind& kind : set.kinds) {
      const PieceCounts::key_type key = {set.name, kind.first_value};
      if (counts[key] <= wanted[key]) continue;
      const bool has_others = std::ranges::count(vocabulary.sets, set.name, &PieceSet::name) <
                              std::ssize(vocabulary.sets);
      return BadInput("the state has the piece ", NameOfKind(kind, counts_from),
                      has_others ? " of " + set.name : "", " ", Counted(counts[key], "time"),
                      ", and the goal ", Counted(wanted[key], "time"));
    }
  }
  return BadInput("the state has other pieces than the goal");
}

absl::StatusOr<WrittenState> ParseState(const PermutationPuzzle& puzzle,
                                        const Vocabulary& vocabulary, const std::string& text) {
  WrittenState state;
  const std::string bare = Stripped(WithoutRemarks(text));
  if (vocabulary.takes_cycles && bare.starts_with('(')) {
    TAQUIN_ASSIGN_OR_RETURN(const Permutation move,
                            ParseCycles(bare, static_cast<int>(vocabulary.solved.size())));
    state.position = Permuted(vocabulary.solved, move);
  } else if (vocabulary.facelets.size() > 0 && std::ranges::none_of(bare, absl::ascii_isdigit)) {
    TAQUIN_ASSIGN_OR_RETURN(state.position, ParseFacelets(vocabulary, bare));
  } else {
    TAQUIN_ASSIGN_OR_RETURN(state, ParsePieces(vocabulary, bare));
  }
  TAQUIN_RETURN_IF_ERROR(CheckPieces(puzzle, vocabulary, state.position,
                                     state.counts_from.value_or(vocabulary.counts_from)));
  return state;
}

std::string SpellState(const Vocabulary& vocabulary, const Position& position,
                       std::optional<int> counts_from) {
  if (vocabulary.facelets.size() > 0 && !counts_from) return SpellFacelets(vocabulary, position);
  const std::string text =
      SpellPieces(vocabulary, position, counts_from.value_or(vocabulary.counts_from));
  return ParseTurns(text, vocabulary.names, "").ok() ? "[" + text + "]" : text;
}

absl::StatusOr<Permutation> ParseCycles(const std::string& text, int points) {
  Permutation move = IdentityOn(points);
  std::vector<bool> seen(points);
  constexpr const char* kSpace = " \t\n";
  for (size_t at = 0; (at = text.find_first_not_of(kSpace, at)) != std::string::npos;) {
    const size_t close = text.find(')', at);
    if (text[at] != '(' || close == std::string::npos)
      return BadInput(Quoted(text.substr(at)), " is no cycle like (1,2,3)");
    std::vector<int> cycle;
    for (const absl::string_view word :
         absl::StrSplit(absl::string_view(text).substr(at + 1, close - at - 1),
                        absl::ByAnyChar(", \t\n"), absl::SkipEmpty())) {
      TAQUIN_ASSIGN_OR_RETURN(const int point,
                              NumberWithin(std::string(word), 1, points, "a point"));
      if (seen[point - 1]) return BadInput("the point ", point, " comes twice in the cycles");
      seen[point - 1] = true;
      cycle.push_back(point - 1);
    }
    for (size_t index = 0; index < cycle.size(); ++index)
      move[cycle[(index + 1) % cycle.size()]] = cycle[index];
    at = close + 1;
  }
  return move;
}

}  // namespace taquin
