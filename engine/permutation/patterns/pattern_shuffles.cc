#include "engine/permutation/byte_tables.h"
#include "engine/permutation/patterns/pattern_kernel.h"

namespace taquin {
namespace {

HugeArray<uint8_t> Aligned(const std::vector<uint8_t>& bytes) {
  HugeArray<uint8_t> array(bytes.size() + 1);
  std::ranges::copy(bytes, array.begin());
  return array;
}

}  // namespace

PatternShuffles::Part::Part(const TablePart& part, const PuzzleModel& model,
                            std::span<const PuzzleSymmetry> symmetries)
    : lanes(InWholeChunks(part.lanes.points.size())), bits(part.keys.bits()), hash(part.hash) {
  if (lanes == 0) return;
  std::vector<uint8_t> points;
  std::vector<uint8_t> values;
  for (const PuzzleSymmetry& symmetry : symmetries)
    std::ranges::copy(Permuted(symmetry.points, part.lanes.points), std::back_inserter(points));
  const auto [least_point, greatest_point] = std::ranges::minmax(points);
  for (const Position& goal : model.goals)
    values.insert(values.end(), goal.begin() + least_point, goal.begin() + greatest_point + 1);
  const auto [least_value, greatest_value] = std::ranges::minmax(values);
  std::tie(first_point, first_value) = std::pair(least_point, least_value);
  blocks = BlocksOf(1 + std::max(greatest_point - least_point, greatest_value - least_value));
  std::vector<uint8_t> all;
  for (const PuzzleSymmetry& symmetry : symmetries) {
    AppendGather(Permuted(symmetry.points, part.lanes.points), first_point, blocks, all);
    for (size_t value = first_value; value < first_value + InWholeChunks(blocks * kByteBlock);
         ++value)
      all.push_back(value <= greatest_value ? part.lanes.codes[symmetry.values[value]] << (8 - bits)
                                            : 0);
  }
  stride = all.size() / symmetries.size();
  tables = Aligned(all);
}

PatternShuffles::PatternShuffles(const PuzzleModel& model, std::span<const Reading> readings)
    : blocks(BlocksOf(model.points())),
      width(InWholeChunks(model.points())),
      move_stride(width * (blocks + 1)) {
  std::vector<uint8_t> all;
  for (const Permutation& move : model.moves) {
    AppendGather(move, 0, blocks, all);
    std::ranges::copy(Inverted(move), std::back_inserter(all));
    all.resize(InWholeChunks(all.size()));
  }
  moves = Aligned(all);
  for (const Reading& reading : readings) {
    std::vector<PuzzleSymmetry> heads;
    std::vector<PuzzleSymmetry> tails;
    for (const Reading::View& view : reading.views) {
      heads.push_back(view.turned[0]);
      tails.insert(tails.end(), view.turned.begin(), view.turned.end());
    }
    lookups.push_back({{reading.table->head, model, heads}, {reading.table->tail, model, tails}});
  }
}

}  // namespace taquin
