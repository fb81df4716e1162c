#include "fsmgen/export.h"

#include <absl/strings/str_replace.h>

#include <optional>

#include "fsmgen/machine_summary.h"

namespace taquin {
namespace {

// Each state is labelled with the least word that leads to it. Rejected moves have no edge.
void WriteDot(const Machine& machine, std::ostream& out) {
  out << "digraph machine {\n  rankdir=LR;\n  0 [label=\"start\", shape=doublecircle];\n";
  std::vector<std::optional<Path>> labels(machine.rows());
  labels[0].emplace();
  std::vector<uint32_t> queue = {0};
  for (size_t next = 0; next < queue.size(); ++next) {
    const uint32_t from = queue[next];
    for (int number = 0; number < machine.moves(); ++number) {
      const auto move = static_cast<Move>(number);
      const int32_t to = PlainEntry(machine.Entry(from, move));
      if (to < 0) continue;
      if (!labels[to]) {
        (labels[to] = labels[from])->push_back(move);
        queue.push_back(to);
        out << "  " << to << " [label=\"" << machine.Spell(*labels[to]) << "\"];\n";
      }
      out << "  " << from << " -> " << to << " [label=\"" << machine.Spell({move}) << "\"];\n";
    }
  }
  out << "}\n";
}

void WriteRows(const Machine& machine, const char* open, const char* close, std::ostream& out) {
  const auto add = [](std::string* text, Machine::State state) {
    absl::StrAppend(text, PlainEntry(state));
  };
  const size_t moves = machine.moves();
  for (uint32_t row = 0; row < machine.rows(); ++row) {
    out << (row > 0 ? ",\n" : "\n") << open
        << absl::StrJoin(machine.table().subspan(row * moves, moves), ",", add) << close;
  }
}

// "U","U2"
std::string QuotedNames(const MoveSpace& moves) {
  return absl::StrCat("\"", absl::StrJoin(moves.names(), "\",\""), "\"");
}

// In C, ??' is ^, even in a string.
std::string WithoutTrigraphs(const std::string& strings) {
  return absl::StrReplaceAll(strings, {{"?", "\\?"}});
}

void WriteHeader(const Machine& machine, std::ostream& out) {
  const MoveSpace& moves = machine.space();
  out << "/* Made by fsmgen: " << DescribeMachine(machine) << R"(.
 * Keep a state for each node, from FSM_START, and skip a move that gives FSM_REJECT. A move is the
 * )" << (!moves.on_board() ? "index of its name in FSM_MOVE_NAMES" : "direction of the blank")
      << R"(. Use no visited set or transposition table beside it. */
#ifndef FSM_H
#define FSM_H

#include <stdint.h>

)"
      << (!moves.on_board()
              ? absl::StrCat("#define FSM_MOVE_NAMES {", WithoutTrigraphs(QuotedNames(moves)),
                             "}\nenum { FSM_MOVES = ", moves.size(), " };")
              : "enum { FSM_UP, FSM_DOWN, FSM_LEFT, FSM_RIGHT };")
      << R"(
enum { FSM_START = 0, FSM_REJECT = -1, FSM_STATES = )"
      << machine.rows() << " };\n\nstatic const "
      << (machine.rows() <= INT16_MAX ? "int16_t" : "int32_t") << " fsm_next[FSM_STATES]["
      << machine.moves() << "] = {";
  WriteRows(machine, "{", "}", out);
  out << R"(};

static inline int32_t fsm_step(int32_t state, int move) { return fsm_next[state][move]; }

#endif
)";
}

void WriteJsonTable(const Machine& machine, std::ostream& out) {
  const MachineInfo& info = machine.info();
  const MoveSpace& moves = machine.space();
  out << R"({"size":")" << machine.PuzzleName() << R"(","depth":)" << info.spec.depth
      << R"(,"proven":)" << (info.proven ? "true" : "false") << R"(,"moves":)"
      << (!moves.on_board() ? "[" + QuotedNames(moves) + "]" : R"("udlr")")
      << R"(,"start":0,"reject":-1,"next":[)";
  WriteRows(machine, "[", "]", out);
  out << "]}\n";
}

// NumPy's format 1.0: ten bytes, then a dictionary that is padded so that the data starts at 128.
void WriteNpy(const Machine& machine, std::ostream& out) {
  std::string dictionary = absl::StrCat("{'descr': '<i4', 'fortran_order': False, 'shape': (",
                                        machine.rows(), ", ", machine.moves(), "), }");
  dictionary.resize(117, ' ');
  out << std::string_view("\x93NUMPY\1\0\x76\0", 10) << dictionary << '\n';
  for (const Machine::State state : machine.table()) {
    const int32_t entry = PlainEntry(state);
    out.write(reinterpret_cast<const char*>(&entry), sizeof entry);
  }
}

}  // namespace

absl::Status ExportMachine(const Machine& machine, ExportFormat format, std::ostream& out) {
  constexpr uint32_t kMostDrawn = 2000;
  if (format == ExportFormat::kDot && machine.rows() > kMostDrawn)
    return BadInput("the machine has ", FormatCount(machine.rows()),
                    " states, and dot is for up to ", FormatCount(kMostDrawn));
  if (format == ExportFormat::kWords) {
    for (const Word word : machine.words())
      out << machine.Spell(machine.alphabet().PathOf(word)) << '\n';
  }
  if (format == ExportFormat::kDot) WriteDot(machine, out);
  if (format == ExportFormat::kC) WriteHeader(machine, out);
  if (format == ExportFormat::kJson) WriteJsonTable(machine, out);
  if (format == ExportFormat::kNpy) WriteNpy(machine, out);
  return absl::OkStatus();
}

}  // namespace taquin
