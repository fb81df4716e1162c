// Chooses databases/collection.txt; docs/heuristics.md describes the method. It builds over a
// hundred tables into the cache, so point TAQUIN_CACHE at a scratch folder.
#include <algorithm>
#include <bitset>
#include <iostream>
#include <random>
#include <set>

#include "solver/solver.h"

namespace taquin {
namespace {

constexpr Size kSize = {5, 5};
constexpr size_t kSamplesPerBoard = 4096;
constexpr size_t kBoards = 24;
constexpr size_t kSamples = kSamplesPerBoard * kBoards;
// The kernel's time for a node apart from its look-ups, in the time that one view adds.
constexpr double kFixedCostInViews = 5;

// Nodes drawn evenly from an iteration under 6-6-6-6.
struct Sample {
  Puzzle puzzle;
  int bound;
  std::vector<Path> paths;
};

Sample DrawNodes(const Puzzle& puzzle, const Heuristic& heuristic, const Machine& machine) {
  TreeWalk walk({puzzle, heuristic, machine}, std::get<PatternHeuristic>(heuristic));
  Sample sample = {puzzle, Estimate(heuristic, puzzle.start) - 2,
                   std::vector<Path>(kSamplesPerBoard)};
  std::mt19937_64 random(1);
  Path path;
  uint64_t seen = 0;
  const auto visit = [&](const auto& self, const auto& node) -> void {
    const uint64_t slot = ++seen <= kSamplesPerBoard ? seen - 1 : random() % seen;
    if (slot < kSamplesPerBoard) sample.paths[slot] = path;
    for (const Move move : kMoves) {
      if (!walk.HasChild(node, move)) continue;
      const auto child = walk.Enter(node, move);
      path.push_back(move);
      if (walk.Cost(child) <= sample.bound) self(self, child);
      path.pop_back();
      walk.Leave(child, node);
    }
  };
  while (seen < 2'000'000) {
    seen = 0;
    sample.bound += 2;
    visit(visit, walk.GoTo({}));
  }
  return sample;
}

// Holds a 2x2 block, if the blank's corner is counted in.
bool IsCompact(CellSet cells) {
  const CellSet with_blank = cells | 1;
  const CellSet pairs = with_blank & with_blank >> 1 & 0b01111'01111'01111'01111'01111;
  return (pairs & pairs >> 5) != 0;
}

void ListPartitions(const std::vector<CellSet>& patterns, CellSet left, Partition& chosen,
                    std::vector<Partition>& all) {
  if (left == 0 && std::count_if(chosen.begin(), chosen.end(), IsCompact) >= 3)
    all.push_back(chosen);
  for (const CellSet pattern : patterns) {
    if ((pattern & ~left) != 0 || FirstCell(pattern) != FirstCell(left)) continue;
    chosen.push_back(pattern);
    ListPartitions(patterns, left ^ pattern, chosen, all);
    chosen.pop_back();
  }
}

std::vector<uint8_t> ValuesOf(CellSet pattern, const std::vector<Sample>& samples,
                              TableStore& tables) {
  const auto source = [&](const TableSpec& spec) { return tables.Get(spec); };
  const PatternView view = PatternView::Make(samples[0].puzzle.goal, pattern, source).value();
  const Neighbors neighbors(kSize);
  std::array<int, kSize.cells()> slot_of_tile{};
  slot_of_tile.fill(-1);
  for (int slot = 0; slot < 6; ++slot) slot_of_tile[view.tile_of_slot[slot]] = slot;
  std::vector<uint8_t> values;
  for (const Sample& sample : samples) {
    const TablePlace root = view.Locate(CellsOfTiles(sample.puzzle.start));
    for (const Path& path : sample.paths) {
      std::vector<Tile> tiles = sample.puzzle.start.tiles;
      int blank = sample.puzzle.start.blank();
      TablePlace place = root;
      for (const Move move : path) {
        const int from = neighbors(blank, move);
        if (slot_of_tile[tiles[from]] >= 0)
          place = view.table->Step(place, slot_of_tile[tiles[from]], view.symmetry.MapMove(move));
        std::swap(tiles[from], tiles[std::exchange(blank, from)]);
      }
      values.push_back(place.value);
    }
  }
  return values;
}

// A partition with its reflection.
struct Candidate {
  std::vector<Partition> both;
  std::bitset<kSamples> survivors;
};

std::vector<Candidate> MakeCandidates(const std::vector<Sample>& samples, TableStore& tables) {
  std::vector<CellSet> patterns;
  for (CellSet cells = 0; cells <= AllCells(kSize); cells += 2) {
    if (std::popcount(cells) == 6 && RegionOf(kSize, ~cells, FirstCell(cells)) == cells)
      patterns.push_back(cells);
  }
  std::vector<Partition> partitions;
  Partition chosen;
  ListPartitions(patterns, AllCells(kSize) - 1, chosen, partitions);
  std::map<CellSet, std::vector<uint8_t>> values;
  std::vector<Candidate> candidates;
  for (const Partition& partition : partitions) {
    Candidate& candidate =
        candidates.emplace_back(Candidate{FitToGoal({kSize, {partition}}, 0), {}});
    candidate.survivors.set();
    for (const Partition& image : candidate.both) {
      std::vector<int> sums(kSamples);
      for (const CellSet pattern : image) {
        if (!values.contains(pattern)) values[pattern] = ValuesOf(pattern, samples, tables);
        std::transform(sums.begin(), sums.end(), values[pattern].begin(), sums.begin(),
                       std::plus());
      }
      for (size_t i = 0; i < kSamples; ++i) {
        const Sample& sample = samples[i / kSamplesPerBoard];
        if (sums[i] + static_cast<int>(sample.paths[i % kSamplesPerBoard].size()) > sample.bound)
          candidate.survivors.reset(i);
      }
    }
  }
  return candidates;
}

struct Score {
  double nodes;  // as a share of those under 6-6-6-6
  size_t views;
  double time() const { return nodes * (kFixedCostInViews + static_cast<double>(views)); }
};

Score ScoreOf(const std::vector<const Candidate*>& team) {
  std::bitset<kSamples> survivors = team[0]->survivors;
  std::set<CellSet> views;
  for (const Candidate* member : team) {
    survivors &= member->survivors;
    for (const Partition& image : member->both) views.insert(image.begin(), image.end());
  }
  return {static_cast<double>(survivors.count()) / kSamples, views.size()};
}

// Replaces one member at a time while that helps. The first, 6-6-6-6, stays: it drew the sample.
void Improve(std::vector<const Candidate*>& team, const std::vector<Candidate>& candidates) {
  for (double best = ScoreOf(team).time(), before = 0; best != before;) {
    before = best;
    for (size_t seat = team.size() - 1; seat > 0; --seat) {
      std::vector<const Candidate*> trial = team;
      for (const Candidate& candidate : candidates) {
        trial[seat] = &candidate;
        if (const double time = ScoreOf(trial).time(); time < best)
          std::tie(best, team) = std::pair(time, trial);
      }
    }
  }
}

void PrintTeam(const std::vector<const Candidate*>& team) {
  const Score score = ScoreOf(team);
  std::cout << "# " << team.size() << " partitions: " << score.views << " views, nodes "
            << score.nodes << ", time " << score.time() << "\n";
  for (const Candidate* member : team) {
    for (int cell = 0; cell < kSize.cells(); ++cell) {
      char letter = '.';
      for (int i = 0; i < 4; ++i)
        letter = (member->both[0][i] & Only(cell)) != 0 ? "ABCD"[i] : letter;
      std::cout << letter << (kSize.Column(cell) == 4 ? '\n' : ' ');
    }
    std::cout << '\n';
  }
}

void ChoosePartitions() {
  Solver solver;
  // None of the boards that are timed beside other solvers is among these.
  const auto boards =
      BoardSource::Open({.set = "korf50", .only = IdRanges::Parse("6-24,26-30").value()})
          .value()
          .ReadAll()
          .value();
  const auto base =
      solver.heuristics().Get(HeuristicChoice::Named("6-6-6-6"), boards[0].puzzle.goal).value();
  std::vector<Sample> samples;
  samples.reserve(kBoards);
  for (const Instance& board : boards)
    samples.push_back(DrawNodes(board.puzzle, *base,
                                *solver.machines().Get(MachineChoice::OfDepth(14), kSize).value()));

  const std::vector<Candidate> candidates = MakeCandidates(samples, solver.heuristics().tables());
  std::cout << "# " << candidates.size() << " candidates\n";
  std::vector team = {&*std::find_if(candidates.begin(), candidates.end(),
                                     [](const Candidate& c) { return c.survivors.all(); })};
  while (team.size() < 8) {
    team.push_back(team[0]);
    Improve(team, candidates);
    PrintTeam(team);
  }
}

}  // namespace
}  // namespace taquin

int main() { taquin::ChoosePartitions(); }
