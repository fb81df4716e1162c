#include "formats/tiles/tile_position.h"

#include <filesystem>

#include "engine/tiles/goal.h"
#include "engine/tiles/solvability.h"
#include "engine/tiles/tile_moves.h"
#include "formats/tiles/board_reader.h"
#include "formats/tiles/notation.h"

namespace taquin {
namespace {

class TilePosition final : public AnyPosition {
 public:
  explicit TilePosition(std::vector<std::string> labels) : labels_(std::move(labels)) {}

  static const std::vector<std::string>& LabelsIn(const Instance& instance) {
    assert(instance.moves().on_board());
    return static_cast<const TilePosition&>(*instance.position).labels_;
  }

  std::string_view domain() const override { return "tiles"; }
  const MoveSpace& moves() const override { return TileMoves::Get(); }
  std::pair<MachineSpec, MachinePuzzle> ForMachine(const Instance& instance) const override {
    return {{instance.puzzle.goal.size}, {}};
  }

  std::string PuzzleName(const Instance& instance) const override {
    return ToString(instance.puzzle.start.size);
  }
  std::string StartText(const Instance& instance) const override {
    return SpellBoard(instance, instance.puzzle.start);
  }
  std::string GoalText(const Instance& instance) const override {
    const std::optional<GoalKind> kind = KindOfGoal(instance.puzzle.goal);
    return kind ? kGoalNames[*kind] : SpellBoard(instance, instance.puzzle.goal);
  }

  std::optional<bool> IsSolvable(const Instance& instance) const override {
    return taquin::IsSolvable(instance.puzzle);
  }
  std::vector<std::string> SolvableGoals(const Instance& instance) const override {
    return taquin::SolvableGoals(instance.puzzle.start);
  }

  std::optional<Instance> After(const Instance& instance, Move move) const override {
    Instance next = {.puzzle = instance.puzzle, .position = instance.position};
    return next.puzzle.start.Apply(move) ? std::optional(std::move(next)) : std::nullopt;
  }
  std::string SpellMoves(const Instance& instance, const Path& path,
                         Notation notation) const override {
    return FormatMoves(path, notation, instance);
  }
  absl::StatusOr<Path> ParseMoves(const Instance& instance, const std::string& text,
                                  Notation notation) const override {
    return taquin::ParseMoves(text, notation, instance);
  }
  std::string DrawSteps(const Instance& instance, const Path& path) const override {
    return taquin::DrawSteps(path, instance);
  }

  size_t bytes() const override {
    size_t all = 0;
    for (const std::string& label : labels_) all += sizeof(std::string) + label.size();
    return all;
  }

 private:
  std::vector<std::string> labels_;
};

class SlidingTiles final : public PuzzleInterface {
 public:
  std::shared_ptr<const MoveSpace> moves() const override { return SlidingMoves(); }
  absl::StatusOr<Instance> WithGoal(const ReadOptions& options) const override {
    if (!options.size) return BadInput("--size is required, or --puzzle");
    TAQUIN_ASSIGN_OR_RETURN(const std::string text, GoalFromFlag(options));
    TAQUIN_ASSIGN_OR_RETURN(const Board goal, ParseGoal(text, *options.size));
    return Instance{.puzzle = {goal, goal}};
  }
  absl::StatusOr<std::string> GoalToRead(const ReadOptions& options) const override {
    return GoalFromFlag(options);
  }
  std::unique_ptr<PositionSource> OpenSource(std::istream& stream, const std::string& name,
                                             const ReadOptions& options) const override {
    return std::make_unique<TileSource>(stream, name, options);
  }
};

}  // namespace

// These two shared pointers own nothing, so that threads that copy them share no reference count.
std::shared_ptr<const AnyPosition> NumberedBoard() {
  return {std::shared_ptr<void>(), &MadeOnce([] { return TilePosition({}); })};
}

AnyPuzzle::AnyPuzzle()
    : puzzle_(std::shared_ptr<void>(), &MadeOnce([] { return SlidingTiles(); })) {}

std::shared_ptr<const AnyPosition> LabelledBoard(std::vector<std::string> labels) {
  return labels.empty() ? NumberedBoard() : std::make_shared<const TilePosition>(std::move(labels));
}

std::string LabelOf(const Instance& instance, Tile tile) {
  const std::vector<std::string>& labels = TilePosition::LabelsIn(instance);
  return labels.empty() ? std::to_string(tile) : labels[tile];
}

std::string SpellBoard(const Instance& instance, const Board& board) {
  if (TilePosition::LabelsIn(instance).empty()) return ToString(board);
  std::string text;
  for (int cell = 0; cell < board.size.cells(); ++cell) {
    if (cell > 0) text += board.size.Column(cell) == 0 ? '/' : ' ';
    text += LabelOf(instance, board.tiles[cell]);
  }
  return text;
}

absl::StatusOr<std::string> GoalFromFlag(const ReadOptions& options) {
  const std::string text = WithoutMarkup(options.goal, options.blank);
  std::error_code ignored;
  if (kGoalNames.Parse(text).ok() || !std::filesystem::exists(options.goal, ignored)) {
    const absl::Status status = ParseWrittenGoal(text).status();
    if (!status.ok()) return BadInput("--goal: ", status.message(), ", and names no file");
    return options.goal;
  }
  TAQUIN_ASSIGN_OR_RETURN(const auto file, OpenText(options.goal));
  absl::StatusOr<std::string> goal =
      ReadGoal(*file, options.goal, {.size = options.size, .blank = options.blank});
  return goal.ok() ? goal : At("--goal", goal.status());
}

}  // namespace taquin
