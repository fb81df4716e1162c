#include "fsmgen/recipe.h"

#include <absl/strings/ascii.h>

namespace taquin {

std::string MachineRecipe::PuzzleName() const {
  return puzzle.space().on_board() ? ToString(spec.size) : puzzle.space().puzzle_name();
}

std::string MachineRecipe::FileName() const {
  std::string name = PuzzleName().substr(0, 40);
  std::ranges::replace_if(name, std::not_fn(absl::ascii_isalnum), '_');
  if (puzzle.space().on_board()) {
    absl::StrAppend(&name, "-", kRuleNames[spec.rule], "-", ToString(spec.order));
  } else {
    absl::StrAppend(&name, "-", HexOf(puzzle.space().fingerprint()),
                    spec.rule == Rule::kKeepShortest ? "-shortest"
                    : puzzle.has_commuting_rule()    ? "-commuting"
                                                     : "-words");
  }
  return absl::StrCat(name, chooses_depth() ? "" : absl::StrCat("-", spec.depth),
                      spec.max_states > 0 ? absl::StrCat("-", spec.max_states, "states") : "",
                      ".fsm");
}

bool MachineRecipe::Gives(const Machine& machine) const {
  MachineRecipe made = Of(machine);
  if (chooses_depth()) made.spec.depth = 0;
  return made.spec == spec && made.FileName() == FileName();
}

}  // namespace taquin
