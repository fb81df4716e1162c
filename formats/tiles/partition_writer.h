#pragma once

#include <string>

#include "engine/tiles/heuristics/pattern/partition.h"

namespace taquin {

// A partition as a grid on one line, like ".AA/BAA/BBB". Requires at most 26 patterns.
std::string GridText(const Partition& partition, Size size);

// The partitions as text that ReadPartitions reads back.
std::string PartitionsText(const PartitionSet& set);

}  // namespace taquin
