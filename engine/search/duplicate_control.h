#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/fsm/machine.h"

// Ways for depth-first search to avoid duplicates without a visited set. Each is asked whether
// `move`, leading to `child`, may extend the path whose states are `path`. Questions come in
// depth-first order.
namespace taquin {

struct AllowAll {
  static bool Allows(const auto& /*path*/, const auto& /*move*/, const auto& /*child*/) {
    return true;
  }
};

struct SkipParent {
  static bool Allows(const auto& path, const auto& /*move*/, const auto& child) {
    return path.size() < 2 || !(path[path.size() - 2] == child);
  }
};

// The path itself is the set of ancestors; it is too short for hashing to pay.
struct SkipAncestors {
  static bool Allows(const auto& path, const auto& /*move*/, const auto& child) {
    return std::find(path.rbegin(), path.rend(), child) == path.rend();
  }
};

// Skips the moves that a pruning machine rejects. With a null machine, all moves are allowed.
class SkipByMachine {
 public:
  explicit SkipByMachine(const Machine* machine) : machine_(machine) {}
  explicit SkipByMachine(const Machine& machine) : machine_(&machine) {}

  bool Allows(const auto& path, Move move, const auto& /*child*/) {
    if (machine_ == nullptr) return true;
    states_.resize(path.size() + 1);
    states_.back() = machine_->Entry(Machine::RowOf(states_[path.size() - 1]), move);
    return states_.back() != Machine::kReject;
  }

 private:
  const Machine* machine_;
  std::vector<Machine::State> states_;  // by depth
};

}  // namespace taquin
