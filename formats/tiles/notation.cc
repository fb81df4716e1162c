#include "formats/tiles/notation.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <algorithm>

#include "formats/tiles/boards/written_board.h"
#include "formats/tiles/tile_position.h"

namespace taquin {
namespace {

constexpr EnumNames<Move, 4> kMoveWords = {"move", {"up", "down", "left", "right"}};

absl::StatusOr<Path> ParseWords(const Tokens& words) {
  Path moves;
  for (const std::string& word : words) {
    TAQUIN_ASSIGN_OR_RETURN(moves.emplace_back(), kMoveWords.Parse(absl::AsciiStrToLower(word)));
  }
  return moves;
}

absl::StatusOr<Path> ParseRuns(const std::string& text) {
  Path moves;
  for (size_t start = 0; start < text.size();) {
    const size_t end = std::min(text.find_first_not_of("0123456789", start + 1), text.size());
    const absl::StatusOr<Path> letter = ParsePath({text[start]});
    const int64_t run =
        end == start + 1 ? 1 : AsNumber(text.substr(start + 1, end - start - 1)).value_or(0);
    if (!letter.ok() || run < 1 || run >= kMaxSide) {
      return BadInput(Quoted(text.substr(start, end - start)),
                      " is not U, D, L or R with a run length up to ", kMaxSide - 1);
    }
    moves.insert(moves.end(), run, Inverse(letter->front()));
    start = end;
  }
  return moves;
}

absl::StatusOr<Path> ParseTilesMoved(const Tokens& labels, const Instance& instance) {
  Path moves;
  Board board = instance.puzzle.start;
  for (const std::string& label : labels) {
    if (std::ranges::none_of(board.tiles,
                             [&](Tile tile) { return LabelOf(instance, tile) == label; }))
      return BadInput("move ", moves.size() + 1, ": ", Quoted(label), " is no tile of this board");
    Path choices;
    for (const Move move : kMoves) {
      const int cell = board.size.Neighbor(board.blank(), move);
      if (cell != kNoCell && LabelOf(instance, board.tiles[cell]) == label) choices.push_back(move);
    }
    if (choices.size() != 1) {
      return CheckFailed("move ", moves.size() + 1, ": ",
                         choices.empty() ? "no tile " : "more than one tile ", Quoted(label),
                         " is next to the blank");
    }
    board.Apply(choices[0]);
    moves.push_back(choices[0]);
  }
  return moves;
}

}  // namespace

std::string FormatMoves(const Path& moves, Notation notation, const Instance& instance) {
  if (notation == Notation::kDirection) return ToString(moves);
  if (notation == Notation::kWords)
    return absl::StrJoin(moves, " ", [](std::string* out, Move move) { *out += kMoveWords[move]; });
  std::string text;
  Board board = instance.puzzle.start;
  for (size_t index = 0, run = 1; index < moves.size(); ++index, ++run) {
    if (notation == Notation::kNumbers) {
      const int vacated = board.blank();
      board.Apply(moves[index]);
      absl::StrAppend(&text, index > 0 ? " " : "", LabelOf(instance, board.tiles[vacated]));
    } else if (index + 1 == moves.size() || moves[index + 1] != moves[index]) {
      text += absl::ascii_toupper(Letter(Inverse(moves[index])));
      if (run > 1) text += std::to_string(run);
      run = 0;
    }
  }
  return text;
}

absl::StatusOr<Path> ParseMoves(const std::string& text, Notation notation,
                                const Instance& instance) {
  // "->" only joins moves, and so does an arrow that stands between words.
  const bool has_words = std::ranges::any_of(text, absl::ascii_isalnum);
  const Tokens tokens = SplitTokens(
      absl::StrReplaceAll(WithoutRemarks(text), {{"[", " "},
                                                 {"]", " "},
                                                 {"\n", " "},
                                                 {"->", " "},
                                                 {"=>", " "},
                                                 {"\ufe0f", ""},
                                                 {"\u2191", " up "},
                                                 {"\u2193", " down "},
                                                 {"\u2190", " left "},
                                                 {"\u2192", has_words ? " " : " right "},
                                                 {"\u2b06", " up "},
                                                 {"\u2b07", " down "},
                                                 {"\u2b05", " left "},
                                                 {"\u27a1", " right "}}));
  absl::StatusOr<Path> words = ParseWords(tokens);
  if (notation == Notation::kTile && words.ok())
    std::ranges::transform(*words, words->begin(), Inverse);
  if (notation == Notation::kWords || (notation != Notation::kNumbers && words.ok())) return words;
  if (notation == Notation::kNumbers) return ParseTilesMoved(tokens, instance);
  const std::string letters = absl::StrJoin(tokens, "");
  return notation == Notation::kTile ? ParseRuns(letters) : ParsePath(letters);
}

std::string DrawSteps(const Path& moves, const Instance& instance) {
  Board board = instance.puzzle.start;
  int label_width = 1;
  for (const Tile tile : board.tiles)
    label_width = std::max(label_width, static_cast<int>(LabelOf(instance, tile).size()));
  const int width = std::max(board.size.width * (label_width + 1), 8) + 2;
  const size_t per_band = std::max(1, 96 / width);
  std::string picture;
  std::vector<std::string> band(board.size.height + 1);
  for (size_t step = 0; step <= moves.size(); ++step) {
    if (step > 0) board.Apply(moves[step - 1]);
    band[0] += step == 0 ? " start" : absl::StrFormat(" %d: %c", step, Letter(moves[step - 1]));
    for (int cell = 0; cell < board.size.cells(); ++cell) {
      const Tile tile = board.tiles[cell];
      absl::StrAppendFormat(&band[1 + board.size.Row(cell)], " %*s", label_width,
                            tile == kBlank ? "." : LabelOf(instance, tile));
    }
    for (std::string& line : band) line.resize((step % per_band + 1) * width, ' ');
    if ((step + 1) % per_band != 0 && step < moves.size()) continue;
    picture += '\n';
    for (std::string& line : band)
      absl::StrAppend(&picture, " ", absl::StripTrailingAsciiWhitespace(std::exchange(line, "")),
                      "\n");
  }
  return picture;
}

}  // namespace taquin
