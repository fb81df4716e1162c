#include "engine/rules/rule_tree.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <deque>

#include "engine/base/units.h"
#include "engine/search/plain_walker.h"

namespace taquin {
namespace {

// The tree of the shortlex-least runs of zero-cost operators from one position. Maps (node,
// operator) to the child node; the root is node 0.
using Plateau = absl::flat_hash_map<std::pair<int, Move>, int>;

std::shared_ptr<const Plateau> PlateauFrom(const RulePuzzle& puzzle, const Values& origin) {
  constexpr size_t kMostPlaces = 100'000;
  auto plateau = std::make_shared<Plateau>();
  std::deque<Values> places = {origin};
  absl::flat_hash_set<Values> seen = {origin};
  for (int place = 0; place < std::ssize(places); ++place) {
    for (size_t move = 0; move < puzzle.rules().size(); ++move) {
      const Rewrite& rule = puzzle.rules()[move];
      if (rule.cost > 0 || !Satisfies(places[place], rule.before)) continue;
      Values next = Applied(rule, places[place]);
      if (!seen.insert(next).second) continue;
      (*plateau)[{place, static_cast<Move>(move)}] = static_cast<int>(places.size());
      places.push_back(std::move(next));
    }
    if (places.size() > kMostPlaces)
      throw TooLargeForIda("rules of cost 0 join over " + FormatCount(kMostPlaces) + " positions");
  }
  return plateau;
}

// The Walk for PlainWalker. It interprets the operators directly, and shares no code with the
// packed kernel.
struct RuleWalk {
  struct Node {
    Values values;
    int depth = 0;
    int spent = 0;
    int estimate = 0;
    uint32_t row = 0;
    std::shared_ptr<const Plateau> plateau = nullptr;  // set if the last operator cost 0
    int place = 0;
  };

  static void SetBound(int /*bound*/) {}

  Node GoTo(std::span<const Move> path) const {
    Node node = {.values = tree.start, .estimate = tree.estimate};
    for (const Move move : path) {
      std::shared_ptr<const Plateau> plateau = node.plateau;
      node = ChildOf(node, move, plateau).value_or(node);
    }
    return node;
  }

  bool AnyChild(const Node& node, const auto& use) const {
    RuleTree::CheckDepth(node.depth);
    std::shared_ptr<const Plateau> plateau = node.plateau;
    for (int number = 0; number < tree.puzzle.size(); ++number) {
      const auto move = static_cast<Move>(number);
      if (const std::optional<Node> child = ChildOf(node, move, plateau);
          child && use(move, *child))
        return true;
    }
    return false;
  }

  // `plateau` is the node's, and is made when it is first needed.
  std::optional<Node> ChildOf(const Node& node, Move move,
                              std::shared_ptr<const Plateau>& plateau) const {
    const Rewrite& rule = tree.puzzle.rules()[move];
    const Machine::State next =
        tree.machine != nullptr ? tree.machine->Entry(node.row, move) : Machine::Live(0);
    if (next == Machine::kReject || !Satisfies(node.values, rule.before)) return std::nullopt;
    Node child = {Applied(rule, node.values), node.depth + 1, node.spent + tree.PriceOf(move), 0,
                  Machine::RowOf(next)};
    if (child.spent == node.spent) {
      if (!plateau) plateau = PlateauFrom(tree.puzzle, node.values);
      const auto edge = plateau->find({node.place, move});
      if (edge == plateau->end()) return std::nullopt;
      child.plateau = plateau;
      child.place = edge->second;
    }
    if (tree.heuristic != nullptr) child.estimate = tree.heuristic->EstimateOf(child.values);
    return child;
  }

  static int Spent(const Node& node) { return node.spent; }
  int Cost(const Node& node) const { return node.spent + tree.weight.Times(node.estimate); }
  bool IsGoal(const Node& node) const { return tree.puzzle.IsGoal(node.values); }
  static std::span<const uint8_t> position(const Node& node) { return node.values; }
  static const Node& Resume(const Node& node) { return node; }
  static Node Keep(const Node& node) { return node; }
  size_t sample_bytes() const {
    return (1 + tree.puzzle.size()) * (sizeof(Node) + sizeof(double) + tree.start.size());
  }

  const RuleTree& tree;
};

}  // namespace

RuleTree::RuleTree(const RuleStart& from, const Machine* pruning, const RuleHeuristic* tables,
                   bool informed, Weight weighted)
    : puzzle(*from.puzzle),
      start(from.values),
      machine(pruning),
      heuristic(tables != nullptr && !tables->views().empty() ? tables : nullptr) {
  estimate = heuristic != nullptr ? heuristic->EstimateOf(start) : 0;
  has_costs = informed && puzzle.has_costs();
  step = has_costs || heuristic != nullptr ? 0 : 1;
  weight = weighted;
  node_cost = heuristic != nullptr ? 20 : 5;
  has_quick_walker = false;
}

std::unique_ptr<Walker> RuleTree::MakeWalker() const {
  return std::make_unique<PlainWalker<RuleWalk>>(*this, RuleWalk{*this});
}

std::unique_ptr<Kernel> RuleTree::MakeKernel(KernelKind kind) const {
  if (kind == KernelKind::kReference || machine == nullptr || machine->allowed_bits().empty() ||
      (has_costs && puzzle.has_free_moves()))
    return MakeWalker();
  return MakePackedKernel(*this);
}

int RuleTree::CostOf(const Path& path) const {
  return static_cast<int>(has_costs ? puzzle.CostOf(path) : std::ssize(path));
}

void RuleTree::CheckDepth(size_t depth) {
  constexpr size_t kMostMoves = 5000;
  if (depth > kMostMoves)
    throw TooLargeForIda("a path has over " + FormatCount(kMostMoves) + " moves");
}

}  // namespace taquin
