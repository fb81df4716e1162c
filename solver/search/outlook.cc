#include "solver/search/outlook.h"

#include "engine/base/units.h"
#include "engine/search/estimate.h"

namespace taquin {
namespace {

constexpr const char* kRemedy = "--algorithm anytime gives a good solution in seconds";

std::optional<Path> QuickSolution(const Puzzle& puzzle) {
  const absl::StatusOr<SearchResult> beam =
      Solve(puzzle, {.algorithm = Algorithm::kBeam,
                     .limits = {.seconds = 0.2},
                     .width = 12'000 / puzzle.goal.size.cells()});
  if (!beam.ok() || beam->status != SearchStatus::kSolved) return std::nullopt;
  return beam->moves;
}

}  // namespace

std::optional<Outlook> Outlook::Of(const Puzzle& puzzle, std::span<const Iteration> done,
                                   double nodes_per_second, std::optional<Path> solution) {
  if (done.size() < 3) return std::nullopt;
  if (!solution) solution = QuickSolution(puzzle);
  if (!solution) return std::nullopt;
  const int known = static_cast<int>(solution->size());
  const int next = 2 * done.back().bound - done[done.size() - 2].bound;
  // Halfway from the proved bound to what the beam found.
  const int likely = next + std::max(0, known - next) / 4 * 2;
  return Outlook{known, likely, Extrapolate(done, std::max(next, likely - 1)) / nodes_per_second};
}

std::string Outlook::Text() const {
  constexpr double kCentury = 3e9;
  return absl::StrCat(known_length, " moves are enough, and if the shortest solution has ",
                      likely_length, ", proving that takes ",
                      seconds > kCentury ? "centuries" : "about " + FormatDuration(seconds), "; ",
                      kRemedy);
}

std::string AdviceAfterLimit(const RunRecord& record) {
  const SearchResult& result = record.result;
  const std::span<const Iteration> all = result.iterations;
  const std::optional<Outlook> outlook =
      DeepensIteratively(record.algorithm) && !all.empty()
          ? Outlook::Of(record.instance.puzzle, all.first(all.size() - 1),
                        static_cast<double>(result.nodes.generated) / result.seconds,
                        result.best_known)
          : std::nullopt;
  return absl::StrCat("board ", record.instance.id,
                      " ran out of time: ", outlook ? outlook->Text() : kRemedy);
}

}  // namespace taquin
