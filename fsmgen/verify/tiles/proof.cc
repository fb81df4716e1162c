#include "fsmgen/verify/tiles/proof.h"

#include <atomic>
#include <deque>
#include <mutex>

#include "engine/base/parallel.h"
#include "engine/base/units.h"
#include "fsmgen/verify/tiles/witness.h"

namespace taquin::verify {
namespace {

// A plain trie of the words, with no failure links: the check keeps every live suffix instead.
class TableCheck {
 public:
  explicit TableCheck(const Machine& machine) : machine_(machine), nodes_{{{}, machine.start()}} {
    for (const Word word : machine.words()) {
      uint32_t node = 0;
      for (int i = 0; i + 1 < word.length() && node != kWordEnd; ++i) {
        if (nodes_[node].children[word[i]] == kAbsent) {
          nodes_[node].children[word[i]] = nodes_.size();
          nodes_.push_back({{}, machine.Next(nodes_[node].state, word[i])});
        }
        node = nodes_[node].children[word[i]];
      }
      if (node != kWordEnd && word.length() > 0)
        nodes_[node].children[word[word.length() - 1]] = kWordEnd;
    }
  }

  // After any path, the machine must be in the state of the path's longest suffix in the trie. By
  // induction it is enough to try one more move after each prefix of a word.
  std::optional<Path> Run() {
    Suffixes start = {{0}, 1};
    return Agrees(start) ? std::nullopt : std::optional(path_);
  }

 private:
  static constexpr uint32_t kAbsent = 0;
  static constexpr uint32_t kWordEnd = UINT32_MAX;

  struct Node {
    std::array<uint32_t, 4> children;
    Machine::State state;
  };
  struct Suffixes {
    std::array<uint32_t, Word::kMaxLength + 2> nodes;  // longest first; the root is last
    size_t count;
  };

  bool Agrees(const Suffixes& live) {
    const Node& prefix = nodes_[live.nodes[0]];
    for (const Move move : kMoves) {
      Suffixes next{};
      bool matched = false;
      for (size_t i = 0; i < live.count; ++i) {
        const uint32_t child = nodes_[live.nodes[i]].children[move];
        matched |= child == kWordEnd;
        if (child != kAbsent) next.nodes[next.count++] = child;
      }
      ++next.count;
      path_.push_back(move);
      if (Machine::Allows(prefix.state, move) == matched) return false;
      if (!matched && machine_.Next(prefix.state, move) != nodes_[next.nodes[0]].state)
        return false;
      if (!matched && prefix.children[move] != kAbsent && !Agrees(next)) return false;
      path_.pop_back();
    }
    return true;
  }

  const Machine& machine_;
  std::deque<Node> nodes_;
  Path path_;
};

}  // namespace

Proof ProveWords(std::span<const Word> words, const MoveOrder& preferred,
                 const BuildResources& resources) {
  Proof proof;
  std::mutex proof_mutex;
  std::atomic<OrderSet> viable = kEveryOrder;
  ForEachSlice(words.size(), 256, resources.threads, [&](size_t begin, size_t end) {
    resources.reporter->Progress(
        absl::StrCat("finding witnesses: ", FormatCount(begin), " of ", FormatCount(words.size())));
    for (const Word word : words.subspan(begin, end - begin)) {
      const Witnesses witnesses = FindWitnesses(word.ToPath(), viable);
      viable &= witnesses.orders;
      if (witnesses.best) continue;
      const std::lock_guard lock(proof_mutex);
      ++proof.without_witness;
      proof.first_without_witness = std::min(word, proof.first_without_witness.value_or(word));
    }
  });
  if (viable != 0)
    proof.order = (viable & OnlyOrder(preferred)) != 0
                      ? preferred
                      : AllOrders()[std::countr_zero(viable.load())];
  return proof;
}

std::optional<Path> FindTableMismatch(const Machine& machine) { return TableCheck(machine).Run(); }

}  // namespace taquin::verify
