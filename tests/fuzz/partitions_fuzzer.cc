#include <cstdlib>
#include <numeric>
#include <sstream>

#include "formats/tiles/partition_reader.h"

// Whatever is read must fit any goal, covering each tile exactly once.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace taquin;
  std::istringstream stream(std::string(data, data + size));
  const absl::StatusOr<PartitionSet> set = ReadPartitions(stream, "fuzz");
  if (!set.ok()) return 0;
  const int blank = static_cast<int>(size % set->size.cells());
  for (const Partition& partition : FitToGoal(*set, blank)) {
    if (std::accumulate(partition.begin(), partition.end(), uint64_t{0}) !=
        AllCells(set->size) - Only(blank))
      std::abort();
  }
  return 0;
}
