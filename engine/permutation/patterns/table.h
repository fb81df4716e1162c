#pragma once

#include "engine/permutation/patterns/plan.h"
#include "engine/permutation/patterns/ranking.h"
#include "engine/storage/checked_file.h"
#include "engine/storage/pattern_database.h"

namespace taquin {

// The head or the tail of a table's patterns.
struct TablePart {
  TablePart(const TablePlan& plan, const DomainAbstraction& value_map, uint64_t patterns)
      : lanes(plan.moves, plan.goals, value_map), keys(lanes), hash(patterns) {}

  uint32_t SlotOf(const Position& position, const PuzzleSymmetry& symmetry) const {
    return hash(keys.Of([&](size_t lane) {
      return lanes.codes[symmetry.values[position[symmetry.points[lanes.points[lane]]]]];
    }));
  }

  Lanes lanes;
  PatternKeys keys;
  PerfectHash hash;
};

// The distance of each pattern from the goals, or a lower bound of it.
class DistanceTable final : public PatternDatabase {
 public:
  // A head's slot holds its row, above the symmetry that takes it to the row's own head.
  static constexpr int kSymmetryBits = 10;

  // What only a build can tell.
  struct Outcome {
    int last_level = 0;  // An entry that was not reached by then stands for one more.
    double mean = 0;
  };

  // The plan has the true numbers of heads and tails. A builder fills the table in.
  DistanceTable(TablePlan table_plan, uint64_t row_count);
  static uint64_t BytesFor(const TablePlan& plan, uint64_t rows);

  static absl::StatusOr<DistanceTable> Load(const std::filesystem::path& path);
  absl::Status Save(const std::filesystem::path& path) const;
  uint64_t Hash() const override;
  std::string FileName() const override { return name; }
  uint64_t bytes() const override { return payload_.size(); }
  // Its patterns, symmetries, bits and mean.
  std::string Describe() const;
  // The same, without reading more than the head of its file.
  static absl::StatusOr<std::string> DescribeFile(const std::filesystem::path& path);

  // The distance that each code of an entry stands for. Below its three levels a narrow table has
  // 0.
  std::array<uint8_t, 256> Distances() const;
  // The greatest distance that it has as 0.
  int floor() const { return plan.bits == 2 ? std::max(0, outcome.last_level - 2) : 0; }
  int CodeAt(uint64_t entry) const {
    const uint64_t bit = entry * plan.bits;
    return static_cast<int>(words[bit / 64] >> bit % 64 & ((1U << plan.bits) - 1));
  }

  TablePlan plan;
  std::string name = {};  // of its file in the cache
  TablePart head;
  TablePart tail;
  uint64_t rows;
  uint64_t row_entries;
  Outcome outcome = {};
  std::span<uint16_t> head_pilots = {};
  std::span<uint16_t> tail_pilots = {};
  std::span<uint32_t> classes = {};
  std::span<uint64_t> words = {};

 private:
  DistanceTable(TablePlan table_plan, uint64_t row_count, HugeArray<std::byte> payload);
  Parameters FileParameters() const;

  HugeArray<std::byte> payload_;
};

}  // namespace taquin
