#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/storage/cache.h"
#include "fsmgen/recipe.h"

namespace taquin {

// The finished levels of one puzzle, rule and order, kept in the cache so that a build can go on
// from where another stopped. A level that is missing or damaged is just searched again.
class LevelStore {
 public:
  LevelStore(MachineRecipe recipe, const Cache& cache) : recipe_(std::move(recipe)), cache_(cache) {
    recipe_.spec.max_states = 0;
  }

  // Copies the words of the deepest cached machine that is no deeper than the spec and fits
  // `memory` beside them, and returns its depth, or 0.
  int LoadShallowerMachine(std::vector<Word>& words, uint64_t memory = UINT64_MAX) const;

  std::optional<std::vector<Word>> LoadLevel(int length) const;
  absl::Status SaveLevel(int length, const std::vector<Word>& words) const;

  static absl::Status CheckLevelFile(const std::filesystem::path& path);

 private:
  std::filesystem::path LevelPath(int length) const;
  Parameters LevelParameters(int length) const;

  MachineRecipe recipe_;
  const Cache& cache_;
};

}  // namespace taquin
