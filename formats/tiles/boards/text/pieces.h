#pragma once

#include "formats/tiles/boards/text/lines.h"

// The ways to read the lines at one place of a plain text, each with a price for what would be
// wrong with it. ReadPieces finds the cheapest way through them.
namespace taquin {

// What the lines above say of those below.
struct Context {
  std::optional<Size> size = std::nullopt;  // from a header
  bool may_turn = false;                    // if that may have given rows and columns
  bool in_doubt = false;                    // and so cannot shape a flat list
  bool by_tile_count = false;
  bool after_header = false;  // so a board must follow
  bool after_label = false;   // likewise
  bool at_top = true;         // above the first board
  int titles = 0;

  friend auto operator<=>(const Context&, const Context&) = default;
};

// What holds for many lines.
struct TextStyle {
  InputFormat format = InputFormat::kAuto;  // which may become that of a listing
  Label first_of_two = Label::kNone;        // below a line like "Start  Goal"
};

struct Piece {
  enum class Kind { kBoard, kHeader, kTitle };
  Kind kind = Kind::kBoard;
  size_t lines = 1;
  int price = 0;
  PositionRecord found = {};
  int faults = 0;
  std::string remark = {};  // for the user
  Context after = {};
  // Of a header.
  std::optional<int64_t> count = std::nullopt;
  std::optional<WrittenPosition> goal = std::nullopt;
};

// The lines from `first` on, up to a label.
struct Place {
  TextLines& lines;
  const TileSource& source;
  const TextStyle& style;
  size_t first;
  Context context;

  const TextLine* Line(size_t offset = 0) const {
    const TextLine* line = lines.Peek(first + offset);
    return line != nullptr && line->label == Label::kNone ? line : nullptr;
  }
};

// The price of a board is that of its faults, and of being bad at all. What is left to lower prices
// only chooses among readings without a fault.
inline constexpr int kFaultPrice = 1000;
inline constexpr int kErrorPrice = 2 * kFaultPrice;

// board_pieces.cc
Piece LinePiece(const Place& place);
// As one grid, whatever is in them.
Piece GridPiece(const Place& place, size_t height);
void AddBoardPieces(const Place& place, std::vector<Piece>& pieces);
// Whether a line shows by itself that it is a whole board, and no row or header.
bool IsWholeLine(const TextLine& line);

// header_pieces.cc
void AddHeaderPieces(const Place& place, std::vector<Piece>& pieces);

// empty_cells.cc: a blank may be nothing between two separators, or a gap in columns that line up.
// The ways to read a line's cells with a "_" for an empty one. One at either end may be padding.
std::vector<Tokens> WithEmptyCell(const TextLine& line);
// The rows, with a "_" in each column that one leaves empty. Nothing if they do not line up.
std::optional<std::vector<Tokens>> WithGap(const std::vector<const TextLine*>& rows);

// blocks.cc
// Reads the next lines in the way that leaves the least wrong with them. A 4x4 with a typo in its
// last row is one wrong tile, where a 4x3 and a stray row would be four.
//
// Adjacent lines are a block. If it is not all boards of one height, and any is bad, it becomes one
// bad board. The pieces cover one line at least, and a long text is taken a part at a time.
std::vector<Piece> ReadPieces(const Place& place);

}  // namespace taquin
