#pragma once

#include <ostream>

#include "engine/fsm/move_space.h"
#include "engine/spheres.h"
#include "formats/table.h"

namespace taquin {

// A row for each distance. The farthest boards follow the table in text, and are in its last row
// otherwise. It is an error if time or memory ended the count.
absl::Status WriteSpheres(const Spheres& spheres, const MoveSpace& moves, TableFormat format,
                          std::ostream& out);

}  // namespace taquin
