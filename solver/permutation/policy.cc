#include "solver/permutation/policy.h"

#include <cmath>

#include "fsmgen/commuting_rule.h"
#include "fsmgen/permutation/word_growth.h"
#include "solver/domain.h"
#include "solver/permutation/guide_shelf.h"

namespace taquin {
namespace {

// No table is worth getting before this, so quicker searches need not look at the cache.
constexpr double kFirstTrial = 0.005;

// The machines that a puzzle's default goes through, the best first.
class Ladders {
 public:
  explicit Ladders(Store& /*store*/) {}

  const std::vector<MachineChoice>& Of(const MoveSet& moves, Rule rule, bool words_only) {
    std::vector<MachineChoice>& ladder = known_[{moves.fingerprint(), rule, words_only}];
    if (!ladder.empty()) return ladder;
    words_only = rule == Rule::kShortlex && (words_only || !CommutingRuleIsSmall(moves));
    for (int depth = WordGrowth(moves, rule).UsualDepth(); depth >= 2; depth -= 1 + depth / 8)
      ladder.push_back(
          {.kind = MachineChoice::Kind::kDepth, .depth = depth, .words_only = words_only});
    ladder.push_back(MachineChoice::Parent());
    return ladder;
  }

 private:
  // Each further move that commutes with nearly all can double its states.
  static bool CommutingRuleIsSmall(const MoveSet& moves) {
    StateTable all(moves.size());
    std::ranges::fill(all, Machine::Live(0));
    return WithCommutingRule(all, moves, 8 << 20, {}).ok();
  }

  std::map<std::tuple<uint64_t, Rule, bool>, std::vector<MachineChoice>> known_;
};

const PermutationPuzzle& PuzzleIn(const Search& search) {
  return *search.run.instance.permutation_puzzle();
}

// The user's, or else the best that is ready within half of `seconds`.
DuplicateControl MachineWithin(double seconds, const Search& search, Store& store) {
  const Request& request = search.request();
  if (!request.LeavesMachineOpen()) return request.duplicates;
  if (const std::optional<MachineChoice> recalled = search.RecalledMachine()) return *recalled;
  const MachineRecipe blank = search.domain().BlankRecipe(search.run.instance, request);
  const bool words_only = request.machine()->words_only;
  const auto& ladder = store.shelf<Ladders>().Of(*blank.puzzle.moves, blank.spec.rule, words_only);
  const MachineChoice& machine = *std::ranges::find_if(ladder, [&](const MachineChoice& each) {
    return store.CostOf(each, blank).PaysWithin(seconds);
  });
  if (machine.words_only && !words_only)
    store.NoteOnce("the rule for commuting moves has too many states here, so taking machine " +
                   machine.name());
  if (machine != ladder.front() && seconds >= search.SecondsLeft() &&
      store.CostOf(ladder.front(), blank).fits)
    store.NoteOnce("time is too short for machine " + ladder.front().name() + ", so taking " +
                   machine.name());
  return machine;
}

// The gap kernel tries every move, so `auto` leaves to the tables a puzzle with any that do
// nothing.
bool TakesGaps(const PermutationPuzzle& puzzle, GuideShelf& shelf) {
  return shelf.Gaps(puzzle).ok() && !(*shelf.Gaps(puzzle))->has_idle_moves;
}

// The sizes of `auto`, as far as they fit and may be better than what is known.
std::vector<HeuristicChoice> RungsFor(const PermutationPuzzle& puzzle, GuideShelf& shelf) {
  std::vector<HeuristicChoice> rungs;
  for (const char* size : {"64K", "1M", "12M", "128M", "2600M", "800M"}) {
    const HeuristicChoice rung = HeuristicChoice::Named(absl::StrCat("patterns=", size));
    const auto bytes = static_cast<double>(*rung.table_bytes());
    if (!rungs.empty() && *rung.table_bytes() < *rungs.back().table_bytes()) break;
    // Gaps see every piece, so a table must see a good part of them.
    constexpr double kEntriesInAByte = 16;  // with the symmetries of a ring
    const uint64_t positions = shelf.PositionsOf(puzzle);
    if (TakesGaps(puzzle, shelf) &&
        (positions == UINT64_MAX ||
         kEntriesInAByte * bytes < std::sqrt(static_cast<double>(positions))))
      continue;
    if (!shelf.CostOf(rung, puzzle).fits) continue;
    rungs.push_back(rung);
    if (const auto strength = shelf.StrengthOf(rung, puzzle); strength && strength->is_whole) break;
  }
  return rungs;
}

HeuristicChoice WithoutTables(const PermutationPuzzle& puzzle, GuideShelf& shelf) {
  return HeuristicChoice::Named(TakesGaps(puzzle, shelf) ? "gap" : "patterns=0");
}

// It moves up once the searches of this puzzle have taken half of what the next rung takes.
Step ClimbingStep(const Search& search, Store& store) {
  GuideShelf& shelf = store.shelf<GuideShelf>();
  const PermutationPuzzle& puzzle = PuzzleIn(search);
  const double spent = shelf.SecondsSpentOn(puzzle) + search.seconds;
  HeuristicChoice heuristic = WithoutTables(puzzle, shelf);
  double due = kFirstTrial;
  if (spent >= kFirstTrial) {
    const std::vector<HeuristicChoice> rungs = RungsFor(puzzle, shelf);
    auto untried = rungs.begin();
    for (auto rung = rungs.begin(); rung != rungs.end(); ++rung) {
      const auto strength = shelf.StrengthOf(*rung, puzzle);
      if (strength) untried = rung + 1;
      if (strength &&
          (strength->is_whole || strength->mean > shelf.StrengthOf(heuristic, puzzle).value().mean))
        heuristic = *rung;
    }
    due = kForEver;
    for (const HeuristicChoice& rung : std::span(untried, rungs.end())) {
      const Cost cost = shelf.CostOf(rung, puzzle);
      if (!cost.PaysWithin(search.SecondsLeft())) continue;
      due = std::min(due, cost.seconds / 2);
      if (cost.seconds / 2 <= spent) heuristic = rung;
    }
  }
  const bool is_new = !search.configuration || search.configuration->heuristic != heuristic;
  const double for_machine = std::min(search.SecondsLeft(), std::max(2 * kFirstTrial, spent));
  Step step = {is_new ? Configuration{heuristic, MachineWithin(for_machine, search, store)}
                      : *search.configuration,
               Way::kForward, std::max(kFirstTrial, due - spent), search.Patience()};
  const Request& request = search.request();
  if (!request.LeavesMachineOpen() && !search.configuration) step.patience = kForEver;
  // With no tables left to wait for, the usual machine is the last rung.
  if (constexpr double kLongEnough = 2; due == kForEver && request.LeavesMachineOpen()) {
    if (spent < kLongEnough) step.seconds = std::max(kFirstTrial, kLongEnough - spent);
    if (spent >= kLongEnough)
      step.configuration.duplicates = MachineWithin(search.SecondsLeft(), search, store);
  }
  if (is_new && search.configuration)
    step.note = search.NoteOfMovingUp(heuristic, shelf.CostOf(heuristic, puzzle).seconds);
  return step;
}

// Of the usual size or, if the cache has them, of a larger one.
HeuristicChoice LastingHeuristic(const Search& search, Store& store) {
  if (search.recalled && !search.recalled->heuristic.is_auto()) return search.recalled->heuristic;
  GuideShelf& shelf = store.shelf<GuideShelf>();
  const PermutationPuzzle& puzzle = PuzzleIn(search);
  const HeuristicChoice usual = UsualHeuristic(puzzle);
  HeuristicChoice heuristic = WithoutTables(puzzle, shelf);
  if (usual == heuristic) return heuristic;
  for (const HeuristicChoice& rung : RungsFor(puzzle, shelf)) {
    const Cost cost = shelf.CostOf(rung, puzzle);
    if ((*rung.table_bytes() <= *usual.table_bytes() || cost.building == 0) &&
        (search.keeps_one_tree || cost.PaysWithin(search.SecondsLeft())))
      heuristic = rung;
  }
  return heuristic;
}

}  // namespace

HeuristicChoice UsualHeuristic(const PermutationPuzzle& puzzle) {
  const auto gaps = GapGuide::Make(puzzle);
  return HeuristicChoice::Named(gaps.ok() && (*gaps)->parted == 1 ? "gap" : "patterns=12M");
}

Step NextPuzzleStep(const Search& search, Store& store) {
  const Request& request = search.request();
  const bool chooses = UsesHeuristic(request.algorithm) && request.heuristic.is_auto();
  if (chooses && request.algorithm == Algorithm::kIda && !search.keeps_one_tree)
    return ClimbingStep(search, store);
  if (search.configuration) return {*search.configuration};
  const HeuristicChoice heuristic = chooses ? LastingHeuristic(search, store) : request.heuristic;
  const bool waits =
      search.keeps_one_tree ||
      (!chooses && (!request.LeavesMachineOpen() || UsesHeuristic(request.algorithm)));
  return {{heuristic, MachineWithin(waits ? kForEver : search.SecondsLeft(), search, store)},
          Way::kForward,
          kForEver,
          waits ? kForEver : search.Patience()};
}

}  // namespace taquin
