// Chooses the partitions of databases/funnel.txt; databases/README.md has the method. The program
// builds every candidate pattern database into the cache, so point TAQUIN_CACHE at a scratch
// folder. It keeps its own sampling and order of candidates, since a change to either would choose
// another file.
// usage: choose_partitions TABLES
#include <algorithm>
#include <bitset>
#include <cmath>
#include <iostream>
#include <numeric>
#include <random>
#include <set>

#include "engine/base/parallel.h"
#include "engine/tiles/heuristics/pattern/table_store.h"
#include "engine/tiles/scramble.h"
#include "engine/tiles/tree_walk.h"
#include "formats/tiles/partition_writer.h"
#include "fsmgen/generate.h"

namespace taquin {
namespace {

constexpr Size kSize = {5, 5};
constexpr size_t kTeamSize = 32;
constexpr size_t kBoards = 256;
constexpr size_t kSamplesPerBoard = 128;
constexpr size_t kSamples = kBoards * kSamplesPerBoard;
using NodeSet = std::bitset<kSamples>;

struct TileMove {
  Tile tile;
  Move move;
};

// Nodes whose f equals the bound, drawn uniformly from a deep IDA* iteration.
struct Sample {
  Board start;
  int bound;
  std::vector<std::vector<TileMove>> paths;
};

// Reservoir sampling. Every node at the bound has had the same number of increases in f, so
// randomly thinning the tree at those increases keeps the sample uniform.
Sample DrawNodes(const SearchTree& tree, std::mt19937_64& random) {
  TreeWalk walk(tree, std::get<PatternHeuristic>(tree.heuristic));
  Sample sample = {tree.puzzle.start, walk.Cost(walk.GoTo({})), {}};
  sample.paths.resize(kSamplesPerBoard);
  std::vector<TileMove> path;
  uint64_t seen = 0;
  const auto visit = [&](const auto& self, const auto& node) -> void {
    if (walk.Cost(node) == sample.bound) {
      const uint64_t slot = ++seen <= kSamplesPerBoard ? seen - 1 : random() % seen;
      if (slot < kSamplesPerBoard) sample.paths[slot] = path;
    }
    for (const Move move : kMoves) {
      if (!walk.HasChild(node, move)) continue;
      const auto child = walk.Enter(node, move);
      path.push_back({walk.tiles()[node.blank], move});
      const int cost = walk.Cost(child);
      const bool thinned = cost > walk.Cost(node) && cost > sample.bound - 6 && random() % 3 != 0;
      if (cost <= sample.bound && !thinned) self(self, child);
      path.pop_back();
      walk.Leave(child, node);
    }
  };
  while (seen < 4000) {
    seen = 0;
    sample.bound += 2;
    visit(visit, walk.GoTo({}));
  }
  return sample;
}

// Whether the cells contain a 2x2 block, counting the blank's cell as one of them.
bool IsCompact(CellSet cells, int blank) {
  cells |= Only(blank);
  const CellSet pairs = cells & cells >> 1 & 0b01111'01111'01111'01111'01111;
  return (pairs & pairs >> 5) != 0;
}

// All the ways to cut the board into four connected patterns of six, three of them compact.
std::vector<Partition> ListPartitions(int blank) {
  std::vector<CellSet> patterns;
  for (CellSet cells = 0; cells <= AllCells(kSize); ++cells) {
    if (std::popcount(cells) == 6 && RegionOf(kSize, ~cells, FirstCell(cells)) == cells)
      patterns.push_back(cells);
  }
  std::vector<Partition> all;
  Partition chosen;
  const auto extend = [&](const auto& self, CellSet left, int loose) -> void {
    if (loose > 1) return;
    if (left == 0) return all.push_back(chosen);
    for (const CellSet pattern : patterns) {
      if ((pattern & ~left) != 0 || FirstCell(pattern) != FirstCell(left)) continue;
      chosen.push_back(pattern);
      self(self, left ^ pattern, loose + (IsCompact(pattern, blank) ? 0 : 1));
      chosen.pop_back();
    }
  };
  extend(extend, AllCells(kSize) ^ Only(blank), 0);
  return all;
}

std::vector<uint8_t> ValuesOf(const PatternView& view, const std::vector<Sample>& samples) {
  std::array<int, kSize.cells()> slot_of_tile{};
  slot_of_tile.fill(-1);
  for (int slot = 0; slot < 6; ++slot) slot_of_tile[view.tile_of_slot[slot]] = slot;
  std::vector<uint8_t> values;
  for (const Sample& sample : samples) {
    const TablePlace root = view.Locate(CellsOfTiles(sample.start));
    for (const std::vector<TileMove>& path : sample.paths) {
      TablePlace place = root;
      for (const auto [tile, move] : path) {
        if (slot_of_tile[tile] >= 0)
          place = view.table->Step(place, slot_of_tile[tile], view.symmetry.MapMove(move));
      }
      values.push_back(place.value);
    }
  }
  return values;
}

struct Candidate {
  Partition partition;
  std::vector<TableSpec> tables;
  NodeSet survivors;
};

std::vector<Candidate> MakeCandidates(int blank, const Machine& machine, TableStore& tables) {
  Board goal = {kSize, std::vector<Tile>(kSize.cells())};
  std::iota(goal.tiles.begin(), goal.tiles.end(), 0);
  std::swap(goal.tiles[0], goal.tiles[blank]);
  const PartitionSet korf_felner = {kSize, {{0x10e6, 0x6318, 0x318c00, 0x1ce0000}}};
  const Heuristic base = tables.MakeHeuristic("6-6-6-6", korf_felner, goal).value();
  std::vector<Sample> samples(kBoards);
  ForEachSlice(kBoards, 1, AvailableThreads(), [&](size_t board, size_t /*end*/) {
    std::mt19937_64 random(board);
    samples[board] = DrawNodes({{Scrambler(board).Uniform(goal), goal}, base, machine}, random);
  });

  std::vector<Candidate> candidates;
  std::map<CellSet, std::vector<uint8_t>> values;
  std::vector<PatternView> views;
  const TableSource source = [&](const TableSpec& spec) { return tables.Get(spec); };
  for (const Partition& partition : ListPartitions(blank)) {
    candidates.push_back({partition, TablesOf({partition}, kSize, blank), {}});
    for (const CellSet pattern : partition) {
      if (values.try_emplace(pattern).second)
        views.push_back(PatternView::Make(goal, pattern, source).value());
    }
  }
  ForEachSlice(views.size(), 1, AvailableThreads(), [&](size_t view, size_t /*end*/) {
    values.at(views[view].cells) = ValuesOf(views[view], samples);
  });
  for (Candidate& candidate : candidates) {
    std::vector<size_t> sums(kSamples);
    for (const CellSet pattern : candidate.partition)
      std::ranges::transform(sums, values[pattern], sums.begin(), std::plus());
    for (size_t i = 0; i < kSamples; ++i) {
      const Sample& sample = samples[i / kSamplesPerBoard];
      candidate.survivors[i] =
          std::cmp_less_equal(sums[i] + sample.paths[i % kSamplesPerBoard].size(), sample.bound);
    }
  }
  return candidates;
}

// The partitions for one goal cell of the blank, up to symmetry.
struct Team {
  int blank;
  double weight;  // relative frequency: half of all searches have a corner, and half any cell
  std::vector<Candidate> candidates;
  std::vector<const Candidate*> members;
};
using TablePool = std::set<TableSpec>;

// Replaces each member that needs a pattern database outside the pool by the candidate that prunes
// most. Returns the fraction of sampled nodes that no member prunes.
double Refill(std::vector<const Candidate*>& members, const Team& team, const TablePool& pool) {
  const auto is_barred = [&](const Candidate* candidate) {
    return !std::ranges::includes(pool, candidate->tables);
  };
  std::erase_if(members, is_barred);
  NodeSet left = NodeSet().set();
  for (const Candidate* member : members) left &= member->survivors;
  while (members.size() < kTeamSize) {
    std::pair<size_t, const Candidate*> best = {left.count(), nullptr};
    for (const Candidate& candidate : team.candidates) {
      if (!is_barred(&candidate))
        best = std::min(best, {(left & candidate.survivors).count(), &candidate});
    }
    if (best.second == nullptr) break;
    members.push_back(best.second);
    left &= best.second->survivors;
  }
  return static_cast<double>(left.count()) / kSamples;
}

// The pattern database whose removal from the pool loses the least pruning over all teams.
TableSpec LeastMissed(const std::vector<Team>& teams, const TablePool& pool) {
  std::pair<double, TableSpec> best = {INFINITY, {}};
  for (const TableSpec& table : pool) {
    TablePool smaller = pool;
    smaller.erase(table);
    double score = 0;
    for (const Team& team : teams) {
      std::vector<const Candidate*> members = team.members;
      score += team.weight * std::log(Refill(members, team, smaller));
    }
    best = std::min(best, {score, table});
  }
  return best.second;
}

void PrintTeam(Team& team, const TablePool& pool) {
  std::cout << "\n# The blank in cell " << team.blank << ". They leave "
            << std::lround(100 * Refill(team.members, team, pool))
            << "% of the nodes that 6-6-6-6 expands without slack.\n";
  for (const Candidate* member : team.members)
    std::cout << GridText(member->partition, kSize) << '\n';
}

void ChoosePartitions(size_t most_tables) {
  TableStore tables(Cache::Default(), {});
  const Machine machine = CachedMachine({kSize, 14}, Cache::Default(), {}).value();
  std::vector<Team> teams = {{0, 29}, {1, 8}, {2, 4}, {6, 4}, {7, 4}, {12, 1}};
  TablePool pool;
  for (Team& team : teams) {
    team.candidates = MakeCandidates(team.blank, machine, tables);
    for (const Candidate& candidate : team.candidates)
      pool.insert(candidate.tables.begin(), candidate.tables.end());
    std::clog << "cell " << team.blank << ": " << team.candidates.size() << " candidates\n";
  }
  while (true) {
    TablePool used;
    for (Team& team : teams) {
      team.members.clear();
      Refill(team.members, team, pool);
      for (const Candidate* member : team.members)
        used.insert(member->tables.begin(), member->tables.end());
    }
    pool = used;
    if (pool.size() <= most_tables) break;
    pool.erase(LeastMissed(teams, pool));
  }
  for (Team& team : teams) PrintTeam(team, pool);
}

}  // namespace
}  // namespace taquin

int main(int count, char** arguments) {
  taquin::ChoosePartitions(count > 1 ? std::strtoul(arguments[1], nullptr, 10) : 36);
}
