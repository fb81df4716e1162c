#pragma once

#include <ostream>

#include "engine/fsm/move_space.h"
#include "engine/spheres.h"
#include "formats/table.h"

namespace taquin {

// Writes the number of boards at each distance, a row for each. The farthest boards follow the
// output table in the text format, and are in its last row otherwise. Returns an error if time or
// memory ended the count.
absl::Status WriteSpheres(const Spheres& spheres, const MoveSpace& moves, TableFormat format,
                          std::ostream& out);

}  // namespace taquin
