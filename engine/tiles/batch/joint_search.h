#pragma once

#include <functional>
#include <memory>

#include "engine/search/ida_state.h"
#include "engine/tiles/batch/shared_expander.h"
#include "engine/tiles/tree_walk.h"

namespace taquin {

// IDA* on many small searches at once, on one thread. One of them cannot fill the kernel's batches,
// and then nothing hides its cache misses; so here the nodes of all share one stack.
//
// In a *round*, every member runs one iteration. That starts from the fringe of the one before and
// not from the root, nearest to the goal first, so a last iteration is soon over. The counts of
// the others are those of IDA*.
class JointSearch {
 public:
  // As far as a search has come when it leaves: to a solution, or to the end of an iteration.
  struct Progress {
    IdaState state;
    double seconds = 0;  // its share of the rounds, by nodes
  };
  using OnLeaving = std::function<void(Progress)>;

  // For the puzzles with this tree's goal. Null if the kernel cannot mix them, or if the heuristic
  // depends on the bound.
  static std::unique_ptr<JointSearch> Make(KernelKind kind, const SearchTree& tree,
                                           uint64_t memory);

  // The puzzle is solvable. It leaves when it is solved, too large for a joint search, or before an
  // iteration beyond `max_depth`. If there is no room, rounds run until there is.
  void Add(const Puzzle& puzzle, int max_depth, OnLeaving on_leaving);
  // Runs rounds until no more than `members` are left.
  void ShrinkTo(size_t members);

  KernelKind kind() const { return kind_; }
  uint64_t peak_bytes() const { return stack_.peak_bytes() + fringe_.peak_bytes(); }

 private:
  struct Member {
    int bound = 0;
    int max_depth = 0;
    OnLeaving on_leaving;
    Progress progress;
  };

  JointSearch(KernelKind kind, const SearchTree& tree, std::unique_ptr<SharedExpander> expander,
              uint64_t memory);
  void LetIn();
  void RunRound();
  // Whether the member stays.
  bool EndIteration(uint32_t number, double seconds_a_node);

  KernelKind kind_;
  const PatternHeuristic& heuristic_;
  std::unique_ptr<SharedExpander> expander_;
  Fringe fringe_;
  BlockStack stack_;
  std::vector<Member> members_;  // These two are by a search's number.
  Owners owners_;
  std::vector<Member> waiting_;
  std::vector<Board> waiting_boards_;
  std::vector<uint32_t> flying_;
  std::vector<uint32_t> just_left_;  // The fringe still has nodes of theirs.
  std::vector<uint32_t> unused_;
};

}  // namespace taquin
