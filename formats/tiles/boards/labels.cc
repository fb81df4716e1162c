#include "formats/tiles/boards/labels.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <bitset>
#include <set>

#include "formats/tiles/tile_position.h"

namespace taquin {
namespace {

// How surely a label is the blank; 0 for not at all. The strongest label wins, so 0 and x are tiles
// beside a sign that can only be the blank.
int BlankStrength(const std::string& label) {
  if (absl::ascii_isdigit(label[0])) return label[0] == '0' && AsNumber(label) == 0 ? 3 : 0;
  if (label == "." || label == "*" || label.find_first_not_of('_') == std::string::npos) return 4;
  if (label == "x" || label == "X") return 2;
  return label == "-" || label == "-1" || label == "None" || label == "null" ? 1 : 0;
}

// The only cell that is not a number, if there is exactly one.
std::optional<size_t> OddOneOut(const Tokens& cells) {
  if (cells.size() < 2 || std::ranges::count(cells, false, IsNumber) != 1) return std::nullopt;
  return std::ranges::find_if_not(cells, IsNumber) - cells.begin();
}

bool IsB(const std::string& label) { return label == "B" || label == "b"; }

// Whether the label, among numbers, is the blank even beside a 0.
bool LeavesZeroATile(const std::string& label) {
  return label != "-" && (BlankStrength(label) == 1 || BlankStrength(label) == 2);
}

absl::StatusOr<size_t> FindBlank(const Tokens& cells) {
  const std::optional<size_t> odd = OddOneOut(cells);
  if (odd && LeavesZeroATile(cells[*odd])) return *odd;
  const auto blank = std::ranges::max_element(cells, {}, BlankStrength);
  const int strength = BlankStrength(*blank);
  if (strength == 0) {
    if (odd && IsB(cells[*odd])) return *odd;
    if (BlankIsHighest(cells))
      return std::ranges::find(cells, std::ssize(cells), AsNumber) - cells.begin();
    return BadInput("the blank is missing; write it as 0 or _, or name it with --blank");
  }
  if (std::ranges::count(cells, strength, BlankStrength) > 1)
    return BadInput("the blank, ", *blank, ", is repeated");
  return blank - cells.begin();
}

// 1 2 3 ... as numbers; A B C ... in either case; or 1 ... 9 A B C where digits and letters mix.
class Counting {
 public:
  explicit Counting(const Tokens& cells)
      : has_digits_(
            std::ranges::any_of(cells, [](const auto& label) { return AsNumber(label) > 0; })),
        has_letters_(
            std::ranges::all_of(cells, [](const auto& label) { return label.size() == 1; })) {}

  // Negative if the label is not a tile.
  int64_t TileOf(const std::string& label) const {
    if (!has_letters_ || !absl::ascii_isalpha(label[0])) return AsNumber(label).value_or(-2);
    return absl::ascii_tolower(label[0]) - 'a' + (has_digits_ ? 10 : 1);
  }
  bool is_lettered() const { return has_letters_ && !has_digits_; }

 private:
  bool has_digits_;
  bool has_letters_;
};

absl::StatusOr<Size> SettleSize(const WrittenPosition& board, std::optional<Size> wanted,
                                const char* source) {
  const size_t count = board.cells.size();
  if (board.size && wanted && wanted != board.size)
    return BadInput("the board is ", ToString(*board.size), " but ", source, " is ",
                    ToString(*wanted));
  if (board.size) wanted = board.size;
  if (wanted) TAQUIN_RETURN_IF_ERROR(CheckSize(*wanted));
  if (count > kMaxCells)
    return BadInput(count, " tiles are too many: a board is at most ", kMaxSide, "x", kMaxSide);
  if (wanted && static_cast<size_t>(wanted->cells()) != count) {
    return BadInput(count, " tiles where a ", ToString(*wanted), " board has ", wanted->cells(),
                    ": some are ",
                    count < static_cast<size_t>(wanted->cells()) ? "missing" : "surplus");
  }
  if (wanted) return *wanted;
  if (const std::optional<int> side = SquareSide(count)) return Size{*side, *side};
  return BadInput(
      count, count == 1 ? " tile makes" : " tiles make",
      " no square board: a tile is missing or surplus, or else give --size, or put / between rows");
}

absl::StatusOr<Board> CountedTiles(const Tokens& cells, size_t blank, Size size, int first = 1) {
  const Counting counting(cells);
  Board board = {size, std::vector<Tile>(cells.size(), kBlank)};
  std::vector<int> seen(cells.size());
  std::optional<size_t> repeated;
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    if (cell == blank) continue;
    const std::string& label = cells[cell];
    const int64_t tile = counting.TileOf(label) + 1 - first;
    if (tile == 0) return BadInput("there are two blanks, ", cells[blank], " and ", label);
    if (tile < 0 || tile >= size.cells()) {
      return BadInput(
          Quoted(label), " is not a tile of a ", ToString(size), " board, which has ",
          size.cells() - 1,
          counting.is_lettered() ? " lettered from A" : absl::StrCat(" numbered from ", first));
    }
    if (seen[tile]++ > 0) repeated = cell;
    board.tiles[cell] = static_cast<Tile>(tile);
  }
  if (!repeated) return board;
  const auto missing = std::find(seen.begin() + 1, seen.end(), 0) - seen.begin();
  return BadInput(
      "tile ", cells[*repeated], " is repeated and ",
      counting.is_lettered() ? std::string(1, static_cast<char>('A' + missing - 1))
                             : absl::StrCat(missing - 1 + first),
      " is missing (tiles may repeat only if --goal gives a board with the same tiles)");
}

std::vector<std::string> LabelsOf(const Tokens& cells, const Board& board) {
  std::vector<std::string> labels(cells.size());
  bool plain = true;
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    labels[board.tiles[cell]] = cells[cell];
    plain &= board.tiles[cell] == kBlank || AsNumber(cells[cell]) == board.tiles[cell];
  }
  return plain ? std::vector<std::string>() : labels;
}

// Numbers the labels in their sorted order, shorter ones first.
absl::StatusOr<Puzzle> MatchLabels(const Tokens& start, size_t start_blank, const Tokens& goal,
                                   size_t goal_blank, Size size) {
  const auto earlier = [](const std::string& a, const std::string& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  };
  const auto sorted_tiles = [&](Tokens labels, size_t blank) {
    labels.erase(labels.begin() + blank);
    std::sort(labels.begin(), labels.end(), earlier);
    return labels;
  };
  Tokens labels = sorted_tiles(start, start_blank);
  const Tokens in_goal = sorted_tiles(goal, goal_blank);
  if (const auto [own, other] = std::ranges::mismatch(labels, in_goal); own != labels.end()) {
    const std::string& label = std::min(*own, *other, earlier);
    return BadInput("the board has ", std::ranges::count(labels, label), " of tile ", Quoted(label),
                    " and the goal has ", std::ranges::count(in_goal, label));
  }
  labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
  const auto number = [&](const Tokens& cells, size_t blank) {
    Board board = {size, {}};
    for (const std::string& label : cells)
      board.tiles.push_back(1 +
                            (std::ranges::lower_bound(labels, label, earlier) - labels.begin()));
    board.tiles[blank] = kBlank;
    return board;
  };
  return Puzzle{number(start, start_blank), number(goal, goal_blank)};
}

}  // namespace

bool MayBeBlank(const std::string& label) { return BlankStrength(label) > 0; }

bool HasBlank(const Tokens& cells) {
  return std::ranges::any_of(cells, MayBeBlank) ||
         (OddOneOut(cells) && IsB(cells[OddOneOut(cells).value()]));
}

bool BlankIsHighest(const Tokens& cells) {
  return !HasBlank(cells) && std::ranges::count(cells, std::ssize(cells), AsNumber) == 1;
}

bool IsPlain(const Tokens& cells) {
  std::bitset<kMaxCells> seen;
  for (const std::string& label : cells) {
    const int64_t tile = AsNumber(label).value_or(kMaxCells);
    if (tile >= std::min<int64_t>(kMaxCells, std::ssize(cells)) || seen[tile]) return false;
    seen[tile] = true;
  }
  return true;
}

int MissingTiles(const Tokens& cells, size_t wanted, const WrittenPosition& goal) {
  const Counting counting(cells);
  std::vector<bool> seen(wanted + 1);
  for (const std::string& label : cells) {
    const int64_t tile = counting.TileOf(label);
    const bool counts = tile > 0 && tile < std::ssize(seen);
    if (counts || MayBeBlank(label) || IsB(label)) seen[counts ? tile % wanted : 0] = true;
  }
  size_t found = std::count(seen.begin(), seen.end(), true);
  if (const auto* written = WrittenOut(goal)) {
    std::multiset<std::string> left(written->cells.begin(), written->cells.end());
    for (const std::string& label : cells) left.extract(label);
    found = std::max(found, written->cells.size() - left.size());
  }
  return static_cast<int>(std::max(wanted, cells.size()) - found);
}

absl::StatusOr<Instance> MakeInstance(const WrittenPosition& start, const WrittenPosition& goal,
                                      std::optional<Size> size_flag, bool blank_is_named) {
  const auto* written = WrittenOut(goal);
  const bool by_goal = !size_flag && written != nullptr;
  TAQUIN_ASSIGN_OR_RETURN(const Size size, SettleSize(start, by_goal ? written->size : size_flag,
                                                      by_goal ? "the goal" : "--size"));
  if (written == nullptr && IsPlain(start.cells)) {
    Instance plain = {
        .puzzle = {{size, std::vector<Tile>(size.cells())}, MakeGoal(size, KindOf(goal))}};
    std::ranges::transform(start.cells, plain.puzzle.start.tiles.begin(),
                           [](const std::string& label) { return AsNumber(label).value(); });
    return plain;
  }
  TAQUIN_ASSIGN_OR_RETURN(const size_t blank, FindBlank(start.cells));
  const bool from_zero = written == nullptr && OddOneOut(start.cells) == blank &&
                         (blank_is_named || LeavesZeroATile(start.cells[blank])) &&
                         std::ranges::count(start.cells, 0, AsNumber) > 0;
  const absl::StatusOr<Board> counted = CountedTiles(start.cells, blank, size, from_zero ? 0 : 1);
  Instance instance;
  if (written == nullptr) {
    if (!counted.ok()) return counted.status();
    instance.puzzle = {*counted, MakeGoal(size, KindOf(goal))};
  } else {
    TAQUIN_RETURN_IF_ERROR(At("the goal", SettleSize(*written, size, "the start").status()));
    const absl::StatusOr<size_t> goal_blank = FindBlank(written->cells);
    TAQUIN_RETURN_IF_ERROR(At("the goal", goal_blank.status()));
    if (const auto counted_goal = CountedTiles(written->cells, *goal_blank, size);
        counted.ok() && counted_goal.ok()) {
      instance.puzzle = {*counted, *counted_goal};
    } else {
      TAQUIN_ASSIGN_OR_RETURN(instance.puzzle,
                              MatchLabels(start.cells, blank, written->cells, *goal_blank, size));
    }
  }
  std::vector<std::string> labels = LabelsOf(start.cells, instance.puzzle.start);
  if (from_zero && blank_is_named) labels[kBlank] = "-1";  // So that results read back.
  instance.position = LabelledBoard(std::move(labels));
  return instance;
}

}  // namespace taquin
