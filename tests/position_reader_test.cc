#include "formats/positions/position_reader.h"

#include "formats/permutation/permutation_source.h"
#include "formats/permutation/puzzle_position.h"
#include "formats/permutation/puzzle_reader.h"
#include "tests/support.h"

namespace taquin {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<Instance> ReadPositions(const PuzzleChoice& puzzle, const std::string& text,
                                    const ReadOptions& options = {}) {
  std::istringstream stream(text);
  PositionReader reader(
      std::make_unique<PermutationSource>(stream, "file", LoadPuzzle(puzzle).value(), options));
  std::vector<Instance> all;
  while (std::optional<Instance> instance = reader.Next()) all.push_back(*std::move(instance));
  return all;
}

// Each as a state, or else its error.
Tokens StatesOf(const PuzzleChoice& puzzle, const std::string& text,
                const ReadOptions& options = {}) {
  Tokens states;
  for (const Instance& each : ReadPositions(puzzle, text, options)) {
    states.push_back(each.error.ok() ? SpellState(*VocabularyOf(*ScrambledIn(each).puzzle),
                                                  ScrambledIn(each).position())
                                     : MessageOf(At(each.place, each.error)));
  }
  return states;
}

std::string CubeAfter(const std::string& text) { return StatesOf({"cube3"}, text).at(0); }

TEST(Notation, EachFormMeansItsPlainMoves) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"R\u2019 U\u2032 F`", "R' U' F'"},
      {"RU'F2B", "R U' F2 B"},
      {"(R U)3", "R U R U R U"},
      {"(R U)*2 (F D)\u00d72", "R U R U F D F D"},
      {"(R U)'", "U' R'"},
      {"(R U)2'", "U' R' U' R'"},
      {"R^-1*U^2", "R' U2"},
      {"R'2 U", "R2 U"},
      {"[R, U]", "R U R' U'"},
      {"[R: U]", "R U R'"},
      {"[F: [R, U]2]", "F R U R' U' R U R' U' F'"},
      {"[[R, U], D]", "R U R' U' D U R U' R' D'"},
      {"R U // then F", "R U"},
      {"12. R U", "R U"},
      {"Scramble 3: R U", "R U"},
      {"R U (2f*)", "R U"},
      {"R U (2f, 2q)", "R U"},
      {"\"R U\"", "R U"},
      {"R U- F2- (R U)-", "R U' F2 U' R'"},
      {"-R.U.-F", "R' U F'"},
      {"R;U;;", "R U"}};
  for (const auto& [text, plain] : cases) EXPECT_EQ(CubeAfter(text), CubeAfter(plain)) << text;
  EXPECT_THAT(StatesOf({"pancake-12"}, "f2f12"), StatesOf({"pancake-12"}, "f2 f12"));
}

TEST(Notation, ACubeIsSolvedAsItIsHeldAtTheEnd) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"x y z' x2", "U U'"}, {"U x", "B"},  {"R y", "F"},  {"U z", "R"},
      {"y R", "R"},          {"Rw", "L"},   {"u2", "D2"},  {"Fw'", "B'"},
      {"M", "R L'"},         {"E", "U D'"}, {"S", "F' B"}, {"U r", "B L"}};
  for (const auto& [text, plain] : cases) EXPECT_EQ(CubeAfter(text), CubeAfter(plain)) << text;
  EXPECT_EQ(StatesOf({"cube2"}, "U x"), StatesOf({"cube2"}, "B"));
}

TEST(Notation, ErrorsShowWhatWasWritten) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"R U Q\u2019", "file:1: move 3: 'Q\u2019' is not among the moves of cube3: U D"},
      {"R-U", "is not among the moves"},
      {"R (U F", "a bracket is not closed"},
      {"R U)", "closes a bracket that is not open"},
      {"[R U]", "square brackets hold"},
      {"(R U)x2", "a repeat or the move x"},
      {"((R U)999)999", "may have 100,000 moves"},
      {std::string(40, '(') + "R" + std::string(40, ')'), "brackets may be 32 deep"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(CubeAfter(text), HasSubstr(message));
  EXPECT_THAT(StatesOf({"pancake-9"}, "f2 f23"), ElementsAre(HasSubstr("'f23' is not among")));
}

// Worked out on a net of the cube.
const std::string kAfterR = "UUFUUFUUFRRRRRRRRRFFDFFDFFDDDBDDBDDBLLLLLLLLLUBBUBBUBB";

TEST(States, FaceletsInAnyColours) {
  EXPECT_EQ(CubeAfter("R"), kAfterR);
  EXPECT_EQ(CubeAfter("U"), "UUUUUUUUUBBBRRRRRRRRRFFFFFFDDDDDDDDDFFFLLLLLLLLLBBBBBB");
  EXPECT_EQ(CubeAfter("wwgwwgwwg rrrrrrrrr ggyggyggy yybyybyyb ooooooooo wbbwbbwbb"), kAfterR);
  const std::string mixed = CubeAfter("R U F' D2 L B R' D");
  EXPECT_EQ(CubeAfter(mixed), mixed);
  EXPECT_THAT(StatesOf({"cube2"}, "R"), ElementsAre("UFUFRRRRFDFDDBDBLLLLUBUB"));
  EXPECT_THAT(CubeAfter(kAfterR.substr(1)),
              HasSubstr("there are 53 facelets, and the puzzle has 54"));
  EXPECT_THAT(CubeAfter("D" + kAfterR.substr(1)),
              HasSubstr("facelets 1, 37, 48 show DLB, as no piece does"));
}

TEST(States, TheCubesThreeKindsOfUnsolvableState) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1:1 2 3 4 5 6 7 8 / 1 2 3 4 5 6 7 8 9 10 11 12", "the twists of CORNERS do not add up"},
      {"1 2 3 4 5 6 7 8 / 1:1 2 3 4 5 6 7 8 9 10 11 12", "the flips of EDGES do not add up"},
      {"2 1 3 4 5 6 7 8 / 1 2 3 4 5 6 7 8 9 10 11 12", "odd number of swaps of CORNERS and EDGES"}};
  for (const auto& [state, reason] : cases) {
    for (const std::string& text : {state, CubeAfter(state)}) {
      const Instance instance = ReadPositions({"cube3"}, text).at(0);
      EXPECT_FALSE(instance.CanBeSolved());
      EXPECT_THAT(instance.position->WhyUnsolvable(), HasSubstr(reason));
    }
  }
  EXPECT_TRUE(ReadPositions({"cube3", {"R", "U"}}, "L R L'").at(0).CanBeSolved());
  EXPECT_FALSE(ReadPositions({"cube3", {"R", "U"}}, "L").at(0).CanBeSolved());
  // Only the chain shows this one: two faces cannot cycle three corners.
  EXPECT_FALSE(ReadPositions({"cube2", {"R", "U"}}, "2 3 1 4 5 6 7 8").at(0).CanBeSolved());
}

TEST(States, StacksCountFromZeroOrOneAndWrongPiecesAreBadInput) {
  EXPECT_THAT(StatesOf({"pancake-4"},
                       "3 1 4 2\n2,0,3,1\n[3, 1, 4, 2]\n(2, 0, 3, 1)\n3142\n3.0\t1.0\t4.0\t2.0"),
              testing::AllOf(testing::SizeIs(6), testing::Each("3 1 4 2")));
  EXPECT_THAT(
      StatesOf({"pancake-4"}, "1 2 3\n1 2 2 4\n1 2 3 5\n1 2:1 3 4"),
      ElementsAre("file:1: the state has 3 pieces, and the puzzle 4",
                  "file:2: the state has the piece 2 2 times, and the goal 1 time",
                  "file:3: piece 4: '5' is none of 1 2 3 4", HasSubstr("the twist of '2:1'")));
  EXPECT_THAT(StatesOf({"burnt-pancake-3"}, "f2\n+3 \u22121 2"), ElementsAre("-2 -1 3", "3 -1 2"));
}

TEST(PositionFiles, EveryShapeGivesTheSamePositions) {
  for (const char* text :
       {"3 1 2\r\n\r\n2 3 1\r\n", "My stacks\n=========\n3,1,2\n2,3,1",
        "stack\n\"3 1 2\"\n\"2 3 1\"", "Week 3\n\nid;Stack;note\n1;3 1 2;a\n;;\n2;2 3 1;\"b;c\"",
        "p1,p2,p3\n3,1,2\n2,3,1", "p3,p1,p2\n2,3,1\n1,2,3", "Scramble\nf2f3\nf3 f2",
        "id,p1,p2,p3,length\n7,3,1,2,9\n8,2,3,1,9", ",0,1,2\n0,3,1,2\n1,2,3,1",
        "| n | what |\n|---|---|\n| 1 | 3 1 2 |\n| 2 | 2 3 1 |", "1\t3 1 2\t0.5\n2\t2 3 1\t0.7",
        "1) f2 f3\n2) 2 3 1", "[[3, 1, 2], [2, 3, 1]]", "[\n \"f2 f3\",\n [2, 3, 1]\n]",
        "# saved\n{\"state\": [3, 1, 2]}\n{\"moves\": \"f2\", \"scramble\": \"f3 f2\"}",
        "ScrambleAlg one\nf2\nf3\nEnd\nMaxDepth 9\nScrambleAlg two\nf3 f2\nEnd",
        "board 1: 3 1 2, goal solved\n  2 moves: f3 f2\n    3 1 2  # start\nboard 2: f3 f2, goal "
        "solved"})
    EXPECT_THAT(StatesOf({"pancake-3"}, text), ElementsAre("3 1 2", "2 3 1")) << text;
}

TEST(PositionFiles, ColumnsGoalsAndIds) {
  const std::string table = "no,a,b\n7,3 1 2,2 1 3\n9,2 3 1,solved";
  EXPECT_THAT(StatesOf({"pancake-3"}, table, {.column = "2"}), ElementsAre("3 1 2", "2 3 1"));
  const std::vector<Instance> read =
      ReadPositions({"pancake-3"}, table, {.column = "A", .goal_column = "b"});
  EXPECT_EQ(std::tuple(read.at(0).id, read[0].GoalText(), read.at(1).id, read[1].GoalText()),
            std::tuple(7, "2 1 3", 9, "solved"));
  EXPECT_THAT(StatesOf({"pancake-3"}, table, {.column = "c"}),
              ElementsAre(HasSubstr("no column is 'c'; there are no, a, b")));
  EXPECT_EQ(ScrambledIn(ReadPositions({"pancake-3"}, "# goal: 3 2 1\nf2").at(0)).puzzle->goals,
            (std::vector<Position>{{2, 1, 0}}));
  EXPECT_THAT(StatesOf({"pancake-3"}, "7 3 1 2", {.format = InputFormat::kIndexed}),
              ElementsAre("3 1 2"));
}

TEST(PositionFiles, ASlipIsNoTitleAndNoTable) {
  EXPECT_THAT(StatesOf({"cube3"}, "R U, Q\nR"),
              ElementsAre(HasSubstr("'Q' is not among"), kAfterR));
  EXPECT_THAT(StatesOf({"pancake-3"}, "3,1,2,9\n3,1,2"),
              ElementsAre(HasSubstr("has 4 pieces"), "3 1 2"));
  EXPECT_THAT(StatesOf({"pancake-3"}, "id,p1,p2,p3\n1,2,,3"),
              ElementsAre(HasSubstr("has 2 pieces")));
  EXPECT_THAT(StatesOf({"pancake-3"}, "id,p1,p2\n1,2,3"),
              ElementsAre(HasSubstr("no column holds")));
  EXPECT_THAT(StatesOf({"pancake-3"}, "nothing here"),
              ElementsAre(HasSubstr("'nothing' is not among")));
}

TEST(PositionFiles, BlocksAndPatterns) {
  const PuzzleChoice file = {TEST_DATA "/../../databases/puzzles/cube2.tws"};
  const std::string expected = "2:1 1:2 3 4 5 6 7 8";
  for (const char* text :
       {"Scramble a\nCORNERS\n2 1 3 4 5 6 7 8\nEnd", R"({"CORNERS": {"pieces": [0]}})"})
    EXPECT_THAT(StatesOf({"cube2"}, text), ElementsAre(HasSubstr("give that definition")));
  std::string endless = "ScrambleAlg a\n";
  for (int line = 0; line < 1002; ++line) endless += "R\n";
  EXPECT_THAT(StatesOf(file, endless + "End\nR R'"),
              ElementsAre(HasSubstr("may have 1,000 lines"), "1 2 3 4 5 6 7 8"));
  EXPECT_THAT(
      StatesOf(file, R"({"id": 1, "patternData": {"CORNERS": {"pieces": [1,0,2,3,4,5,6,7]}}})"),
      ElementsAre("2 1 3 4 5 6 7 8"));
  EXPECT_THAT(
      StatesOf(file,
               "Scramble a\nCORNERS\n2 1 3 4 5 6 7 8\n1 2 0 0 0 0 0 0\nEnd\n"
               "ScrambleState b\nCORNERS\n1 0 2 3 4 5 6 7\n1 2 0 0 0 0 0 0\nEnd\n"
               "Scramble c\nCORNERS\n1 2\nEnd\nScramble d\nEnd\nRandomScramble e\nEnd\nScramble "
               "f\nCORNERS"),
      ElementsAre(expected, expected, "file:11: line 13: the set has 8 pieces, and this line 2",
                  "1 2 3 4 5 6 7 8", HasSubstr("RandomScramble"), HasSubstr("no End")));
  EXPECT_THAT(StatesOf(file, R"({"CORNERS": {"pieces": [1,0,2,3,4,5,6,7],
                                       "orientation": [1,2,0,0,0,0,0,0]}}
{"CENTERS": {"pieces": [0]}})"),
              ElementsAre(expected, HasSubstr("not 'CENTERS'")));
}

}  // namespace
}  // namespace taquin
