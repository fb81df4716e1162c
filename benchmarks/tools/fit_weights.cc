// Fits the beam search's weights, a file of databases/weights/, on generated boards;
// databases/README.md has the method. START is a file of weights to continue from.
//
//   fit_weights SIDE ROUNDS WIDTH [START] > databases/weights/SIDE.txt
#include <cmath>
#include <fstream>
#include <iostream>
#include <numeric>

#include "engine/base/parallel.h"
#include "engine/tiles/approximate/beam.h"
#include "engine/tiles/goal.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/symmetry.h"
#include "fsmgen/generate.h"

namespace taquin {
namespace {

constexpr double kUnit = 64;  // A score higher by this makes a board e times less likely to win.
constexpr size_t kBoardsPerRound = 32;
constexpr size_t kRivals = 5;
constexpr double kRate = 0.002;  // the initial learning rate

// Maps each feature to the first of its mirror images, whose weight it shares.
std::vector<int> TieFeatures() {
  std::vector<int> tied(BeamScore::kFeatures);
  std::iota(tied.begin(), tied.end(), 0);
  for (const Symmetry& symmetry : Symmetry::AllOf({5, 5})) {
    const auto image = [&](int course) {
      return course < 25 ? symmetry.MapCell({5, 5}, course) : course;
    };
    for (int feature = 0; feature < BeamScore::kByWay; ++feature) {
      const auto [right, down] =
          BeamScore::kOffsets[feature / BeamScore::kCourses / BeamScore::kCourses];
      const int offset = image(BeamScore::CourseOf(right, down));
      tied[feature] = std::min(
          tied[feature],
          BeamScore::PairFeature({offset % 5 - 2, offset / 5 - 2},
                                 image(feature / BeamScore::kCourses % BeamScore::kCourses),
                                 image(feature % BeamScore::kCourses)));
    }
  }
  for (int way = 0; way < kMaxCells; ++way)
    tied[BeamScore::kByWay + way] =
        BeamScore::kByWay + std::min(way, way % kMaxSide * kMaxSide + way / kMaxSide);
  return tied;
}

// One training example: the features of a board on the solution (the winner), then those of other
// boards that the beam held at that depth.
using Contest = std::vector<std::vector<int>>;

class Fitter {
 public:
  Fitter(Size size, std::vector<double> weights)
      : size_(size), machine_(GenerateMachine({size, 10}).value()), weights_(std::move(weights)) {}

  // Trains on one batch of boards. Returns their mean solution length, counting a failure as twice
  // the moves that it made.
  double Round(int round, size_t width, double rate) {
    const std::vector<int> weights = Rounded();
    std::vector<std::vector<Contest>> contests(kBoardsPerRound);
    std::atomic<size_t> moves = 0;
    ForEachSlice(kBoardsPerRound, 1, AvailableThreads(), [&](size_t board, size_t /*end*/) {
      moves += Play(round * kBoardsPerRound + board, weights, width, contests[board]);
    });
    std::vector<const Contest*> all;
    for (const std::vector<Contest>& some : contests) {
      for (const Contest& contest : some) all.push_back(&contest);
    }
    std::shuffle(all.begin(), all.end(), std::mt19937_64(round));
    for (const Contest* contest : all) Learn(*contest, rate);
    return static_cast<double>(moves) / kBoardsPerRound;
  }

  std::vector<int> Rounded() const {
    std::vector<int> rounded;
    for (const int feature : tied_)
      rounded.push_back(static_cast<int>(std::lround(kUnit * weights_[feature])));
    return rounded;
  }

 private:
  size_t Play(uint64_t seed, const std::vector<int>& weights, size_t width,
              std::vector<Contest>& contests) const {
    const Board last = MakeGoal(size_, GoalKind::kLast);
    Puzzle puzzle = {Scrambler(seed).Uniform(last), last};
    if (seed % 3 == 0) std::swap(puzzle.start, puzzle.goal);
    const int blank = puzzle.goal.blank();
    std::mt19937_64 random(seed);
    const auto draw = [&](size_t count, const std::function<Homes(size_t)>& board) {
      Contest& contest = contests.emplace_back(1);
      for (size_t rival = 0; rival < kRivals; ++rival)
        contest.push_back(BeamScore::FeaturesOf(board(random() % count), size_, blank));
    };
    const BeamResult result =
        BeamSearch(puzzle, BeamScore(size_, blank, weights), machine_,
                   {.width = [&](int) { return width; }, .on_layer = draw}, StopSignal({}));
    contests.resize(result.moves.size());
    for (size_t depth = 0; depth < contests.size(); puzzle.start.Apply(result.moves[depth++]))
      contests[depth][0] = BeamScore::FeaturesOf(HomesOf(puzzle.start, puzzle.goal), size_, blank);
    return result.moves.size() * (result.solved ? 1 : 2);
  }

  // One step of gradient descent on the log-likelihood of the winner.
  void Learn(const Contest& contest, double rate) {
    std::vector<double> odds;
    for (const std::vector<int>& features : contest) {
      double score = 0;
      for (const int feature : features) score += weights_[tied_[feature]];
      odds.push_back(score);
    }
    const double least = std::ranges::min(odds);
    for (double& each : odds) each = std::exp(least - each);
    const double total = std::accumulate(odds.begin(), odds.end(), 0.0);
    for (size_t board = 0; board < contest.size(); ++board) {
      const double step = rate * (odds[board] / total - (board == 0 ? 1 : 0));
      for (const int feature : contest[board]) weights_[tied_[feature]] += step;
    }
  }

  Size size_;
  Machine machine_;
  std::vector<int> tied_ = TieFeatures();
  std::vector<double> weights_;
};

std::vector<double> FirstWeights(const char* path) {
  std::vector<double> weights(BeamScore::kFeatures);
  for (int way = 0; way < kMaxCells; ++way)
    weights[BeamScore::kByWay + way] = 0.6 * std::pow(way / kMaxSide + way % kMaxSide, 1.5);
  if (path == nullptr) return weights;
  std::ifstream file(path);
  file.ignore(1000, '\n');
  for (double& weight : weights) {
    if (!(file >> weight))
      throw std::runtime_error(absl::StrCat(path, " is not a file of weights"));
    weight /= kUnit;
  }
  return weights;
}

void FitWeights(int side, int rounds, size_t width, const char* start) {
  Fitter fitter({side, side}, FirstWeights(start));
  double sum = 0;
  for (int round = 0; round < rounds; ++round) {
    sum += fitter.Round(round, width, kRate * (rounds - round) / rounds);
    if (round % 10 == 9) std::clog << "mean length " << std::exchange(sum, 0) / 10 << "\n";
  }
  std::cout << "# Made by benchmarks/tools/fit_weights.cc, in the order of BeamScore's features.";
  for (int index = 0; const int weight : fitter.Rounded())
    std::cout << (index++ % BeamScore::kCourses == 0 ? '\n' : ' ') << weight;
  std::cout << '\n';
}

}  // namespace
}  // namespace taquin

int main(int count, char** arguments) {
  if (count < 4) {
    std::cerr << "usage: fit_weights SIDE ROUNDS WIDTH [START]\n";
    return 2;
  }
  taquin::FitWeights(std::stoi(arguments[1]), std::stoi(arguments[2]), std::stoul(arguments[3]),
                     arguments[4]);
}
