#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/storage/cache.h"
#include "fsmgen/recipe.h"

namespace taquin {

// Keeps finished levels (the forbidden words of one length) in the cache, for one puzzle, criterion
// and move order, so that a build can resume where another stopped. A missing or damaged level is
// searched again. The cache must outlive the store.
class LevelStore {
 public:
  LevelStore(MachineRecipe recipe, const Cache& cache) : recipe_(std::move(recipe)), cache_(cache) {
    recipe_.spec.max_states = 0;
  }

  // Copies the words of the deepest cached machine that is no deeper than the spec and fits
  // `memory` together with the copy. Returns that machine's depth, or 0 if there is none.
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
