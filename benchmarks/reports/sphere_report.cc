#include "benchmarks/reports/sphere_report.h"

#include "engine/base/units.h"

namespace taquin {

absl::Status WriteSpheres(const Spheres& spheres, const MoveSpace& moves, TableFormat format,
                          std::ostream& out) {
  Table table = {{{"depth", "depth"},
                  {"boards", "boards", Style::kCount},
                  {"total", "total", Style::kCount},
                  {"farthest", ""},
                  {"move_names", ""}},
                 {}};
  uint64_t total = 0;
  for (const uint64_t boards : spheres.boards)
    table.rows.push_back({table.rows.size(), boards, total += boards, {}, {}});
  table.rows.back()[3] = absl::StrJoin(spheres.farthest_texts, ", ");
  table.rows.front()[4] = absl::StrJoin(moves.names(), " ");
  WriteTable(table, format, out);

  const size_t last = spheres.boards.size() - 1;
  if (format == TableFormat::kText) {
    constexpr size_t kMostNamed = 64;
    out << "\nEach of " << Counted(moves.size(), "move") << " counts 1: "
        << absl::StrJoin(std::span(moves.names()).first(std::min<size_t>(moves.size(), kMostNamed)),
                         " ")
        << (moves.names().size() > kMostNamed ? " ...\n" : "\n")
        << (spheres.limit == Limit::kNone ? "The farthest boards " : "The last boards counted ")
        << (spheres.lead_outward ? "are reached by " : "need ") << last << " moves ("
        << spheres.farthest_texts.size() << " of " << FormatCount(spheres.boards.back())
        << " shown):\n";
    for (const std::string& board : spheres.farthest_texts) out << board << '\n';
  }
  if (spheres.limit == Limit::kNone || spheres.limit == Limit::kDepth) return absl::OkStatus();
  return OverLimit("the ", kLimitNames[spheres.limit], " limit ended the count after depth ", last);
}

}  // namespace taquin
