#include "solver/permutation/puzzle_menu.h"

#include <cmath>

#include "fsmgen/commuting_rule.h"
#include "fsmgen/permutation/word_growth.h"

namespace taquin {
namespace {

// The default machines of each puzzle that a store has met, since finding them takes a while.
struct DefaultMachines : std::map<std::tuple<uint64_t, Rule, bool>, std::vector<MachineChoice>> {
  explicit DefaultMachines(Store& /*store*/) {}
};

// Each further move that commutes with nearly all others can double the machine states that the
// rule for commuting moves needs.
bool CommutingRuleIsSmall(const MoveSet& moves) {
  StateTable all(moves.size());
  std::ranges::fill(all, Machine::Live(0));
  return WithCommutingRule(all, moves, 8 << 20, {}).ok();
}

}  // namespace

// The gap kernel tries every move, so a puzzle with moves that change nothing is left to databases.
bool PuzzleMenu::TakesGaps() const {
  const auto& gaps =
      store_.StateOf<PuzzleHeuristics>().Gaps(PermutationPuzzleIn(search.run.instance));
  return gaps.ok() && !(*gaps)->has_idle_moves;
}

std::vector<Level> PuzzleMenu::Levels() const {
  std::vector<Level> levels = LevelsOfSizes({"64K", "1M", "12M", "128M", "800M", "2600M"});
  if (costs.CostOf(levels.back().heuristic, ends).fits) levels.erase(levels.end() - 2);
  if (!TakesGaps()) return levels;
  // The gap heuristic sees every piece, so a database must see a good part of them to do better.
  constexpr double kEntriesInAByte = 16;  // with the symmetries of a ring
  const uint64_t positions =
      store_.StateOf<PuzzleHeuristics>().PositionsOf(PermutationPuzzleIn(search.run.instance));
  std::erase_if(levels, [&](const Level& level) {
    return positions == UINT64_MAX ||
           kEntriesInAByte * static_cast<double>(*level.heuristic.table_bytes()) <
               std::sqrt(static_cast<double>(positions));
  });
  return levels;
}

std::vector<MachineChoice> PuzzleMenu::Machines(bool /*with_databases*/) const {
  const MoveSet& moves = *PermutationPuzzleIn(search.run.instance).moves;
  const Rule rule = search.request().MachineRule();
  const bool asked = search.request().machine()->words_only;
  std::vector<MachineChoice>& machines =
      store_.StateOf<DefaultMachines>()[{moves.fingerprint(), rule, asked}];
  if (!machines.empty()) return machines;
  const bool words_only = rule == Rule::kShortlex && (asked || !CommutingRuleIsSmall(moves));
  if (words_only && !asked)
    store_.NoteOnce(
        "the rule for commuting moves has too many states here, so taking machines of words only");
  for (int depth = WordGrowth(moves, rule).UsualDepth(); depth >= 2; depth -= 1 + depth / 8)
    machines.push_back(
        {.kind = MachineChoice::Kind::kDepth, .depth = depth, .words_only = words_only});
  machines.push_back(MachineChoice::Parent());
  return machines;
}

}  // namespace taquin
