#include "engine/io/board_reader.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <cmath>

#include "engine/puzzle/goal.h"

namespace taquin {
namespace {

absl::StatusOr<Board> ParseNumbers(const std::string& text, std::optional<Size> size) {
  const std::vector<std::string> tokens =
      absl::StrSplit(text, absl::ByAnyChar(" \t\r/"), absl::SkipEmpty());
  const int count = static_cast<int>(tokens.size());
  const int rows = 1 + static_cast<int>(std::count(text.begin(), text.end(), '/'));
  const int side = rows > 1 ? rows : static_cast<int>(std::lround(std::sqrt(count)));
  Board board{size.value_or(Size{rows > 1 ? count / rows : side, side}), {}};
  if (board.size.cells() != count)
    return BadInput(count, " tiles do not fill a ", ToString(board.size), " board");
  TAQUIN_RETURN_IF_ERROR(CheckSize(board.size));
  for (const std::string& token : tokens) {
    int tile = 0;
    if (!absl::SimpleAtoi(token, &tile) || tile < 0 || tile >= count) {
      return BadInput(Quoted(token), " is not a tile from 0 to ", count - 1);
    }
    if (std::count(board.tiles.begin(), board.tiles.end(), tile) > 0)
      return BadInput("tile ", tile, " is repeated");
    board.tiles.push_back(static_cast<Tile>(tile));
  }
  return board;
}

absl::StatusOr<Puzzle> ParsePuzzle(const std::string& text, const ReadOptions& options) {
  TAQUIN_ASSIGN_OR_RETURN(const Board start, ParseNumbers(text, options.size));
  TAQUIN_ASSIGN_OR_RETURN(const Board goal, ParseGoal(options.goal, start.size));
  return Puzzle{start, goal};
}

}  // namespace

absl::StatusOr<Board> ParseGoal(const std::string& text, Size size) {
  const absl::StatusOr<GoalKind> kind = kGoalNames.Parse(text.empty() ? "last" : text);
  if (kind.ok()) return MakeGoal(size, *kind);
  absl::StatusOr<Board> goal = ParseNumbers(text, size);
  if (!goal.ok()) return At("--goal", goal.status());
  return goal;
}

std::optional<Instance> BoardReader::Next() {
  for (std::string text; std::getline(input_, text);) {
    ++line_;
    text = text.substr(0, text.find('#'));
    if (text.find_first_not_of(" \t\r") == std::string::npos) continue;
    const absl::StatusOr<Puzzle> puzzle = ParsePuzzle(text, options_);
    return Instance{++boards_, absl::StrCat(name_, ":", line_), puzzle.status(),
                    puzzle.value_or(Puzzle())};
  }
  return std::nullopt;
}

}  // namespace taquin
