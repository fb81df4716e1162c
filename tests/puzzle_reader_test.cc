#include "formats/permutation/puzzle_reader.h"

#include "engine/permutation/searches.h"
#include "tests/support.h"

namespace taquin {
namespace {

absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> PuzzleOfText(
    const std::string& text, const PuzzleChoice& choice = {}) {
  std::istringstream stream(text);
  TAQUIN_ASSIGN_OR_RETURN(const PuzzleDefinition definition, ReadDefinition(stream, "file"));
  return ChooseMoves(definition, choice);
}

uint64_t PositionsOf(const std::string& text) {
  const auto puzzle = PuzzleOfText(text).value();
  const std::vector<uint64_t> all = CountSpheres(*puzzle, puzzle->goals[0], {}).boards;
  return std::accumulate(all.begin(), all.end(), uint64_t{0});
}

std::string NamesOf(const absl::StatusOr<std::shared_ptr<const PermutationPuzzle>>& puzzle) {
  return puzzle.ok() ? absl::StrJoin((*puzzle)->moves->names(), " ") : MessageOf(puzzle.status());
}

TEST(Tws, BothFormsOfAMoveMeanTheSame) {
  const auto older = PuzzleOfText("Set A 3 3\nSolved\nEnd\nMove M\nA\n2 3 1\n1 0 2\nEnd").value();
  const auto newer =
      PuzzleOfText("Set A 3 3\nStartState\nEnd\nMoveTransformation M\nA\n1 2 0\n0 2 1\nEnd")
          .value();
  EXPECT_EQ(older->moves->moves(), newer->moves->moves());
  EXPECT_EQ(older->moves->moves()[0], (Permutation{3, 4, 5, 8, 6, 7, 1, 2, 0}));
}

TEST(Tws, EqualPiecesAndFreeOrientationsAreOnePosition) {
  const auto with_solved = [](const std::string& solved) {
    return PositionsOf("Set A 3 2\nSolved\nA\n" + solved +
                       "\nEnd\nMove S\nA\n2 1 3\nEnd\nMove C\nA\n2 3 1\n1 0 0\nEnd");
  };
  EXPECT_EQ(with_solved("1 2 3"), 6U * 8);
  EXPECT_EQ(with_solved("1 1 2"), 3U * 8);
  EXPECT_EQ(with_solved("1 2 3\n? 1 ?"), 6U * 2);
}

TEST(Tws, RotationsAndAliasesAreMovesOnlyIfAskedFor) {
  const std::string text =
      "# a comment\r\nName N\nSet A 4 1\nSolved\nEnd\nMoveSequence T y S y'\nMoveAlias Z T\n"
      "Move S\nA\n2 1 3 4\nEnd\nMove y\nA\n2 3 4 1\nEnd\nMove UFv\nEnd";
  EXPECT_EQ(NamesOf(PuzzleOfText(text)), "S T");
  EXPECT_EQ(PuzzleOfText(text).value()->moves->moves()[1], (Permutation{0, 2, 1, 3}));
  EXPECT_EQ(NamesOf(PuzzleOfText(text, {.generators = {"Z", "y"}})), "y y2 y' Z");
}

TEST(Tws, TheLongestNameWins) {
  const std::string moves =
      "Set P 9 1\nSolved\nEnd\nMove A\nP\n2 3 4 5 1 6 7 8 9\nEnd\nMove B\nP\n1 2 3 4 5 7 8 9 6\n"
      "End\nMoveSequence S A12\nMoveSequence A1 B\n";
  const Permutation square = {0, 1, 2, 3, 4, 7, 8, 5, 6};
  EXPECT_EQ(PuzzleOfText(moves, {.generators = {"S"}}).value()->moves->moves()[0], square);
  EXPECT_EQ(PuzzleOfText(moves, {.generators = {"A12"}}).value()->moves->moves()[0], square);
  const auto quarters = PuzzleOfText(moves, {.quarter_turns = true}).value()->moves;
  EXPECT_EQ(quarters->Spell(quarters->Parse("A12 A2").value()), "A1 A1 A A");
}

TEST(Tws, LongChainsOfAliasesAreFollowed) {
  std::string text = "Set A 3 1\nSolved\nEnd\nMove M\nA\n2 3 1\nEnd\nMoveSequence S a0z\n";
  for (int link = 0; link < 1000; ++link)
    absl::StrAppend(&text, "MoveAlias a", link, "z a", link + 1, "z'\n");
  const auto puzzle = PuzzleOfText(text + "MoveAlias a1000z M2").value();
  EXPECT_EQ(puzzle->moves->moves()[2], (Permutation{2, 0, 1}));
  for (int more = 0; more < 30; ++more) absl::StrAppend(&text, "MoveAlias b", more, " none\n");
  EXPECT_EQ(NamesOf(PuzzleOfText(text)), "file:1032: a file may define 1024 moves");
}

TEST(Tws, WhatPublicFilesHold) {
  const std::string moves = "Move R\nP\n2 3 4 1\nEnd\nMove U\nP\n2 1 3 4\nEnd\n";
  const std::string plain = "Set P 4 1\nSolved\nEnd\n" + moves;
  EXPECT_EQ(PositionsOf("Set P 4 1\nSolved\nP\n1 2 ? ?\nEnd\n" + moves), 12U);
  EXPECT_EQ(NamesOf(PuzzleOfText(plain + "Ignore\nP\n0 0 1 1\nEnd\nForbiddenPairs\nR R2\nEnd")),
            "R R2 R' U");
  EXPECT_EQ(NamesOf(PuzzleOfText(plain + "Move R2\nP\n3 4 1 2\nEnd\nMoveSequence R' R3")),
            "R R2 R' U");
  EXPECT_THAT(NamesOf(PuzzleOfText(plain + "Move R2\nP\n1 2 4 3\nEnd")),
              testing::HasSubstr("two moves are called R2"));
  EXPECT_EQ(PuzzleOfText(plain + "MoveSequence S R,U [U: U]2", {.generators = {"S"}})
                .value()
                ->moves->moves()[0],
            (Permutation{2, 1, 3, 0}));
  EXPECT_EQ(PuzzleOfText("Set P 4 1\nSolved\nP\n1 1 2 2\nEnd\nSolved\nP\n2 2 1 1\nEnd\n" + moves)
                .value()
                ->goals,
            (std::vector<Position>{{0, 0, 2, 2}, {2, 2, 0, 0}}));
  EXPECT_EQ(NamesOf(PuzzleOfText(plain, {.as_given = true})), "R U");
  EXPECT_EQ(NamesOf(PuzzleOfText(plain, {.generators = {"R'"}, .as_given = true})), "R'");
}

TEST(Gap, APieceGoesToTheNextPointOfItsCycle) {
  for (const char* text : {"a:=(1,2,3); b := (3, 4)\n(5,6);", "(1 2 3)\n(3,4)(5,6)",
                           "G := Group([ (1,2,3),\n (3,4)(5,6) ]);; Size(G);",
                           "c:=(1,3,2);\na:=c^-1;\nb:=(3,4)(5,6);\nGen:=[a,b];\nip:=[[1],[2]];"}) {
    const auto puzzle = PuzzleOfText(text, {.as_given = true});
    ASSERT_EQ(NamesOf(puzzle), "a b") << text;
    EXPECT_EQ((*puzzle)->moves->moves(),
              (std::vector<Permutation>{{2, 0, 1, 3, 4, 5}, {0, 1, 3, 2, 5, 4}}));
  }
}

TEST(Tws, ForbiddenPairsAreTakenOnlyIfTheyLoseNothing) {
  const std::string cube = ReadBytes(TEST_DATA "/../../databases/puzzles/cube2.tws");
  for (const char* pairs : {"ForbiddenGroups\nR R2 R'\nU U2 U'", "ForbiddenPairs\nR L\nR2 L'\nD U",
                            "ForbiddenPairs\nL R"})
    EXPECT_TRUE(PuzzleOfText(cube + pairs + "\nEnd").ok()) << pairs;
  for (const char* pairs :
       {"ForbiddenGroups\nR L", "ForbiddenPairs\nR L\nL R", "ForbiddenPairs\nR U"})
    EXPECT_THAT(NamesOf(PuzzleOfText(cube + pairs + "\nEnd")),
                testing::HasSubstr("may make a solution longer"));
  EXPECT_THAT(NamesOf(PuzzleOfText(cube + "ForbiddenGroups\nR R'\nEnd", {.quarter_turns = true})),
              testing::HasSubstr("may make a solution longer"));
}

TEST(Gap, ConjugatesInversesListsOfImagesAndSessions) {
  for (const char* text : {"a:=(1,2,3);c:=(3,4);b:=a^c;G:=Group(b);Size(G);",
                           "b:=Inverse((4,2,1));", "b := PermList([2,4,3,1]);",
                           "b:=((1,2)*(1,4))^(-2);gens:=[b];G:=Group(gens);H:=Group([(1,2,4)]);",
                           "gap> b := (1,2,\n> 4);\n(1,2,4)\ngap> Order(b);\n3"}) {
    const auto puzzle = PuzzleOfText(text, {.as_given = true});
    ASSERT_EQ(NamesOf(puzzle), "b") << text;
    EXPECT_EQ((*puzzle)->moves->moves()[0], (Permutation{3, 0, 2, 1})) << text;
  }
  for (const char* statement :
       {"n := 5;", "b := Comm(a, a);", "Append(gens, [a]);", "gens[1] := a;",
        "for i in [1..3] do a := a^2; od;", "if true then b := (1,2); fi;"})
    EXPECT_THAT(NamesOf(PuzzleOfText(std::string("a := (1,2,3); gens := [a];\n") + statement)),
                testing::StartsWith("file:2: '"));
}

TEST(Json, AListOrAnObjectOfPermutations) {
  EXPECT_EQ(NamesOf(PuzzleOfText("[[1, 0, 2], [1, 2, 0]]")), "m1 m2");
  EXPECT_EQ(NamesOf(PuzzleOfText(R"({"s": [1, 0, 2], "t": [1, 2, 0]})", {.quarter_turns = true})),
            "s t t'");
  EXPECT_EQ(PositionsOf(R"({"generators": [[1, 0, 2], [1, 2, 0]], "central_state": [0, 0, 1]})"),
            3U);
  EXPECT_EQ(NamesOf(PuzzleOfText(R"({"generators": [[1, 0]], "costs": [2]})")),
            "file: 'costs' is no part of a definition by generators");
  EXPECT_THAT(NamesOf(PuzzleOfText("[[2, 1]]")), testing::HasSubstr("counted from 0"));
}

TEST(KPuzzle, SaysWhatTwsearchsFormatDoes) {
  const auto json =
      PuzzleOfText(R"({"orbits": [{"orbitName": "A", "numPieces": 3, "numOrientations": 3}],
    "defaultPattern": {"A": {"pieces": [0, 0, 1], "orientation": [0, 1, 0], "orientationMod": [0, 0, 1]}},
    "moves": {"M": {"A": {"permutation": [1, 2, 0], "orientationDelta": [0, 2, 1]}},
              "N": {"A": {"permutation": [1, 0, 2], "orientationDelta": [0, 0, 0]}}},
    "derivedMoves": {"W": "N", "C": "[M: N]"}})")
          .value();
  const auto tws = PuzzleOfText(
                       "Set A 3 3\nSolved\nA\n1 1 2\n0 1 ?\nEnd\nMove M\nA\n2 3 1\n1 0 2\nEnd\n"
                       "Move N\nA\n2 1 3\nEnd\nMoveSequence C M N M'")
                       .value();
  EXPECT_EQ(json->moves->fingerprint(), tws->moves->fingerprint());
  EXPECT_EQ(json->goals, tws->goals);
}

TEST(Psvn, ReadsDomainsLabelsAndSeveralGoals) {
  const std::string text =
      "domain c 2 red Blue ; colours\n5 c C 3n 3N 3n\nx y - - - => Y X - - - label Swap cost 1\n"
      "- - a b c =>\n- - b c a\ngoal RED blue 1 2 3\nGOAL red red 3 2 1";
  const auto puzzle = PuzzleOfText(text).value();
  EXPECT_EQ(NamesOf(puzzle), "Swap rule_2");
  EXPECT_EQ(puzzle->moves->moves()[1], (Permutation{0, 1, 3, 4, 2}));
  EXPECT_EQ(puzzle->goals, (std::vector<Position>{{0, 1, 0, 1, 2}, {0, 0, 2, 1, 0}}));
}

TEST(PuzzleFiles, ErrorsNameTheLineAndTheCause) {
  const std::string tws = "Set A 2 2\nSolved\nEnd\n";
  const std::string psvn = "2\n2 2\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"# nothing", "file: no puzzle"},
      {"Scramble one", "file:1: 'Scramble' starts no definition; .*PSVN.*GAP.*KPuzzle"},
      {tws + "Scramble one", "file:4: 'Scramble' starts no part"},
      {tws + "MoveLimits\nEnd", "file:4: MoveLimits cannot be kept"},
      {tws + "Block\nEnd", "file:4: Block makes moves depend on the position"},
      {tws + "Solved\nA\n1 3\nEnd", "file:7: the solved state has no piece 3 in A"},
      {"a:=(1,2)(2,3);", "file:1: the point 2 comes twice"},
      {"a:=(1,2);\nb:=(1,257);", "file:2: a point must be from 1 to 256"},
      {"a:=(1,2);\nG:=Group(a,c);", "file:2: 'c' is no permutation"},
      {"{\"orbits\": []", "file: this is not JSON"},
      {R"({"orbits": {"A": {"numPieces": 2}}, "moves": {"m": {"A": {"permutation": [0, 0]}}}})",
       "file: moves.m.A: a move must have each piece once"},
      {"Set A 100 2\nSet B 57 1", "file:2: .* are 257, and may be 256"},
      {"Set A 2 2\nMove M", "file:2: Move is out of place"},
      {tws, "file:3: the file ends without a Move"},
      {tws + "Illegal A 1 1", "file:4: Illegal makes moves depend on the position"},
      {tws + "Move M\nA\n1 1\nEnd", "file:6: a move must have each piece once"},
      {tws + "Move M\nA\n1 2 3\nEnd", "file:6: the set has 2 pieces, and this line 3"},
      {tws + "Move M\nA\n2 1\n0 2\nEnd", "file:7: an orientation must be from 0 to 1"},
      {tws + "Move M\nB\n", "file:5: expected the name of a set"},
      {tws + "Move M\nA\n2 1", "file:6: the file ends without End"},
      {tws + "Move M\nEnd\nMove M\nEnd", "file:6: M is defined twice"},
      {tws + "MoveSequence M N\nMoveSequence N M", "file:5: 'M' is defined by itself"},
      {tws + "MoveSequence M N\nMoveSequence N O", "file:5: move 1: 'O' is no move"},
      {"257", "file:1: the number of variables must be from 1 to 256"},
      {psvn + "0 x => x 0", "file:3: the rule tests variable 1"},
      {psvn + "x x => - -", "file:3: the rule tests variable 2"},
      {psvn + "x y => x x", "file:3: the rule loses a value"},
      {psvn + "x y => 1 -", "file:3: the rule writes '1'"},
      {psvn + "x y => y x\nCOST 2", "file:4: every move must cost 1"},
      {psvn + "x y => y x\nGOAL 0 -", "file:4: a GOAL must give each variable a value"},
      {psvn + "x y => y x", "file:3: the file ends without a GOAL"},
      {"2 2 3 x y => y x", "file:1: the rule writes 'y'"}};
  for (const auto& [text, message] : cases)
    EXPECT_THAT(NamesOf(PuzzleOfText(text)), testing::ContainsRegex(message));
}

TEST(PuzzleChoice, GeneratorsAndMetricsChooseThePowers) {
  EXPECT_EQ(NamesOf(LoadPuzzle({"cube3", {"R", "U"}})), "U U2 U' R R2 R'");
  EXPECT_EQ(NamesOf(LoadPuzzle({"cube3", {"U'", "F2"}, true})), "U U' F2");
  EXPECT_EQ(LoadPuzzle({"cube3", {"F2", "U'"}, true}).value()->name(), "cube3 U,F2 quarter turns");
  using testing::HasSubstr;
  EXPECT_THAT(NamesOf(LoadPuzzle({"cube3", {"X"}})), HasSubstr("'X' is none of U, D"));
  EXPECT_THAT(NamesOf(LoadPuzzle({"pancake-66"})), HasSubstr("more than 64 moves"));
  EXPECT_THAT(NamesOf(LoadPuzzle({"topspin-4-5"})), HasSubstr("from 2 to 4"));
  EXPECT_THAT(NamesOf(LoadPuzzle({"cube4"})), HasSubstr("unknown puzzle"));
}

TEST(Scrambles, HighPowersAndInversesThatAreNoMovesAreNotSpeltOut) {
  const auto cube = LoadPuzzle({"cube3"}).value();
  const Scrambled high = Scrambled::Parse(cube, "U999 R14'").value();
  EXPECT_EQ(high.text(), "U999 R14'");
  EXPECT_EQ(high.position(), cube->After(cube->moves->Parse("U' R2").value()));
  const auto turn = PermutationPuzzle::Make("turn", {{1, 2, 3, 0}}).value();
  EXPECT_EQ(Scrambled::Parse(turn, "m1'")->position(), (Position{3, 0, 1, 2}));
  EXPECT_EQ(MessageOf(turn->moves->Parse("m1 m1'").status()), "move 2: no move of turn undoes m1");
}

TEST(Scrambles, PowersBecomeMovesAndNoNameIsGuessed) {
  const auto cube = LoadPuzzle({"cube3", {}, true}).value();
  EXPECT_EQ(cube->moves->Spell(cube->moves->Parse("R, U2 F2'").value()), "R U U F' F'");
  // The highest order on the cube.
  EXPECT_EQ(OrderOf(cube->moves->EffectOf(cube->moves->Parse("R U2 D' B D'").value())), 1260);
  EXPECT_THAT(MessageOf(LoadPuzzle({"pancake-9"}).value()->moves->Parse("f2 f23").status()),
              testing::HasSubstr("move 2: 'f23' is not among"));
}

}  // namespace
}  // namespace taquin
