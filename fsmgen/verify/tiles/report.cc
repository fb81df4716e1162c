#include "fsmgen/verify/tiles/report.h"

#include <absl/strings/str_format.h>

#include <algorithm>

#include "engine/base/units.h"
#include "fsmgen/verify/factor.h"
#include "fsmgen/verify/tiles/coverage.h"
#include "fsmgen/verify/tiles/proof.h"
#include "fsmgen/verify/tiles/witness.h"

namespace taquin::verify {
namespace {

// Each cell shows the steps at which the blank is there, 0 being the start.
void Draw(const std::string& title, const Path& path, const Stage& stage, std::ostream& out) {
  std::vector<std::string> cells(stage.size.cells());
  cells[stage.start] = "0";
  int blank = stage.start;
  size_t width = 1;
  for (size_t step = 0; step < path.size(); ++step) {
    blank = stage.size.Neighbor(blank, path[step]);
    absl::StrAppend(&cells[blank], cells[blank].empty() ? "" : ",", step + 1);
    width = std::max(width, cells[blank].size());
  }
  std::string rule = "  +";
  for (int column = 0; column < stage.size.width; ++column)
    rule += std::string(width + 2, '-') + '+';
  out << '\n'
      << title << ' ' << (path.empty() ? "(no moves)" : ToString(path)) << ", box "
      << ToString(Stage(path).size) << '\n'
      << rule << '\n';
  for (int cell = 0; cell < stage.size.cells(); ++cell) {
    out << absl::StrFormat("%s %*s |", stage.size.Column(cell) == 0 ? "  |" : "",
                           static_cast<int>(width), cells[cell]);
    if (stage.size.Column(cell) + 1 == stage.size.width) out << '\n' << rule << '\n';
  }
}

std::string DescribeProof(const Proof& proof, size_t words) {
  if (proof.first_without_witness) {
    return absl::StrCat("witnesses: none for ", FormatCount(proof.without_witness), " of ",
                        FormatCount(words), " words; the first is ",
                        ToString(*proof.first_without_witness), "\n");
  }
  return absl::StrCat("witnesses: found and replayed for all ", FormatCount(words),
                      " words\norder: ",
                      proof.order ? "all fall in the shortlex order " + ToString(*proof.order)
                                  : "no one shortlex order holds them all",
                      "\n");
}

std::string DescribeCoverage(const Coverage& coverage, const Machine& machine, Size size) {
  if (!coverage.lost) {
    return absl::StrCat("BFS: no board lost among ", FormatCount(coverage.boards), " on ",
                        ToString(size), ", from every cell ",
                        coverage.exhaustive ? "to the end, " : "to ", "depth ", coverage.depth,
                        "\n");
  }
  const auto& [start, board, path] = *coverage.lost;
  const std::optional<Factor> factor = FirstListedFactor(path, machine);
  return absl::StrCat("BFS: lost board ", ToString(board), ", ", path.size(), " moves from ",
                      ToString(start), "\n  shortest path ", ToString(path), ", offending word ",
                      factor ? ToString(factor->moves) : "not in the list", "\n");
}

}  // namespace

absl::StatusOr<bool> VerifyTileMachine(const Machine& machine, Size size, std::optional<int> depth,
                                       const BuildResources& resources, std::ostream& out) {
  constexpr uint64_t kTrieBytes = 21;  // for each state
  TAQUIN_RETURN_IF_ERROR(CheckFitsToVerify(machine, kTrieBytes, resources.memory));
  if (const std::optional<Path> path = FindTableMismatch(machine)) {
    return CheckFailed("the table and the list of words disagree on ", ToString(*path));
  }
  out << "table: rejects exactly the paths that hold a listed word\n";
  const Proof proof = ProveWords(machine.words(), machine.info().spec.order, resources);
  out << DescribeProof(proof, machine.words().size());
  TAQUIN_ASSIGN_OR_RETURN(const Coverage coverage, CheckCoverage(machine, size, depth, resources));
  out << DescribeCoverage(coverage, machine, size);
  out << "result: "
      << (coverage.lost ? "unsafe"
          : proof.order ? "proven safe"
                        : "unproven")
      << '\n';
  if (coverage.lost) return CheckFailed("the machine loses shortest paths");
  if (proof.without_witness > 0)
    return CheckFailed("the machine forbids words that nothing replaces");
  if (machine.info().proven && !proof.order)
    return CheckFailed("the file says that the machine is proven, but it is not");
  return proof.order.has_value();
}

void Explain(const Path& word, const Machine* machine, const MoveOrder& order, std::ostream& out) {
  const OrderSet wanted = OnlyOrder(order);
  const auto by_rule = [&](const Path& factor) {
    return (FindWitnesses(factor, wanted).orders & wanted) != 0;
  };
  const std::optional<Factor> factor = machine != nullptr
                                           ? FirstListedFactor(word, *machine)
                                           : FirstForbiddenFactor(word, Word::kMaxLength, by_rule);
  out << ToString(word) << " is " << (factor ? "forbidden" : "not forbidden")
      << (machine != nullptr ? " by this machine" : " by the rule shortlex " + ToString(order));
  if (factor && factor->moves != word)
    out << ": from move " << factor->start + 1 << " it holds the word " << ToString(factor->moves);
  out << ".\n";

  const Path& shown = factor ? factor->moves : word;
  const Witnesses witnesses = FindWitnesses(shown, wanted);
  const Stage stage(shown);
  if (!witnesses.best) {
    out << "No other word as short has the same effect inside its box.\n";
  } else {
    out << (factor ? "Its witness" : "An equivalent word")
        << " has the same effect inside its box, and is "
        << (witnesses.best->size() < shown.size() ? "shorter"
            : (witnesses.orders & wanted) != 0    ? "as long and earlier"
                                                  : "as long but later")
        << ".\n";
  }
  out << "Cells show the steps at which the blank is there.\n";
  Draw("word", shown, stage, out);
  if (witnesses.best) Draw(factor ? "witness" : "equivalent", *witnesses.best, stage, out);
}

}  // namespace taquin::verify
