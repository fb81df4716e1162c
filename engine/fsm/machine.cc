#include "engine/fsm/machine.h"

#include <algorithm>

#include "engine/base/units.h"

namespace taquin {
namespace {

constexpr FileKind kMachineFile = {"TAQUINFM", "machine", 1};
constexpr size_t kRowBytes = 4 * sizeof(Machine::State);

absl::StatusOr<MachineInfo> ReadMachineInfo(const CheckedFile& file) {
  MachineInfo info;
  TAQUIN_ASSIGN_OR_RETURN(const std::string size, file.Text("size"));
  TAQUIN_ASSIGN_OR_RETURN(info.spec.size, ParseSize(size));
  TAQUIN_ASSIGN_OR_RETURN(const std::string rule, file.Text("rule"));
  TAQUIN_ASSIGN_OR_RETURN(info.spec.rule, kRuleNames.Parse(rule));
  TAQUIN_ASSIGN_OR_RETURN(const std::string order, file.Text("order"));
  TAQUIN_ASSIGN_OR_RETURN(info.spec.order, ParseMoveOrder(order));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t depth, file.Number("depth"));
  if (depth > Word::kMaxLength) return absl::DataLossError("damaged: impossible depth");
  info.spec.depth = static_cast<int>(depth);
  TAQUIN_ASSIGN_OR_RETURN(info.states, file.Number("states"));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t proven, file.Number("proven"));
  info.proven = proven == 1;
  if (file.parameters.contains("max_states")) {
    TAQUIN_ASSIGN_OR_RETURN(info.spec.max_states, file.Number("max_states"));
  }
  return info;
}

// The hash catches accidents. These checks keep a file that was written wrongly, with a right
// hash, from sending a search outside the table.
absl::StatusOr<Machine> MachineFromFile(CheckedFile file) {
  TAQUIN_ASSIGN_OR_RETURN(const MachineInfo info, ReadMachineInfo(file));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t rows, file.Number("minimal_states"));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t words, file.Number("words"));
  if (rows == 0 || rows > Machine::kMaxRows || words > file.payload.size() ||
      rows * kRowBytes + words * sizeof(Word) != file.payload.size()) {
    return absl::DataLossError("damaged: its counts do not match its length");
  }
  Machine machine(info, static_cast<uint32_t>(rows), std::move(file.payload));
  Machine::State highest = 0;
  for (const Machine::State state : machine.table()) highest = std::max(highest, state);
  const auto fits = [&](Word word) { return word.valid() && word.length() <= info.spec.depth; };
  if (Machine::RowOf(highest) >= rows ||
      !std::all_of(machine.words().begin(), machine.words().end(), fits)) {
    return absl::DataLossError("damaged: it holds an impossible state or word");
  }
  return machine;
}

}  // namespace

Machine Machine::AcceptAll() {
  HugeArray<std::byte> row(kRowBytes);
  std::fill_n(reinterpret_cast<State*>(row.data()), 4, State{0b1111});
  return {MachineInfo{.spec = {.size = {kMaxSide, kMaxSide}}}, 1, std::move(row)};
}

Machine Machine::NoReversal() {
  constexpr uint32_t kRows = 5;  // the start, then one for each last move
  HugeArray<std::byte> payload(kRows * kRowBytes + kMoves.size() * sizeof(Word));
  auto* table = reinterpret_cast<State*>(payload.data());
  for (const Move move : kMoves) {
    const State after = (1U + move) << kMoveBits | (0b1111 ^ 1U << Inverse(move));
    for (uint32_t row = 0; row < kRows; ++row)
      table[row * 4 + move] = row == 1U + Inverse(move) ? kReject : after;
    reinterpret_cast<Word*>(table + kRows * 4)[move] = Word().Then(move).Then(Inverse(move));
  }
  return {MachineInfo{{{kMaxSide, kMaxSide}, 2, Rule::kKeepShortest}, kRows}, kRows,
          std::move(payload)};
}

Machine::Machine(const MachineInfo& info, uint32_t rows, HugeArray<std::byte> payload)
    : info_(info),
      payload_(std::move(payload)),
      table_(reinterpret_cast<const State*>(payload_.data()), size_t{rows} * 4),
      words_(reinterpret_cast<const Word*>(payload_.data() + table_.size_bytes()),
             (payload_.size() - table_.size_bytes()) / sizeof(Word)) {
  for (const Move move : kMoves) {
    if (table_[move] != kReject) start_ |= 1U << move;
  }
}

bool Machine::Accepts(const Path& path) const {
  State state = start();
  for (const Move move : path) {
    if (!Allows(state, move)) return false;
    state = Next(state, move);
  }
  return true;
}

Parameters Machine::FileParameters() const {
  Parameters parameters = {
      {"size", ToString(info_.spec.size)},      {"depth", absl::StrCat(info_.spec.depth)},
      {"rule", kRuleNames[info_.spec.rule]},    {"order", ToString(info_.spec.order)},
      {"words", absl::StrCat(words_.size())},   {"states", absl::StrCat(info_.states)},
      {"minimal_states", absl::StrCat(rows())}, {"proven", info_.proven ? "1" : "0"}};
  if (info_.spec.max_states > 0) parameters["max_states"] = absl::StrCat(info_.spec.max_states);
  return parameters;
}

uint64_t Machine::Hash() const {
  return ContentHash(kMachineFile, FileParameters(), {payload_.span()});
}

absl::Status Machine::Save(const std::filesystem::path& path) const {
  return WriteCheckedFile(path, kMachineFile, FileParameters(), {payload_.span()});
}

absl::StatusOr<Machine> Machine::Load(const std::filesystem::path& path) {
  TAQUIN_ASSIGN_OR_RETURN(CheckedFile file, ReadCheckedFile(path, kMachineFile));
  absl::StatusOr<Machine> machine = MachineFromFile(std::move(file));
  if (!machine.ok()) return At(path, machine.status());
  return machine;
}

absl::Status CheckMachineFits(const std::filesystem::path& path, uint64_t memory) {
  constexpr uint64_t kTrifle = 1 << 20;  // part of any process's overhead
  std::error_code error;
  const uint64_t bytes = std::filesystem::file_size(path, error);
  if (error || bytes <= std::max(memory, kTrifle)) return absl::OkStatus();
  return OverLimit(path.string(), " needs ", FormatBytes(bytes), " of memory, and ",
                   FormatBytes(memory), " of the budget is left (see --memory)");
}

absl::StatusOr<Machine> LoadMachineWithin(const std::filesystem::path& path, uint64_t memory) {
  TAQUIN_RETURN_IF_ERROR(CheckMachineFits(path, memory));
  return Machine::Load(path);
}

}  // namespace taquin
