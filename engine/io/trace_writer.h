#pragma once

#include <array>
#include <ostream>

#include "engine/search/iddfs.h"

namespace taquin {

// Prints "(2 LEFT)" for each move tried, with its depth, and "(CHECK)" for each goal check.
class TraceWriter final : public Tracer<Move> {
 public:
  explicit TraceWriter(std::ostream& out) : out_(out) {}

  void Tried(int depth, Move move) override {
    constexpr std::array kNames = {"UP", "DOWN", "LEFT", "RIGHT"};
    out_ << '(' << depth << ' ' << kNames[move] << ")\n";
  }
  void CheckedGoal() override { out_ << "(CHECK)\n"; }

 private:
  std::ostream& out_;
};

}  // namespace taquin
