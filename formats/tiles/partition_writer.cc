#include "formats/tiles/partition_writer.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

namespace taquin {

std::string GridText(const Partition& partition, Size size) {
  std::string text;
  for (int cell = 0; cell < size.cells(); ++cell) {
    if (cell > 0 && size.Column(cell) == 0) text += '/';
    const auto holder =
        std::ranges::find_if(partition, [=](CellSet cells) { return (cells & Only(cell)) != 0; });
    text += holder == partition.end() ? '.' : static_cast<char>('A' + (holder - partition.begin()));
  }
  return text;
}

std::string PartitionsText(const PartitionSet& set) {
  std::string text = set.by_blank ? "by blank\n" : "";
  if (!set.keep.empty()) text += "keep " + absl::StrJoin(set.keep, " ") + "\n";
  for (const Partition& partition : set.partitions) {
    const std::string grid = GridText(partition, set.size);
    // One row has no slash to show that it is a whole grid.
    text += set.size.height > 1
                ? grid
                : absl::StrJoin(absl::StrSplit(grid, absl::ByLength(1)), " ") + "\n";
    text += '\n';
  }
  return text;
}

}  // namespace taquin
