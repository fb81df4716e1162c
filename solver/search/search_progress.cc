#include "solver/search/search_progress.h"

#include <absl/strings/str_format.h>

#include "solver/search/outlook.h"

namespace taquin {

void SearchProgress::OnSubtree(const IdaState& state) {
  const double now = clock_.seconds();
  if (now < next_line_) return;
  next_line_ = now + 0.5;
  if (now < next_note_) return reporter_.Progress(Describe(state));
  next_note_ = now + 60;
  reporter_.Note(Describe(state));
}

void SearchProgress::OnImprovement(int length, int lower_bound) {
  const std::string text =
      absl::StrCat("board ", run_.instance.id, ": ", Counted(length, "move"), " after ",
                   FormatDuration(clock_.seconds()), " (at least ", lower_bound, ")");
  // The first improvements come too fast to read.
  clock_.seconds() < 0.1 ? reporter_.Progress(text) : reporter_.Note(text);
}

void SearchProgress::WarnIfHopeless(const IdaState& state) {
  if (clock_.seconds() < 2 || state.nodes_per_second == 0 || std::exchange(judged_, true)) return;
  const std::optional<Outlook> outlook =
      Outlook::Of(run_.instance, state.earlier, state.nodes_per_second, state.upper.moves,
                  run_.request.limits.max_depth);
  if (outlook && outlook->is_hopeless)
    reporter_.Note(
        absl::StrCat("board ", run_.instance.id, " may be out of reach: ", outlook->text));
}

std::string SearchProgress::Describe(const IdaState& state) const {
  const NodeCounts done = state.current.DoneNodes();
  const double made = static_cast<double>(NodesMade(run_.request.algorithm, done, 1)) /
                      static_cast<double>(std::max<uint64_t>(done.generated, 1));
  std::string text = absl::StrFormat(
      "board %d, bound %d: %.0f%% done, %s nodes/s", run_.instance.id, state.current.bound,
      100 * state.current.ShareDone(), FormatMagnitude(made * state.nodes_per_second));
  if (run_.instance.moves().has_costs()) return text;  // Its bounds are too uneven for a forecast.
  if (const std::optional<double> seconds = SecondsLeftInProof(state)) {
    absl::StrAppend(&text, ", ", FormatDuration(*seconds), " left to prove ",
                    state.upper.moves->size(), " moves");
  } else if (const std::optional<double> in_it = SecondsLeftInIteration(state)) {
    absl::StrAppend(&text, ", ", FormatDuration(*in_it), " left in it");
  }
  return text;
}

}  // namespace taquin
