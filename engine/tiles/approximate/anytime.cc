#include "engine/tiles/approximate/anytime.h"

#include <cmath>

#include "engine/search/estimate.h"
#include "engine/tiles/approximate/beam.h"
#include "engine/tiles/approximate/construct.h"
#include "engine/tiles/solve.h"

namespace taquin {
namespace {

class AnytimeSearch {
 public:
  AnytimeSearch(const SearchTree& tree, const IdaOptions& options,
                const OnImprovement& on_improvement)
      : tree_(tree),
        options_(options),
        on_improvement_(on_improvement),
        stop_(options.limits),
        puzzle_(WithDistinctTiles(tree.puzzle)),
        step_(tree.step) {}

  SearchResult Run() {
    const double all = stop_.SecondsLeft();
    result_.threads = options_.threads;
    result_.lower_bound = tree_.root.value();
    result_.Solved(ConstructSolution(puzzle_));
    Tell();
    // Beams that double in width give a fair solution early, and show what a node costs.
    for (size_t width = 8; !Over() && (width <= 16 || stop_.SecondsLeft() > 0.96 * all);
         width *= 2) {
      const Stopwatch clock;
      Shorten(0, 1, std::countr_zero(width) % 2 == 0 ? Direction::kBackward : Direction::kForward,
              [=](int) { return width; });
      Prove(2 * clock.seconds(), all / 200);
      if (width > WidestBeam(puzzle_.goal.size, length(), options_.limits.memory)) break;
    }
    // The remaining time goes to one beam from each end, which does better than more and narrower
    // ones.
    ShortenWithin(0.5, 0, 1, Direction::kForward);
    Prove(0, all * options_.proof.share_for_bound);
    ShortenWithin(0.98, 0, 1, Direction::kBackward);
    // Time is left if memory has limited the beams' width.
    for (Direction direction = Direction::kBackward; !Over();) {
      for (const double from : {0.3, 0.0, 0.2, 0.1})
        ShortenWithin(0.9, from, from + 0.7, direction);
      direction = direction == Direction::kForward ? Direction::kBackward : Direction::kForward;
      Prove(stop_.SecondsLeft(), 0);
    }
    return result_;
  }

 private:
  int length() const { return static_cast<int>(result_.moves.size()); }
  bool Over() const { return result_.lower_bound >= length() || stop_.Due(); }
  void Tell() const {
    if (on_improvement_) on_improvement_(length(), result_.lower_bound);
  }

  // Searches for a shorter replacement of the best solution's segment between the fractions `from`
  // and `to` of its length.
  void Shorten(double from, double to, Direction direction,
               const std::function<size_t(int)>& width) {
    if (Over()) return;
    const Path& best = result_.moves;
    const auto first = best.begin() + std::lround(from * length());
    const auto last = best.begin() + std::min<int64_t>(length(), std::lround(to * length()));
    const int longest = static_cast<int>(last - first) - 2;
    const Puzzle stretch = {Replay(puzzle_.start, {best.begin(), first}).value(),
                            Replay(puzzle_.start, {best.begin(), last}).value()};
    const size_t widest =
        WidestBeam(puzzle_.goal.size, std::max(longest, 0), options_.limits.memory);
    const Stopwatch clock;
    const BeamResult beam = BeamToGoal(
        Facing(stretch, direction), tree_.machine,
        {[&](int depth) { return std::min(width(depth), widest); }, longest, options_.threads},
        stop_);
    if (beam.nodes.expanded > largest_beam_) {
      largest_beam_ = beam.nodes.expanded;
      node_seconds_ = clock.seconds() / static_cast<double>(beam.nodes.expanded);
    }
    result_.nodes += beam.nodes;
    result_.peak_bytes = std::max(result_.peak_bytes, beam.peak_bytes);
    if (std::ssize(beam.moves) > longest) return;
    Path moves(best.begin(), first);
    std::ranges::copy(direction == Direction::kBackward ? Reversed(beam.moves) : beam.moves,
                      std::back_inserter(moves));
    moves.insert(moves.end(), last, best.end());
    result_.moves = std::move(moves);
    Tell();
  }

  // Shorten, with the width adjusted so that the beam ends within `share` of the time left.
  void ShortenWithin(double share, double from, double to, Direction direction) {
    const double seconds = share * stop_.SecondsLeft();
    const double depths = (to - from) * length();
    const Stopwatch clock;
    double nodes = 0;
    Shorten(from, to, direction, [&](int depth) {
      // The time per node comes from earlier beams until this beam has measured its own.
      const double earlier = seconds / 50;
      const double each = (earlier + clock.seconds()) / (earlier / node_seconds_ + nodes);
      const double width =
          std::max(1.0, (seconds - clock.seconds()) / each / std::max(depths - depth, 2.0));
      nodes += std::min(width, std::pow(2.0, depth));
      return static_cast<size_t>(width);
    });
  }

  // The estimated time that IDA* needs to prove the best solution shortest, if its iterations show
  // that yet.
  std::optional<double> SecondsToProve() const {
    const std::vector<Iteration>& done = proof_.earlier;
    if (done.size() < 3 || done.back().nodes.generated < 10'000) return std::nullopt;
    return proof_seconds_ * Extrapolate(done, length() - step_) / static_cast<double>(proof_nodes_);
  }

  // Resumes IDA*. If the proof may finish in time, IDA* runs for `seconds` or the estimated need,
  // whichever is longer; otherwise it runs until it has had `total` seconds in all.
  void Prove(double seconds, double total) {
    if (Over()) return;
    const std::optional<double> needed = SecondsToProve();
    IdaOptions options = options_;
    options.limits.seconds =
        std::min(stop_.SecondsLeft(), !needed || *needed < stop_.SecondsLeft() / 2
                                          ? std::max(seconds, needed.value_or(0))
                                          : total - proof_seconds_);
    if (options.limits.seconds <= 0) return;
    options.proof.seconds = stop_.SecondsLeft();
    proof_.upper = {result_.moves, largest_beam_ / std::max(1, length())};
    options.hooks = {.state = &proof_};
    const Stopwatch clock;
    const SearchResult proof = IdaStar(tree_, options);
    proof_seconds_ += clock.seconds();
    proof_nodes_ = proof.nodes.generated;
    result_.lower_bound = proof.lower_bound;
    const Path& best = proof.best_known ? *proof.best_known : proof.moves;
    if (std::ssize(best) >= length()) return;
    result_.moves = best;
    Tell();
  }

  const SearchTree& tree_;
  const IdaOptions& options_;
  const OnImprovement& on_improvement_;
  StopSignal stop_;
  Puzzle puzzle_;
  int step_;
  SearchResult result_;
  uint64_t largest_beam_ = 0;
  double node_seconds_ = 1e-6;
  IdaState proof_;
  double proof_seconds_ = 0;
  uint64_t proof_nodes_ = 0;
};

}  // namespace

SearchResult Anytime(const SearchTree& tree, const IdaOptions& options,
                     const OnImprovement& on_improvement) {
  IdaOptions limited = options;
  if (std::isinf(limited.limits.seconds)) limited.limits.seconds = kAnytimeSeconds;
  return AnytimeSearch(tree, limited, on_improvement).Run();
}

SearchResult FixedBeam(const SearchTree& tree, size_t width, int threads, const Limits& limits) {
  SearchResult result = {.lower_bound = tree.root.value(), .threads = threads};
  // A solution is about this long, whatever gives the bound.
  const int depth = 2 * Manhattan(tree.puzzle.goal).Start(tree.puzzle.start) + 20;
  if (width > WidestBeam(tree.puzzle.goal.size, depth, limits.memory))
    return result.Stopped(Limit::kMemory);
  const StopSignal stop(limits);
  const BeamResult beam = BeamToGoal(
      WithDistinctTiles(tree.puzzle), tree.machine,
      {.width = [=](int) { return width; }, .threads = threads, .memory = limits.memory}, stop);
  result.nodes = beam.nodes;
  result.peak_bytes = beam.peak_bytes;
  if (beam.out_of_memory) return result.Stopped(Limit::kMemory);
  if (!beam.solved && stop.Due()) return result.Stopped(stop.Reached());
  result.completed = beam.nodes;
  return result.Solved(beam.moves);
}

}  // namespace taquin
