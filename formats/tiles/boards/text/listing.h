#pragma once

#include "formats/tiles/boards/text/lines.h"

// A listing, as papers print them, has an index before each board or figures after it.
namespace taquin {

inline bool IsListing(InputFormat format) {
  return format == InputFormat::kIndexed || format == InputFormat::kAnnotated;
}

// The board of a line, in a listing or not.
absl::StatusOr<WrittenStart> ParseListed(const TextLine& line, InputFormat format,
                                         const TileSource& source);

struct Listing {
  InputFormat format = InputFormat::kAuto;
  bool has_ids = true;  // False if the first column repeats, and so is a size.
  absl::Status doubt = {};
};
// Decides whether the text is a listing, and of which kind, by a vote among its first lines.
Listing FindListing(TextLines& lines, const TileSource& source);

// Turns a list of each tile's cell into a list of each cell's tile.
absl::StatusOr<WrittenStart> FromPositions(const WrittenPosition& positions);

}  // namespace taquin
