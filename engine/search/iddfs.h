#pragma once

#include <functional>
#include <vector>

#include "engine/search/duplicate_control.h"
#include "engine/search/limits.h"
#include "engine/search/problem.h"
#include "engine/search/tracer.h"

namespace taquin {

// Depth-limited search, which recurses once for each move. Control is one of the classes in
// duplicate_control.h. The problem must outlive the search; the tracer may be null.
template <SearchProblem Problem, class Control>
class DepthLimitedSearch {
 public:
  using State = typename Problem::State;
  using Move = typename Problem::Move;

  DepthLimitedSearch(const Problem& problem, Control control, const Limits& limits,
                     Tracer<Move>* tracer)
      : problem_(problem), control_(std::move(control)), stop_(limits), tracer_(tracer) {}

  // Adds one pass to `result`. Goals are looked for from `check_from` moves on. The status is
  // kUnsolvable if the limit cut nothing off.
  void Run(int check_from, int limit, BasicResult<Move>& result) {
    check_from_ = check_from;
    limit_ = limit;
    nodes_ = {};
    path_ = {problem_.Start()};
    outcome_ = Outcome::kExhausted;
    Visit();
    result.nodes += nodes_;
    result.iterations.push_back({limit, nodes_});
    result.peak_bytes = path_.capacity() * sizeof(State) + moves_.capacity() * sizeof(Move);
    if (outcome_ == Outcome::kFound) {
      result.Solved(moves_).limit = Limit::kNone;
    } else if (outcome_ == Outcome::kStopped) {
      result.Stopped(stop_.Reached());
    } else {
      result.completed += nodes_;
      result.lower_bound = limit + 1;
      result.status =
          outcome_ == Outcome::kCutOff ? SearchStatus::kLimit : SearchStatus::kUnsolvable;
      result.limit = outcome_ == Outcome::kCutOff ? Limit::kDepth : Limit::kNone;
    }
  }

 private:
  enum class Outcome { kExhausted, kCutOff, kFound, kStopped };

  bool Over() const { return outcome_ >= Outcome::kFound; }

  void Visit() {
    const State state = path_.back();
    const int depth = static_cast<int>(moves_.size());
    if (++nodes_.expanded % 4096 == 0 && stop_.Due()) outcome_ = Outcome::kStopped;
    if (depth >= check_from_) {
      if (tracer_ != nullptr && limit_ > 0) tracer_->CheckedGoal();
      if (problem_.IsGoal(state)) outcome_ = Outcome::kFound;
    }
    problem_.ForEachMove(state, [&](Move move, const State& child) {
      if (Over() || !control_.Allows(path_, move, child)) return;
      // A child past the limit counts as generated, as in IDA*, so that counts compare.
      ++nodes_.generated;
      if (depth == limit_) {
        outcome_ = Outcome::kCutOff;
        return;
      }
      if (tracer_ != nullptr) tracer_->Tried(depth + 1, move);
      path_.push_back(child);
      moves_.push_back(move);
      Visit();
      path_.pop_back();
      if (!Over()) moves_.pop_back();
    });
  }

  const Problem& problem_;
  Control control_;
  StopSignal stop_;
  Tracer<Move>* tracer_;
  int check_from_ = 0;
  int limit_ = 0;
  std::vector<State> path_;
  std::vector<Move> moves_;
  NodeCounts nodes_;
  Outcome outcome_ = Outcome::kExhausted;
};

// The first solution within limits.max_depth, which need not be a shortest one.
template <SearchProblem Problem, class Control = SkipParent>
BasicResult<typename Problem::Move> LimitedDepthFirstSearch(
    const Problem& problem, const Limits& limits, Control control = {},
    Tracer<typename Problem::Move>* tracer = nullptr) {
  BasicResult<typename Problem::Move> result;
  DepthLimitedSearch(problem, std::move(control), limits, tracer).Run(0, limits.max_depth, result);
  return result;
}

// Depth-first iterative deepening (Korf, 1985): finds a shortest solution by depth limits of 0, 1,
// 2 and so on. Each pass tests for the goal only at its deepest level.
template <SearchProblem Problem, class Control = SkipParent>
BasicResult<typename Problem::Move> IterativeDeepening(
    const Problem& problem, const Limits& limits = {}, Control control = {},
    Tracer<typename Problem::Move>* tracer = nullptr,
    const std::function<void(const std::vector<Iteration>&)>& on_pass = nullptr) {
  BasicResult<typename Problem::Move> result;
  DepthLimitedSearch search(problem, std::move(control), limits, tracer);
  for (int limit = 0;; ++limit) {
    search.Run(limit, limit, result);
    if (result.limit != Limit::kDepth || limit == limits.max_depth) return result;
    if (on_pass) on_pass(result.iterations);
  }
}

}  // namespace taquin
