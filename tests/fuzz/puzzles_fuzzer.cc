#include <cstdlib>
#include <sstream>

#include "engine/permutation/searches.h"
#include "engine/rules/searches.h"
#include "engine/rules/walks.h"
#include "formats/permutation/puzzle_reader.h"
#include "formats/rules/rule_reader.h"
#include "fsmgen/permutation/generate.h"

namespace {

void SearchAsRules(const taquin::PsvnFile& file) {
  using namespace taquin;
  const auto puzzle = RulePuzzleOf(file, {"fuzz"});
  if (!puzzle.ok()) return;
  const Machine machine = BuildMachine({{{}, 1}, {.rules = *puzzle}}, {.threads = 1}).value();
  const RuleStart start = {*puzzle, RuleScrambler(**puzzle, 1).Walk(1)};
  const SolveOptions options = {
      .algorithm = Algorithm::kIddfs, .machine = &machine, .limits = {.max_depth = 1}};
  if (SolveTask(*TaskOf(start), options).value().status != SearchStatus::kSolved) std::abort();
}

}  // namespace

// Any definition that is read, in any format, must give a puzzle that can be searched.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace taquin;
  std::istringstream stream(std::string(data, data + size));
  std::optional<PsvnFile> psvn;
  const absl::StatusOr<PuzzleDefinition> definition = ReadDefinition(stream, "fuzz", &psvn);
  if (psvn) SearchAsRules(*psvn);
  if (!definition.ok()) return 0;
  for (const Permutation& move : definition->generators) {
    if (!IsPermutation(move) || move.size() != definition->goals.at(0).size()) std::abort();
  }
  const auto puzzle =
      ChooseMoves(*definition, {.quarter_turns = size % 4 == 0, .as_given = size % 4 == 1});
  if (!puzzle.ok()) return 0;
  static const BuildResources resources = {.threads = 1};
  const Machine machine = GeneratePuzzleMachine({(*puzzle)->moves, false}, 2, resources).value();
  const SolveOptions options = {.machine = &machine, .limits = {.max_depth = 2}};
  if (!SolvePosition(**puzzle, (*puzzle)->After({Move{0}}), options).ok()) std::abort();
  return 0;
}
