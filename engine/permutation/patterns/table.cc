#include "engine/permutation/patterns/table.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_format.h>

#include <cstring>

#include "engine/base/units.h"

namespace taquin {
namespace {

constexpr FileKind kDistanceFile = {"TAQUINPT", "table of a permutation puzzle", 1};

uint64_t RowEntriesOf(const TablePlan& plan) {
  return (PerfectHash(plan.tail_patterns).slots + 31) / 32 * 32;
}

// The lists of a plan, in the order that the payload starts with.
template <class Plan>
void ForEachList(Plan& plan, const auto& use) {
  for (auto& move : plan.moves) use(move);
  for (auto& goal : plan.goals) use(goal);
  use(plan.head);
  use(plan.tail);
  for (auto& symmetry : plan.symmetries) {
    use(symmetry.points);
    use(symmetry.values);
  }
}

// The payload's offsets of the two lists of pilots, the classes, the entries, and the end.
std::array<uint64_t, 5> OffsetsOf(const TablePlan& plan, uint64_t rows) {
  const PerfectHash head(plan.head_patterns);
  std::array<uint64_t, 5> offsets = {
      0, uint64_t{2} * head.buckets, uint64_t{2} * PerfectHash(plan.tail_patterns).buckets,
      uint64_t{4} * head.slots, rows * RowEntriesOf(plan) * plan.bits / 8};
  ForEachList(plan, [&](const std::vector<uint8_t>& list) { offsets[0] += list.size(); });
  for (uint64_t end = 0; uint64_t & offset : offsets) offset = end = (end + offset + 7) / 8 * 8;
  return offsets;
}

absl::StatusOr<TablePlan> PlanInFile(const CheckedFile& file) {
  std::map<std::string, uint64_t> numbers;
  for (const auto& [key, most] : {std::pair<const char*, uint64_t>("points", kMaxPoints),
                                  {"values", kMaxPoints},
                                  {"moves", MoveSet::kMaxMoves},
                                  {"goals", file.payload.size()},
                                  {"symmetries", kMostSymmetries},
                                  {"bits", 8},
                                  {"heads", 2 * kMostPartPatterns},
                                  {"tails", 2 * kMostPartPatterns},
                                  {"patterns", UINT64_MAX}}) {
    TAQUIN_ASSIGN_OR_RETURN(numbers[key], file.Number(key));
    if (numbers[key] == 0 || numbers[key] > most)
      return absl::DataLossError(absl::StrCat("damaged: bad parameter ", key));
  }
  const Position points(numbers["points"]);
  const DomainAbstraction values(numbers["values"]);
  TablePlan plan = {std::vector(numbers["moves"], points),
                    std::vector(numbers["goals"], points),
                    values,
                    values,
                    std::vector(numbers["symmetries"], PuzzleSymmetry{points, values}),
                    static_cast<int>(numbers["bits"]),
                    numbers["patterns"],
                    file.Number("whole").value_or(0) == 1,
                    numbers["heads"],
                    numbers["tails"]};
  const uint64_t rows = file.Number("rows").value_or(0);
  if (rows > plan.head_patterns || OffsetsOf(plan, rows).back() != file.payload.size())
    return absl::DataLossError("damaged: its size is not that of its parameters");
  const std::byte* next = file.payload.data();
  ForEachList(plan, [&](std::vector<uint8_t>& list) {
    std::memcpy(list.data(), std::exchange(next, next + list.size()), list.size());
  });
  const auto is_sound = [&](const PuzzleSymmetry& each) {
    return IsPermutation(each.points) && IsPermutation(each.values);
  };
  if (!std::ranges::all_of(plan.moves, IsPermutation<uint8_t>) ||
      !std::ranges::all_of(plan.symmetries, is_sound) ||
      std::ranges::any_of(plan.goals, [&](const Position& goal) {
        return std::ranges::max(goal) >= values.size();
      }))
    return absl::DataLossError("damaged: it describes no puzzle");
  return plan;
}

std::string DescriptionOf(const CheckedFile& file) {
  const auto number = [&](const char* key) { return file.Number(key).value_or(0); };
  return absl::StrCat(number("whole") == 1 ? "all " + Counted(number("patterns"), "position")
                                           : Counted(number("patterns"), "pattern"),
                      " as ", FormatCount(number("heads")), " x ", FormatCount(number("tails")),
                      ", by ", number("symmetries"),
                      number("symmetries") == 1 ? " symmetry, " : " symmetries, ", number("bits"),
                      " bits, mean ", file.Text("mean").value_or(""));
}

}  // namespace

uint64_t DistanceTable::BytesFor(const TablePlan& plan, uint64_t rows) {
  return OffsetsOf(plan, rows).back();
}

DistanceTable::DistanceTable(TablePlan table_plan, uint64_t row_count)
    : DistanceTable(table_plan, row_count, HugeArray<std::byte>(BytesFor(table_plan, row_count))) {
  std::byte* next = payload_.data();
  ForEachList(table_plan, [&](const std::vector<uint8_t>& list) {
    std::memcpy(std::exchange(next, next + list.size()), list.data(), list.size());
  });
}

DistanceTable::DistanceTable(TablePlan table_plan, uint64_t row_count, HugeArray<std::byte> payload)
    : plan(std::move(table_plan)),
      head(plan, plan.head, plan.head_patterns),
      tail(plan, plan.tail, plan.tail_patterns),
      rows(row_count),
      row_entries(RowEntriesOf(plan)),
      payload_(std::move(payload)) {
  const std::array<uint64_t, 5> offsets = OffsetsOf(plan, rows);
  head_pilots = {reinterpret_cast<uint16_t*>(payload_.data() + offsets[0]), head.hash.buckets};
  tail_pilots = {reinterpret_cast<uint16_t*>(payload_.data() + offsets[1]), tail.hash.buckets};
  classes = {reinterpret_cast<uint32_t*>(payload_.data() + offsets[2]), head.hash.slots};
  words = {reinterpret_cast<uint64_t*>(payload_.data() + offsets[3]),
           (offsets[4] - offsets[3]) / 8};
  head.hash.pilots = head_pilots.data();
  tail.hash.pilots = tail_pilots.data();
}

Parameters DistanceTable::FileParameters() const {
  Parameters parameters = {{"name", name}, {"mean", absl::StrFormat("%.3f", outcome.mean)}};
  for (const auto& [key, number] :
       {std::pair<const char*, uint64_t>("points", plan.goals[0].size()),
        {"values", plan.head.size()},
        {"moves", plan.moves.size()},
        {"goals", plan.goals.size()},
        {"symmetries", plan.symmetries.size()},
        {"bits", plan.bits},
        {"heads", plan.head_patterns},
        {"tails", plan.tail_patterns},
        {"patterns", plan.patterns},
        {"whole", plan.is_whole ? 1 : 0},
        {"rows", rows},
        {"last_level", outcome.last_level}})
    parameters[key] = absl::StrCat(number);
  return parameters;
}

absl::Status DistanceTable::Save(const std::filesystem::path& path) const {
  return WriteCheckedFile(path, kDistanceFile, FileParameters(), {payload_.span()});
}

uint64_t DistanceTable::Hash() const {
  return ContentHash(kDistanceFile, FileParameters(), {payload_.span()});
}

absl::StatusOr<DistanceTable> DistanceTable::Load(const std::filesystem::path& path) {
  TAQUIN_ASSIGN_OR_RETURN(CheckedFile file, ReadCheckedFile(path, kDistanceFile));
  absl::StatusOr<TablePlan> plan = PlanInFile(file);
  TAQUIN_RETURN_IF_ERROR(At(path.string(), plan.status()));
  DistanceTable table(*std::move(plan), file.Number("rows").value_or(0), std::move(file.payload));
  table.name = file.Text("name").value_or("");
  table.outcome.last_level =
      static_cast<int>(std::min<uint64_t>(file.Number("last_level").value_or(0), UINT8_MAX - 1));
  const auto is_within = [&](uint32_t place) {
    return place >> kSymmetryBits < table.rows &&
           place % (1 << kSymmetryBits) < table.plan.symmetries.size();
  };
  if (!absl::SimpleAtod(file.Text("mean").value_or(""), &table.outcome.mean) ||
      !std::ranges::all_of(table.classes, is_within))
    return absl::DataLossError(path.string() + ": damaged: a class has no row");
  return table;
}

std::array<uint8_t, 256> DistanceTable::Distances() const {
  std::array<uint8_t, 256> distances{};
  for (int code = 1; code < 1 << plan.bits; ++code)
    distances[code] = std::min(floor() + code, outcome.last_level + 1);
  return distances;
}

std::string DistanceTable::Describe() const { return DescriptionOf({FileParameters()}); }

absl::StatusOr<std::string> DistanceTable::DescribeFile(const std::filesystem::path& path) {
  TAQUIN_ASSIGN_OR_RETURN(Parameters parameters, PeekParameters(path, kDistanceFile));
  return DescriptionOf({std::move(parameters)});
}

}  // namespace taquin
