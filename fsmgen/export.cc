#include "fsmgen/export.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <map>
#include <optional>

#include "formats/table_for_people.h"
#include "fsmgen/machine_summary.h"

namespace taquin {
namespace {

std::string DotString(const std::string& text) {
  return absl::StrCat(
      "\"", absl::StrReplaceAll(text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}}), "\"");
}

// The label of one edge that stands for all of `moves`.
std::string DotLabel(const Machine& machine, const Path& moves) {
  constexpr size_t kOnALine = 6;
  std::string text;
  for (size_t index = 0; index < moves.size(); ++index)
    absl::StrAppend(&text,
                    index == 0              ? ""
                    : index % kOnALine == 0 ? ",\n"
                                            : ", ",
                    machine.Spell({moves[index]}));
  return DotString(text);
}

// Each state is labelled with its number and the least word that leads to it. A state's forbidden
// moves go to a cross of its own, since edges to one common cross would hide the other edges.
void WriteDot(const Machine& machine, std::ostream& out) {
  out << "digraph machine {\n  rankdir=LR;\n  0 [label=\"0: start\", shape=doublecircle];\n";
  std::vector<std::optional<Path>> labels(machine.rows());
  labels[0].emplace();
  std::vector<uint32_t> queue = {0};
  for (size_t next = 0; next < queue.size(); ++next) {
    const uint32_t from = queue[next];
    std::map<int32_t, Path> moves_to;
    for (int number = 0; number < machine.moves(); ++number) {
      const auto move = static_cast<Move>(number);
      const int32_t to = PlainEntry(machine.Entry(from, move));
      moves_to[to].push_back(move);
      if (to < 0 || labels[to]) continue;
      (labels[to] = labels[from])->push_back(move);
      queue.push_back(to);
      out << "  " << to
          << " [label=" << DotString(absl::StrCat(to, ": ", machine.Spell(*labels[to]))) << "];\n";
    }
    for (const auto& [to, moves] : moves_to) {
      if (to < 0) out << "  x" << from << " [label=\"&times;\", shape=plain, fontcolor=red];\n";
      out << "  " << from << " -> " << (to < 0 ? absl::StrCat("x", from) : absl::StrCat(to))
          << " [label=" << DotLabel(machine, moves)
          << (to < 0 ? ", style=dashed, color=red, fontcolor=red, arrowhead=tee" : "") << "];\n";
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

// Makes text safe inside a C comment, by breaking up comment delimiters and trigraphs.
std::string InComment(const std::string& text) {
  return absl::StrReplaceAll(Printable(text), {{"*", " * "}, {"?", "? "}});
}

void WriteHeader(const Machine& machine, const std::string& prefix, std::ostream& out) {
  const MoveSpace& moves = machine.space();
  const auto named = [&](const char* text) {
    return absl::StrReplaceAll(
        text, {{"FSM_", absl::AsciiStrToUpper(prefix) + "_"}, {"fsm_", prefix + "_"}});
  };
  out << "/* Made by fsmgen: " << InComment(DescribeMachine(machine)) << named(R"(.
 * Keep a state for each node, from FSM_START, and skip a move that gives FSM_REJECT. A move is the
 * )")
      << named(!moves.on_board() ? "index of its name in FSM_MOVE_NAMES" : "direction of the blank")
      << named(R"(. Use no visited set or transposition table beside it.
 * FSM_STATES counts the minimal states. */
#ifndef FSM_H
#define FSM_H

#include <stdint.h>

)")
      << (!moves.on_board() ? absl::StrCat(named("#define FSM_MOVE_NAMES {"),
                                           WithoutTrigraphs(QuotedNames(moves)),
                                           named("}\nenum { FSM_MOVES = "), moves.size(), " };")
                            : named("enum { FSM_UP, FSM_DOWN, FSM_LEFT, FSM_RIGHT };"))
      << named("\nenum { FSM_START = 0, FSM_REJECT = -1, FSM_STATES = ") << machine.rows()
      << " };\n\nstatic const " << (machine.rows() <= INT16_MAX ? "int16_t" : "int32_t")
      << named(" fsm_next[FSM_STATES][") << machine.moves() << "] = {";
  WriteRows(machine, "{", "}", out);
  out << named(R"(};

static inline int32_t fsm_step(int32_t state, int move) { return fsm_next[state][move]; }

#endif
)");
}

bool IsCName(const std::string& text) {
  return !text.empty() && absl::ascii_isalpha(text[0]) && std::ranges::all_of(text, [](char sign) {
    return absl::ascii_isalnum(sign) || sign == '_';
  });
}

void WriteJsonTable(const Machine& machine, std::ostream& out) {
  const MachineInfo& info = machine.info();
  const MoveSpace& moves = machine.space();
  out << R"({"size":)" << JsonString(machine.PuzzleName()) << R"(,"depth":)" << info.spec.depth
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

absl::Status ExportMachine(const Machine& machine, ExportFormat format, std::ostream& out,
                           const std::string& prefix) {
  if (!IsCName(prefix))
    return BadInput("the prefix ", Quoted(prefix),
                    " is not a letter and then letters, digits or _");
  constexpr uint32_t kMostDrawn = 2000;
  if (format == ExportFormat::kDot && machine.rows() > kMostDrawn)
    return BadInput("the machine has ", FormatCount(machine.rows()),
                    " minimal states, and dot is for up to ", FormatCount(kMostDrawn));
  if (format == ExportFormat::kWords) {
    for (const Word word : machine.words())
      out << machine.Spell(machine.alphabet().PathOf(word)) << '\n';
  }
  if (format == ExportFormat::kDot) WriteDot(machine, out);
  if (format == ExportFormat::kC) WriteHeader(machine, prefix, out);
  if (format == ExportFormat::kJson) WriteJsonTable(machine, out);
  if (format == ExportFormat::kNpy) WriteNpy(machine, out);
  return absl::OkStatus();
}

}  // namespace taquin
