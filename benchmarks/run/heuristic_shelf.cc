#include "benchmarks/run/heuristic_shelf.h"

#include <sstream>

#include "engine/base/units.h"
#include "engine/io/partition_reader.h"
#include "engine/io/text_input.h"

namespace taquin {

absl::StatusOr<PartitionSet> FindPartitions(const std::string& name, std::optional<Size> size) {
  if (!UsesTables(name)) return BadInput(name, " has no tables to build");
  std::string known = "manhattan, linear-conflict, walking-distance, strips";
  if (name == "strips") {
    if (!size) return BadInput("strips needs --size");
    if (size->cells() > kMaxPatternCells)
      return BadInput("strips is for boards of up to ", kMaxPatternCells, " cells");
    return StripPartition(*size);
  }
  for (const EmbeddedFile& file : BuiltInPartitions()) {
    absl::StrAppend(&known, ", ", std::string(file.name));
    if (file.name != name) continue;
    std::istringstream text{std::string(file.text)};
    return ReadPartitions(text, name);
  }
  if (std::error_code ignored; !std::filesystem::exists(name, ignored)) {
    return BadInput("unknown heuristic ", Quoted(name), "; choose from ", known,
                    ", or a partition file");
  }
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(name));
  return ReadPartitions(*file, name);
}

bool UsesTables(const std::string& heuristic) {
  return heuristic != "manhattan" && heuristic != "linear-conflict" &&
         heuristic != "walking-distance";
}

absl::StatusOr<Heuristic> HeuristicShelf::Make(const std::string& name, const Board& goal) {
  if (name == "manhattan") return Manhattan(goal);
  if (name == "linear-conflict") return LinearConflict(goal);
  if (name == "walking-distance") return WalkingDistance::Make(goal);
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(name, goal.size));
  return tables_.MakeHeuristic(name, set, goal);
}

absl::StatusOr<std::shared_ptr<const Heuristic>> HeuristicShelf::Get(const std::string& name,
                                                                     const Board& goal) {
  const std::tuple key = {name, goal.size, goal.tiles};
  if (const auto found = made_.find(key); found != made_.end()) return found->second;
  // A stream of boards may bring a new goal with each.
  constexpr size_t kMostKept = 32;
  if (made_.size() == kMostKept) made_.clear();
  TAQUIN_ASSIGN_OR_RETURN(Heuristic heuristic, Make(name, goal));
  return made_[key] = std::make_shared<Heuristic>(std::move(heuristic));
}

absl::StatusOr<TableCost> HeuristicShelf::CostOf(const std::string& name, const Board& goal) const {
  TAQUIN_ASSIGN_OR_RETURN(const PartitionSet set, FindPartitions(name, goal.size));
  if (set.size != goal.size)
    return BadInput(name, " is for ", ToString(set.size), " boards, not ", ToString(goal.size));
  return tables_.CostOf(TablesOf(FitToGoal(set, goal.blank()), goal.size, goal.blank()));
}

}  // namespace taquin
