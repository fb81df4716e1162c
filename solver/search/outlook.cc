#include "solver/search/outlook.h"

#include "engine/base/units.h"
#include "engine/search/estimate.h"
#include "solver/domain.h"

namespace taquin {

std::optional<Outlook> Outlook::Of(const Instance& instance, std::span<const Iteration> done,
                                   double nodes_per_second, const std::optional<Path>& solution,
                                   int max_depth) {
  constexpr double kDay = 24 * 3600;
  constexpr double kCentury = 36'500 * kDay;
  if (done.size() < 3 || instance.moves().has_costs()) return std::nullopt;
  const Domain& domain = DomainOf(instance);
  const std::optional<Domain::KnownLength> known =
      solution ? Domain::KnownLength{static_cast<int>(solution->size()), true}
               : domain.SomeLength(instance);
  const int next = 2 * done.back().bound - done[done.size() - 2].bound;
  const auto seconds_to = [&](int bound) {
    return Extrapolate(done, std::min(bound, max_depth)) / nodes_per_second;
  };
  const std::string enough = known ? absl::StrCat(known->moves, " moves are enough, ") : "";
  const std::string remedy = domain.remedy().empty() ? "" : "; " + domain.remedy();
  if (known && known->is_near) {
    // Guesses halfway from the proved bound to the known length, which errs on the low side.
    const int least = std::max(next, domain.LeastLength(instance));
    const int likely = least + std::max(0, known->moves - least) / 4 * 2;
    const double seconds = seconds_to(std::max(next, likely - 1));
    return Outlook{
        absl::StrCat(enough, "and if the shortest solution has ", likely, ", proving that takes ",
                     seconds > kCentury ? "centuries" : "about " + FormatDuration(seconds), remedy),
        seconds > kDay};
  }
  const int farthest = known ? known->moves : next + 1000;
  int reach = next - 1;
  while (reach < farthest && seconds_to(reach + 1) <= kDay) ++reach;
  const std::string text =
      absl::StrCat(enough, "it needs at least ", next, ", and ",
                   reach < farthest ? absl::StrCat("a day of search reaches ", reach)
                                    : "the search ends within a day",
                   remedy);
  // The optimal solution may be far shorter than the known solution, so a search with a heuristic
  // is judged by how much farther its bound can get.
  constexpr int kWorthGoing = 3;
  const bool is_informed = done.front().bound > 0;
  return Outlook{text, reach < farthest && (!is_informed || reach < next + kWorthGoing - 1)};
}

std::string AdviceAfterLimit(const RunRecord& record) {
  const SearchResult& result = record.result;
  const std::span<const Iteration> all = result.iterations;
  const std::optional<Outlook> outlook =
      DeepensIteratively(record.algorithm) && !all.empty()
          ? Outlook::Of(record.instance, all.first(all.size() - 1),
                        static_cast<double>(result.nodes.generated) / result.seconds,
                        result.best_known)
          : std::nullopt;
  const std::string advice = outlook ? outlook->text : DomainOf(record.instance).remedy();
  return absl::StrCat("board ", record.instance.id, " ran out of time", advice.empty() ? "" : ": ",
                      advice);
}

}  // namespace taquin
