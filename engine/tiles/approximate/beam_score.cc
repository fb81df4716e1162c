#include "engine/tiles/approximate/beam_score.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <map>

#include "engine/base/embedded.h"
#include "engine/base/process_lock.h"

namespace taquin {

// The files in databases/weights/, each named for the side of the boards that it was fitted on.
std::span<const EmbeddedFile> BuiltInWeights();

namespace {

using Offset = BeamScore::Offset;

Offset WayHome(Size size, int cell, int home) {
  return {size.Column(home) - size.Column(cell), size.Row(home) - size.Row(cell)};
}

int CellBeside(Size size, int cell, Offset offset) {
  return size.CellAt(size.Column(cell) + offset.right, size.Row(cell) + offset.down);
}

int CourseAt(Size size, int cell, int home, int goal_blank) {
  const auto [right, down] = WayHome(size, cell, home);
  return home == goal_blank ? BeamScore::kBlankCourse : BeamScore::CourseOf(right, down);
}

// The features of one tile, or the blank, that do not depend on any other.
void ForEachOwnFeature(Size size, int cell, int home, int goal_blank, const auto& use) {
  const int course = CourseAt(size, cell, home, goal_blank);
  for (const Offset& offset : BeamScore::kOffsets) {
    for (const Offset side : {offset, {-offset.right, -offset.down}}) {
      if (CellBeside(size, cell, side) == kNoCell)
        use(BeamScore::PairFeature(side, course, BeamScore::kWall));
    }
  }
  if (home == goal_blank) return use(BeamScore::kByBlank + size.Distance(cell, home));
  const auto [right, down] = WayHome(size, cell, home);
  const int distance = std::min(std::abs(right) + std::abs(down), 4);
  const int walls = (size.Column(home) % std::max(size.width - 1, 1) == 0 ? 1 : 0) +
                    (size.Row(home) % std::max(size.height - 1, 1) == 0 ? 1 : 0);
  use(BeamScore::kByWay + std::abs(down) * kMaxSide + std::abs(right));
  // Tiles far from where the blank must end are best done first.
  use(BeamScore::kByHome + 5 * size.Distance(home, goal_blank) + distance);
  use(BeamScore::kByCell + 5 * size.Distance(cell, goal_blank) + distance);
  use(BeamScore::kByWalls + 5 * walls + distance);
}

// The offsets from the blank of the other cells that are close to the blank or to the cell at
// `step`.
std::vector<Offset> CellsAround(Offset step) {
  std::vector<Offset> around;
  for (int down = -3; down <= 3; ++down) {
    for (int right = -3; right <= 3; ++right) {
      const Offset cell = {right, down};
      if (cell != step && cell != Offset{0, 0} &&
          std::max(BeamScore::PairFeature(cell, 0, 0),
                   BeamScore::PairFeature({right - step.right, down - step.down}, 0, 0)) >= 0)
        around.push_back(cell);
    }
  }
  return around;
}

}  // namespace

Homes HomesOf(const Board& board, const Board& goal) {
  const std::vector<int> home = CellsOfTiles(goal);
  Homes homes = board.tiles;
  for (uint8_t& tile : homes) tile = home[tile];
  return homes;
}

int BeamScore::PairFeature(Offset offset, int a, int b) {
  for (int index = 0; const Offset& known : kOffsets) {
    if (offset == known) return (index * kCourses + a) * kCourses + b;
    if (offset == Offset{-known.right, -known.down}) return (index * kCourses + b) * kCourses + a;
    ++index;
  }
  return -1;
}

std::vector<int> BeamScore::FeaturesOf(const Homes& homes, Size size, int goal_blank) {
  std::vector<int> features;
  std::array<int, kMaxCells> courses{};
  for (int cell = 0; cell < size.cells(); ++cell)
    courses[cell] = CourseAt(size, cell, homes[cell], goal_blank);
  for (int cell = 0; cell < size.cells(); ++cell) {
    ForEachOwnFeature(size, cell, homes[cell], goal_blank,
                      [&](int each) { features.push_back(each); });
    for (const Offset& offset : kOffsets) {
      if (const int other = CellBeside(size, cell, offset); other != kNoCell)
        features.push_back(PairFeature(offset, courses[cell], courses[other]));
    }
  }
  return features;
}

std::span<const int> BeamScore::WeightsFor(Size size) {
  const auto misfit = [&](const EmbeddedFile& file) {
    return std::abs(2 * std::stoi(std::string(file.name)) - size.width - size.height);
  };
  const EmbeddedFile& file = *std::ranges::min_element(BuiltInWeights(), {}, misfit);
  const ProcessLock lock;
  auto& parsed = MadeOnce([] { return std::map<std::string_view, std::vector<int>>(); });
  std::vector<int>& weights = parsed[file.name];
  if (weights.empty()) {
    for (const absl::string_view word :
         absl::StrSplit(std::string(file.text), absl::ByAnyChar(" \n"))) {
      if (int weight = 0; absl::SimpleAtoi(word, &weight)) weights.push_back(weight);
    }
  }
  return weights;
}

BeamScore::BeamScore(Size size, int goal_blank, std::span<const int> weights)
    : size_(size),
      goal_blank_(goal_blank),
      courses_(size.cells() * kCellStride),
      beside_(size_t{4} * kFarCourses * kAround * kCourseStride),
      sliders_(size_t{4} * size.cells()) {
  std::vector<int> alone(courses_.size());
  for (int cell = 0; cell < size.cells(); ++cell) {
    for (int home = 0; home < size.cells(); ++home) {
      const size_t index = cell * kCellStride + home;
      courses_[index] = CourseAt(size, cell, home, goal_blank);
      ForEachOwnFeature(size, cell, home, goal_blank,
                        [&](int each) { alone[index] += weights[each]; });
    }
  }
  for (const Move move : kMoves) TabulateMove(move, weights, alone);
}

// Offsets are from the blank's cell, where the tile ends.
void BeamScore::TabulateMove(Move move, std::span<const int> weights, std::span<const int> alone) {
  const Offset step = {ColumnStep(move), RowStep(move)};
  const std::vector<Offset> around = CellsAround(step);
  const auto pair = [&](Offset offset, int a, int b) {
    const int feature = PairFeature(offset, a, b);
    return feature >= 0 ? weights[feature] : 0;
  };
  int16_t* const beside = &beside_[size_t{move} * kFarCourses * kAround * kCourseStride];
  std::array<int, kFarCourses> with_blank{};
  for (int far = 0; far < kFarCourses; ++far) {
    const int before = CourseOf(far % 7 - 3, far / 7 - 3);
    const int after = CourseOf(far % 7 - 3 + step.right, far / 7 - 3 + step.down);
    with_blank[far] = pair(step, after, kBlankCourse) - pair(step, kBlankCourse, before);
    for (int i = 0; i < kAround; ++i) {
      const Offset from_tile = {around[i].right - step.right, around[i].down - step.down};
      for (int other = 0; other < kBlankCourse; ++other) {
        beside[(far * kAround + i) * kCourseStride + other] = static_cast<int16_t>(
            pair(around[i], after, other) - pair(around[i], kBlankCourse, other) +
            pair(from_tile, kBlankCourse, other) - pair(from_tile, before, other));
      }
    }
  }
  for (int to = 0; to < size_.cells(); ++to) {
    Slider& slider = sliders_[4 * to + move];
    const int from = slider.from_ = size_.Neighbor(to, move);
    if (from == kNoCell) continue;
    slider.beside_ = beside;
    slider.courses_ = courses_.data();
    for (uint32_t i = 0; i < kAround; ++i) {
      if (const int cell = CellBeside(size_, to, around[i]); cell != kNoCell)
        slider.around_[slider.count_++] = {static_cast<uint32_t>(cell), i * kCourseStride};
    }
    const auto gain = [&](int home) {
      return alone[to * kCellStride + home] - alone[from * kCellStride + home];
    };
    for (int home = 0; home < size_.cells(); ++home) {
      const auto [right, down] = WayHome(size_, from, home);
      const int far = (std::clamp(down, -3, 3) + 3) * 7 + std::clamp(right, -3, 3) + 3;
      slider.far_courses_[home] = far;
      slider.alone_[home] = static_cast<int16_t>(gain(home) - gain(goal_blank_) + with_blank[far]);
    }
  }
}

}  // namespace taquin
