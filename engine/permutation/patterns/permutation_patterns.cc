#include "engine/permutation/patterns/permutation_patterns.h"

#include "engine/search/plain_walker.h"

namespace taquin {
namespace {

class PatternTree final : public Tree {
 public:
  PatternTree(PatternRules rules, std::shared_ptr<const ReversedMachine> reversed,
              const PatternShuffles& shuffles, Weight weighted)
      : rules_(std::move(rules)), reversed_(std::move(reversed)), shuffles_(shuffles) {
    std::array<uint64_t, 2> barred{};
    estimate = rules_.Judge(rules_.Root(), 0, barred);
    weight = weighted;
    if (const std::optional<bool> odd = rules_.model.IsOdd(rules_.start); odd && weight.is_one()) {
      estimate += (estimate + (*odd ? 1 : 0)) % 2;
      step = 2;
    }
    step = weight.is_one() ? step : 0;
    node_cost = 8;
    has_quick_walker = false;
    omits_children = depends_on_bound = weight.is_one() && !rules_.readings.empty();
    value_bits = std::max<int>(1, std::bit_width(static_cast<unsigned>(rules_.model.values - 1)));
  }

  std::unique_ptr<Walker> MakeWalker() const override {
    return std::make_unique<PlainWalker<Walk>>(*this, Walk{*this});
  }
  std::unique_ptr<Kernel> MakeKernel(KernelKind kind) const override {
    std::unique_ptr<Kernel> kernel =
        weight.is_one() ? MakePatternKernel(rules_, shuffles_, kind) : nullptr;
    return kernel ? std::move(kernel) : MakeWalker();
  }
  bool Has(const Path& path) const override {
    std::array<uint32_t, 2> rows{};
    return std::ranges::all_of(path, [&](Move each) {
      const int side = each / PatternRules::kFarEnd;
      const auto move = static_cast<Move>(each % PatternRules::kFarEnd);
      if (side > (reversed_ ? 1 : 0)) return false;
      const uint64_t allowed =
          side == 0 ? rules_.machine.summaries()[rows[0]].allowed : reversed_->Allowed(rows[1]);
      if ((allowed >> move & 1) != 0) rows[side] = rules_.NextRow(side, rows[side], move);
      return (allowed >> move & 1) != 0;
    });
  }

 private:
  struct Walk {
    struct Node : PatternRules::Node {
      int cost;
      PatternRules::Choice choice;
    };

    void SetBound(int limit) { bound = limit; }
    Node Judged(PatternRules::Node plain) const {
      // Under a weight a solution may be longer than the moves that are left.
      const int left = tree.weight.is_one() ? bound - plain.depth : 0;
      std::array<uint64_t, 2> barred{};
      int cost = plain.depth + tree.weight.Times(tree.rules_.Judge(plain, left, barred));
      const PatternRules::Choice choice = tree.rules_.Choose(plain.rows, barred, left);
      if (choice.is_hopeless) cost = std::max(cost, bound + 1);
      if (tree.step == 2) cost += (cost + tree.estimate) % 2;
      return {std::move(plain), cost, choice};
    }
    Node GoTo(std::span<const Move> path) const {
      PatternRules::Node node = tree.rules_.Root();
      for (const Move each : path) node = tree.rules_.Child(node, each);
      return Judged(std::move(node));
    }
    bool AnyChild(const Node& node, const auto& use) const {
      for (uint64_t moves = node.choice.moves; moves != 0; moves &= moves - 1) {
        const auto next =
            static_cast<Move>(std::countr_zero(moves) + node.choice.side * PatternRules::kFarEnd);
        if (use(next, Judged(tree.rules_.Child(node, next)))) return true;
      }
      return false;
    }
    static int Spent(const Node& node) { return node.depth; }
    static int Cost(const Node& node) { return node.cost; }
    bool IsGoal(const Node& node) const { return tree.rules_.IsGoal(node.sides[0].data()); }
    static std::span<const uint8_t> position(const Node& node) { return node.sides[0]; }
    static Path MovesOf(const Path& path) { return PatternRules::MovesOf(path); }
    static const Node& Resume(const Node& node) { return node; }
    static Node Keep(const Node& node) { return node; }
    size_t sample_bytes() const {
      return (1 + tree.rules_.model.moves.size()) *
             (sizeof(Node) + 2 * tree.rules_.start.size() + 40);
    }

    const PatternTree& tree;
    int bound = 0;
  };

  PatternRules rules_;
  std::shared_ptr<const ReversedMachine> reversed_;
  const PatternShuffles& shuffles_;
};

}  // namespace

PermutationPatterns::PermutationPatterns(
    std::shared_ptr<const PuzzleModel> model, std::span<const PuzzleSymmetry> symmetries,
    std::span<const std::shared_ptr<const DistanceTable>> tables, PatternTechniques techniques)
    : model_(std::move(model)), techniques_(techniques) {
  for (int ceiling = UINT8_MAX; const auto& table : tables) {
    readings_.emplace_back(table, *model_, techniques.views ? symmetries : symmetries.first(1),
                           ceiling);
    for (Reading::View& view : readings_.back().views)
      view.idle_moves = techniques.idle_moves ? view.idle_moves : 0;
    ceiling = table->plan.bits == 2 ? table->floor() : UINT8_MAX;
  }
  shuffles_ = std::make_shared<PatternShuffles>(*model_, readings_);
}

PermutationPatterns PermutationPatterns::ForMachine(const Machine& machine) const {
  PermutationPatterns copy = *this;
  copy.machine_serial_ = machine.serial();
  if (Sides() == 2) copy.reversed_ = std::make_shared<ReversedMachine>(machine);
  return copy;
}

AnyHeuristic::Databases PermutationPatterns::databases() const {
  Databases all;
  for (const Reading& reading : readings_) all.push_back(reading.table);
  return all;
}

std::string PermutationPatterns::Fingerprint() const {
  std::string all;
  for (const Reading& reading : readings_) {
    // The name begins with that of the puzzle's file, which may differ for the same puzzle.
    const std::string& name = reading.table->name;
    all += HexOf(HashOfText(name.substr(name.find('-')) + reading.table->Describe()));
  }
  return all;
}

AnyHeuristic::Strength PermutationPatterns::strength() const {
  if (readings_.empty()) return {0};
  return {readings_[0].table->outcome.mean, readings_[0].table->plan.is_whole};
}

// A database of all positions gives the inverse the same distance, so needs no dual look-up.
int PermutationPatterns::Sides() const {
  return !techniques_.inverse || model_->inverses.empty() || readings_.empty() ||
                 readings_[0].table->plan.is_whole
             ? 1
             : 2;
}

int PermutationPatterns::Estimate(const Position& position) const {
  const Position lifted = model_->Lift(position);
  int greatest = 0;
  for (int side = 0; side < Sides(); ++side) {
    const Position seen = side == 0 ? lifted : Inverted(lifted);
    for (const Reading& reading : readings_) {
      for (const Reading::View& view : reading.views)
        greatest = std::max(greatest, reading.Distance(seen, view));
    }
  }
  return greatest;
}

std::unique_ptr<Tree> PermutationPatterns::MakeTree(const Position& start, const Machine& machine,
                                                    const SolveOptions& options) const {
  std::shared_ptr<const ReversedMachine> reversed;
  // No machine sees the moves where the two ends meet, so a search that lists solutions must grow
  // only one end. So must a traced search, which follows one path through one machine.
  if (Sides() == 2 && techniques_.both_ends && options.solutions == Solutions::kFirst &&
      options.weight == 1 && options.tracer == nullptr)
    reversed = machine.serial() == machine_serial_ ? reversed_
                                                   : std::make_shared<ReversedMachine>(machine);
  return std::make_unique<PatternTree>(
      PatternRules{*model_, readings_, machine, reversed.get(), model_->Lift(start), Sides()},
      reversed, *shuffles_, Weight::Of(options.weight));
}

}  // namespace taquin
