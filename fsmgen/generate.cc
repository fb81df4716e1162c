#include "fsmgen/generate.h"

#include <cmath>
#include <optional>

#include "engine/base/stopwatch.h"
#include "engine/base/units.h"
#include "fsmgen/aho_corasick.h"
#include "fsmgen/budget.h"
#include "fsmgen/compile.h"
#include "fsmgen/level_search.h"
#include "fsmgen/level_store.h"

namespace taquin {
namespace {

// Levels quicker than this are neither announced nor worth a file.
constexpr double kNotableSeconds = 0.05;

class Generator {
 public:
  Generator(const MachineSpec& spec, const BuildResources& resources, const Cache* cache)
      : spec_(spec), resources_(resources), reporter_(*resources.reporter) {
    if (cache != nullptr) store_.emplace(spec, *cache);
  }

  absl::StatusOr<Machine> Run() {
    int length = store_ ? store_->LoadShallowerMachine(words_, resources_.memory) : 0;
    if (length > 2)
      reporter_.Note(absl::StrCat("starting from the cached machine of depth ", length));
    const bool choosing = spec_.max_states > 0 && spec_.depth == 0;
    for (; length < spec_.depth || (choosing && WantsMoreWords(length, words_.size())); ++length) {
      if (choosing) spec_.depth = length + 1;
      TAQUIN_RETURN_IF_ERROR(CheckOutlook(length, choosing));
      TAQUIN_ASSIGN_OR_RETURN(const std::vector<Word> level, LoadOrSearch(length + 1));
      words_.reserve(words_.size() + level.size());
      words_.insert(words_.end(), level.begin(), level.end());
    }
    return spec_.max_states > 0 ? CompileWithinBudget(spec_, words_, resources_)
                                : CompileMachine(spec_, words_, resources_);
  }

 private:
  // A budget is well spent once there are two words to choose from for each state. More gain
  // little, and beyond this depth they take hours.
  bool WantsMoreWords(int length, double words) const {
    constexpr double kWordsPerState = 2;
    constexpr int kDeepest = 22;
    return length < kDeepest &&
           (length % 2 == 1 || words < kWordsPerState * static_cast<double>(spec_.max_states));
  }

  // Extrapolates from the growth of the last two levels. Growth slows with depth, so a build is
  // refused only if a much slower one would not fit either.
  absl::Status CheckOutlook(int length, bool choosing) const {
    if (length < 12) return absl::OkStatus();
    const std::span<const Word> all = words_;
    const auto earlier = std::partition_point(
        all.begin(), all.end(), [&](Word word) { return word.length() <= length - 2; });
    const auto states = static_cast<double>(CountStates(all));
    const double growth = states / static_cast<double>(CountStates({all.begin(), earlier}));
    constexpr double kStatesPerWord = 3.7;
    const auto grown = [&](int depth, double slowing) {
      const int pairs_of_levels = (depth - length) / 2;
      return std::min(1e16, states * std::pow(std::max(1.0, growth * slowing), pairs_of_levels));
    };
    int depth = spec_.depth;
    while (choosing && WantsMoreWords(depth, grown(depth, 1) / kStatesPerWord)) ++depth;
    const auto states_at = [&](double slowing) { return grown(depth, slowing); };
    const auto bytes_for = [&](double count) {
      const auto compiled = [&](double some) {
        return CompileBytes(static_cast<uint64_t>(some / kStatesPerWord),
                            static_cast<uint64_t>(some));
      };
      if (spec_.max_states == 0) return compiled(count);
      // Under a budget, all the words are searched and weighed, but only some are compiled.
      constexpr double kBytesPerState = 16;
      return std::max(static_cast<uint64_t>(count * kBytesPerState),
                      compiled(std::min(count, static_cast<double>(spec_.max_states))));
    };
    const bool too_many = states_at(0.65) > Machine::kMaxRows;
    if (!too_many && bytes_for(states_at(0.65)) <= resources_.memory) return absl::OkStatus();
    const double likely = states_at(length < 16 ? 0.8 : 0.97);
    return OverLimit(
        choosing ? Counted(spec_.max_states, "state") + ", and so " : "", "depth ", depth, " on ",
        ToString(spec_.size), " needs about ", FormatBytes(bytes_for(likely)),
        spec_.max_states > 0 ? " to choose among some " : " to compile some ",
        FormatMagnitude(likely), " states; ",
        too_many
            ? absl::StrCat("a machine holds at most ", FormatMagnitude(Machine::kMaxRows))
            : absl::StrCat("the budget is ", FormatBytes(resources_.memory), " (see --memory)"));
  }

  absl::StatusOr<std::vector<Word>> LoadOrSearch(int length) {
    if (auto kept = store_ ? store_->LoadLevel(length) : std::nullopt) {
      reporter_.Note(absl::StrCat("level ", length, ": ", FormatCount(kept->size()),
                                  " words, from the cache"));
      last_seconds_ = 0;
      return *std::move(kept);
    }
    const Stopwatch clock;
    const auto show = [&] {
      reporter_.Progress(
          absl::StrCat("level ", length, " of ", spec_.depth, TimeLeft(length, clock.seconds())));
    };
    show();
    TAQUIN_ASSIGN_OR_RETURN(std::vector<Word> level,
                            SearchLevel(spec_, length, words_, resources_, show));
    if (last_seconds_ > kNotableSeconds)
      slowdown_ = std::clamp(clock.seconds() / last_seconds_, 1.5, 3.0);
    last_seconds_ = clock.seconds();
    if (last_seconds_ < kNotableSeconds) return level;
    const absl::Status saved = store_ ? store_->SaveLevel(length, level) : absl::OkStatus();
    if (!saved.ok()) reporter_.Note(absl::StrCat(saved.message(), "; this level is not kept"));
    reporter_.Note(absl::StrCat("level ", length, ": ", FormatCount(level.size()), " words in ",
                                FormatDuration(last_seconds_), TimeLeft(length + 1, 0)));
    return level;
  }

  // Each level takes `slowdown_` times as long as the one before, and compiling about half the
  // last.
  std::string TimeLeft(int length, double spent_on_it) const {
    if (last_seconds_ < kNotableSeconds || length > spec_.depth) return "";
    double level_seconds = std::max(last_seconds_ * slowdown_, spent_on_it);
    double left = level_seconds - spent_on_it;
    for (int later = length + 1; later <= spec_.depth; ++later) left += level_seconds *= slowdown_;
    return absl::StrCat(", about ", FormatDuration(left + level_seconds / 2), " left");
  }

  MachineSpec spec_;
  const BuildResources& resources_;
  Reporter& reporter_;
  std::optional<LevelStore> store_;
  std::vector<Word> words_;
  double last_seconds_ = 0;
  double slowdown_ = 2.3;
};

}  // namespace

absl::StatusOr<Machine> GenerateMachine(const MachineSpec& spec, const BuildResources& resources,
                                        const Cache* cache) {
  TAQUIN_RETURN_IF_ERROR(CheckSize(spec.size));
  if (spec.depth < 0 || spec.depth > Word::kMaxLength) {
    return BadInput("depth ", spec.depth, " is out of range: it goes from 0 to ", Word::kMaxLength);
  }
  if (spec.rule == Rule::kImported)
    return BadInput("rule 'imported' names a word list; use fsmgen import");
  if (spec.rule == Rule::kParent) return BadInput("rule 'parent' needs no file; use --fsm parent");
  return Generator(spec, resources, cache).Run();
}

absl::StatusOr<Machine> CachedMachine(const MachineSpec& spec, const Cache& cache,
                                      const BuildResources& resources) {
  TAQUIN_RETURN_IF_ERROR(CheckMachineFits(cache.PathOf(MachineFileName(spec)), resources.memory));
  return cache.LoadOrBuild<Machine>(
      MachineFileName(spec),
      [&](const Machine& machine) { return Serves(machine.info().spec, spec); },
      [&] {
        if (spec.depth > 12 || spec.max_states > 1000) {
          resources.reporter->Note(
              absl::StrCat("generating the ", ToString(spec.size), " machine of ",
                           spec.max_states > 0 ? Counted(spec.max_states, "state")
                                               : absl::StrCat("depth ", spec.depth)));
        }
        return GenerateMachine(spec, resources, &cache);
      },
      resources);
}

double GenerationSeconds(const MachineSpec& spec, int threads) {
  // Choosing words for a budget takes longer than finding them, and mostly one thread.
  if (spec.max_states > 0 && spec.depth == 0) return 7e-5 * static_cast<double>(spec.max_states);
  // The words grow a little faster than the paths that never turn back.
  const double growth = std::min(3.15 - 2.0 / spec.size.width - 2.0 / spec.size.height, 2.55);
  return 0.003 + 2e-6 * std::pow(growth, spec.depth) / std::min(threads, AvailableThreads());
}

}  // namespace taquin
