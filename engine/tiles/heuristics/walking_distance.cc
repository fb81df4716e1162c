#include "engine/tiles/heuristics/walking_distance.h"

namespace taquin {
namespace {

constexpr int kBlankLineShift = 48;

constexpr uint64_t OneTile(int line, int home_line) {
  return uint64_t{1} << (3 * (line * WalkingDistance::kLongestSide + home_line));
}

}  // namespace

WalkingDistance::Tally WalkingDistance::Axis::TallyOf(const Board& board) const {
  Tally tally = 0;
  for (int cell = 0; cell < board.size.cells(); ++cell) {
    const Tile tile = board.tiles[cell];
    tally += tile == kBlank ? Tally{line_of_cell[cell]} << kBlankLineShift
                            : OneTile(line_of_cell[cell], home_line[tile]);
  }
  return tally;
}

void WalkingDistance::Axis::Tabulate(const Board& goal, int lines) {
  for (int cell = 0; cell < goal.size.cells(); ++cell)
    home_line[goal.tiles[cell]] = line_of_cell[cell];
  std::vector<Tally> queue = {TallyOf(goal)};
  entry_of[queue[0]] = 0;
  distance = {0};
  for (size_t entry = 0; entry < queue.size(); ++entry) {
    const Tally tally = queue[entry];
    const int blank_line = static_cast<int>(tally >> kBlankLineShift);
    next.emplace_back();
    for (const int step : {-1, 1}) {
      const int line = blank_line + step;
      for (int home = 0; line >= 0 && line < lines && home < lines; ++home) {
        if ((tally & 7 * OneTile(line, home)) == 0) continue;
        const Tally after = tally - OneTile(line, home) + OneTile(blank_line, home) +
                            (static_cast<Tally>(step) << kBlankLineShift);
        const auto [found, fresh] = entry_of.emplace(after, queue.size());
        next[entry][step > 0 ? 1 : 0][home] = found->second;
        if (!fresh) continue;
        queue.push_back(after);
        distance.push_back(distance[entry] + 1);
      }
    }
  }
}

absl::StatusOr<WalkingDistance> WalkingDistance::Make(const Board& goal) {
  if (goal.size.width > kLongestSide || goal.size.height > kLongestSide) {
    return BadInput("walking-distance is for boards up to 4x4, not ", ToString(goal.size));
  }
  if (HasRepeatedTiles(goal))
    return BadInput("walking-distance needs tiles that are all different");
  WalkingDistance heuristic;
  heuristic.goal_ = goal;
  auto& [rows, columns] = heuristic.axes_;
  for (int cell = 0; cell < goal.size.cells(); ++cell) {
    rows.line_of_cell[cell] = goal.size.Row(cell);
    columns.line_of_cell[cell] = goal.size.Column(cell);
  }
  rows.Tabulate(goal, goal.size.height);
  columns.Tabulate(goal, goal.size.width);
  return heuristic;
}

WalkingDistance::State WalkingDistance::Start(const Board& board) const {
  return {axes_[0].entry_of.at(axes_[0].TallyOf(board)),
          axes_[1].entry_of.at(axes_[1].TallyOf(board))};
}

}  // namespace taquin
