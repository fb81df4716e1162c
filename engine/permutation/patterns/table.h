#pragma once

#include "engine/permutation/patterns/plan.h"
#include "engine/permutation/patterns/ranking.h"
#include "engine/storage/checked_file.h"
#include "engine/storage/pattern_database.h"

namespace taquin {

// Ranks one coordinate of a pattern database: the head (symmetry coordinate) or the tail (raw
// coordinate).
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

// A symmetry-reduced pattern database: each pattern's distance from the goals, or a lower bound on
// that distance. BuildDistanceTable fills the database, and a Reading looks positions up.
class DistanceTable final : public PatternDatabase {
 public:
  // An entry of `classes` holds a head's row in its high bits. Its low kSymmetryBits hold the
  // symmetry that takes the head to the row's representative.
  static constexpr int kSymmetryBits = 10;

  // What only a build can tell.
  struct Outcome {
    int last_level = 0;  // of the BFS; an entry not reached stands for last_level + 1
    double mean = 0;
  };

  // Allocates a database for a builder to fill. The plan must have the exact numbers of heads and
  // tails.
  DistanceTable(TablePlan table_plan, uint64_t row_count);
  static uint64_t BytesFor(const TablePlan& plan, uint64_t rows);

  static absl::StatusOr<DistanceTable> Load(const std::filesystem::path& path);
  absl::Status Save(const std::filesystem::path& path) const;
  uint64_t Hash() const override;
  std::string FileName() const override { return name; }
  uint64_t bytes() const override { return payload_.size(); }
  // A line of text with the database's patterns, symmetries, bits and mean.
  std::string Describe() const;
  // As Describe, reading only the header of the database's file.
  static absl::StatusOr<std::string> DescribeFile(const std::filesystem::path& path);

  // The distance that each code of an entry stands for. A narrow (two-bit) database stores three
  // levels, and gives 0 for all distances below them.
  std::array<uint8_t, 256> Distances() const;
  // The greatest distance that the database stores as 0.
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
