#pragma once

#include <bit>

#include "engine/fsm/machine.h"
#include "engine/permutation/shuffler.h"

// Depth-first traversal of the words (move strings) that a machine accepts, with the position after
// each word. ID-DFS and the generator of machines both use this traversal.
namespace taquin {

// An expanded node: a word, and the positions of its children.
struct Family {
  std::span<const Move> path;
  const RowSummary& row;
  const uint8_t* children;  // a padded position for each of the row's allowed moves
};

// The words that start with `path` and are shorter than `length`.
struct Branch {
  Path path;
  int length;
};

// Visits the families of a branch. Each thread needs its own FamilyWalk, which the shuffler and the
// machine must outlive.
class FamilyWalk {
 public:
  FamilyWalk(const Shuffler& shuffler, const Machine& machine, const Position& start)
      : shuffler_(shuffler),
        machine_(machine),
        start_(shuffler.Padded(start)),
        level_bytes_(machine.moves() * shuffler.width()) {}

  // The position and the machine's row after a path, with room for words of `length`.
  std::pair<const uint8_t*, uint32_t> GoTo(const Path& path, int length) {
    length_ = length;
    (path_ = path).resize(length_);
    if (levels_.size() < length_ * level_bytes_)
      levels_ = HugeArray<uint8_t>(length_ * level_bytes_);
    const uint8_t* position = start_.data();
    uint32_t row = 0;
    for (size_t depth = 0; depth < path.size(); ++depth) {
      shuffler_.Children(position, uint64_t{1} << path_[depth], LevelAt(depth));
      position = LevelAt(depth);
      row = Machine::RowOf(machine_.Entry(row, path_[depth]));
    }
    return {position, row};
  }

  // Walks depth first until visit(family) returns false. Returns whether the walk was completed.
  bool Run(const Branch& branch, auto&& visit) {
    if (std::ssize(branch.path) >= branch.length) return true;
    const auto [position, row] = GoTo(branch.path, branch.length);
    return Descend(position, row, branch.path.size(), visit);
  }

 private:
  uint8_t* LevelAt(size_t depth) { return &levels_[depth * level_bytes_]; }

  [[gnu::always_inline]] bool Visit(const uint8_t* position, uint32_t row, size_t depth,
                                    auto& visit) {
    const RowSummary& summary = machine_.summaries()[row];
    shuffler_.Children(position, summary.allowed, LevelAt(depth));
    return visit(Family{{path_.data(), depth}, summary, LevelAt(depth)});
  }

  bool Descend(const uint8_t* position, uint32_t row, size_t depth, auto& visit) {
    if (!Visit(position, row, depth, visit)) return false;
    if (depth + 1 == length_) return true;
    const uint8_t* child = LevelAt(depth);
    for (uint64_t moves = machine_.summaries()[row].allowed; moves != 0; moves &= moves - 1) {
      const Move move = path_[depth] = static_cast<Move>(std::countr_zero(moves));
      const uint32_t next = Machine::RowOf(machine_.Entry(row, move));
      // Most words are at the last level, so that level is visited without a recursive call.
      if (depth + 2 == length_ ? !Visit(child, next, depth + 1, visit)
                               : !Descend(child, next, depth + 1, visit))
        return false;
      child += shuffler_.width();
    }
    return true;
  }

  const Shuffler& shuffler_;
  const Machine& machine_;
  Position start_;
  size_t level_bytes_;
  size_t length_ = 0;
  Path path_;
  HugeArray<uint8_t> levels_;
};

}  // namespace taquin
