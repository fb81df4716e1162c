#pragma once

#include <memory>
#include <string>

#include "solver/request.h"

namespace taquin {

// What the choices of a request stand for.
struct Equipment {
  std::shared_ptr<const Heuristic> heuristic;
  const Machine* machine = nullptr;
  Request request;  // with `auto` and the default machine replaced by what they came to

  // Equal for equipment that gives the same tree, whatever its files are called.
  std::string HeuristicFingerprint() const;
  std::string MachineFingerprint() const;
};

}  // namespace taquin
