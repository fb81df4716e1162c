#include "formats/permutation/definition.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

#include "engine/base/units.h"

namespace taquin {
namespace {

// For each generator, the power that was asked for, or 0.
absl::StatusOr<std::vector<int>> ChosenPowers(const PuzzleDefinition& definition,
                                              const std::vector<std::string>& asked) {
  if (asked.empty())
    return std::vector<int>(definition.are_moves.begin(), definition.are_moves.end());
  std::vector<int> powers(definition.names.size());
  const MoveNames names(definition.names, definition.has_powers);
  for (const std::string& word : asked) {
    const std::optional<NamedPower> power = names.Find(word);
    if (!power || (power->exponent != 1 && !definition.has_powers)) {
      return BadInput("--generators: ", Quoted(word), " is none of ",
                      absl::StrJoin(definition.names, ", "));
    }
    if (std::exchange(powers[power->index], power->exponent) != 0)
      return BadInput("--generators names ", definition.names[power->index], " twice");
  }
  return powers;
}

// Of the two ways round, the shorter: U, U2, U'.
std::string NameOfPower(const std::string& name, int64_t exponent, int64_t order) {
  const bool backwards = exponent < order && 2 * exponent > order;
  const int64_t turns = backwards ? order - exponent : exponent;
  return absl::StrCat(name, turns > 1 ? absl::StrCat(turns) : "", backwards ? "'" : "");
}

// Rising, and at most one more than a puzzle may have.
std::vector<int64_t> ExponentsOf(int asked, int64_t order, bool quarter_turns) {
  const int64_t step = quarter_turns ? std::abs(asked) % order : std::gcd(asked, order);
  if (step % order == 0) return {order};
  if (quarter_turns && 2 * step != order)
    return {std::min(step, order - step), std::max(step, order - step)};
  std::vector<int64_t> exponents;
  for (int64_t each = step; each < order && exponents.size() <= MoveSet::kMaxMoves; each += step)
    exponents.push_back(each);
  return exponents;
}

// The generators that are in use, by their indices.
absl::StatusOr<std::vector<size_t>> InOrder(const PuzzleDefinition& definition,
                                            const std::vector<int>& powers,
                                            const std::vector<std::string>& first) {
  std::vector<size_t> rest;
  for (size_t index = 0; index < powers.size(); ++index) {
    if (powers[index] != 0) rest.push_back(index);
  }
  std::vector<size_t> order;
  for (const std::string& name : first) {
    order.push_back(std::ranges::find(definition.names, name) - definition.names.begin());
    if (std::erase(rest, order.back()) == 0)
      return BadInput("--order: ", Quoted(name), " comes twice, or is no generator of the puzzle");
  }
  order.insert(order.end(), rest.begin(), rest.end());
  return order;
}

void NoteRotations(const PuzzleDefinition& definition, const PuzzleChoice& choice) {
  if (definition.rotations.empty() || !choice.generators.empty()) return;
  std::vector<std::string> all;
  for (size_t index = 0; index < definition.names.size(); ++index) {
    if (definition.are_moves[index]) all.push_back(definition.names[index]);
  }
  all.insert(all.end(), definition.rotations.begin(), definition.rotations.end());
  choice.reporter->Note(absl::StrCat(
      choice.name, ": left out ", absl::StrJoin(definition.rotations, ", "),
      ", since such a name means a turn of the whole puzzle; for all as moves, give --generators ",
      absl::StrJoin(all, ",")));
}

}  // namespace

absl::Status PuzzleDefinition::Add(const std::string& name, Permutation generator, bool is_move) {
  if (names.size() == kMostDefined) return BadInput("a file may define ", kMostDefined, " moves");
  TAQUIN_RETURN_IF_ERROR(MoveSet::CheckName(name));
  if (std::ranges::count(names, name) > 0) return BadInput(name, " is defined twice");
  names.push_back(name);
  generators.push_back(std::move(generator));
  are_moves.push_back(is_move);
  return absl::OkStatus();
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> ChooseMoves(
    const PuzzleDefinition& definition, const PuzzleChoice& choice) {
  if (choice.quarter_turns && !definition.has_powers)
    return BadInput("--quarter-turns is for puzzles whose moves have powers, as cubes do");
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<int> powers,
                          ChosenPowers(definition, choice.generators));
  NoteRotations(definition, choice);
  std::vector<std::string> names;
  std::vector<std::vector<int>> moves;
  std::vector<std::string> chosen;
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<size_t> indices,
                          InOrder(definition, powers, choice.order));
  for (const size_t index : indices) {
    const Permutation& generator = definition.generators[index];
    const int64_t order = OrderOf(generator);
    const size_t first = names.size();
    for (const int64_t exponent : definition.has_powers
                                      ? ExponentsOf(powers[index], order, choice.quarter_turns)
                                      : std::vector<int64_t>{1}) {
      names.push_back(NameOfPower(definition.names[index], exponent, order));
      const Permutation move = PowerOf(generator, exponent);
      moves.emplace_back(move.begin(), move.end());
    }
    chosen.push_back(names[first]);
    if (moves.size() <= MoveSet::kMaxMoves) continue;
    return BadInput("there are more than ", MoveSet::kMaxMoves, " moves",
                    definition.has_powers ? ", counting powers" : "",
                    "; take fewer with --generators",
                    definition.has_powers && !choice.quarter_turns ? " or --quarter-turns" : "");
  }
  const std::string name =
      absl::StrCat(std::filesystem::path(choice.name).filename().string(),
                   choice.generators.empty() ? "" : " " + absl::StrJoin(chosen, ","),
                   choice.quarter_turns ? " quarter turns" : "",
                   choice.order.empty() ? "" : " in order ", absl::StrJoin(choice.order, ","));
  return PermutationPuzzle::Make(name, moves, std::move(names), definition.goals);
}

}  // namespace taquin
