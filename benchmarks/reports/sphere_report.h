#pragma once

#include <ostream>

#include "engine/tiles/spheres.h"
#include "formats/any_puzzle.h"
#include "formats/table.h"

namespace taquin {

// By the moves that positions need. With rules, which may not be turned round, it is by the moves
// that lead to them from the state `from`, or else from the first goal.
absl::StatusOr<Spheres> CountSpheres(const AnyPuzzle& puzzle, const std::string& from,
                                     const Limits& limits, size_t most_farthest = 0);

// A row for each distance. The farthest boards follow the table in text, and are in its last row
// otherwise. It is an error if time or memory ended the count.
absl::Status WriteSpheres(const Spheres& spheres, const MoveSpace& moves, TableFormat format,
                          std::ostream& out);

}  // namespace taquin
