#pragma once

#include <optional>
#include <string>

#include "engine/base/deadline.h"
#include "solver/policy/experience.h"
#include "solver/store/loaded_configuration.h"

namespace taquin {

// A heuristic and a machine, with no `auto` or default left in them.
struct Configuration {
  HeuristicChoice heuristic;
  DuplicateControl duplicates;
  std::optional<Algorithm> algorithm = std::nullopt;  // in place of the one that was asked for

  Request On(Request request) const {
    request.heuristic = heuristic;
    request.duplicates = duplicates;
    request.algorithm = algorithm.value_or(request.algorithm);
    return request;
  }
  friend bool operator==(const Configuration&, const Configuration&) = default;
};

// The end that a step searches from. kForwardForNow and kRace leave the direction undecided; kRace
// tries both ends to choose between them.
enum class Way { kForward, kBackward, kForwardForNow, kRace };

// What a policy wants a search to do next.
struct Step {
  Configuration configuration;
  Way way = Way::kForward;
  double seconds = kForEver;  // of search, after which the policy is asked again
  // The seconds allowed for fetching the configuration. If finite, the time limit counts the wait.
  double patience = kForEver;
  std::string note = {};       // for the user
  double share_for_bound = 0;  // as in ProofOptions
  bool has_fallback = false;   // another algorithm, if this one outgrows the memory or its depth
  bool probes_duplicates = false;             // whether to measure afterwards what A* would save
  std::optional<Level> level = std::nullopt;  // of `auto`
};

// A step with its configuration in memory, for the ends that it searches from.
struct ReadyStep {
  Step step;
  std::optional<LoadedConfiguration> forward = std::nullopt;
  std::optional<LoadedConfiguration> backward = std::nullopt;

  const LoadedConfiguration& From(Direction direction) const {
    return (direction == Direction::kBackward ? backward : forward).value();
  }
};

}  // namespace taquin
