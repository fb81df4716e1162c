#include "solver/permutation/puzzle_survey.h"

#include "engine/base/process_lock.h"
#include "engine/permutation/searches.h"
#include "formats/permutation/puzzle_position.h"
#include "formats/permutation/states.h"
#include "solver/permutation/puzzle_scrambler.h"

namespace taquin {
namespace {

// The positions of a list have one puzzle, and mostly one goal.
class LastCensus {
 public:
  explicit LastCensus(Store& /*store*/) {}

  const std::optional<PositionSpace::Census>& Of(const PermutationPuzzle& puzzle) {
    if (std::exchange(moves_, puzzle.moves) != puzzle.moves) {
      space_.emplace(puzzle);
      goals_.clear();
    }
    if (goals_ != puzzle.goals) census_ = space_->Count(goals_ = puzzle.goals);
    return census_;
  }

 private:
  std::shared_ptr<const MoveSet> moves_;
  std::optional<PositionSpace> space_;
  std::vector<Position> goals_;
  std::optional<PositionSpace::Census> census_;
};

class SurveyOfPuzzles final : public Survey {
 public:
  absl::StatusOr<Scrambles> Scramble(const Instance& instance,
                                     const Scrambling& how) const override {
    const std::shared_ptr<const PermutationPuzzle> puzzle = ScrambledIn(instance).puzzle;
    const std::string header =
        absl::StrCat("# puzzle: ", puzzle->name(), "\n",
                     how.has_own_goal ? "# goal: " + puzzle->goal_name + "\n" : "");
    const auto spell = [vocabulary = VocabularyOf(*puzzle)](const Position& position) {
      return SpellState(*vocabulary, position);
    };
    if (!how.walk) {
      TAQUIN_ASSIGN_OR_RETURN(StateScrambler states, StateScrambler::Make(*puzzle, how.seed));
      return Scrambles{
          header, [spell, states = std::move(states)]() mutable { return spell(states.Next()); }};
    }
    if (*how.walk < 1 || *how.walk > PuzzleScrambler::kLongest)
      return BadInput("--puzzle takes a --walk of 1 to ", PuzzleScrambler::kLongest, " moves");
    TAQUIN_ASSIGN_OR_RETURN(PuzzleScrambler made, PuzzleScrambler::Make(*puzzle, how.seed));
    return Scrambles{header, [=, walks = std::make_shared<PuzzleScrambler>(std::move(made))] {
                       // A scramble would be read from the solved state, and not from another goal.
                       return how.has_own_goal ? spell(puzzle->After(walks->WalkPath(*how.walk)))
                                               : walks->Walk(*how.walk);
                     }};
  }

  absl::StatusOr<Spheres> CountSpheres(const Instance& instance, const std::string& from,
                                       const Limits& limits, size_t most_farthest) const override {
    TAQUIN_RETURN_IF_ERROR(RootOfTrees(instance, from, Reporter::Silent()).status());
    const PermutationPuzzle& puzzle = PermutationPuzzleIn(instance);
    return CountSpheresOfGoals(puzzle, limits, most_farthest, [&](const Position& position) {
      return SpellState(*VocabularyOf(puzzle), position);
    });
  }
  Spheres CountFrom(const Instance& root, const Limits& limits, Reporter& reporter) const override {
    const PermutationPuzzle& puzzle = PermutationPuzzleIn(root);
    if (puzzle.goals.size() > 1 || puzzle.moves->FirstWithoutInverse()) {
      reporter.Note(
          "boards are counted by the moves that lead to them from the first goal; `taquin spheres` "
          "counts them by the moves that they need");
    }
    return taquin::CountSpheres(puzzle, puzzle.goals.front(), limits);
  }

  // The number of positions may not fit 64 bits, so its cell is a text.
  void AddFacts(const Instance& instance, bool /*of_puzzle*/, Store& store,
                Facts& facts) const override {
    const std::optional<PositionSpace::Census>& census =
        store.StateOf<LastCensus>().Of(PermutationPuzzleIn(instance));
    facts.Add("positions", census ? Cell(census->count) : Cell());
    std::string count = census ? census->count : "an unknown number of";
    for (auto at = std::ssize(count) - 3; census && at > 0; at -= 3) count.insert(at, ",");
    absl::StrAppend(&facts.text, "  ", count, count == "1" ? " position" : " positions",
                    " can be solved\n");
  }
};

}  // namespace

const Survey& PuzzleSurvey() {
  return MadeOnce([] { return SurveyOfPuzzles(); });
}

}  // namespace taquin
