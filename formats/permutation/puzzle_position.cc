#include "formats/permutation/puzzle_position.h"

#include "formats/permutation/permutation_source.h"
#include "formats/permutation/states.h"

namespace taquin {
namespace {

struct PuzzlePosition final : AnyPosition {
  explicit PuzzlePosition(Scrambled given) : scrambled(std::move(given)) {}

  std::string_view domain() const override { return "permutation"; }
  const MoveSpace& moves() const override { return *scrambled.puzzle->moves; }
  std::pair<MachineSpec, MachinePuzzle> ForMachine(const Instance& /*instance*/) const override {
    return {{}, {scrambled.puzzle->moves}};
  }

  std::string PuzzleName(const Instance& /*instance*/) const override {
    return scrambled.puzzle->name();
  }
  std::string StartText(const Instance& /*instance*/) const override { return scrambled.text(); }
  std::string GoalText(const Instance& /*instance*/) const override {
    return scrambled.puzzle->goal_name;
  }
  std::string StateText(const Instance& /*instance*/) const override {
    return SpellState(*VocabularyOf(*scrambled.puzzle), scrambled.position_as_given(),
                      scrambled.unspelt ? scrambled.unspelt->counts_from : std::nullopt);
  }

  std::optional<bool> IsSolvable(const Instance& /*instance*/) const override {
    return scrambled.solvable();
  }
  std::string WhyUnsolvable() const override {
    return scrambled.unspelt ? scrambled.unspelt->reason : "";
  }

  std::optional<Instance> After(const Instance& /*instance*/, Move move) const override {
    Scrambled next = scrambled;
    if (!next.unspelt) {
      next.moves.push_back(move);
      return InstanceOf(std::move(next));
    }
    for (Position* position : {&next.unspelt->position, &next.unspelt->as_given}) {
      if (!position->empty()) *position = next.puzzle->moves->After(*position, {&move, 1});
    }
    next.unspelt->text = SpellState(*VocabularyOf(*next.puzzle), next.position_as_given(),
                                    next.unspelt->counts_from);
    return InstanceOf(std::move(next));
  }
  absl::StatusOr<Path> ParseMoves(const Instance& /*instance*/, const std::string& text,
                                  Notation /*notation*/) const override {
    return PositionParser(scrambled.puzzle).ReadSolution(text);
  }
  size_t bytes() const override { return sizeof *this + scrambled.bytes(); }

  Scrambled scrambled;
};

class PuzzleOfPermutations final : public PuzzleInterface {
 public:
  explicit PuzzleOfPermutations(std::shared_ptr<const PermutationPuzzle> puzzle)
      : puzzle_(std::move(puzzle)) {}

  std::shared_ptr<const MoveSpace> moves() const override { return puzzle_->moves; }
  absl::StatusOr<Instance> WithGoal(const ReadOptions& options) const override {
    TAQUIN_ASSIGN_OR_RETURN(const auto aimed, WithGoalFlag(puzzle_, options.goal));
    return InstanceOf(Scrambled{aimed});
  }
  std::unique_ptr<PositionSource> OpenSource(std::istream& stream, const std::string& name,
                                             const ReadOptions& options) const override {
    return std::make_unique<PermutationSource>(stream, name, puzzle_, options);
  }

 private:
  std::shared_ptr<const PermutationPuzzle> puzzle_;
};

}  // namespace

AnyPuzzle::AnyPuzzle(const std::shared_ptr<const PermutationPuzzle>& puzzle) : AnyPuzzle() {
  if (puzzle) puzzle_ = std::make_shared<const PuzzleOfPermutations>(puzzle);
}

Instance InstanceOf(Scrambled scrambled) {
  return {.position = std::make_shared<const PuzzlePosition>(std::move(scrambled))};
}

const Scrambled& ScrambledIn(const Instance& instance) {
  return dynamic_cast<const PuzzlePosition&>(*instance.position).scrambled;
}

}  // namespace taquin
