#include "engine/tiles/heuristics/pattern/partition.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace taquin {
namespace {

CellSet FreeCells(const Partition& partition, Size size) {
  return AllCells(size) - std::accumulate(partition.begin(), partition.end(), CellSet{0});
}

Partition Mapped(Partition partition, const Symmetry& symmetry, Size size) {
  for (CellSet& pattern : partition) pattern = MapCells(symmetry, size, pattern);
  std::sort(partition.begin(), partition.end());
  return partition;
}

int NearestFreeCell(const Partition& partition, Size size, int blank) {
  const CellSet free = FreeCells(partition, size);
  int nearest = FirstCell(free);
  for (CellSet rest = free; rest != 0; rest &= rest - 1) {
    if (size.Distance(FirstCell(rest), blank) < size.Distance(nearest, blank))
      nearest = FirstCell(rest);
  }
  return nearest;
}

// Moves the free cell as a blank moves, which keeps each pattern's cells near each other.
void SlideFreeCellTo(Partition& partition, Size size, int blank) {
  for (int free = NearestFreeCell(partition, size, blank); free != blank;) {
    const int next = size.Column(free) != size.Column(blank)
                         ? free + (size.Column(free) < size.Column(blank) ? 1 : -1)
                         : free + (free < blank ? size.width : -size.width);
    for (CellSet& pattern : partition) {
      if ((pattern & Only(next)) != 0) pattern ^= Only(next) | Only(free);
    }
    free = next;
  }
}

int SlidesNeeded(const Partition& partition, Size size, int blank) {
  return size.Distance(NearestFreeCell(partition, size, blank), blank);
}

Partition Turned(const Partition& given, Size size, int blank) {
  Partition best = given;
  for (const Symmetry& symmetry : Symmetry::AllOf(size)) {
    if (Partition image = Mapped(given, symmetry, size);
        SlidesNeeded(image, size, blank) < SlidesNeeded(best, size, blank))
      best = std::move(image);
  }
  return best;
}

Partition Fitted(const Partition& given, Size size, int blank) {
  Partition best = Turned(given, size, blank);
  SlideFreeCellTo(best, size, blank);
  for (CellSet rest = FreeCells(best, size) & ~Only(blank); rest != 0; rest &= rest - 1)
    best.push_back(Only(FirstCell(rest)));
  std::sort(best.begin(), best.end());
  return best;
}

std::set<CellSet> ConnectedPatterns(Size size, int tiles) {
  std::set<CellSet> patterns = {0};
  for (; tiles > 0; --tiles) {
    for (const CellSet smaller : std::exchange(patterns, {})) {
      for (int cell = 0; cell < size.cells(); ++cell) {
        const CellSet cells = smaller | Only(cell);
        if (cells != smaller && RegionOf(size, ~cells, cell) == cells) patterns.insert(cells);
      }
    }
  }
  return patterns;
}

}  // namespace

std::vector<Partition> ConnectedPartitions(Size size, int blank, int tiles) {
  std::vector<std::vector<CellSet>> starting_at(size.cells());
  for (const CellSet cells : ConnectedPatterns(size, tiles))
    starting_at[FirstCell(cells)].push_back(cells);
  std::vector<Partition> all;
  Partition chosen;
  const auto extend = [&](const auto& self, CellSet left) -> void {
    if (left == 0) return std::ranges::sort(all.emplace_back(chosen)), void();
    for (const CellSet cells : starting_at[FirstCell(left)]) {
      if ((cells & ~left) != 0) continue;
      chosen.push_back(cells);
      self(self, left ^ cells);
      chosen.pop_back();
    }
  };
  extend(extend, AllCells(size) ^ Only(blank));
  std::ranges::sort(all);
  return all;
}

PartitionSet StripPartition(Size size) {
  const int count = (size.cells() - 1 + 5) / 6;
  Partition strips(count);
  for (int index = 1; index < size.cells(); ++index) {
    const int cell =
        size.width <= size.height ? index : size.CellAt(index / size.height, index % size.height);
    strips[count - 1 - (size.cells() - 1 - index) / 6] |= Only(cell);
  }
  std::sort(strips.begin(), strips.end());
  return {size, {strips}};
}

std::vector<Partition> FitToGoal(const PartitionSet& set, int blank) {
  std::vector<Partition> all;
  const auto add = [&](const Partition& partition) {
    if (std::find(all.begin(), all.end(), partition) == all.end()) all.push_back(partition);
  };
  std::vector<int> slides;
  slides.reserve(set.partitions.size());
  for (const Partition& given : set.partitions)
    slides.push_back(SlidesNeeded(Turned(given, set.size, blank), set.size, blank));
  for (size_t index = 0; index < slides.size(); ++index) {
    if (set.by_blank && slides[index] > std::ranges::min(slides)) continue;
    const Partition fitted = Fitted(set.partitions[index], set.size, blank);
    add(fitted);
    if (set.by_blank) continue;
    for (const Symmetry& symmetry : Symmetry::AllOf(set.size)) {
      const Partition image = Mapped(fitted, symmetry, set.size);
      if (symmetry.MapCell(set.size, blank) != blank || image == fitted) continue;
      add(image);
      break;
    }
  }
  return all;
}

std::vector<TableSpec> TablesOf(const std::vector<Partition>& fitted, Size size, int blank) {
  std::set<TableSpec> specs;
  for (const Partition& partition : fitted) {
    for (const CellSet pattern : partition)
      specs.insert(TableSpec::Canonical(size, pattern, blank).first);
  }
  return {specs.begin(), specs.end()};
}

}  // namespace taquin
