#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/fsm/machine.h"
#include "engine/storage/cache.h"

namespace taquin {

// "5x5-shortlex-udlr-14.fsm", "5x5-shortlex-udlr-30000states.fsm", or with both numbers.
std::string MachineFileName(const MachineSpec& spec);
// Of any puzzle.
std::string MachineFileName(const Machine& machine);
// Whether a machine is the one that was asked for, perhaps with its depth left open.
bool Serves(MachineSpec made, const MachineSpec& asked);

// The finished levels of one size, rule and order, kept in the cache so that a build can go on
// from where another stopped. A level that is missing or damaged is just searched again.
class LevelStore {
 public:
  LevelStore(const MachineSpec& spec, const Cache& cache) : spec_(spec), cache_(cache) {
    spec_.max_states = 0;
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

  MachineSpec spec_;
  const Cache& cache_;
};

}  // namespace taquin
