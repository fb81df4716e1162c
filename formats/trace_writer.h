#pragma once

#include <ostream>

#include "engine/fsm/move_space.h"
#include "engine/search/tracer.h"

namespace taquin {

// Prints the trace of a search. A brief trace has "(2 LEFT)" for each move tried, with its depth,
// and "(CHECK)" for each goal check. A full trace is an indented tree, with a line for each node
// and each pruned move. The stream and the moves must outlive the writer.
class TraceWriter final : public Tracer<Move> {
 public:
  TraceWriter(std::ostream& out, const MoveSpace& moves, bool full)
      : Tracer(full), out_(out), moves_(moves) {}

  void Tried(int depth, Move move) override {
    out_ << '(' << depth << ' ' << moves_.LongName(move) << ")\n";
  }
  void CheckedGoal() override { out_ << "(CHECK)\n"; }

  void BeganIteration(int bound) override { out_ << "bound " << bound << '\n'; }
  void Met(const Node& node, Fate fate) override {
    Line(node.path) << "g " << node.spent << (node.is_weighted ? ", weighted h " : ", h ")
                    << node.cost - node.spent << ", state " << node.state
                    << (fate == Fate::kGoal        ? ", goal\n"
                        : fate == Fate::kOverBound ? ", over the bound\n"
                                                   : "\n");
  }
  void Pruned(std::span<const Move> path, std::span<const Move> word) override {
    const char* const otherwise =
        moves_.CostOf(path.last(1)) == 0 ? "the order of free moves" : "the heuristic";
    Line(path) << "pruned by " << (word.empty() ? otherwise : moves_.Spell(word)) << '\n';
  }

 private:
  std::ostream& Line(std::span<const Move> path) {
    return out_ << std::string(2 * path.size() + 2, ' ')
                << (path.empty() ? "start" : moves_.Spell(path.last(1))) << ": ";
  }

  std::ostream& out_;
  const MoveSpace& moves_;
};

}  // namespace taquin
