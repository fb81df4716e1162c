#include "fsmgen/generate.h"

#include <cmath>
#include <optional>

#include "engine/base/stopwatch.h"
#include "engine/base/units.h"
#include "fsmgen/budget.h"
#include "fsmgen/compile.h"
#include "fsmgen/level_store.h"

namespace taquin {
namespace {

// Levels quicker than this are neither announced nor worth a file.
constexpr double kNotableSeconds = 0.05;

class Generator {
 public:
  Generator(const MachineRecipe& recipe, WordFinder& finder, const BuildResources& resources,
            const Cache* cache)
      : recipe_(recipe), finder_(finder), resources_(resources), reporter_(*resources.reporter) {
    if (cache != nullptr) store_.emplace(recipe, *cache);
  }

  absl::StatusOr<Machine> Run() {
    int length = store_ ? store_->LoadShallowerMachine(words_, resources_.memory) : 0;
    if (length > 2)
      reporter_.Note(absl::StrCat("starting from the cached machine of depth ", length));
    const auto goes_on = [&] {
      if (!recipe_.chooses_depth()) return length < spec_.depth;
      return finder_.GoesDeeper(length, static_cast<double>(words_.size()) >=
                                            kWordsPerState * static_cast<double>(spec_.max_states));
    };
    for (; goes_on(); ++length) {
      spec_.depth = std::max(spec_.depth, length + 1);
      TAQUIN_RETURN_IF_ERROR(finder_.CheckOutlook(length, words_, resources_.memory));
      TAQUIN_ASSIGN_OR_RETURN(const std::vector<Word> level, LoadOrSearch(length + 1));
      words_.reserve(words_.size() + level.size());
      words_.insert(words_.end(), level.begin(), level.end());
    }
    return spec_.max_states > 0 ? CompileWithinBudget({spec_, recipe_.puzzle}, words_, resources_)
                                : CompileMachine(spec_, words_, resources_, recipe_.puzzle);
  }

 private:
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
                            finder_.Find(length, words_, resources_, show));
    if (last_seconds_ > kNotableSeconds)
      slowdown_ = std::clamp(clock.seconds() / last_seconds_, 0.65 * finder_.growth(),
                             1.3 * finder_.growth());
    last_seconds_ = clock.seconds();
    if (last_seconds_ < kNotableSeconds) return level;
    const absl::Status saved = store_ ? store_->SaveLevel(length, level) : absl::OkStatus();
    if (!saved.ok()) reporter_.Note(absl::StrCat(saved.message(), "; this level is not kept"));
    reporter_.Note(absl::StrCat("level ", length, ": ", FormatCount(level.size()), " words in ",
                                FormatDuration(last_seconds_), TimeLeft(length + 1, 0)));
    return level;
  }

  // Assumes that each level takes `slowdown_` times as long as the level before, and that compiling
  // takes about half as long as the last level.
  std::string TimeLeft(int length, double spent_on_it) const {
    if (last_seconds_ < kNotableSeconds || length > spec_.depth) return "";
    double level_seconds = std::max(last_seconds_ * slowdown_, spent_on_it);
    double left = level_seconds - spent_on_it;
    for (int later = length + 1; later <= spec_.depth; ++later) left += level_seconds *= slowdown_;
    return absl::StrCat(", about ", FormatDuration(left + level_seconds / 2), " left");
  }

  const MachineRecipe& recipe_;
  WordFinder& finder_;
  MachineSpec spec_ = recipe_.spec;  // with the depth that is chosen
  const BuildResources& resources_;
  Reporter& reporter_;
  std::optional<LevelStore> store_;
  std::vector<Word> words_;
  double last_seconds_ = 0;
  double slowdown_ = finder_.growth();
};

}  // namespace

absl::StatusOr<Machine> BuildMachine(MachineRecipe recipe, const BuildResources& resources,
                                     const Cache* cache, std::unique_ptr<WordFinder> finder) {
  const MachineSpec& spec = recipe.spec;
  const MoveSpace& space = recipe.puzzle.space();
  if (space.on_board()) TAQUIN_RETURN_IF_ERROR(CheckSize(spec.size));
  if (const int longest = recipe.puzzle.alphabet().longest();
      spec.depth < 0 || spec.depth > longest) {
    return BadInput("depth ", spec.depth, " is out of range: with ", Counted(space.size(), "move"),
                    " it goes from 0 to ", longest);
  }
  if (spec.rule == Rule::kImported)
    return BadInput("rule 'imported' names a word list; use fsmgen import");
  if (spec.rule == Rule::kTightest && !space.on_board())
    return BadInput("rule 'tightest' is for sliding tiles");
  if (spec.rule == Rule::kParent && (space.on_board() || spec.depth != 2 || cache != nullptr))
    return BadInput("rule 'parent' needs no file; use --fsm parent");
  recipe.puzzle.commuting &= spec.rule == Rule::kShortlex;  // That rule drops some shortest paths.
  if (finder == nullptr) finder = FinderFor(recipe);
  if (finder == nullptr) return BadInput(space.puzzle_name(), " has no generator of machines");
  return Generator(recipe, *finder, resources, cache).Run();
}

absl::StatusOr<Machine> LoadOrBuildMachine(const MachineRecipe& recipe, const Cache& cache,
                                           const BuildResources& resources) {
  constexpr double kWorthANote = 0.04;
  const MachineSpec& spec = recipe.spec;
  TAQUIN_RETURN_IF_ERROR(CheckMachineFits(cache.PathOf(recipe.FileName()), resources.memory));
  return cache.LoadOrBuild<Machine>(
      recipe.FileName(), [&](const Machine& machine) { return recipe.Gives(machine); },
      [&] {
        if (BuildSeconds(recipe, 1) > kWorthANote) {
          resources.reporter->Note(
              absl::StrCat("generating the ", recipe.PuzzleName(), " machine of ",
                           spec.max_states > 0 ? Counted(spec.max_states, "state")
                                               : absl::StrCat("depth ", spec.depth)));
        }
        return BuildMachine(recipe, resources, &cache);
      },
      resources);
}

}  // namespace taquin
