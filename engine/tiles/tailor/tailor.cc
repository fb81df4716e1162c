#include "engine/tiles/tailor/tailor.h"

#include <bit>
#include <cstring>
#include <map>
#include <queue>

#include "engine/base/parallel.h"
#include "engine/tiles/tailor/designer.h"
#include "engine/tiles/tailor/tree_sample.h"

namespace taquin {
namespace {

using NodeSet = std::vector<uint64_t>;  // a bit for each node of a sample
using NodeValues = std::vector<uint8_t>;
using Views = std::map<CellSet, PatternView>;

size_t CountBoth(const NodeSet& some, const NodeSet& others) {
  size_t count = 0;
  for (size_t word = 0; word < some.size(); ++word)
    count += std::popcount(some[word] & others[word]);
  return count;
}

// The nodes of one word of a NodeSet. Loops of a fixed length become vector code.
using Block = std::array<uint8_t, 64>;

Block BlockOf(const NodeValues& values, size_t word) {
  Block block{};
  const size_t first = word * block.size();
  if (first + block.size() <= values.size()) {
    std::memcpy(block.data(), &values[first], block.size());
  } else {
    std::memcpy(block.data(), &values[first], values.size() - first);
  }
  return block;
}

// The sampled nodes that a partition prunes. The bits are not in the nodes' order, but their order
// is the same for every partition.
NodeSet PrunedBy(const Partition& partition, const std::map<CellSet, NodeValues>& values,
                 const NodeValues& moves_left) {
  std::vector<const NodeValues*> terms;
  for (const CellSet cells : partition) terms.push_back(&values.at(cells));
  NodeSet pruned((moves_left.size() + 63) / 64);
  for (size_t word = 0; word < pruned.size(); ++word) {
    Block sums{};
    for (const NodeValues* term : terms) {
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

// Greedy maximum coverage: each chosen candidate prunes the most nodes that are left. A gain can
// only fall, so few gains are recounted (lazy greedy; Minoux, 1978).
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

// What each candidate prunes of a sample. A pattern that several candidates have is looked up once.
std::vector<NodeSet> Judge(const std::vector<Partition>& candidates, const Views& views,
                           const TreeSample& sample, int threads) {
  std::map<CellSet, NodeValues> values;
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

class Tailor {
 public:
  Tailor(const Puzzle& puzzle, const Machine& machine, const TableSource& tables, int threads,
         const Tailoring& tailoring)
      : puzzle_(puzzle),
        machine_(machine),
        tables_(tables),
        threads_(threads),
        tailoring_(tailoring) {}

  absl::StatusOr<TreeSample> SampleUnder(const std::vector<Partition>& partitions, size_t width,
                                         std::mt19937_64& random) const {
    TAQUIN_ASSIGN_OR_RETURN(
        const Heuristic heuristic,
        PatternHeuristic::Make(puzzle_.goal, partitions, tables_, tailoring_.keep));
    return TreeSample({puzzle_, heuristic, machine_}, tailoring_.slack, width, random);
  }

  absl::StatusOr<std::vector<Partition>> ChooseFrom(std::vector<Partition> candidates) {
    for (const Partition& partition : candidates) {
      for (const CellSet cells : partition) {
        if (views_.contains(cells)) continue;
        TAQUIN_ASSIGN_OR_RETURN(views_[cells], PatternView::Make(puzzle_.goal, cells, tables_));
      }
    }
    const std::vector<Partition> any = {candidates.front()};
    std::vector<Partition> chosen;
    std::mt19937_64 random(1);
    for (const auto [partitions, width] : tailoring_.rounds) {
      TAQUIN_ASSIGN_OR_RETURN(const TreeSample sample,
                              SampleUnder(chosen.empty() ? any : chosen, width, random));
      for (const size_t index :
           ChooseGreedily(Judge(candidates, views_, sample, threads_), partitions - chosen.size()))
        chosen.push_back(std::exchange(candidates[index], {}));
      std::erase(candidates, Partition());
      if (chosen.empty()) return any;  // No candidate prunes a node that the first one leaves.
    }
    return chosen;
  }

 private:
  const Puzzle& puzzle_;
  const Machine& machine_;
  const TableSource& tables_;
  int threads_;
  const Tailoring& tailoring_;
  Views views_;
};

}  // namespace

absl::StatusOr<std::vector<Partition>> TailorPartitions(const Puzzle& puzzle,
                                                        const Machine& machine,
                                                        std::vector<Partition> candidates,
                                                        const TableSource& tables, int threads,
                                                        const Tailoring& tailoring) {
  if (candidates.empty()) return BadInput("there are no partitions to choose from");
  Tailor tailor(puzzle, machine, tables, threads, tailoring);
  TAQUIN_ASSIGN_OR_RETURN(std::vector<Partition> chosen, tailor.ChooseFrom(candidates));
  if (tailoring.designs == 0) return chosen;
  TAQUIN_ASSIGN_OR_RETURN(
      PartitionDesigner designer,
      PartitionDesigner::Make(puzzle.goal, {.threads = threads, .deadline = tailoring.deadline}));
  std::mt19937_64 random(2);
  for (int design = 0; design < tailoring.designs; ++design) {
    // Each of 12,950 patterns is looked up along all the sample's paths.
    constexpr size_t kWidth = 1024;
    TAQUIN_ASSIGN_OR_RETURN(const TreeSample sample, tailor.SampleUnder(chosen, kWidth, random));
    const PartitionSet designed = {puzzle.goal.size,
                                   {designer.Design(sample, tailoring.designed_tiles, random)}};
    // The designed partition's reflection needs no further pattern databases.
    for (const Partition& partition : FitToGoal(designed, puzzle.goal.blank()))
      candidates.push_back(partition);
    TAQUIN_ASSIGN_OR_RETURN(chosen, tailor.ChooseFrom(candidates));
  }
  return chosen;
}

}  // namespace taquin
