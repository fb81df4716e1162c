#include "benchmarks/reports/sphere_report.h"

namespace taquin {

absl::Status WriteSpheres(const Spheres& spheres, TableFormat format, std::ostream& out) {
  Table table = {{{"depth", "depth"},
                  {"boards", "boards", Style::kCount},
                  {"total", "total", Style::kCount},
                  {"farthest", ""}},
                 {}};
  uint64_t total = 0;
  for (const uint64_t boards : spheres.boards)
    table.rows.push_back({table.rows.size(), boards, total += boards, {}});
  table.rows.back().back() = absl::StrJoin(spheres.farthest_texts, ", ");
  WriteTable(table, format, out);

  const size_t last = spheres.boards.size() - 1;
  if (format == TableFormat::kText) {
    out << '\n'
        << (spheres.limit == Limit::kNone ? "The farthest boards need "
                                          : "The last boards counted need ")
        << last << " moves (" << spheres.farthest_texts.size() << " of "
        << FormatCount(spheres.boards.back()) << " shown):\n";
    for (const std::string& board : spheres.farthest_texts) out << board << '\n';
  }
  if (spheres.limit == Limit::kNone || spheres.limit == Limit::kDepth) return absl::OkStatus();
  return OverLimit("the ", kLimitNames[spheres.limit], " limit ended the count after depth ", last);
}

}  // namespace taquin
