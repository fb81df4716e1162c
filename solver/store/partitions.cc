#include "solver/store/partitions.h"

#include <sstream>

#include "engine/base/units.h"
#include "engine/io/partition_reader.h"
#include "engine/io/text_input.h"

namespace taquin {

absl::StatusOr<PartitionSet> FindPartitions(const HeuristicChoice& choice,
                                            std::optional<Size> size) {
  const std::string& name = choice.name();
  if (!choice.uses_tables()) return BadInput(name, " has no tables to build");
  if (choice.kind() == HeuristicChoice::Kind::kStrips) {
    if (!size) return BadInput("strips needs --size");
    if (size->cells() > kMaxPatternCells)
      return BadInput("strips is for boards of up to ", kMaxPatternCells, " cells");
    return StripPartition(*size);
  }
  for (const EmbeddedFile& file : BuiltInPartitions()) {
    if (file.name != name) continue;
    std::istringstream text{std::string(file.text)};
    return ReadPartitions(text, name);
  }
  if (std::error_code ignored; !std::filesystem::exists(name, ignored)) {
    return BadInput("unknown heuristic ", Quoted(name), "; choose from ", HeuristicNames(),
                    ", or a partition file");
  }
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(name));
  return ReadPartitions(*file, name);
}

}  // namespace taquin
