#include "formats/rules/rule_position.h"

#include "formats/rules/rule_source.h"
#include "formats/rules/rule_text.h"

namespace taquin {
namespace {

struct RulePosition final : AnyPosition {
  explicit RulePosition(RuleStart given) : start(std::move(given)) {}

  std::string_view domain() const override { return "rules"; }
  const MoveSpace& moves() const override { return *start.puzzle; }
  std::pair<MachineSpec, MachinePuzzle> ForMachine(const Instance& /*instance*/) const override {
    return {{}, {start.puzzle}};
  }

  std::string StartText(const Instance& /*instance*/) const override {
    return start.puzzle->SpellValues(start.values);
  }
  std::string GoalText(const Instance& /*instance*/) const override {
    return start.puzzle->extras().goal_name;
  }
  std::optional<bool> IsSolvable(const Instance& /*instance*/) const override {
    return start.solvable;
  }

  std::optional<Instance> After(const Instance& /*instance*/, Move move) const override {
    std::optional<Values> next = start.puzzle->After(start.values, {&move, 1});
    return next ? std::optional(InstanceOf(RuleStart{start.puzzle, *std::move(next)}))
                : std::nullopt;
  }
  std::string SpellMoves(const Instance& /*instance*/, const Path& path,
                         Notation /*notation*/) const override {
    return start.puzzle->SpellFrom(start.values, path);
  }
  absl::StatusOr<Path> ParseMoves(const Instance& /*instance*/, const std::string& text,
                                  Notation /*notation*/) const override {
    return ParseRuleMoves(*start.puzzle, start.values, text);
  }
  bool reports_cost() const override { return true; }
  size_t bytes() const override { return sizeof *this + start.values.size(); }

  RuleStart start;
};

class PuzzleOfRules final : public PuzzleInterface {
 public:
  explicit PuzzleOfRules(std::shared_ptr<const RulePuzzle> puzzle) : puzzle_(std::move(puzzle)) {}

  std::shared_ptr<const MoveSpace> moves() const override { return puzzle_; }
  absl::StatusOr<Instance> WithGoal(const ReadOptions& options) const override {
    TAQUIN_ASSIGN_OR_RETURN(const auto aimed, WithRuleGoal(puzzle_, options.goal));
    return InstanceOf(RuleStart{aimed});
  }
  std::unique_ptr<PositionSource> OpenSource(std::istream& stream, const std::string& name,
                                             const ReadOptions& options) const override {
    return std::make_unique<RuleSource>(stream, name, puzzle_, options);
  }

 private:
  std::shared_ptr<const RulePuzzle> puzzle_;
};

}  // namespace

AnyPuzzle AnyPuzzleOf(std::shared_ptr<const RulePuzzle> rules) {
  return AnyPuzzle(std::make_shared<const PuzzleOfRules>(std::move(rules)));
}

Instance InstanceOf(RuleStart start) {
  return {.position = std::make_shared<const RulePosition>(std::move(start))};
}

const RuleStart& RuleStartIn(const Instance& instance) {
  return dynamic_cast<const RulePosition&>(*instance.position).start;
}

}  // namespace taquin
