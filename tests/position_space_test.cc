#include "engine/permutation/position_space.h"

#include <deque>
#include <set>

#include "engine/permutation/invariants.h"
#include "formats/permutation/position_parser.h"
#include "formats/permutation/puzzle_reader.h"
#include "solver/permutation/puzzle_scrambler.h"
#include "tests/random_puzzles.h"
#include "tests/support.h"

namespace taquin {
namespace {

// The moves have finite orders, so the positions that lead to a goal are those that it leads to.
std::set<Position> SolvablePositions(const PermutationPuzzle& puzzle) {
  std::set<Position> seen(puzzle.goals.begin(), puzzle.goals.end());
  for (std::deque<Position> open(seen.begin(), seen.end()); !open.empty(); open.pop_front()) {
    for (const Permutation& move : puzzle.moves->moves()) {
      Position next(move.size());
      for (size_t point = 0; point < move.size(); ++point) next[point] = open.front()[move[point]];
      if (seen.insert(next).second) open.push_back(next);
    }
  }
  return seen;
}

// The first goal's pieces, shuffled and twisted freely.
Position Reassembled(const Vocabulary& vocabulary, std::mt19937& random) {
  Permutation move;
  for (const PieceSet& set : vocabulary.sets) {
    Permutation slots = IdentityOn(set.slots);
    std::ranges::shuffle(slots, random);
    for (const int slot : slots) {
      const auto twist = random() % set.sides;
      for (int side = 0; side < set.sides; ++side)
        move.push_back(set.first + slot * set.sides + (side + twist) % set.sides);
    }
  }
  return Permuted(vocabulary.solved, move);
}

TEST(PositionSpace, SolvabilityAndCountAreThoseOfABfs) {
  std::mt19937 random(5);
  std::array<int, 2> answers{};
  int reasons = 0;
  for (int trial = 0; trial < 300; ++trial) {
    std::istringstream text(RandomDefinition(random));
    SCOPED_TRACE(text.str());
    const auto puzzle =
        ChooseMoves(ReadDefinition(text, "random").value(), {.as_given = true}).value();
    const std::set<Position> solvable = SolvablePositions(*puzzle);
    ASSERT_EQ(PositionSpace(*puzzle).Count(puzzle->goals).value().count,
              absl::StrCat(solvable.size()));
    PositionParser parser(puzzle);
    for (int each = 0; each < 20; ++each) {
      const Position position = Reassembled(parser.vocabulary(), random);
      const std::string state = SpellState(parser.vocabulary(), position);
      const Scrambled read =
          parser.Aim(parser.Read(state, PositionParser::Form::kUnknown).value(), "").value();
      ASSERT_EQ(read.position(), position) << state;
      ASSERT_EQ(read.solvable(), solvable.contains(position))
          << state << ": " << read.unspelt->reason;
      ++answers[solvable.contains(position) ? 1 : 0];
      reasons += read.unspelt->reason.empty() ? 0 : 1;
    }
  }
  EXPECT_GT(std::min({answers[0], answers[1], reasons}), 1000);
}

TEST(PositionSpace, RandomPermutationsOfLookAlikePoints) {
  std::mt19937 random(6);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<std::vector<int>> moves(1 + random() % 2, {0, 1, 2, 3, 4, 5, 6});
    for (std::vector<int>& move : moves) {
      for (auto swaps = 1 + random() % 3; swaps > 0; --swaps)
        std::swap(move[random() % 7], move[random() % 7]);
    }
    Position position(7);
    for (uint8_t& value : position) value = random() % 4;
    const auto puzzle = PermutationPuzzle::Make("random", moves, {}, {position}).value();
    const std::set<Position> solvable = SolvablePositions(*puzzle);
    const PositionSpace space(*puzzle);
    ASSERT_EQ(space.Count(puzzle->goals).value().count, absl::StrCat(solvable.size()));
    std::ranges::sort(position);
    do {
      ASSERT_EQ(space.Joins(position, puzzle->goals), solvable.contains(position));
    } while (std::ranges::next_permutation(position).found);
  }
}

TEST(PositionSpace, AnAnswerThatTakesTooLongIsOpenAndNeverWrong) {
  const auto puzzle =
      PermutationPuzzle::Make("p", {{1, 2, 3, 4, 0}, {1, 2, 0, 3, 4}}, {}, {{0, 0, 1, 1, 1}})
          .value();
  EXPECT_EQ(PositionSpace(*puzzle, 0).Joins({1, 1, 1, 0, 0}, puzzle->goals), std::nullopt);
  EXPECT_EQ(PositionSpace(*puzzle).Joins({1, 1, 1, 0, 0}, puzzle->goals), true);
}

TEST(PositionSpace, PublishedNumbersOfPositions) {
  const auto count = [](const PuzzleChoice& choice) {
    const auto puzzle = LoadPuzzle(choice).value();
    return PositionSpace(*puzzle).Count(puzzle->goals).value().count;
  };
  EXPECT_EQ(count({"cube3"}), "43252003274489856000");
  EXPECT_EQ(count({"cube3", {"U", "R"}}), "73483200");
  EXPECT_EQ(count({"cube3", {"U2", "D2", "R2", "L2", "F2", "B2"}}), "663552");
  EXPECT_EQ(count({"cube2", {"U", "R", "F"}}), "3674160");
  EXPECT_EQ(count({"pancake-25"}), "15511210043330985984000000");
  EXPECT_EQ(count({"burnt-pancake-5"}), "3840");
}

TEST(StateScrambler, EachSolvablePositionIsAsLikely) {
  // The goals are apart, and one has 12 positions where the other has 4.
  const auto uneven =
      PermutationPuzzle::Make("p", {{1, 2, 0, 3}, {0, 2, 3, 1}}, {}, {{0, 1, 2, 3}, {0, 0, 0, 1}});
  // With the 99.9th percentile of chi-squared for one less than their 16 and 48 positions.
  for (const auto& [puzzle, limit] :
       {std::pair(uneven.value(), 37.7), {LoadPuzzle({"burnt-pancake-3"}).value(), 82.7}}) {
    std::map<Position, int> counts;
    for (const Position& position : SolvablePositions(*puzzle)) counts[position] = 0;
    StateScrambler scrambler = StateScrambler::Make(*puzzle, 1).value();
    constexpr int kEach = 500;
    for (size_t draw = kEach * counts.size(); draw > 0; --draw) ++counts.at(scrambler.Next());
    double chi_squared = 0;
    for (const auto& [position, count] : counts) chi_squared += std::pow(count - kEach, 2) / kEach;
    EXPECT_LT(chi_squared, limit);
  }
}

}  // namespace
}  // namespace taquin
