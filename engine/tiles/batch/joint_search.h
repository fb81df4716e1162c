#pragma once

#include <functional>
#include <memory>

#include "engine/search/ida_state.h"
#include "engine/tiles/batch/shared_expander.h"
#include "engine/tiles/tree_walk.h"

namespace taquin {

// IDA* on many easy instances with one goal, on one thread. A single small search cannot fill the
// kernel's batches, and then nothing hides its cache misses; so here the nodes of all the searches
// (the *members*) share one stack.
//
// In a *round*, every member runs one iteration. An iteration starts from the Fringe of the
// previous iteration and not from the root, lowest estimates first, so the final iteration ends
// early. The node counts of the earlier iterations equal those of IDA*.
class JointSearch {
 public:
  // A search's state when it leaves: at a solution, or at the end of an iteration.
  struct Progress {
    IdaState state;
    double seconds = 0;  // its share of the rounds, by nodes
  };
  using OnLeaving = std::function<void(Progress)>;

  // A joint search for puzzles with this tree's goal. Null unless the search is unweighted and uses
  // pattern databases that do not depend on the bound, and `kind` is a batch kernel that supports
  // them on this CPU. The tree's heuristic and machine must outlive the result.
  static std::unique_ptr<JointSearch> Make(KernelKind kind, const SearchTree& tree,
                                           uint64_t memory);

  // Adds a puzzle, which must be solvable. Its search leaves, with a call of `on_leaving`, when it
  // is solved, when it is too large for a joint search, or before an iteration beyond `max_depth`.
  // If there is no room, Add runs rounds until there is.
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
  // Records a member's iteration, and returns whether the member stays for another.
  bool EndIteration(uint32_t number, double seconds_a_node);

  KernelKind kind_;
  const PatternHeuristic& heuristic_;
  std::unique_ptr<SharedExpander> expander_;
  Fringe fringe_;
  BlockStack stack_;
  std::vector<Member> members_;  // members_ and owners_ are indexed by a search's number.
  Owners owners_;
  std::vector<Member> waiting_;
  std::vector<Board> waiting_boards_;
  std::vector<uint32_t> flying_;
  std::vector<uint32_t> just_left_;  // numbers of departed members with nodes still in the fringe
  std::vector<uint32_t> unused_;
};

}  // namespace taquin
