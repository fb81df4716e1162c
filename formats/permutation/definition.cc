#include "formats/permutation/definition.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <filesystem>
#include <numeric>
#include <set>

#include "engine/base/units.h"
#include "engine/permutation/position_space.h"
#include "formats/permutation/forbidden_pairs.h"

namespace taquin {
namespace {

// For each generator, the power that was asked for, or 0.
absl::StatusOr<std::vector<int>> ChosenPowers(const PuzzleDefinition& definition,
                                              const std::vector<std::string>& asked) {
  if (asked.empty())
    return std::vector<int>(definition.are_moves.begin(), definition.are_moves.end());
  std::vector<int> powers(definition.names.size());
  const std::span choosable =
      std::span(definition.names).first(std::min(definition.choosable, powers.size()));
  const MoveNames names(choosable, definition.has_powers, definition.names_in_any_case);
  for (const std::string& word : asked) {
    const std::optional<NamedPower> power = names.Find(word);
    if (!power || (power->exponent != 1 && !definition.has_powers)) {
      return BadInput("--generators: ", Quoted(word), " is none of ",
                      absl::StrJoin(choosable, ", "));
    }
    if (std::exchange(powers[power->index], power->exponent) != 0)
      return BadInput("--generators names ", definition.names[power->index], " twice");
  }
  return powers;
}

// Names a power by the shorter direction of turning: U, U2, U'.
std::string NameOfPower(const std::string& name, int64_t exponent, int64_t order) {
  const bool backwards = exponent < order && 2 * exponent > order;
  const int64_t turns = backwards ? order - exponent : exponent;
  return absl::StrCat(name, turns > 1 ? absl::StrCat(turns) : "", backwards ? "'" : "");
}

// The exponents of a generator that become moves, in rising order. The list is cut off just above
// the number of moves that a puzzle may have.
std::vector<int64_t> ExponentsOf(int asked, int64_t order, const PuzzleChoice& choice) {
  if (choice.as_given) return {((asked - 1) % order + order) % order + 1};
  const bool quarter_turns = choice.quarter_turns;
  const int64_t step = quarter_turns ? std::abs(asked) % order : std::gcd(asked, order);
  if (step % order == 0) return {order};
  if (quarter_turns && 2 * step != order)
    return {std::min(step, order - step), std::max(step, order - step)};
  std::vector<int64_t> exponents;
  for (int64_t each = step; each < order && exponents.size() <= MoveSet::kMaxMoves; each += step)
    exponents.push_back(each);
  return exponents;
}

// The indices of the generators in use, starting with those named in `first`.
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

struct ChosenMove {
  size_t generator;
  std::string name;
  Permutation effect;
};

std::vector<ChosenMove> PowersOf(const PuzzleDefinition& definition, size_t index, int asked,
                                 const PuzzleChoice& choice) {
  const Permutation& generator = definition.generators[index];
  const int64_t order = OrderOf(generator);
  std::vector<ChosenMove> moves;
  for (const int64_t exponent :
       definition.has_powers ? ExponentsOf(asked, order, choice) : std::vector<int64_t>{1})
    moves.push_back({index, NameOfPower(definition.names[index], exponent, order),
                     PowerOf(generator, exponent)});
  return moves;
}

// A file may define R2 beside R. R2 then comes from the powers of R, and gets no powers of its own.
void DropDefinedPowers(const PuzzleDefinition& definition, std::vector<ChosenMove>& moves) {
  std::vector<bool> is_power(definition.names.size());
  for (const ChosenMove& move : moves) {
    const size_t index = std::ranges::find(definition.names, move.name) - definition.names.begin();
    if (index < is_power.size() && index != move.generator &&
        definition.generators[index] == move.effect)
      is_power[index] = true;
  }
  std::erase_if(moves, [&](const ChosenMove& move) { return is_power[move.generator]; });
}

// Whether the rotations only change how the puzzle is held: no rotation is a move of the search,
// and each conjugates every move into some move or its inverse.
bool RotationsAreHolds(const PuzzleDefinition& definition, const std::vector<int>& powers) {
  std::set<Permutation> moves;
  std::set<Permutation> holds;
  for (size_t index = 0; index < powers.size(); ++index) {
    const Permutation& generator = definition.generators[index];
    if (definition.holds[index] != IdentityOn(generator.size())) {
      if (powers[index] != 0) return false;
      holds.insert(definition.holds[index]);
    } else if (definition.are_moves[index]) {
      moves.insert({generator, Inverted(generator)});
    }
  }
  return std::ranges::all_of(holds, [&](const Permutation& hold) {
    return std::ranges::all_of(moves, [&](const Permutation& move) {
      return moves.contains(Permuted(Permuted(Inverted(hold), move), hold));
    });
  });
}

Vocabulary VocabularyFor(const PuzzleDefinition& definition, const std::vector<int>& powers,
                         const PermutationPuzzle& puzzle) {
  // A definition that a program filled in may have no more than moves and goals.
  Vocabulary vocabulary =
      definition.vocabulary.sets.empty() ? *VocabularyOf(puzzle) : definition.vocabulary;
  const Permutation identity = IdentityOn(puzzle.moves->points());
  const bool has_holds =
      definition.holds.size() == powers.size() && RotationsAreHolds(definition, powers);
  std::vector<std::string> names = puzzle.moves->names();
  names.insert(names.end(), definition.names.begin(), definition.names.end());
  vocabulary.solved = puzzle.goals.front();
  vocabulary.names = MoveNames(names, definition.has_powers, definition.names_in_any_case);
  vocabulary.listed = definition.names;
  vocabulary.turns.clear();
  for (const Permutation& move : puzzle.moves->moves())
    vocabulary.turns.push_back({move, identity});
  for (size_t index = 0; index < powers.size(); ++index)
    vocabulary.turns.push_back(
        {definition.generators[index], has_holds ? definition.holds[index] : identity});
  return vocabulary;
}

// Adds as a goal each rotation of the solved state that the moves can reach.
void AddHeldGoals(const std::vector<Permutation>& free_turns, PermutationPuzzle& puzzle) {
  if (puzzle.goals.size() >= free_turns.size()) return;
  const PositionSpace space(puzzle);
  const Position solved = puzzle.goals.front();
  for (const Permutation& turn : std::span(free_turns).subspan(1)) {
    const Position turned = Permuted(solved, turn);
    if (space.Joins(turned, {&solved, 1}) == true) puzzle.goals.push_back(turned);
  }
}

void AddMetrics(const PuzzleDefinition& definition, const PuzzleChoice& choice,
                Vocabulary& vocabulary) {
  if (!definition.has_powers) return;
  vocabulary.lacks_powers = choice.quarter_turns ? "--quarter-turns"
                            : choice.as_given    ? "--as-given"
                                                 : "";
  if (choice.quarter_turns) return;
  PuzzleChoice quarters = choice;
  quarters.quarter_turns = true;
  quarters.reporter = &Reporter::Silent();
  vocabulary.in_quarter_turns = [=] { return ChooseMoves(definition, quarters); };
}

void NoteRotations(const PuzzleDefinition& definition, const PuzzleChoice& choice) {
  if (definition.rotations.empty() || !choice.generators.empty()) return;
  std::vector<std::string> all;
  for (size_t index = 0; index < definition.names.size(); ++index) {
    if (definition.are_moves[index]) all.push_back(definition.names[index]);
  }
  all.insert(all.end(), definition.rotations.begin(), definition.rotations.end());
  choice.reporter->Note(
      absl::StrCat(choice.name, ": left out ", absl::StrJoin(definition.rotations, ", "),
                   ", as turns of the whole puzzle; for all as moves, give --generators ",
                   absl::StrJoin(all, ",")));
}

}  // namespace

absl::Status PuzzleDefinition::Add(const std::string& name, Permutation generator, bool is_move) {
  if (names.size() == kMostDefined) return BadInput("a file may define ", kMostDefined, " moves");
  TAQUIN_RETURN_IF_ERROR(MoveSet::CheckName(name));
  if (std::ranges::count(names, name) > 0) return BadInput(name, " is defined twice");
  names.push_back(name);
  holds.push_back(IdentityOn(generator.size()));
  generators.push_back(std::move(generator));
  are_moves.push_back(is_move);
  return absl::OkStatus();
}

absl::Status AddInverses(std::vector<std::string>& names, std::vector<std::vector<int>>& moves) {
  for (size_t move = 0; move < moves.size() && IsPermutation(moves[move]); ++move) {
    std::vector<int> inverse(moves[move].size());
    for (int point = 0; point < std::ssize(inverse); ++point) inverse[moves[move][point]] = point;
    if (std::ranges::count(moves, inverse) > 0) continue;
    if (std::ranges::count(names, names[move] + "'") > 0)
      return BadInput("the move ", names[move], "' is not the inverse of ", names[move]);
    names.insert(names.begin() + move + 1, names[move] + "'");
    moves.insert(moves.begin() + move + 1, std::move(inverse));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> ChooseMoves(
    const PuzzleDefinition& definition, const PuzzleChoice& choice) {
  if (choice.quarter_turns && !definition.has_powers && !definition.takes_inverses)
    return BadInput("--quarter-turns is for puzzles whose moves have powers, as cubes do");
  if (choice.quarter_turns && choice.as_given)
    return BadInput("give --quarter-turns or --as-given, not both");
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<int> powers,
                          ChosenPowers(definition, choice.generators));
  NoteRotations(definition, choice);
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<size_t> indices,
                          InOrder(definition, powers, choice.order));
  std::vector<ChosenMove> all;
  for (const size_t index : indices)
    std::ranges::move(PowersOf(definition, index, powers[index], choice), std::back_inserter(all));
  DropDefinedPowers(definition, all);
  const bool counts_powers = definition.has_powers && !choice.as_given;
  if (all.size() > MoveSet::kMaxMoves) {
    return BadInput(
        "there are more than ", MoveSet::kMaxMoves, " moves",
        counts_powers ? ", counting powers" : "", "; take fewer with --generators",
        counts_powers && !choice.quarter_turns ? ", --quarter-turns or --as-given" : "");
  }
  std::vector<std::string> names;
  std::vector<std::vector<int>> moves;
  std::vector<std::string> chosen;
  for (size_t index = 0; index < all.size(); ++index) {
    names.push_back(all[index].name);
    moves.emplace_back(all[index].effect.begin(), all[index].effect.end());
    if (index == 0 || all[index].generator != all[index - 1].generator)
      chosen.push_back(names.back());
  }
  if (choice.quarter_turns && !definition.has_powers)
    TAQUIN_RETURN_IF_ERROR(AddInverses(names, moves));
  const std::string file = std::filesystem::path(choice.name).filename().string();
  const std::string flags =
      absl::StrCat(choice.generators.empty() ? "" : " " + absl::StrJoin(chosen, ","),
                   choice.quarter_turns ? " quarter turns" : "",
                   choice.as_given && definition.has_powers ? " as given" : "",
                   choice.order.empty() ? "" : " in order ", absl::StrJoin(choice.order, ","));
  const std::string stem = definition.is_fixed ? file.substr(0, file.rfind('-')) : file;
  TAQUIN_ASSIGN_OR_RETURN(
      const auto made,
      PermutationPuzzle::Make(stem + flags, moves, std::move(names), definition.goals));
  auto puzzle = std::make_shared<PermutationPuzzle>(*made);
  if (definition.is_fixed) puzzle->variant = file + flags;
  AddHeldGoals(definition.vocabulary.free_turns, *puzzle);
  Vocabulary vocabulary = VocabularyFor(definition, powers, *made);
  TAQUIN_RETURN_IF_ERROR(CheckForbiddenPairs(definition.forbidden, *made->moves, vocabulary));
  AddMetrics(definition, choice, vocabulary);
  puzzle->vocabulary = std::make_shared<const Vocabulary>(std::move(vocabulary));
  return puzzle;
}

}  // namespace taquin
