#pragma once

#include <array>
#include <ostream>

#include "engine/search/iddfs.h"

namespace taquin {

// Prints "(2 LEFT)" for each move tried, with its depth, and "(CHECK)" for each goal check.
class TraceWriter final : public Tracer<Move> {
 public:
  TraceWriter(std::ostream& out, const MoveSpace& moves) : out_(out), moves_(moves) {}

  void Tried(int depth, Move move) override {
    out_ << '(' << depth << ' ' << moves_.LongName(move) << ")\n";
  }
  void CheckedGoal() override { out_ << "(CHECK)\n"; }

 private:
  std::ostream& out_;
  const MoveSpace& moves_;
};

}  // namespace taquin
