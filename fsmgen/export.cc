#include "fsmgen/export.h"

#include <optional>

#include "fsmgen/machine_summary.h"

namespace taquin {
namespace {

// Each state is labelled with the least word that leads to it. Rejected moves have no edge.
void WriteDot(const Machine& machine, std::ostream& out) {
  out << "digraph machine {\n  rankdir=LR;\n  0 [label=\"start\", shape=doublecircle];\n";
  std::vector<std::optional<std::string>> labels(machine.rows());
  labels[0] = "";
  std::vector<Machine::State> queue = {machine.start()};
  for (size_t next = 0; next < queue.size(); ++next) {
    const uint32_t from = Machine::RowOf(queue[next]);
    for (const Move move : kMoves) {
      if (!Machine::Allows(queue[next], move)) continue;
      const Machine::State state = machine.Next(queue[next], move);
      const uint32_t to = Machine::RowOf(state);
      if (!labels[to]) {
        labels[to] = *labels[from] + Letter(move);
        queue.push_back(state);
        out << "  " << to << " [label=\"" << *labels[to] << "\"];\n";
      }
      out << "  " << from << " -> " << to << " [label=\"" << Letter(move) << "\"];\n";
    }
  }
  out << "}\n";
}

void WriteRows(const Machine& machine, const char* open, const char* close, std::ostream& out) {
  for (uint32_t row = 0; row < machine.rows(); ++row) {
    const auto entry = [&](Move move) {
      return PlainEntry(machine.table()[size_t{row} * 4 + move]);
    };
    out << absl::StrCat(row > 0 ? ",\n" : "\n", open, entry(kUp), ",", entry(kDown), ",",
                        entry(kLeft), ",", entry(kRight), close);
  }
}

void WriteHeader(const Machine& machine, std::ostream& out) {
  out << "/* Made by fsmgen: " << DescribeMachine(machine) << R"(.
 * Keep a state for each node, from FSM_START, and skip a move that gives FSM_REJECT. A move is the
 * direction of the blank. Use no visited set or transposition table beside it. */
#ifndef FSM_H
#define FSM_H

#include <stdint.h>

enum { FSM_UP, FSM_DOWN, FSM_LEFT, FSM_RIGHT };
enum { FSM_START = 0, FSM_REJECT = -1, FSM_STATES = )"
      << machine.rows() << " };\n\nstatic const "
      << (machine.rows() <= INT16_MAX ? "int16_t" : "int32_t") << " fsm_next[FSM_STATES][4] = {";
  WriteRows(machine, "{", "}", out);
  out << R"(};

static inline int32_t fsm_step(int32_t state, int move) { return fsm_next[state][move]; }

#endif
)";
}

void WriteJsonTable(const Machine& machine, std::ostream& out) {
  const MachineInfo& info = machine.info();
  out << R"({"size":")" << ToString(info.spec.size) << R"(","depth":)" << info.spec.depth
      << R"(,"proven":)" << (info.proven ? "true" : "false")
      << R"(,"moves":"udlr","start":0,"reject":-1,"next":[)";
  WriteRows(machine, "[", "]", out);
  out << "]}\n";
}

// NumPy's format 1.0: ten bytes, then a dictionary that is padded so that the data starts at 128.
void WriteNpy(const Machine& machine, std::ostream& out) {
  std::string dictionary = absl::StrCat("{'descr': '<i4', 'fortran_order': False, 'shape': (",
                                        machine.rows(), ", 4), }");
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
    for (const Word word : machine.words()) out << ToString(word) << '\n';
  }
  if (format == ExportFormat::kDot) WriteDot(machine, out);
  if (format == ExportFormat::kC) WriteHeader(machine, out);
  if (format == ExportFormat::kJson) WriteJsonTable(machine, out);
  if (format == ExportFormat::kNpy) WriteNpy(machine, out);
  return absl::OkStatus();
}

}  // namespace taquin
