#pragma once

#include <istream>
#include <memory>
#include <optional>
#include <string>

#include "formats/positions/position_reader.h"
#include "formats/tiles/boards/markup.h"
#include "formats/tiles/boards/tile_source.h"

namespace taquin {

// A PositionReader of sliding tiles.
class BoardReader : public PositionReader {
 public:
  BoardReader(std::istream& stream, std::string name, const ReadOptions& options)
      : PositionReader(std::make_unique<TileSource>(stream, std::move(name), options)) {}
};

// One board and its goal, as --board and --goal take them.
absl::StatusOr<Puzzle> ParsePuzzle(const std::string& board, const std::string& goal = "last");

// The one board of a text in any shape, with or without a label, as --goal takes it.
absl::StatusOr<std::string> ReadGoal(std::istream& stream, const std::string& name,
                                     const ReadOptions& options);

// A goal for boards of `size`, as --goal takes it.
absl::StatusOr<Board> ParseGoal(const std::string& text, Size size);

}  // namespace taquin
