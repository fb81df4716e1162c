#include "engine/tiles/tailor/tailor.h"

#include <bit>
#include <cstring>
#include <map>
#include <queue>

#include "engine/base/parallel.h"
#include "engine/tiles/tailor/tree_sample.h"

namespace taquin {
namespace {

using NodeSet = std::vector<uint64_t>;  // a bit for each node of a sample
using Values = std::vector<uint8_t>;
using Views = std::map<CellSet, PatternView>;

size_t CountBoth(const NodeSet& some, const NodeSet& others) {
  size_t count = 0;
  for (size_t word = 0; word < some.size(); ++word)
    count += std::popcount(some[word] & others[word]);
  return count;
}

// The nodes of one word of a NodeSet. Loops of a fixed length become vector code.
using Block = std::array<uint8_t, 64>;

Block BlockOf(const Values& values, size_t word) {
  Block block{};
  const size_t first = word * block.size();
  if (first + block.size() <= values.size()) {
    std::memcpy(block.data(), &values[first], block.size());
  } else {
    std::memcpy(block.data(), &values[first], values.size() - first);
  }
  return block;
}

// Nodes get their bits in an order of their own, which is the same for every partition.
NodeSet PrunedBy(const Partition& partition, const std::map<CellSet, Values>& values,
                 const Values& moves_left) {
  std::vector<const Values*> terms;
  for (const CellSet cells : partition) terms.push_back(&values.at(cells));
  NodeSet pruned((moves_left.size() + 63) / 64);
  for (size_t word = 0; word < pruned.size(); ++word) {
    Block sums{};
    for (const Values* term : terms) {
      const Block more = BlockOf(*term, word);
      for (size_t node = 0; node < sums.size(); ++node) sums[node] += more[node];
    }
    const Block most = BlockOf(moves_left, word);
    for (size_t node = 0; node < sums.size(); ++node) sums[node] = sums[node] > most[node] ? 1 : 0;
    for (int bit = 0; const uint64_t eight : std::bit_cast<std::array<uint64_t, 8>>(sums))
      pruned[word] |= eight << bit++;
  }
  return pruned;
}

// Each in turn prunes most of the nodes that are left. A gain can only fall, so few are recounted.
std::vector<size_t> ChooseGreedily(const std::vector<NodeSet>& pruned, size_t most) {
  NodeSet left(pruned.empty() ? 0 : pruned.front().size(), UINT64_MAX);
  std::priority_queue<std::pair<size_t, size_t>> by_gain;
  for (size_t index = 0; index < pruned.size(); ++index) by_gain.emplace(SIZE_MAX, index);
  std::vector<size_t> chosen;
  while (chosen.size() < most && !by_gain.empty()) {
    const auto [known_gain, index] = by_gain.top();
    by_gain.pop();
    const size_t gain = CountBoth(pruned[index], left);
    if (gain == 0) continue;
    if (gain < known_gain) {
      by_gain.emplace(gain, index);
      continue;
    }
    chosen.push_back(index);
    for (size_t word = 0; word < left.size(); ++word) left[word] &= ~pruned[index][word];
  }
  return chosen;
}

// What each candidate prunes of a sample. A pattern that several have is looked up once.
std::vector<NodeSet> Judge(const std::vector<Partition>& candidates, const Views& views,
                           const TreeSample& sample, int threads) {
  std::map<CellSet, Values> values;
  std::vector<const PatternView*> wanted;
  for (const Partition& partition : candidates) {
    for (const CellSet cells : partition) {
      if (values.try_emplace(cells).second) wanted.push_back(&views.at(cells));
    }
  }
  ForEachSlice(wanted.size(), 1, threads, [&](size_t index, size_t /*end*/) {
    values.at(wanted[index]->cells) = sample.ValuesOf(*wanted[index]);
  });
  std::vector<NodeSet> pruned(candidates.size());
  ForEachSlice(candidates.size(), 1, threads, [&](size_t index, size_t /*end*/) {
    pruned[index] = PrunedBy(candidates[index], values, sample.moves_left());
  });
  return pruned;
}

}  // namespace

absl::StatusOr<std::vector<Partition>> TailorPartitions(const Puzzle& puzzle,
                                                        const Machine& machine,
                                                        std::vector<Partition> candidates,
                                                        const TableSource& tables, int threads,
                                                        const Tailoring& tailoring) {
  if (candidates.empty()) return BadInput("there are no partitions to choose from");
  Views views;
  for (const Partition& partition : candidates) {
    for (const CellSet cells : partition) {
      if (views.contains(cells)) continue;
      TAQUIN_ASSIGN_OR_RETURN(views[cells], PatternView::Make(puzzle.goal, cells, tables));
    }
  }
  const std::vector<Partition> any = {candidates.front()};
  std::vector<Partition> chosen;
  std::mt19937_64 random(1);
  for (const auto [partitions, width] : tailoring.rounds) {
    TAQUIN_ASSIGN_OR_RETURN(
        const Heuristic so_far,
        PatternHeuristic::Make(puzzle.goal, chosen.empty() ? any : chosen, tables, tailoring.keep));
    const TreeSample sample({puzzle, so_far, machine}, tailoring.slack, width, random);
    for (const size_t index :
         ChooseGreedily(Judge(candidates, views, sample, threads), partitions - chosen.size()))
      chosen.push_back(std::exchange(candidates[index], {}));
    std::erase(candidates, Partition());
    if (chosen.empty()) return any;  // No other prunes anything that this one leaves.
  }
  return chosen;
}

}  // namespace taquin
