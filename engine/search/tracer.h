#pragma once

#include <cstdint>
#include <span>

namespace taquin {

// An observer of each step of a depth-first search. A traced search runs on one thread. Each
// function does nothing unless it is overridden.
template <class MoveType>
class Tracer {
 public:
  struct Node {
    std::span<const MoveType> path;
    int spent;       // g
    int cost;        // g + W h
    uint32_t state;  // the row of the minimal machine
    bool is_weighted;
  };
  enum class Fate { kExpanded, kOverBound, kGoal };

  explicit Tracer(bool full = false) : is_full_(full) {}
  virtual ~Tracer() = default;

  // A brief trace follows ID-DFS or DFS as textbooks write them, through the next two functions. A
  // full trace follows IDA* or ID-DFS as their nodes are counted, through the last three.
  bool is_full() const { return is_full_; }

  virtual void Tried(int /*depth*/, MoveType /*move*/) {}
  virtual void CheckedGoal() {}

  virtual void BeganIteration(int /*bound*/) {}
  // A root, or a child that was generated.
  virtual void Met(const Node& /*node*/, Fate /*fate*/) {}
  // The path's last move is legal, but was not made. The word is the shortest suffix of the path
  // that the machine rejects. If the word is empty, the tree has ruled the move out: by its
  // heuristic, or by its order of moves that cost nothing.
  virtual void Pruned(std::span<const MoveType> /*path*/, std::span<const MoveType> /*word*/) {}

 private:
  bool is_full_;
};

}  // namespace taquin
