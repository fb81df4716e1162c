#include "formats/permutation/psvn_reader.h"

#include <absl/strings/match.h>

#include <algorithm>
#include <map>

#include "engine/base/status.h"
#include "engine/base/units.h"

namespace taquin {
namespace {

using PsvnKind = PsvnFile::Token::Kind;

absl::StatusOr<Permutation> PermutationOf(const PsvnFile& file, const PsvnFile::Line& rule) {
  std::map<int, uint8_t> sources;  // the variable that each name stands for
  for (size_t variable = 0; variable < rule.left.size(); ++variable) {
    const PsvnFile::Token token = rule.left[variable];
    if (token.kind == PsvnKind::kValue ||
        (token.kind == PsvnKind::kName && !sources.emplace(token.index, variable).second)) {
      return BadInput("the rule tests variable ", variable + 1, " for ",
                      Quoted(file.Spell(rule, token, variable)),
                      ", so it depends on the position, and moves must always be legal");
    }
  }
  Permutation move = IdentityOn(rule.right.size());
  for (size_t variable = 0; variable < move.size(); ++variable) {
    const PsvnFile::Token token = rule.right[variable];
    if (token.kind == PsvnKind::kAny) continue;
    if (token.kind != PsvnKind::kName || !sources.contains(token.index)) {
      return BadInput("the rule writes ", Quoted(file.Spell(rule, token, variable)),
                      ", and may only move values about");
    }
    move[variable] = sources[token.index];
  }
  if (!IsPermutation(move)) return BadInput("the rule loses a value, so it is no permutation");
  if (rule.cost != 1) return BadInput("every move must cost 1, not ", rule.cost);
  return move;
}

absl::StatusOr<Position> PositionOf(const PsvnFile& file, const PsvnFile::Line& goal) {
  Position position;
  for (const PsvnFile::Token token : goal.left) {
    if (token.kind != PsvnKind::kValue) {
      return BadInput(goal.place, ": a GOAL must give each variable a value, not ",
                      Quoted(file.Spell(goal, token, position.size())));
    }
    position.push_back(token.index);
  }
  return position;
}

// A set of pieces for each run of variables with one domain. Domains with equal values share the
// least of their names.
std::vector<PieceSet> PieceSetsOf(const PsvnFile& file) {
  std::vector<PieceSet> sets;
  for (int variable = 0; variable < std::ssize(file.variables); ++variable) {
    const auto& [own_name, values] = file.DomainOf(variable);
    std::string name = own_name;
    for (const PsvnFile::ValueList& other : file.domains) {
      if (std::ranges::equal(other.values, values, absl::EqualsIgnoreCase))
        name = std::min(name, other.name);
    }
    if (sets.empty() || sets.back().name != name) sets.push_back({name, 0, 1, variable});
    if (sets.back().slots++ > 0) continue;
    for (int value = 0; value < std::ssize(values); ++value)
      sets.back().kinds.push_back({value, values[value], value, 1});
  }
  return sets;
}

}  // namespace

absl::StatusOr<PuzzleDefinition> PermutationsOf(const PsvnFile& file) {
  PuzzleDefinition definition = {.names_in_any_case = true};
  for (const PsvnFile::Line& rule : file.rules) {
    absl::StatusOr<Permutation> move = PermutationOf(file, rule);
    TAQUIN_RETURN_IF_ERROR(At(rule.place, move.status()));
    std::string name = rule.label;
    // PSVN operators may share a label, but move names must be unique.
    if (std::ranges::count(definition.names, name) > 0)
      absl::StrAppend(&name, "_", definition.names.size() + 1);
    TAQUIN_RETURN_IF_ERROR(At(rule.place, definition.Add(name, *std::move(move))));
  }
  for (const PsvnFile::Line& goal : file.goals) {
    TAQUIN_ASSIGN_OR_RETURN(definition.goals.emplace_back(), PositionOf(file, goal));
  }
  TAQUIN_RETURN_IF_ERROR(file.CheckComplete());
  definition.vocabulary.sets = PieceSetsOf(file);
  for (const int domain : file.variables)
    definition.vocabulary.domains.push_back(file.domains[domain].name);
  return definition;
}

}  // namespace taquin
