#pragma once

#include "engine/io/boards/text/pieces.h"

namespace taquin {

// Reads the next lines in the way that leaves the least wrong with them. A 4x4 with a typo in its
// last row is one wrong tile, where a 4x3 and a stray row would be four.
//
// Adjacent lines are a block. If it is not all boards of one height, and any is bad, it becomes one
// bad board. The pieces cover one line at least, and a long text is taken a part at a time.
std::vector<Piece> ReadPieces(const Place& place);

}  // namespace taquin
