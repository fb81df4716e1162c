#pragma once

#include <functional>

#include "engine/base/resources.h"
#include "engine/fsm/machine.h"

namespace taquin {

// All that decides a generated machine, in any domain.
struct MachineRecipe {
  MachineSpec spec;
  MachinePuzzle puzzle = {};

  static MachineRecipe Of(const Machine& machine) {
    return {machine.info().spec, machine.puzzle()};
  }

  bool chooses_depth() const { return spec.max_states > 0 && spec.depth == 0; }
  // "4x4" or "cube3"
  std::string PuzzleName() const;
  // The machine's key in the cache: "5x5-shortlex-udlr-14.fsm",
  // "5x5-shortlex-udlr-30000states.fsm", "cube3-0123456789abcdef-commuting-5.fsm".
  std::string FileName() const;
  // Whether this recipe gives `machine`. Any depth matches if the recipe leaves the depth open.
  bool Gives(const Machine& machine) const;
};

// Finds one domain's forbidden words, a length (*level*) at a time. BuildMachine has the loop over
// the levels, which all domains share.
class WordFinder {
 public:
  virtual ~WordFinder() = default;

  // The forbidden words of exactly `length` moves, sorted, given all shorter forbidden words. The
  // result must not depend on the threads or the memory budget. `show` reports progress.
  virtual absl::StatusOr<std::vector<Word>> Find(int length, std::span<const Word> shorter,
                                                 const BuildResources& resources,
                                                 const std::function<void()>& show) = 0;
  // Fails if the levels up to `length` show that the whole build will not fit.
  virtual absl::Status CheckOutlook(int /*length*/, std::span<const Word> /*words*/,
                                    uint64_t /*memory*/) const {
    return absl::OkStatus();
  }
  // Under a budget of states, whether a level beyond `length` is worth having.
  virtual bool GoesDeeper(int /*length*/, bool has_enough_words) const { return !has_enough_words; }
  // Rough estimates: the ratio of a level's time to the previous level's, and the time of all
  // levels on a current computer.
  virtual double growth() const { return 2; }
  virtual double Seconds(int /*threads*/) const { return 0; }
};

// A budget of states is well spent once there are two words to choose from for each state.
inline constexpr double kWordsPerState = 2;

// The word finder of the recipe's domain. Null for a puzzle that a library user's program defines.
std::unique_ptr<WordFinder> FinderFor(const MachineRecipe& recipe);

// Roughly how long the machine takes to generate, or 0 if it cannot be generated.
inline double BuildSeconds(const MachineRecipe& recipe, int threads) {
  const std::unique_ptr<WordFinder> finder =
      recipe.spec.depth <= Word::kMaxLength ? FinderFor(recipe) : nullptr;
  return finder ? finder->Seconds(threads) : 0;
}

}  // namespace taquin
