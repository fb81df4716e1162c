#pragma once

#include <random>
#include <string>

namespace taquin {

// Two small sets, with twists, look-alike pieces, free orientations and perhaps a second goal.
std::string RandomDefinition(std::mt19937& random);

}  // namespace taquin
