#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/storage/pattern_database.h"

namespace taquin {

// An admissible heuristic for one puzzle and its goal, in any domain. Evaluation is not virtual: a
// domain's Task casts the heuristic to its own class, and refuses one that is for another puzzle.
// A heuristic does not change once made, so threads may share it.
class AnyHeuristic {
 public:
  using Databases = std::vector<std::shared_ptr<const PatternDatabase>>;
  struct Strength {
    std::optional<double> mean = std::nullopt;  // of its values on random positions
    bool is_perfect = false;                    // whether h is the true distance everywhere
  };

  virtual ~AnyHeuristic() = default;

  // The pattern databases that the heuristic looks up.
  virtual Databases databases() const { return {}; }
  // A hash that differs wherever two heuristics of one name could give different search trees.
  // Checkpoints and journals store it. Empty if the name alone identifies the heuristic.
  virtual std::string Fingerprint() const { return ""; }
  virtual Strength strength() const { return {}; }
};

}  // namespace taquin
