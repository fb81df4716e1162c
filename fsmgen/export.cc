#include "fsmgen/export.h"

#include <optional>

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

}  // namespace

absl::Status ExportMachine(const Machine& machine, ExportFormat format, std::ostream& out) {
  constexpr uint32_t kMostDrawn = 2000;
  if (format == ExportFormat::kWords) {
    for (const Word word : machine.words()) out << ToString(word) << '\n';
  } else if (machine.rows() <= kMostDrawn) {
    WriteDot(machine, out);
  } else {
    return BadInput("the machine has ", FormatCount(machine.rows()),
                    " states, and dot is for up to ", FormatCount(kMostDrawn));
  }
  return absl::OkStatus();
}

}  // namespace taquin
