#pragma once

#include "engine/io/boards/board_input.h"

// One recogniser for each shape. It looks at the first lines of the input. If they are of its shape
// it drops them and says what they hold, and otherwise it drops nothing. board_reader.cc asks them
// in turn.
namespace taquin {

// What a header says of the boards below it. One of the two must hold, if either is given.
struct Header {
  int64_t line;
  std::optional<int64_t> count = std::nullopt;
  std::optional<int64_t> side = std::nullopt;
};

// Input that can be read in two ways, and the flag that says which.
struct Doubt {
  int64_t line;
  std::string question;
  std::string flag;
};

struct Reading {
  std::vector<Found> boards = {};
  std::optional<Header> header = std::nullopt;
  // The boards here, or below this header, are not solved.
  std::optional<Doubt> doubt = std::nullopt;
  // They are solved, but the user should hear of the other way, once.
  std::optional<Doubt> remark = std::nullopt;
};
using MaybeReading = std::optional<Reading>;

// The input, and what its earlier lines have shown.
struct Scan {
  BoardInput input;
  InputFormat format;  // kAuto may become that of a list
  int64_t boards = 0;
  int titles = 0;
  bool last_was_line = false;
  bool use_indices = true;
  bool after_label = false;  // so a board must come next
  bool after_size = false;

  bool IsLineBoard(const InputLine& line) const {
    const absl::StatusOr<LineBoard> parsed = ParseLineBoard(line.text);
    return parsed.ok() && input.Reads(parsed->board);
  }
};

// lines.cc
MaybeReading AnyLine(Scan& scan);    // always fits
MaybeReading PlainLine(Scan& scan);  // one that is no row of a grid
MaybeReading StartAndGoalLine(Scan& scan);
MaybeReading LineWithEmptyCell(Scan& scan);
MaybeReading LineByHighest(Scan& scan);
MaybeReading TableOfBoards(Scan& scan);
MaybeReading LineGoneWrong(Scan& scan);

// grids.cc
MaybeReading AnyGrid(Scan& scan);  // always fits; a bad grid is used up as a whole
MaybeReading Grid(Scan& scan);
MaybeReading GridWithGap(Scan& scan);
MaybeReading GridByHighest(Scan& scan);
MaybeReading TileALine(Scan& scan);
// The number of lines from `first` on that make a board as a bare grid, or 0.
size_t GridHeight(BoardInput& input, size_t first = 0);
// Also one with a gap or its highest number for the blank.
bool StartsGrid(BoardInput& input, size_t first);
// How many lines from `first` on have one tile each, up to a little more than two boards.
size_t SingleTiles(BoardInput& input, size_t first = 0);
// The cells of a line with commas, semicolons, tabs or bars, the empty ones as "_".
Tokens DelimitedCells(const InputLine& line);

// headers.cc
MaybeReading Title(Scan& scan);
MaybeReading ColumnNumbers(Scan& scan);
MaybeReading SideOrCount(Scan& scan);
MaybeReading SizeOfNextGrid(Scan& scan);
MaybeReading WidthAndHeight(Scan& scan);
MaybeReading TilesAndBlankCell(Scan& scan);

// lists.cc
bool StartsBrackets(const InputLine& line);
MaybeReading NestedLists(Scan& scan);
MaybeReading Positions(Scan& scan);
// Turns a list of each tile's cell into a list of each cell's tile.
absl::StatusOr<WrittenBoard> FromPositions(const WrittenBoard& positions);

}  // namespace taquin
