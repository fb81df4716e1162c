#include "solver/permutation/puzzle_domain.h"

#include "engine/permutation/searches.h"
#include "fsmgen/commuting_rule.h"
#include "fsmgen/permutation/word_growth.h"

namespace taquin {
namespace {

// The machines that a puzzle's default goes through, the best first.
class Ladders {
 public:
  explicit Ladders(Store& /*store*/) {}

  const std::vector<MachineChoice>& Of(const MoveSet& moves, Rule rule, bool words_only) {
    std::vector<MachineChoice>& ladder = known_[{moves.fingerprint(), rule, words_only}];
    if (!ladder.empty()) return ladder;
    words_only = rule == Rule::kShortlex && (words_only || !CommutingRuleIsSmall(moves));
    for (int depth = WordGrowth(moves, rule).UsualDepth(); depth >= 2; depth -= 1 + depth / 8)
      ladder.push_back(
          {.kind = MachineChoice::Kind::kDepth, .depth = depth, .words_only = words_only});
    ladder.push_back(MachineChoice::Parent());
    return ladder;
  }

 private:
  // Each further move that commutes with nearly all can double its states.
  static bool CommutingRuleIsSmall(const MoveSet& moves) {
    StateTable all(moves.size());
    std::ranges::fill(all, Machine::Live(0));
    return WithCommutingRule(all, moves, 8 << 20, {}).ok();
  }

  std::map<std::tuple<uint64_t, Rule, bool>, std::vector<MachineChoice>> known_;
};

class Puzzles final : public Domain {
 public:
  std::unique_ptr<Task> TaskOf(const Instance& instance, Direction /*end*/,
                               KernelKind kernel) const override {
    return taquin::TaskOf(*instance.scrambled->puzzle, instance.scrambled->position(), kernel,
                          instance.scrambled->solvable());
  }
  Identity IdentityOf(const Instance& instance) const override {
    const Scrambled& scrambled = *instance.scrambled;
    Identity identity = {HexOf(instance.moves().fingerprint()), "", "", instance.GoalText(),
                         instance.StartText()};
    // What such a text means may change with the file, while the moves and the goals stay.
    if (scrambled.unspelt)
      identity.definition +=
          HexOf(HashBytes(std::as_bytes(std::span(scrambled.unspelt->position))));
    for (const Position& goal : instance.scrambled->puzzle->goals)
      identity.definition += HexOf(HashBytes(std::as_bytes(std::span(goal))));
    return identity;
  }
  bool HaveOneGoal(const Instance& one, const Instance& other) const override {
    return one.permutation_puzzle() == other.permutation_puzzle();
  }
  MachineRecipe BlankRecipe(const Instance& instance, const Request& request) const override {
    return {{kNoBoard, 0, request.MachineRule()}, {instance.scrambled->puzzle->moves}};
  }

  absl::Status Resolve(Run& run, Store& store) const override {
    Request& request = run.request;
    const std::string& name = run.instance.moves().puzzle_name();
    if (request.direction.value_or(Direction::kForward) != Direction::kForward)
      return BadInput("--direction is not for ", name, ", which is searched forward");
    if (request.algorithm != Algorithm::kIda || request.weight != 1) return absl::OkStatus();
    if (!request.heuristic.is_auto())
      return BadInput("--heuristic is not for ", name, ", which has none");
    request.algorithm = Algorithm::kIddfs;
    store.NoteOnce(name + " has no heuristic, so iddfs stands in for ida");
    return absl::OkStatus();
  }

  // There are no tables to choose, and one end to search from. So the first step is the last.
  Step NextStep(const Search& search, Store& store) const override {
    const Request& request = search.request();
    if (search.outfit) return {*search.outfit};
    if (!request.LeavesMachineOpen()) return {{request.heuristic, request.duplicates}};
    const MachineRecipe blank = BlankRecipe(search.run.instance, request);
    if (const auto* recalled =
            search.recalled ? std::get_if<MachineChoice>(&search.recalled->duplicates) : nullptr;
        recalled != nullptr && !recalled->is_the_users())
      return {{request.heuristic, *recalled}};
    const double seconds = search.keeps_one_tree ? kForEver : search.SecondsLeft();
    const bool words_only = request.machine()->words_only;
    const auto& ladder =
        store.shelf<Ladders>().Of(*blank.puzzle.moves, blank.spec.rule, words_only);
    const MachineChoice& machine = *std::ranges::find_if(ladder, [&](const MachineChoice& each) {
      return store.CostOf(each, blank).PaysWithin(seconds);
    });
    if (machine.words_only && !words_only)
      store.NoteOnce("the rule for commuting moves has too many states here, so taking machine " +
                     machine.name());
    if (machine != ladder.front() && store.CostOf(ladder.front(), blank).fits)
      store.NoteOnce("time is too short for machine " + ladder.front().name() + ", so taking " +
                     machine.name());
    return {{request.heuristic, machine},
            Way::kForward,
            kForEver,
            search.keeps_one_tree ? kForEver : search.Patience()};
  }

  absl::StatusOr<Equipment> Fetch(Search& search, Request request, Direction /*end*/, Store& store,
                                  const Deadline& deadline) const override {
    Equipment equipment = {.request = std::move(request)};
    TAQUIN_RETURN_IF_ERROR(
        store.AddMachine(equipment, BlankRecipe(search.run.instance, equipment.request), deadline));
    return equipment;
  }

  // The scramble, undone.
  std::optional<KnownLength> SomeLength(const Instance& instance) const override {
    const Scrambled& scrambled = *instance.scrambled;
    if (scrambled.unspelt || scrambled.puzzle->moves->FirstWithoutInverse()) return std::nullopt;
    return KnownLength{static_cast<int>(scrambled.moves.size()), false};
  }
};

}  // namespace

const Domain& PuzzleDomain() {
  return MadeOnce([] { return Puzzles(); });
}

std::vector<MachineChoice> MachinesToCompare(const PermutationPuzzle& puzzle) {
  const int deepest = WordGrowth(*puzzle.moves, Rule::kShortlex).UsualDepth();
  std::vector<MachineChoice> machines;
  for (const int depth : {2, (3 + deepest) / 2, deepest}) {
    if (machines.empty() || machines.back().depth < depth)
      machines.push_back(MachineChoice::OfDepth(depth));
  }
  return machines;
}

absl::StatusOr<const Machine*> Store::Get(const MachineChoice& machine,
                                          const PermutationPuzzle& puzzle) {
  return MachineFor(machine, {{kNoBoard}, {puzzle.moves}});
}

}  // namespace taquin
