#include <absl/strings/escaping.h>
#include <absl/strings/str_replace.h>

#include <sstream>

#include "engine/tiles/scramble.h"
#include "formats/tiles/board_reader.h"
#include "formats/tiles/notation.h"
#include "tests/support.h"

namespace taquin {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<Instance> InstancesIn(const std::string& text, const ReadOptions& options = {}) {
  std::istringstream stream(text);
  BoardReader reader(stream, "f", options);
  std::vector<Instance> all;
  while (std::optional<Instance> instance = reader.Next()) all.push_back(*instance);
  return all;
}

// Each board's tiles, or its error.
std::vector<std::string> Readings(const std::string& text, const ReadOptions& options = {}) {
  std::vector<std::string> readings;
  for (const Instance& instance : InstancesIn(text, options)) {
    readings.push_back(instance.error.ok() ? ToString(instance.puzzle.start)
                                           : MessageOf(At(instance.place, instance.error)));
  }
  return readings;
}

std::string Utf16(const std::string& text, bool big_endian) {
  std::string bytes = big_endian ? "\xfe\xff" : "\xff\xfe";
  for (const char letter : text)
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

std::vector<std::string> WaysToSave(const std::string& text) {
  const auto with = [&](const char* from, const char* to) {
    return absl::StrReplaceAll(text, {{from, to}});
  };
  return {text,
          text + "\n",
          "\xef\xbb\xbf" + text,
          with("\n", "\r\n"),
          with("\n", "\r"),
          with("\n", "  # note\n"),
          "\n\n" + text + "\n\n\n",
          "My boards, week 3\n" + text,
          "# 1 2 3\n" + text,
          "```text\n" + text + "\n```",
          "\x1b[1;32m" + text + "\x1b[0m",
          with(" ", "\t"),
          with(" ", "\u00a0"),
          with("\n", "\n\n"),
          Utf16(text, false),
          Utf16(text, true)};
}

TEST(Reader, EveryShapeSavedInEveryWay) {
  const std::string first = "8 6 7/2 5 4/3 0 1";
  const std::string second = "1 2 3/4 5 6/0 7 8";
  for (const char* text :
       {"8 6 7 2 5 4 3 0 1\n1 2 3 4 5 6 0 7 8",
        "8 6 7/2 5 4/3 . 1\n1 2 3 / 4 5 6 / _ 7 8",
        "8,6,7,2,5,4,3,*,1\n1;2;3;4;5;6;x;7;8",
        "8 6 7; 2 5 4; 3 0 1\n1 2 3 | 4 5 6 | 0 7 8",
        "1 8 6 7 2 5 4 3 0 1 31\n2 1 2 3 4 5 6 0 7 8 2 1,024",
        "1 8 6 7 2 5 4 3 0 1\n2 1 2 3 4 5 6 0 7 8",
        "8 6 7 2 5 4 3 0 1 31\n1 2 3 4 5 6 0 7 8 2",
        "1. 8 6 7 2 5 4 3 0 1\n2: 1 2 3 4 5 6 0 7 8",
        "id,board,length\n1,\"8 6 7/2 5 4/3 0 1\",31\n2,\"1 2 3/4 5 6/0 7 8\",2",
        "[[8,6,7],[2,5,4],[3,0,1]]\n(1, 2, 3, 4, 5, 6, 0, 7, 8)",
        "[[8 6 7]\n [2 5 4]\n [3 0 1]]\n[[1 2 3]\n [4 5 6]\n [0 7 8]]",
        "[[[8,6,7],[2,5,4],[3,0,1]],\n [[1,2,3],[4,5,6],[0,7,8]]]",
        "[[8,6,7,2,5,4,3,0,1],\n[1,2,3,4,5,6,0,7,8]]",
        "[\n[8,6,7],\n[2,5,4],\n[3,0,1]\n]\n[1 2 3; 4 5 6; 0 7 8]",
        "8 6 7\n2 5 4\n3 0 1\n1 2 3\n4 5 6\n0 7 8",
        "867\n254\n3.1\n\nABC\nDEF\n.GH",
        "3\n8 6 7\n2 5 4\n3 0 1\n3\n1 2 3\n4 5 6\n0 7 8",
        "2\n8 6 7\n2 5 4\n3 0 1\n1 2 3\n4 5 6\n0 7 8",
        "2\n8 6 7 2 5 4 3 0 1\n1 2 3 4 5 6 0 7 8",
        "3 3 2\n8 6 7\n2 5 4\n3 0 1\n\n1 2 3\n4 5 6\n0 7 8",
        "3 3\n8 6 7\n2 5 4\n3 0 1\n3x3\n1 2 3\n4 5 6\n0 7 8",
        "867254301\nabcdef*gh",
        "Puzzle 1\n8 6 7\n2 5 4\n3 0 1\n\nPuzzle 2\n1 2 3\n4 5 6\n0 7 8",
        "3 8672543.1 A\n3 ABCDEF.GH !",
        "867/254/3_1\n3x3 123456x78",
        "(3 3)\n((8 6 7) (2 5 4) (3 * 1))\n((1 2 3) (4 5 6) (7 8 *))\n(3 3) ((1 2 3) (4 5 6) (* 7 "
        "8)) ((1 2 3) (4 5 6) (7 8 *))",
        "3 3\nstarting positions for each tile:\n7\n8\n3\n6\n5\n4\n1\n2\n0\ngoal positions:\n8 0 1 "
        "2 3 4 5 6 7\n1 2 3/4 5 6/0 7 8"}) {
    for (const std::string& saved : WaysToSave(text)) {
      EXPECT_THAT(Readings(saved), ElementsAre(first, second)) << absl::CEscape(saved);
    }
  }
}

TEST(Reader, IndicesFiguresAndSizesAroundABoard) {
  for (const char* text :
       {"7 : 4 1 3 2 0 5 7 8 6", "7 :4 1 3 2 B 5 7 8 6 : 6", "7:4,1,3,2,0,5,7,8,6:6:0.25",
        "7 : 413205786 : 6", "7 : [[4,1,3],[2,0,5],[7,8,6]] : 6", "7\t:\t4 1 3/2 0 5/7 8 6\t:\t6",
        "7 : 4 1 3 2 0 5 7 8 6 : 6 moves", "7: 4 1 3 2 0 5 7 8 6 57", "7 : (3x3) 413205786 : 6",
        "7: [3 x 3]: 4 1 3 2 0 5 7 8 6", "7 : 413_2x5_786"}) {
    ASSERT_THAT(Readings(text), ElementsAre("4 1 3/2 0 5/7 8 6")) << text;
    EXPECT_EQ(InstancesIn(text)[0].id, 7) << text;
  }
  EXPECT_THAT(Readings("(3x2) 1 2 3 4 0 5\n(2x3) 123405"),
              ElementsAre("1 2 3/4 0 5", "1 2/3 4/0 5"));
  EXPECT_THAT(Readings("(2x3) 1 2 3/4 0 5", {.format = InputFormat::kLines}),
              ElementsAre("f:1: the board is 3x2, not 2x3"));
  EXPECT_THAT(Readings("[4 1 3],\n[2 x 5],\n[7 8 6]"), ElementsAre("4 1 3/2 0 5/7 8 6"));
  // What may be a goal is not dropped as a figure.
  EXPECT_THAT(Readings("7 : 413205786 : 123456780"), ElementsAre(HasSubstr("f:1: ")));
}

TEST(Reader, UnderscoresPartRowsWhereAnotherBlankIsLeft) {
  for (const char* text : {"413_2x5_786", "413_205_786", "413_2_5_786", "413_2#5_786",
                           "DAC_B.E_GHF", "3 413_2.5_786 A", "4132_5786"})
    EXPECT_THAT(Readings(text), ElementsAre("4 1 3/2 0 5/7 8 6")) << text;
  EXPECT_THAT(Readings("123_405\n12_34_x5"), ElementsAre("1 2 3/4 0 5", "1 2/3 4/0 5"));
  EXPECT_THAT(Readings("ABCDEFGHIJKL_MNOPQRSTUVWX"), ElementsAre(HasSubstr("/11 12 0 13 14/")));
  EXPECT_THAT(Readings("413_2x5_788"), ElementsAre(HasSubstr("tile 8 is repeated")));
}

TEST(Reader, AHashIsTheBlankInAnyCell) {
  // What parts tiles, and what parts rows.
  const std::vector<std::pair<std::string, std::string>> layouts = {
      {" ", " "}, {" ", "/"}, {" ", "\n"}, {"", ""},
      {"", "/"},  {"", "\n"}, {",", ","},  {" ", "  # a row\n"}};
  for (const auto& [in_row, after_row] : layouts) {
    for (int blank = 0; blank < 9; ++blank) {
      std::string text = "# Two boards\n";
      std::vector<std::string> boards;
      for (std::string tiles : {"12345678", "87654321"}) {
        tiles.insert(boards.empty() ? blank : 4, "#");
        for (int cell = 0; cell < 9; ++cell)
          text += tiles[cell] + (cell == 8 ? "\n\n" : cell % 3 == 2 ? after_row : in_row);
        boards.push_back(Readings(absl::StrReplaceAll(tiles, {{"#", "0"}}))[0]);
      }
      EXPECT_EQ(Readings(text), boards) << text;
    }
  }
  // Without its #, the short row would line up with a gap in the wrong place.
  EXPECT_THAT(Readings("3 4 6 7\n2 10 11 #\n9 5 1 8"), ElementsAre("3 4 6 7/2 10 11 0/9 5 1 8"));
  for (const char* text : {"[[4,1,3],[2,'#',5],[7,8,6]]", "DACB#EGHF", "id,board\n1,4132#5786"})
    EXPECT_THAT(Readings(text), ElementsAre("4 1 3/2 0 5/7 8 6")) << text;
}

TEST(Reader, CommentsOfNumbersStayComments) {
  for (const char* text :
       {"4 1 3 2 0 5 7 8 6 # 6", "4 1 3 2 9 5 7 8 6 # 6", "413205786#6", "4 1 3 #\n2 0 5\n7 8 6",
        "4 1 3 # 1\n2 0 5 # 2\n7 8 6 # 3", "# 1 2 3 4 5 6 7 8\n4 1 3 2 0 5 7 8 6",
        "#\n# 1\n4 1 3\n2 0 5\n7 8 6\n# 1 2 3", "4 1 3 2 # 5 7 8 6 # six moves"})
    EXPECT_THAT(Readings(text), ElementsAre("4 1 3/2 0 5/7 8 6")) << text;
  EXPECT_THAT(Readings("1 2\n# 4\n0 3"), ElementsAre("1 2/0 3"));
  const auto both = InstancesIn("1 #/3 2\n# goal: # 1/2 3\n# seen 1 2 3 4\n1 #/2 3");
  ASSERT_EQ(both.size(), 2);
  EXPECT_EQ(both[0].GoalText() + " " + both[1].GoalText(), "last first");
  EXPECT_THAT(Readings("# 1 2 3\n1 2/2 0\n1 2/3 0"), ElementsAre(HasSubstr("repeated"), "1 2/3 0"));
}

TEST(Reader, SourceThatCannotBeReadIsRefusedOnce) {
  const auto refusal = testing::AllOf(HasSubstr("program source"), HasSubstr("1 2 3/4 5 6/7 0 8"));
  for (const char* text :
       {"board([1,2,0,3]).\nboard([0,1,3,2]).", "at(1,1,4).\nat(1,2,1).\nat(2,1,2).\nat(2,2,0).",
        "put(1, 1, 4);\nput(1, 2, 1);", "s = make(new int[]{1, 2, 0, 3});",
        "State s = new State(new int[]{1, 2, 0, 3});", "(setq board '(1 2 0 3))", "side = 3",
        "start([1,2,0,3]).\ngoal([0,1,2,3]).",
        "start = [[1,2],[0,3]]\ngoal = list(range(1, 4)) + [0]",
        "start = [1,2,0,3]\ngoal = solved(2)", "np.array([1,2,3,4,0,5]).reshape(2, 3)",
        "import os\nimport re\nimport sys\nimport time\n\ndef f(x):\n  y = x[0]\n  return y\n",
        "int main() {\n  int n = 3;\n  run(n);\n  return 0;\n}"})
    EXPECT_THAT(Readings(text), ElementsAre(refusal)) << text;
  EXPECT_THAT(
      Readings("start = [[1,2],[0,3]]\ngoal = [[0,1],[2,3]]\nside = 2\nprint(solve(start))"),
      ElementsAre("1 2/0 3", refusal));
}

TEST(Reader, ASlipInSourceThatIsReadKeepsItsCause) {
  EXPECT_THAT(Readings("b = [[1,2,3],[4,4,6],[7,0,8]]"), ElementsAre(HasSubstr("4 is repeated")));
  EXPECT_THAT(Readings("b = [[1,2,3],[4,6],[7,0,8]]"), ElementsAre(HasSubstr("row 2 has 2")));
  EXPECT_THAT(Readings("b = Slider(1,2,3,4,0,5)"), ElementsAre(HasSubstr("--size")));
  EXPECT_THAT(Readings("b = f([['q','z'],['_','q']])\ngoal = f([['q','q'],['z','_']])"),
              ElementsAre("1 2/0 1"));
}

TEST(Reader, BareGridsAndLinesOfEverySize) {
  Scrambler scrambler(9);
  for (int width = 2; width <= kMaxSide; ++width) {
    for (int height = 2; height <= kMaxSide; ++height) {
      const Board goal = MakeGoal({width, height}, GoalKind::kFirst);
      const std::vector boards = {ToString(goal), ToString(scrambler.Uniform(goal)),
                                  ToString(scrambler.Walk(goal, 9))};
      const std::string lines = absl::StrJoin(boards, "\n");
      EXPECT_EQ(Readings(lines), boards);
      EXPECT_EQ(Readings(absl::StrReplaceAll(lines, {{"/", "\n"}})), boards);
      EXPECT_EQ(Readings(absl::StrReplaceAll(lines, {{"/", " "}}), {.size = goal.size}), boards);
      EXPECT_EQ(Readings(absl::StrCat(width, " ", height, " 3\n",
                                      absl::StrReplaceAll(lines, {{"/", "\n"}}))),
                boards);
    }
  }
}

TEST(Reader, ABadBoardCostsOnlyItself) {
  const std::string good = "1 2 3/4 5 6/7 0 8";
  EXPECT_THAT(Readings("1 2 3 4 5 6 7 7 0\n1 2 3 4 5 6 7 0 8\n1 2 3 4 5 6 7 0\n1 2 3 4 5 6 7 0 8 "
                       "8\n1 2 q 4 5 6 7 0 8\n1 2 3 4 5 6 7 0 8"),
              ElementsAre(HasSubstr("f:1: tile 7 is repeated and 8 is missing"), good,
                          HasSubstr("f:3: 8 tiles"), HasSubstr("f:4: 10 tiles"),
                          HasSubstr("f:5: 'q' is not a tile"), good));
  EXPECT_THAT(
      Readings(
          "1 2 3\n4 5\n7 0 8\n\n1 2 3\n4 5 6\n7 0 8\n1 2 3\n4 4 6\n7 0 8\n1 2 3\n4 5 6\n7 0 8"),
      ElementsAre(HasSubstr("f:1: a tile is missing"), good, HasSubstr("f:8: tile 4 is repeated"),
                  good));
  EXPECT_THAT(Readings("[[1,2,3],[4,5,6],[7,0,8]\n[[1,2,3],[4,5,6],[7,0,8]]"),
              ElementsAre(HasSubstr("f:1: a closing ']' is missing"), good));
  EXPECT_THAT(Readings("0 1 2 3\n4 5 6 7\n8 9 10 11\n12 13 14 14"),
              ElementsAre(HasSubstr("tile 14 is repeated")));
  EXPECT_THAT(Readings("#N/A,2,3,4,5,6,7,0,8\n1,2,3/4,5,6/7,0,8\n1,2,3,4,5,6,7.5,0,8"),
              ElementsAre("f:1: a cell holds the spreadsheet error #N/A", good,
                          HasSubstr("f:3: '7.5' is not a tile")));
  EXPECT_THAT(
      Readings("2\n1 2 3\n4 5 6\n7 0 8"),
      ElementsAre(HasSubstr("f:1: 2 is neither the side of the boards below nor their number, 1")));
  EXPECT_THAT(Readings("3 3 2\n1 2 3\n4 5 6\n7 0 8"),
              ElementsAre("f:1: this line gives 2 boards, but 1 follow"));
  EXPECT_THAT(Readings("3 1234567.7\n3 1234567.8 Q\n3 1234567.8"),
              ElementsAre(HasSubstr("repeated"), HasSubstr("'Q'"), good));
}

TEST(Reader, ABadBoardPassesForNothingElse) {
  const std::string good = "1 2 3/4 5 6/7 0 8";
  EXPECT_THAT(
      Readings("1 1 2 3 4 5 6 7 8 9 10 11 12 13 14 0 15\n2 1 2 3 4 5 6 7 8 0 9 10 11 13 14 15\n"
               "3 1 2 3 4 5 6 7 8 9 10 11 12 13 0 14 15"),
      ElementsAre(HasSubstr("/13 14 0 15"), HasSubstr("f:2: 15 tiles"), HasSubstr("/13 0 14 15")));
  for (const char* bad : {"3 ABCDEFGH !", "3 ABCDEFG H", "ABCDEFGHI", "1 2 3 4 5 6 7 8 8"})
    EXPECT_THAT(Readings(absl::StrCat(bad, "\n1 2 3 4 5 6 7 0 8")),
                ElementsAre(HasSubstr("f:1: "), good));
}

TEST(Reader, DoubtNamesTheFlagThatSettlesIt) {
  EXPECT_THAT(Readings("1 2 3 4 5 0"), ElementsAre(HasSubstr("--size")));
  EXPECT_THAT(Readings("1 2 3 4 5 6 7 8 0 9"), ElementsAre(HasSubstr("--size")));
  EXPECT_THAT(Readings("1 2 3 4 5 6 7 8 0 5"), ElementsAre(HasSubstr("--input-format annotated")));
  const std::string either = "1 2 3 4 5 6 7 8 0 1";
  EXPECT_THAT(Readings(either), ElementsAre(HasSubstr("--input-format indexed or annotated")));
  EXPECT_THAT(Readings(either, {.format = InputFormat::kIndexed}),
              ElementsAre("2 3 4/5 6 7/8 0 1"));
  EXPECT_THAT(Readings(either, {.format = InputFormat::kAnnotated}),
              ElementsAre("1 2 3/4 5 6/7 8 0"));
  EXPECT_THAT(Readings("3 0 1 2", {.format = InputFormat::kPositions}), ElementsAre("1 2/3 0"));
}

TEST(Reader, KeepsIndicesGoalsAndLabels) {
  const auto listed =
      InstancesIn("# goal: first\n79 8 6 7 2 5 4 3 0 1 42\n# goal: snail\n12 1 2 3 4 5 6 0 7 8 45");
  EXPECT_EQ(listed[0].id, 79);
  EXPECT_EQ(listed[0].GoalText(), "first");
  EXPECT_EQ(listed[1].GoalText(), "snail");
  EXPECT_EQ(InstancesIn("#Goal state = first\n1 2/3 0")[0].GoalText(), "first");
  const Instance repeated = InstancesIn("(2 2) ((9 0) (* 9)) ((0 *) (9 9))")[0];
  EXPECT_EQ(ToString(repeated.puzzle.start), "2 1/0 2");
  EXPECT_EQ(repeated.GoalText(), "0 */9 9");
  EXPECT_THAT(Readings("a a/b _", {.goal = "b b/a _"}),
              ElementsAre(HasSubstr("the board has 2 of tile 'a' and the goal has 1")));
}

TEST(Reader, RefusesWhatIsPastTheLimits) {
  EXPECT_THAT(Readings(std::string(20000, '1') + "\n1 2/3 0"),
              ElementsAre(HasSubstr("longer than"), "1 2/3 0"));
  EXPECT_THAT(Readings(std::string(2'000'000, '1') + "\n1 2/3 0"),
              ElementsAre(HasSubstr("the rest is not read")));
  EXPECT_THAT(Readings(std::string(5000, '[')), ElementsAre(HasSubstr("nested")));
  EXPECT_THAT(Readings("13 " + std::string(168, 'A') + "."), ElementsAre(HasSubstr("12x12")));
}

// Found by fuzzing: grids of no rows used no lines, and so never ended.
TEST(Reader, EndsWhereASizeIsZero) {
  using namespace std::string_literals;
  EXPECT_THAT(Readings("0\nab\0\n1 2/3 0"s), testing::Contains(HasSubstr("f:1: 0 is neither")));
  EXPECT_THAT(Readings("0\nab\0\n5\n6\n7"s), testing::Contains(HasSubstr("f:2: this is not text")));
  EXPECT_THAT(Readings("5\n6\n7", {.goal = "0 AB.0"}), ElementsAre(HasSubstr("f:1: ")));
}

TEST(Notation, ReadsArrowsAndWordsOfTheBlankOrTheTile) {
  const Instance instance = InstancesIn("1 2 3/4 0 6/7 5 8")[0];
  for (const char* text : {"\u2191\u2192\u2193\u2190", "Up -> Right -> Down -> Left",
                           "up \u2192 right \u2192 down \u2192 left"}) {
    EXPECT_EQ(ToString(ParseMoves(text, Notation::kDirection, instance).value()), "urdl") << text;
    EXPECT_EQ(ToString(ParseMoves(text, Notation::kTile, instance).value()), "dlur") << text;
  }
}

TEST(Notation, EachReadsBackWhatItWrites) {
  const Instance instance = InstancesIn("8 2 0/4 6 1/3 7 5")[0];
  const std::string runs = "R2U2LDLDRURDLULDRULURDLU";
  const Path moves = ParseMoves(runs, Notation::kTile, instance).value();
  EXPECT_EQ(Replay(instance.puzzle.start, moves), instance.puzzle.goal);
  EXPECT_EQ(FormatMoves(moves, Notation::kTile, instance), runs);
  EXPECT_THAT(FormatMoves(moves, Notation::kNumbers, instance), testing::StartsWith("2 8 4 3 7"));
  for (const Notation notation : {Notation::kDirection, Notation::kNumbers, Notation::kWords}) {
    EXPECT_EQ(ParseMoves(FormatMoves(moves, notation, instance), notation, instance).value(),
              moves);
  }
}

}  // namespace
}  // namespace taquin
