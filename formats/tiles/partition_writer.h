#pragma once

#include <string>

#include "engine/tiles/heuristics/pattern/partition.h"

namespace taquin {

// A grid on one line, like ".AA/BAA/BBB". It takes up to 26 patterns.
std::string GridText(const Partition& partition, Size size);

// What ReadPartitions reads back.
std::string PartitionsText(const PartitionSet& set);

}  // namespace taquin
