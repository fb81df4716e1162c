#include <algorithm>
#include <bit>

#include "engine/rules/rule_tree.h"

namespace taquin {
namespace {

// Without POPCNT, which not every x86 has, std::popcount is a call.
template <size_t kCount>
[[gnu::always_inline]] inline uint64_t BitsIn(const std::array<uint64_t, kCount>& words) {
  constexpr uint64_t kPairs = 0x3333'3333'3333'3333;
  constexpr uint64_t kNibbles = 0x0f0f'0f0f'0f0f'0f0f;
  const auto by_nibble = [](uint64_t bits) {
    bits -= bits >> 1 & 0x5555'5555'5555'5555;
    return (bits & kPairs) + (bits >> 2 & kPairs);
  };
  const uint64_t sums = by_nibble(words[0]) + (kCount > 1 ? by_nibble(words.back()) : 0);
  return ((sums & kNibbles) + (sums >> 4 & kNibbles)) * 0x0101'0101'0101'0101 >> 56;
}

// kBitWords is that of PackedRules::Match.
template <size_t kWords, size_t kBitWords>
class PackedKernel final : public Kernel {
 public:
  explicit PackedKernel(const RuleTree& tree)
      : tree_(tree),
        packed_(tree.puzzle.packed()),
        table_(tree.machine->table().data()),
        allowed_(tree.machine->allowed_bits().data()),
        moves_(tree.machine->moves()),
        row_words_((moves_ + 63) / 64) {
    for (size_t rule = 0; rule < moves_; ++rule) prices_.push_back(tree.PriceOf(rule));
  }

  SubtreeResult Search(const Path& path, int bound, const StopSignal& stop) override {
    State values = packed_.Pack<kWords>(tree_.start);
    uint32_t row = 0;
    for (const Move move : path) {
      values = packed_.After(values, move);
      row = RowAfter(row, move);
    }
    stop_ = &stop;
    bound_ = bound;
    result_ = {};
    next_look_ = 0;
    const int spent = tree_.CostOf(path);
    if (tree_.step == 1) RuleTree::CheckDepth(bound);
    tree_.step == 1 ? ExpandBlindly(values, row, bound - spent)
                    : Expand(values, row, spent, 0, path.size());
    if (result_.solution) {
      result_.solution->insert(result_.solution->end(), path.rbegin(), path.rend());
      std::ranges::reverse(*result_.solution);
    }
    return result_;
  }

  KernelKind kind() const override { return KernelKind::kPortable; }
  uint64_t peak_bytes() const override { return sizeof *this + stack_.size() * sizeof(Child); }

 private:
  using State = PackedValues<kWords>;
  static constexpr size_t kBlock = kBitWords == 1 ? 1 : 2;
  using Block = std::array<uint64_t, kBlock>;

  struct Child {
    State values;
    uint64_t key;  // in the pattern database that is being read
    int estimate;
    uint32_t rule;
  };

  uint32_t RowAfter(uint32_t row, size_t rule) const {
    return Machine::RowOf(table_[size_t{row} * moves_ + rule]);
  }

  // Calls use(first_word, block) with the bits of the legal operators that the machine allows,
  // until `use` returns true. At a goal, starts recording the solution instead. Goals have the last
  // bits.
  [[gnu::always_inline]] bool Open(const State& values, uint32_t row, const auto& use) {
    if constexpr (kBitWords == 0) {
      if (PackedProblem<kWords>{packed_, tree_.puzzle.rules()}.IsGoal(values)) return Solved();
    }
    const uint64_t* const allowed = allowed_ + size_t{row} * row_words_;
    for (size_t first = 0; first < (kBitWords > 0 ? 1 : row_words_); first += kBlock) {
      Block bits = packed_.Match<kBlock, kBitWords>(values, first);
      if (((bits[0] & packed_.GoalBits(first)) |
           (bits.back() & packed_.GoalBits(first + kBlock - 1))) != 0)
        return Solved();
      bits[0] &= allowed[first];
      if (kBlock > 1) bits.back() &= allowed[std::min<size_t>(first + 1, row_words_ - 1)];
      if (use(first, bits)) return true;
    }
    return false;
  }

  [[gnu::always_inline]] static bool AnyRule(size_t first, Block bits, const auto& use) {
    // One loop for both words ends, and is mispredicted, only once.
    while ((bits[0] | bits.back()) != 0) {
      const bool is_low = kBlock == 1 || bits[0] != 0;
      const size_t rule =
          first * 64 + (is_low ? 0 : 64) + std::countr_zero(is_low ? bits[0] : bits.back());
      if (kBlock > 1) bits.back() &= bits.back() - (is_low ? 0 : 1);
      bits[0] &= bits[0] - 1;
      if (use(rule)) return true;
    }
    return false;
  }

  // These functions return true if the whole search must end. A solution is gathered from its last
  // move backwards, as the recursion unwinds.
  [[gnu::cold]] bool Solved() {
    result_.solution.emplace();
    return true;
  }
  [[gnu::cold]] bool EndedBelow(size_t rule) {
    if (result_.solution) result_.solution->push_back(static_cast<Move>(rule));
    return true;
  }
  bool CountsAndStops() {
    if (++result_.nodes.expanded < next_look_) return false;
    next_look_ = result_.nodes.expanded + 4096;
    return result_.abandoned = stop_->Due();
  }

  // ID-DFS. The children of a node at the bound need only be counted.
  bool ExpandBlindly(const State values, uint32_t row, int left) {
    if (CountsAndStops()) return true;
    uint64_t leaves = 0;
    uint64_t generated = 0;
    const auto count = [&](size_t /*first*/, const Block& bits) {
      generated += BitsIn(bits);
      return false;
    };
    const bool is_over = Open(values, row, [&](size_t first, const Block& bits) {
      if (count(first, bits) || left == 0) return false;
      if (left > 1) {
        return AnyRule(first, bits, [&](size_t rule) {
          return ExpandBlindly(packed_.After(values, rule), RowAfter(row, rule), left - 1) &&
                 EndedBelow(rule);
        });
      }
      return AnyRule(first, bits, [&](size_t rule) {
        ++leaves;
        return Open(packed_.After(values, rule), RowAfter(row, rule), count) && EndedBelow(rule);
      });
    });
    result_.nodes += {leaves, generated};
    return is_over;
  }

  // The node's children go on the stack from `top` on.
  bool Expand(const State values, uint32_t row, int spent, size_t top, size_t depth) {
    if (CountsAndStops()) return true;
    if (top + moves_ > room_ || depth > deepest_) {
      stack_.resize(room_ = std::max(room_, 2 * top + moves_));
      RuleTree::CheckDepth(deepest_ = std::max(deepest_, depth));
    }
    Child* const children = stack_.data() + top;
    size_t count = 0;
    if (Open(values, row, [&](size_t first, const Block& bits) {
          return AnyRule(first, bits, [&](size_t rule) {
            children[count++] = {packed_.After(values, rule), 0, 0, static_cast<uint32_t>(rule)};
            return false;
          });
        }))
      return true;
    result_.nodes.generated += count;
    if (tree_.heuristic != nullptr) Estimate({children, count});
    const size_t end = top + KeepWithinBound({children, count}, spent);
    for (size_t index = top; index < end; ++index) {
      const uint32_t rule = stack_[index].rule;
      if (Expand(stack_[index].values, RowAfter(row, rule), spent + prices_[rule], end, depth + 1))
        return EndedBelow(rule);
    }
    return false;
  }

  // A pattern database look-up is two dependent memory reads. The children are looked up together,
  // so that their reads overlap.
  void Estimate(std::span<Child> children) const {
    for (const RuleHeuristic::View& view : tree_.heuristic->views()) {
      const CostTable& table = *view.table;
      for (Child& child : children) child.key = table.SlotOf(view.HashOf(child.values));
      for (Child& child : children)
        child.estimate = std::max(child.estimate, table.CostAt(child.key));
    }
  }

  size_t KeepWithinBound(std::span<Child> children, int spent) {
    size_t kept = 0;
    int next_bound = result_.next_bound;
    int closest = result_.closest;
    for (const Child& child : children) {
      const int estimate =
          tree_.weight.is_one() ? child.estimate : tree_.weight.Times(child.estimate);
      const int cost = spent + prices_[child.rule] + estimate;
      const bool is_within = cost <= bound_;
      next_bound = std::min(next_bound, is_within ? INT_MAX : cost);
      closest = std::min(closest, estimate);
      children[kept].values = child.values;
      children[kept].rule = child.rule;
      kept += is_within ? 1 : 0;
    }
    result_.next_bound = next_bound;
    result_.closest = closest;
    return kept;
  }

  const RuleTree& tree_;
  const PackedRules& packed_;
  const Machine::State* const table_;
  const uint64_t* const allowed_;
  const uint32_t moves_;
  const uint32_t row_words_;
  std::vector<int> prices_;
  std::vector<Child> stack_;
  size_t room_ = 0;  // the size of the stack
  size_t deepest_ = 0;
  int bound_ = 0;
  uint64_t next_look_ = 0;  // the node count at which to poll the stop signal
  const StopSignal* stop_ = nullptr;
  SubtreeResult result_;
};

}  // namespace

std::unique_ptr<Kernel> MakePackedKernel(const RuleTree& tree) {
  const PackedRules& packed = tree.puzzle.packed();
  return packed.WithWidth([&](auto words) -> std::unique_ptr<Kernel> {
    if constexpr (words() == 1) {
      if (packed.bit_words() == 1) return std::make_unique<PackedKernel<1, 1>>(tree);
      if (packed.bit_words() == 2) return std::make_unique<PackedKernel<1, 2>>(tree);
    }
    return std::make_unique<PackedKernel<words(), 0>>(tree);
  });
}

}  // namespace taquin
