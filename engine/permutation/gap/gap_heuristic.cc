#include "engine/permutation/gap/gap_heuristic.h"

#include <bit>
#include <set>

#include "engine/permutation/patterns/model.h"
#include "engine/search/problem_tree.h"

namespace taquin {
namespace {

struct GapProblem {
  using State = Position;
  using Move = taquin::Move;

  const State& Start() const { return start; }
  bool IsGoal(const State& state) const { return std::ranges::count(heuristic.goals, state) > 0; }
  int Estimate(const State& state) const {
    return (heuristic.GapsOf(state) + heuristic.parted - 1) / heuristic.parted;
  }
  static std::span<const uint8_t> Values(const State& state) { return state; }
  void ForEachMove(const State& state, const auto& use) const {
    for (size_t move = 0; move < heuristic.moves.size(); ++move)
      use(static_cast<Move>(move), Permuted(state, heuristic.moves[move]));
  }

  const GapHeuristic& heuristic;
  Position start;
};

// GapProblem is a base class, so that it is constructed before the ProblemTree that refers to it.
class GapTree final : private GapProblem, public ProblemTree<GapProblem> {
 public:
  GapTree(const GapProblem& problem, const Machine& machine, Weight weighted)
      : GapProblem(problem),
        ProblemTree(*this, machine.moves(), &machine, true, weighted),
        pruning_(machine) {
    step = weighted.is_one() ? 1 : 0;
    node_cost = 0.2;
    has_quick_walker = false;
    value_bits = std::max<int>(1, std::bit_width(start.size() - 1));
  }

  std::unique_ptr<Kernel> MakeKernel(KernelKind kind) const override {
    std::unique_ptr<Kernel> kernel =
        weight.is_one() ? MakeGapKernel(heuristic, pruning_, start, kind) : nullptr;
    return kernel ? std::move(kernel) : MakeWalker();
  }
  int CostOf(const Path& path) const override { return static_cast<int>(path.size()); }

 private:
  const Machine& pruning_;
};

std::vector<GapHeuristic::Pair> LineOf(size_t points, bool is_ring) {
  std::vector<GapHeuristic::Pair> pairs;
  for (size_t point = 1; point < points; ++point)
    pairs.push_back({static_cast<uint8_t>(point - 1), static_cast<uint8_t>(point)});
  if (is_ring && points > 2) pairs.push_back({0, static_cast<uint8_t>(points - 1)});
  return pairs;
}

}  // namespace

std::array<std::vector<GapHeuristic::Pair>, 2> ChangedPairs(
    const std::vector<GapHeuristic::Pair>& pairs, const Permutation& move) {
  std::set<GapHeuristic::Pair> lost(pairs.begin(), pairs.end());
  std::vector<GapHeuristic::Pair> made;
  for (const auto [one, other] : pairs) {
    const GapHeuristic::Pair sources = {std::min(move[one], move[other]),
                                        std::max(move[one], move[other])};
    if (lost.erase(sources) == 0) made.push_back(sources);
  }
  return {std::vector(lost.begin(), lost.end()), made};
}

int GapHeuristic::Parted(const std::vector<Pair>& neighbours) const {
  size_t most = 1;
  for (const Permutation& move : moves)
    most = std::max(most, ChangedPairs(neighbours, move)[0].size());
  return static_cast<int>(most);
}

absl::StatusOr<std::shared_ptr<const GapHeuristic>> GapHeuristic::Make(
    const PermutationPuzzle& puzzle) {
  enum Shape { kPlateLast, kPlateFirst, kRing, kLine };
  const size_t points = puzzle.moves->points();
  GapHeuristic best;
  for (const Shape shape : {kPlateLast, kPlateFirst, kRing, kLine}) {
    GapHeuristic heuristic;
    heuristic.has_plate_ = shape <= kPlateFirst;
    heuristic.plate_first_ = shape == kPlateFirst;
    if (heuristic.has_plate_ && points == kMaxPoints) continue;
    for (Permutation move : puzzle.moves->moves()) {
      for (uint8_t& point : move) point += heuristic.plate_first_ ? 1 : 0;
      if (heuristic.has_plate_)
        move.insert(heuristic.plate_first_ ? move.begin() : move.end(),
                    heuristic.plate_first_ ? 0 : points);
      heuristic.moves.push_back(std::move(move));
    }
    heuristic.pairs = LineOf(heuristic.moves[0].size(), shape == kRing);
    heuristic.parted = heuristic.Parted(heuristic.pairs);
    if (best.parted == 0 || heuristic.parted < best.parted) best = std::move(heuristic);
  }
  if (best.parted > kMostParted) {
    return BadInput("--heuristic gap is for stacks and rings, where a move parts at most ",
                    kMostParted, " pairs of neighbours; in ", puzzle.name(), " one parts ",
                    best.parted);
  }
  for (size_t point = points; point-- > 0;)
    best.ranks_[puzzle.goals[0][point]] = point + (best.plate_first_ ? 1 : 0);
  for (const Position& goal : puzzle.goals) {
    // A value that the first goal lacks has no rank.
    if (!std::ranges::is_permutation(goal, puzzle.goals[0]))
      return BadInput("--heuristic gap needs goals with the same pieces");
    best.goals.push_back(best.Ranked(goal));
  }
  best.FindNeighbours();
  best.puzzle_hash_ = puzzle.Hash();
  best.has_idle_moves = std::popcount(PuzzleModel(puzzle, false).live_moves) < puzzle.moves->size();
  // Pairs that no move parts are never gaps.
  std::set<Pair> loose;
  for (const Permutation& move : best.moves)
    std::ranges::copy(ChangedPairs(best.pairs, move)[0], std::inserter(loose, loose.end()));
  best.mean =
      static_cast<double>(loose.size()) * (1 - 2 / static_cast<double>(points + 1)) / best.parted;
  return std::make_shared<const GapHeuristic>(std::move(best));
}

void GapHeuristic::FindNeighbours() {
  const int size = static_cast<int>(goals[0].size());
  are_neighbours_.resize(static_cast<size_t>(size) * size);
  for (const Position& goal : goals) {
    for (const auto [one, other] : pairs)
      are_neighbours_[goal[one] * size + goal[other]] =
          are_neighbours_[goal[other] * size + goal[one]] = true;
  }
  wrap = std::ssize(pairs) == size ? size - 1 : 1;
  for (int both = 0; both < size * size; ++both) {
    const int difference = std::abs(both / size - both % size);
    if (wrap != 0 && are_neighbours_[both] != (difference == 1 || difference == wrap)) wrap = 0;
  }
}

Position GapHeuristic::Ranked(const Position& position) const {
  Position ranked;
  if (plate_first_) ranked.push_back(0);
  for (const uint8_t value : position) ranked.push_back(ranks_[value]);
  if (has_plate_ && !plate_first_) ranked.push_back(position.size());
  return ranked;
}

int GapHeuristic::GapsOf(const Position& ranked) const {
  return static_cast<int>(std::ranges::count_if(pairs, [&](const Pair& pair) {
    return !are_neighbours_[ranked[pair[0]] * ranked.size() + ranked[pair[1]]];
  }));
}

std::unique_ptr<Tree> GapHeuristic::MakeTree(const Position& start, const Machine& machine,
                                             const SolveOptions& options) const {
  return std::make_unique<GapTree>(GapProblem{*this, Ranked(start)}, machine,
                                   Weight::Of(options.weight));
}

}  // namespace taquin
