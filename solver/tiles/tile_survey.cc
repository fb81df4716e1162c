#include "solver/tiles/tile_survey.h"

#include "engine/base/process_lock.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/spheres.h"

namespace taquin {
namespace {

class SurveyOfTiles final : public Survey {
 public:
  absl::StatusOr<Scrambles> Scramble(const Instance& puzzle, const Scrambling& how) const override {
    const Board& goal = puzzle.puzzle.goal;
    // One row could pass for a square.
    return Scrambles{
        absl::StrCat("# goal: ", DescribeGoal(goal), "\n",
                     goal.size.height == 1 ? ToString(goal.size) + "\n" : ""),
        [goal, how, scrambler = Scrambler(how.seed)]() mutable {
          return ToString(how.walk ? scrambler.Walk(goal, *how.walk) : scrambler.Uniform(goal));
        }};
  }
  absl::StatusOr<Spheres> CountSpheres(const Instance& puzzle, const std::string& /*from*/,
                                       const Limits& limits, size_t most_farthest) const override {
    return taquin::CountSpheres(puzzle.puzzle.goal, limits, most_farthest);
  }
  Spheres CountFrom(const Instance& root, const Limits& limits,
                    Reporter& /*reporter*/) const override {
    return taquin::CountSpheres(root.puzzle.goal, limits);
  }
  std::vector<std::pair<HeuristicChoice, bool>> QuickHeuristics() const override {
    return {{HeuristicChoice::Named("manhattan"), true},
            {HeuristicChoice::Named("linear-conflict"), true},
            {HeuristicChoice::Named("walking-distance"), false}};
  }
};

}  // namespace

const Survey& TileSurvey() {
  return MadeOnce([] { return SurveyOfTiles(); });
}

}  // namespace taquin
