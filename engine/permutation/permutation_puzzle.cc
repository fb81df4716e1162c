#include "engine/permutation/permutation_puzzle.h"

#include <algorithm>

#include "engine/storage/checked_file.h"

namespace taquin {

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> PermutationPuzzle::Make(
    const std::string& name, const std::vector<std::vector<int>>& moves,
    std::vector<std::string> names, std::vector<Position> goals) {
  const bool has_names = !names.empty();
  std::vector<Permutation> permutations;
  for (const std::vector<int>& move : moves) {
    permutations.emplace_back(move.begin(), move.end());
    if (move.size() > kMaxPoints)
      return BadInput("the puzzle has ", move.size(), " points, and may have ", kMaxPoints);
    if (!IsPermutation(move))
      return BadInput("move ", permutations.size(), " is no permutation, counted from 0");
    if (!has_names) names.push_back(absl::StrCat("m", permutations.size()));
  }
  TAQUIN_ASSIGN_OR_RETURN(std::shared_ptr<const MoveSet> set,
                          MoveSet::Make(name, std::move(names), std::move(permutations)));
  if (goals.empty()) goals.push_back(IdentityOn(set->points()));
  for (const Position& goal : goals) {
    if (goal.size() != set->points())
      return BadInput("a goal has ", goal.size(), " points, and the moves have ", set->points());
  }
  return std::make_shared<const PermutationPuzzle>(
      PermutationPuzzle{std::move(set), std::move(goals)});
}

std::shared_ptr<const Vocabulary> VocabularyOf(const PermutationPuzzle& puzzle) {
  if (puzzle.vocabulary) return puzzle.vocabulary;
  Position all_values;
  for (const Position& goal : puzzle.goals)
    all_values.insert(all_values.end(), goal.begin(), goal.end());
  Vocabulary plain = Vocabulary::OfPoints(all_values, 0);
  plain.solved = puzzle.goals.front();
  plain.sets[0].slots = static_cast<int>(plain.solved.size());
  plain.listed = puzzle.moves->names();
  plain.names = MoveNames(plain.listed, false);
  for (const Permutation& move : puzzle.moves->moves())
    plain.turns.push_back({move, IdentityOn(move.size())});
  return std::make_shared<const Vocabulary>(std::move(plain));
}

absl::StatusOr<Scrambled> Scrambled::Parse(std::shared_ptr<const PermutationPuzzle> puzzle,
                                           const std::string& text) {
  const MoveSet& set = *puzzle->moves;
  TAQUIN_ASSIGN_OR_RETURN(const std::vector<NamedPower> powers, set.ParsePowers(text));
  constexpr int kMostRepeats = 9;
  const auto is_small = [](NamedPower power) { return std::abs(power.exponent) <= kMostRepeats; };
  if (auto path = std::ranges::all_of(powers, is_small) ? set.SpeltOut(powers) : std::nullopt)
    return Scrambled{std::move(puzzle), *std::move(path)};
  Position position = puzzle->goals.front();
  for (const auto [index, exponent] : powers)
    position = Permuted(position, PowerOf(set.moves()[index], exponent));
  return Scrambled{std::move(puzzle), {}, Unspelt{text, std::move(position)}};
}

uint64_t PermutationPuzzle::Hash() const {
  uint64_t hash = HashBytes(std::as_bytes(std::span(moves->effects())));
  for (const Position& goal : goals) hash = 31 * hash + HashBytes(std::as_bytes(std::span(goal)));
  return hash;
}

bool PermutationPuzzle::IsSolved(const Position& position) const {
  return std::ranges::find(goals, position) != goals.end();
}

}  // namespace taquin
