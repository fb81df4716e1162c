#include "engine/tiles/scramble.h"

#include "engine/tiles/solvability.h"

namespace taquin {

Board Scrambler::Uniform(const Board& goal) {
  Board board = goal;
  std::vector<Tile>& tiles = board.tiles;
  if (goal.size.width == 1 || goal.size.height == 1) {
    std::erase(tiles, kBlank);
    tiles.insert(tiles.begin() + static_cast<int>(Below(goal.tiles.size())), kBlank);
    return board;
  }
  do {
    for (size_t count = tiles.size(); count > 1; --count)
      std::swap(tiles[count - 1], tiles[Below(count)]);
  } while (!IsSolvable({board, goal}));
  return board;
}

Board Scrambler::Walk(const Board& goal, int steps) {
  Board board = goal;
  std::optional<Move> back;
  for (int step = 0; step < steps; ++step) {
    Path choices;
    for (const Move move : kMoves) {
      if (move != back && board.size.Neighbor(board.blank(), move) != kNoCell)
        choices.push_back(move);
    }
    const Move move = choices.empty() ? *back : choices[Below(choices.size())];
    board.Apply(move);
    back = Inverse(move);
  }
  return board;
}

}  // namespace taquin
