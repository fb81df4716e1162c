#include "engine/permutation/patterns/readings.h"

#include <set>

namespace taquin {

Reading::Reading(std::shared_ptr<const DistanceTable> read, const PuzzleModel& model,
                 std::span<const PuzzleSymmetry> symmetries, int ceiling)
    : table(std::move(read)), distances(table->Distances()) {
  for (uint8_t& distance : distances) distance = std::min<int>(distance, ceiling);
  greatest = std::ranges::max(distances);
  const DomainAbstraction whole = Joined(table->plan.head, table->plan.tail);
  std::set<DomainAbstraction> seen;
  std::vector<const PuzzleSymmetry*> different;
  for (const PuzzleSymmetry& symmetry :
       symmetries.first(table->plan.is_whole ? 1 : symmetries.size())) {
    if (seen.insert(SeenThrough(symmetry, whole)).second) different.push_back(&symmetry);
  }
  // Each further view prunes less than the one before, but costs as much.
  const size_t count =
      std::min(different.size(), model.inverses.empty() ? kMostViews : kMostViews / 2);
  for (size_t index = 0; index < count; ++index) {
    const PuzzleSymmetry& symmetry = *different[index * different.size() / count];
    View& view = views.emplace_back(View{{}, IdleMoves(model, SeenThrough(symmetry, whole))});
    for (const PuzzleSymmetry& turn : table->plan.symmetries)
      view.turned.push_back(symmetry.Then(turn));
  }
}

}  // namespace taquin
