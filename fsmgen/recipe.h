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
  // Its key in the cache: "5x5-shortlex-udlr-14.fsm", "5x5-shortlex-udlr-30000states.fsm",
  // "cube3-0123456789abcdef-commuting-5.fsm".
  std::string FileName() const;
  // Whether it is this recipe's, with any depth if that is to be chosen.
  bool Gives(const Machine& machine) const;
};

// A domain's part in the making of a machine. The loop over the levels is shared.
class WordFinder {
 public:
  virtual ~WordFinder() = default;

  // The forbidden words of exactly `length` moves, sorted, given all the shorter ones. They do not
  // depend on the threads or the memory budget. `show` is called now and then.
  virtual absl::StatusOr<std::vector<Word>> Find(int length, std::span<const Word> shorter,
                                                 const BuildResources& resources,
                                                 const std::function<void()>& show) = 0;
  // Refuses a build that the levels up to `length` show not to fit.
  virtual absl::Status CheckOutlook(int /*length*/, std::span<const Word> /*words*/,
                                    uint64_t /*memory*/) const {
    return absl::OkStatus();
  }
  // Under a budget of states, whether a level beyond `length` is worth having.
  virtual bool GoesDeeper(int /*length*/, bool has_enough_words) const { return !has_enough_words; }
  // Roughly: how much longer a level takes than the one before, and all of them on a computer of
  // today.
  virtual double growth() const { return 2; }
  virtual double Seconds(int /*threads*/) const { return 0; }
};

// A budget is well spent once there are two words to choose from for each state.
inline constexpr double kWordsPerState = 2;

// That of the recipe's domain. Null for the moves of a program's own puzzle.
std::unique_ptr<WordFinder> FinderFor(const MachineRecipe& recipe);

// Roughly how long the machine takes to generate, or 0 if it cannot be generated.
inline double BuildSeconds(const MachineRecipe& recipe, int threads) {
  const std::unique_ptr<WordFinder> finder =
      recipe.spec.depth <= Word::kMaxLength ? FinderFor(recipe) : nullptr;
  return finder ? finder->Seconds(threads) : 0;
}

}  // namespace taquin
