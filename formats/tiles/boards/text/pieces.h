#pragma once

#include "formats/tiles/boards/text/lines.h"

// Parses ambiguous plain text as a shortest-path problem. A Piece is one reading of a few lines, as
// a board, a header or a title, with a price for the errors that this reading implies. ReadPieces
// finds the cheapest sequence of pieces.
namespace taquin {

// What the lines above say of those below.
struct Context {
  std::optional<Size> size = std::nullopt;  // from a header
  bool may_turn = false;                    // the header may give rows before columns
  bool in_doubt = false;  // the header's order is ambiguous, so it cannot shape a flat list
  bool by_tile_count = false;
  bool after_header = false;  // a header came last, so a board must follow
  bool after_label = false;   // a label came last, so a board must follow
  bool at_top = true;         // above the first board
  int titles = 0;

  friend auto operator<=>(const Context&, const Context&) = default;
};

// Settings that hold across many lines of a text.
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
  // For a header: the number of boards and the goal that it gives, if any.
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

// A board pays kFaultPrice for each wrong cell, and kErrorPrice for being invalid at all. Smaller
// prices only choose among readings without a fault.
inline constexpr int kFaultPrice = 1000;
inline constexpr int kErrorPrice = 2 * kFaultPrice;

// board_pieces.cc
Piece LinePiece(const Place& place);
// Reads the next `height` lines as one grid, whatever they hold.
Piece GridPiece(const Place& place, size_t height);
void AddBoardPieces(const Place& place, std::vector<Piece>& pieces);
// Whether a line is evidently a whole board, rather than a row or a header.
bool IsWholeLine(const TextLine& line);

// header_pieces.cc
void AddHeaderPieces(const Place& place, std::vector<Piece>& pieces);

// empty_cells.cc: a blank may be nothing between two separators, or a gap in columns that line up.
// The ways to read a line's cells with a "_" for an empty one. One at either end may be padding.
std::vector<Tokens> WithEmptyCell(const TextLine& line);
// The rows, with a "_" wherever a row leaves a column empty. Nothing if the rows do not line up.
std::optional<std::vector<Tokens>> WithGap(const std::vector<const TextLine*>& rows);

// blocks.cc
// Reads the next lines in the way that implies the fewest errors. A 4x4 with a typo in its last row
// is one wrong tile, where a 4x3 and a stray row would be four.
//
// Adjacent lines form a block. A block with an invalid board becomes one invalid board, unless all
// its boards have one height. The pieces cover at least one line; a long text takes several calls.
std::vector<Piece> ReadPieces(const Place& place);

}  // namespace taquin
