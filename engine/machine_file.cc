// Reads and writes machine files, for every domain; docs/formats.md has the layout.
#include <algorithm>

#include "engine/base/units.h"
#include "engine/fsm/machine.h"
#include "engine/permutation/move_set.h"
#include "engine/rules/rule_puzzle.h"
#include "engine/tiles/tile_moves.h"

namespace taquin {
namespace {

// The latest format version. A machine is written in the version that introduced its domain, so
// that every release since then reads the file.
constexpr FileKind kMachineFile = {"TAQUINFM", "machine", 3};

absl::StatusOr<MachinePuzzle> ReadMachinePuzzle(const CheckedFile& file) {
  if (!file.parameters.contains("puzzle")) return MachinePuzzle();
  if (file.parameters.contains("rules")) {
    TAQUIN_ASSIGN_OR_RETURN(const auto rules, RulePuzzle::Decode(file.parameters.at("puzzle"),
                                                                 file.parameters.at("rules")));
    return MachinePuzzle{rules};
  }
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t commuting, file.Number("commuting"));
  TAQUIN_ASSIGN_OR_RETURN(const auto moves, MoveSet::FromFile(file));
  return MachinePuzzle{moves, commuting == 1};
}

absl::Status ReadBoardAndOrder(const CheckedFile& file, MachineSpec& spec) {
  TAQUIN_ASSIGN_OR_RETURN(const std::string size, file.Text("size"));
  TAQUIN_ASSIGN_OR_RETURN(spec.size, ParseSize(size));
  TAQUIN_ASSIGN_OR_RETURN(const std::string order, file.Text("order"));
  TAQUIN_ASSIGN_OR_RETURN(spec.order, ParseMoveOrder(order));
  return absl::OkStatus();
}

absl::StatusOr<MachineInfo> ReadMachineInfo(const CheckedFile& file, const MachinePuzzle& puzzle) {
  MachineInfo info;
  if (puzzle.space().on_board()) TAQUIN_RETURN_IF_ERROR(ReadBoardAndOrder(file, info.spec));
  TAQUIN_ASSIGN_OR_RETURN(const std::string rule, file.Text("rule"));
  TAQUIN_ASSIGN_OR_RETURN(info.spec.rule, kRuleNames.Parse(rule));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t depth, file.Number("depth"));
  if (std::cmp_greater(depth, puzzle.alphabet().longest()))
    return absl::DataLossError("damaged: impossible depth");
  info.spec.depth = static_cast<int>(depth);
  TAQUIN_ASSIGN_OR_RETURN(info.states, file.Number("states"));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t proven, file.Number("proven"));
  info.proven = proven == 1;
  if (file.parameters.contains("max_states")) {
    TAQUIN_ASSIGN_OR_RETURN(info.spec.max_states, file.Number("max_states"));
  }
  return info;
}

// The hash catches accidental damage. These checks keep a file with invalid contents but a correct
// hash from sending a search outside the machine table.
absl::StatusOr<Machine> MachineFromFile(CheckedFile file) {
  TAQUIN_ASSIGN_OR_RETURN(const MachinePuzzle puzzle, ReadMachinePuzzle(file));
  TAQUIN_ASSIGN_OR_RETURN(const MachineInfo info, ReadMachineInfo(file, puzzle));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t rows, file.Number("minimal_states"));
  TAQUIN_ASSIGN_OR_RETURN(const uint64_t words, file.Number("words"));
  const Alphabet alphabet = puzzle.alphabet();
  const uint64_t table_bytes = Machine::TableBytes(rows, alphabet);
  if (rows == 0 || rows > Machine::kMaxRows || words > file.payload.size() ||
      table_bytes + words * sizeof(Word) != file.payload.size()) {
    return absl::DataLossError("damaged: its counts do not match its length");
  }
  Machine::State highest = 0;
  for (const Machine::State state : file.View<Machine::State>(0, rows * alphabet.moves()))
    highest = std::max(highest, state);
  const auto fits = [&](Word word) {
    return alphabet.Spells(word) && alphabet.LengthOf(word) <= info.spec.depth;
  };
  if (Machine::RowOf(highest) >= rows ||
      !std::ranges::all_of(file.View<Word>(table_bytes, words), fits)) {
    return absl::DataLossError("damaged: it holds an impossible state or word");
  }
  return Machine(info, static_cast<uint32_t>(rows), std::move(file.payload), puzzle);
}

}  // namespace

std::shared_ptr<const MoveSpace> SlidingMoves() {
  return {std::shared_ptr<void>(), &TileMoves::Get()};
}

std::pair<FileKind, Parameters> Machine::FileHead() const {
  auto [version, parameters] = space().ForFile();
  parameters.insert({{"depth", absl::StrCat(info_.spec.depth)},
                     {"rule", kRuleNames[info_.spec.rule]},
                     {"words", absl::StrCat(words_.size())},
                     {"states", absl::StrCat(info_.states)},
                     {"minimal_states", absl::StrCat(rows())},
                     {"proven", info_.proven ? "1" : "0"}});
  if (info_.spec.max_states > 0) parameters["max_states"] = absl::StrCat(info_.spec.max_states);
  if (space().on_board())
    parameters.insert({{"size", ToString(info_.spec.size)}, {"order", ToString(info_.spec.order)}});
  if (space().are_always_legal()) parameters["commuting"] = puzzle_.commuting ? "1" : "0";
  FileKind kind = kMachineFile;
  kind.version = version;
  return {kind, parameters};
}

uint64_t Machine::Hash() const {
  const auto [kind, parameters] = FileHead();
  return ContentHash(kind, parameters, {payload_.span()});
}

absl::Status Machine::Save(const std::filesystem::path& path) const {
  const auto [kind, parameters] = FileHead();
  if (kind.version == 0) return BadInput("a machine for a puzzle of your own has no file");
  return WriteCheckedFile(path, kind, parameters, {payload_.span()});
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
