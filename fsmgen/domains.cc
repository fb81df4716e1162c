// The domains that the generator and the verifier know.
#include "fsmgen/machine_domain.h"
#include "fsmgen/permutation/duplicate_words.h"
#include "fsmgen/rules/rule_finder.h"
#include "fsmgen/tiles/level_search.h"
#include "fsmgen/verify/permutation/report.h"
#include "fsmgen/verify/rules/rule_report.h"
#include "fsmgen/verify/tiles/proof.h"
#include "fsmgen/verify/tiles/report.h"

namespace taquin {

namespace {

using Question = MachineDomain::Question;

constexpr MachineDomain kTileMachines = {
    [](const MachineRecipe& recipe) { return MakeTileFinder(recipe.spec); },
    [](std::span<const Word> words, const MachinePuzzle& /*puzzle*/, const MoveOrder& preferred,
       const BuildResources& resources) -> absl::StatusOr<verify::Proof> {
      return verify::ProveWords(words, preferred, resources);
    },
    verify::VerifyTileMachine,
    [](const Question& asked, std::ostream& out) {
      verify::Explain(asked.word, asked.machine, asked.recipe.spec.order, out);
      return absl::OkStatus();
    }};

// For a verifier that has no third answer beside safe and unsafe.
template <auto kVerify>
absl::StatusOr<bool> SafeOrError(const Machine& machine, Size /*size*/, std::optional<int> depth,
                                 const BuildResources& resources, std::ostream& out) {
  TAQUIN_RETURN_IF_ERROR(kVerify(machine, depth, resources, out));
  return true;
}

constexpr MachineDomain kPermutationMachines = {
    MakePuzzleFinder,
    [](std::span<const Word> words, const MachinePuzzle& puzzle, const MoveOrder& /*preferred*/,
       const BuildResources& resources) -> absl::StatusOr<verify::Proof> {
      return verify::ProvePuzzleWords(words, puzzle.As<MoveSet>(), resources);
    },
    SafeOrError<verify::VerifyPuzzleMachine>,
    [](const Question& asked, std::ostream& out) {
      return verify::ExplainPuzzleWord(asked.word, asked.recipe.puzzle.As<MoveSet>(), asked.machine,
                                       asked.resources.memory, out, *asked.resources.reporter);
    }};

constexpr MachineDomain kRuleMachines = {
    MakeRuleFinder,
    [](std::span<const Word> words, const MachinePuzzle& puzzle, const MoveOrder& /*preferred*/,
       const BuildResources& resources) -> absl::StatusOr<verify::Proof> {
      return verify::ProveRuleWords(words, puzzle.As<RulePuzzle>(), resources);
    },
    SafeOrError<verify::VerifyRuleMachine>,
    [](const Question& asked, std::ostream& out) {
      return verify::ExplainRuleWord(asked.word, asked.recipe.puzzle.As<RulePuzzle>(),
                                     asked.machine, asked.resources.memory, out);
    }};

MachineDomain MachineDomainOf(const MoveSpace& moves) {
  if (moves.on_board()) return kTileMachines;
  if (dynamic_cast<const MoveSet*>(&moves) != nullptr) return kPermutationMachines;
  if (dynamic_cast<const RulePuzzle*>(&moves) != nullptr) return kRuleMachines;
  return {};
}

absl::Status NoVerifier(const MoveSpace& moves) {
  return BadInput(moves.puzzle_name(), " has no verifier");
}

}  // namespace

std::unique_ptr<WordFinder> FinderFor(const MachineRecipe& recipe) {
  const auto make_finder = MachineDomainOf(recipe.puzzle.space()).make_finder;
  return make_finder != nullptr ? make_finder(recipe) : nullptr;
}

absl::StatusOr<verify::Proof> verify::ProveList(std::span<const Word> words,
                                                const MachinePuzzle& puzzle,
                                                const MoveOrder& preferred,
                                                const BuildResources& resources) {
  const auto prove = MachineDomainOf(puzzle.space()).prove;
  return prove != nullptr ? prove(words, puzzle, preferred, resources) : NoVerifier(puzzle.space());
}

absl::StatusOr<bool> verify::VerifyMachine(const Machine& machine, Size size,
                                           std::optional<int> depth,
                                           const BuildResources& resources, std::ostream& out) {
  const auto check = MachineDomainOf(machine.space()).verify;
  return check != nullptr ? check(machine, size, depth, resources, out)
                          : NoVerifier(machine.space());
}

absl::Status ExplainWord(const Question& question, std::ostream& out) {
  const auto explain = MachineDomainOf(question.recipe.puzzle.space()).explain;
  return explain != nullptr ? explain(question, out) : NoVerifier(question.recipe.puzzle.space());
}

}  // namespace taquin
