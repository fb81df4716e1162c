#include <absl/strings/escaping.h>
#include <absl/strings/match.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <sstream>

#include "engine/tiles/scramble.h"
#include "formats/tiles/board_reader.h"
#include "tests/support.h"

namespace taquin {
namespace {

// Each puzzle as "start > goal", or its error.
std::vector<std::string> PuzzlesIn(const std::string& text, const ReadOptions& options = {}) {
  std::istringstream stream(text);
  BoardReader reader(stream, "f", options);
  std::vector<std::string> all;
  while (const std::optional<Instance> each = reader.Next()) {
    all.push_back(each->error.ok()
                      ? ToString(each->puzzle.start) + " > " + ToString(each->puzzle.goal)
                      : MessageOf(each->error));
  }
  return all;
}

struct Layout {
  std::string open, between_tiles, between_rows, close;
  bool aligned = false;
  bool shows_rows = true;
  bool takes_empty = false;
};

std::vector<Layout> Layouts() {
  return {{"", " ", "\n", ""},
          {"", " ", "\n", "", true, true, true},
          {"", ",", "\n", "", false, true, true},
          {"", "\t", "\n", "", false, true, true},
          {"", " ", "/", ""},
          {"", "-", "/", ""},
          {"", " ", " ", "", false, false},
          {"", ",", ",", "", false, false, true},
          {"", "-", "-", "", false, false},
          {"", "\n", "\n", "", false, false},
          {"+---+\n| ", " | ", " |\n+---+\n| ", " |\n+---+", true, true, true},
          {"\u250c\u2500\u2510\n\u2502", "\u2502", "\u2502\n\u2502", "\u2502\n\u2514\u2500\u2518",
           true, true, true},
          {"| | |\n|---|---|\n| ", " | ", " |\n| ", " |", false, true, true},
          {"[[", ", ", "], [", "]]"},
          {"np.array([[", ", ", "],\n          [", "]], dtype=int)"},
          {"{{", ", ", "},  // a row\n {", "}};"}};
}

std::string Written(const Board& board, const Layout& layout, const std::string& blank) {
  std::string text = layout.open;
  for (int cell = 0; cell < board.size.cells(); ++cell) {
    if (cell > 0) text += board.size.Column(cell) == 0 ? layout.between_rows : layout.between_tiles;
    absl::StrAppendFormat(&text, "%*s", layout.aligned ? 4 : 0,
                          board.tiles[cell] == kBlank ? blank : absl::StrCat(board.tiles[cell]));
  }
  return text + layout.close + "\n";
}

// $0 is the start, $1 the goal, $2 and $3 the width and height.
struct Frame {
  std::string text;
  InputFormat format = InputFormat::kAuto;
};

std::vector<Frame> Frames() {
  return {{"$0\n"},
          {"Puzzle 1\n$0\n"},
          {"$2 $3\n$0"},
          {"$3 $2\n$0"},
          {"$2x$3\n$0"},
          {"Start\n$0\nGoal\n$1\n"},
          {"# initial state\n$0# TARGET:\n$1"},
          {"start: $0goal: $1"},
          {"final_board = $1initialState = $0"},
          {"$0\nGoal state:\n$1\n"},
          {"$0\n$1\n", InputFormat::kPairs}};
}

// Puts a board in the place of `mark`, with its rows under one another.
void Place(std::string& text, const std::string& mark, std::string board, bool aligned) {
  const size_t at = text.find(mark);

  const std::string indent(aligned ? at - (text.rfind('\n', at) + 1) : 0, ' ');
  board.pop_back();
  text.replace(at, mark.size(), absl::StrReplaceAll(board, {{"\n", "\n" + indent}}) + "\n");
}

TEST(Shapes, GiveTheSamePuzzlesOrANamedDoubt) {
  Scrambler scrambler(11);
  std::mt19937_64 random(12);
  const std::vector<Layout> layouts = Layouts();
  const std::vector<Frame> frames = Frames();
  const int trials = std::getenv("TAQUIN_EXHAUSTIVE") != nullptr ? 200'000 : 3000;
  int doubts = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const int width = 2 + static_cast<int>(random() % 5);
    const Size size = {width, random() % 2 == 0 ? width : 2 + static_cast<int>(random() % 5)};
    const Layout& layout = layouts[random() % layouts.size()];
    const Frame& frame = frames[random() % frames.size()];
    const std::vector<std::string> blanks = {
        "0", "_", "x", "B", "b", "None", "null", absl::StrCat(size.cells()), "-", "-1", ""};
    const std::string& blank = blanks[random() % (blanks.size() - (layout.between_tiles == "-" ? 3
                                                                   : layout.takes_empty        ? 0
                                                                                        : 1))];
    std::string text;
    std::vector<std::string> expected;
    for (size_t boards = 1 + random() % 3; boards > 0; --boards) {
      const Board last = MakeGoal(size, GoalKind::kLast);
      const Board goal = absl::StrContains(frame.text, "$1") ? scrambler.Uniform(last) : last;
      const Board start = scrambler.Uniform(last);
      expected.push_back(ToString(start) + " > " + ToString(goal));
      text += absl::StrReplaceAll(
          frame.text, {{"$2", absl::StrCat(size.width)}, {"$3", absl::StrCat(size.height)}});
      while (absl::StrContains(text, '$')) {
        const std::string mark = text.substr(text.find('$'), 2);
        Place(text, mark, Written(mark == "$0" ? start : goal, layout, blank), layout.aligned);
      }
    }
    const std::vector<std::string> read = PuzzlesIn(text, {.format = frame.format});
    if (read == expected) continue;
    ++doubts;
    ASSERT_FALSE(read.empty()) << text;
    SCOPED_TRACE(absl::CEscape(text) + " gave " + absl::StrJoin(read, "; "));
    EXPECT_TRUE(!layout.shows_rows && size.width != size.height) << read[0];
    EXPECT_THAT(read, testing::Contains(testing::HasSubstr("--size")));
    for (const std::string& each : read) {
      EXPECT_TRUE(!absl::StrContains(each, " > ") || std::ranges::count(expected, each) > 0)
          << each;
    }
  }
  EXPECT_LT(doubts, trials / 5);
}

TEST(Shapes, GoalsGoToTheRightBoards) {
  const auto expect = [](const char* text, const std::vector<std::string>& puzzles,
                         const ReadOptions& options = {}) {
    EXPECT_EQ(PuzzlesIn(text, options), puzzles) << text;
  };
  expect("1 0/3 2\n0 1/3 2\nTarget: first", {"1 0/3 2 > 0 1/2 3", "0 1/3 2 > 0 1/2 3"});
  expect("1 0/3 2\n0 1/3 2\n3 1/0 2\n3 1/2 0\ngoal: first",
         {"1 0/3 2 > 0 1/2 3", "0 1/3 2 > 0 1/2 3", "3 1/0 2 > 0 1/2 3", "3 1/2 0 > 0 1/2 3"});
  expect("1 0/3 2\n# goal: first", {"1 0/3 2 > 0 1/2 3"});
  expect("1 0/3 2\n# goal: first\n0 1/3 2", {"1 0/3 2 > 1 2/3 0", "0 1/3 2 > 0 1/2 3"});
  expect("The goal is SNAIL\n1 0/3 2", {"1 0/3 2 > 1 2/0 3"});
  expect("start 1 0 3 2 goal 0 1 3 2", {"1 0/3 2 > 0 1/3 2"});
  expect("start: 1 0 3 2\ngoal: 0 1 3 2", {"1 0/3 2 > 0 1/2 3"}, {.goal = "first"});
  expect("Start\na b\n. a\nGoal\na a\nb .", {"1 2/0 1 > 1 1/2 0"});
  expect("2 1 0 3 2 0 1 3 2", {"1 0/3 2 > 0 1/3 2"});
  expect("1 0/3 2 | 0 1/3 2", {"1 0/3 2 > 0 1/3 2"}, {.format = InputFormat::kPairs});
  expect("8\n4\n1 2 3\n4 5 6\n7 0 8", {"1 2 3/4 5 6/7 0 8 > 1 2 3/4 0 5/6 7 8"});
  expect("1 2 ? 3", {"1 2/0 3 > 1 2/3 0"}, {.blank = "?"});
  expect("0x123456789abcd0efULL",
         {"1 2 3 4/5 6 7 8/9 10 11 12/13 0 14 15 > 1 2 3 4/5 6 7 8/9 10 11 12/13 14 15 0"});
}

TEST(Shapes, NoBoardIsSolvedUnderAGoalOrHeaderThatCannotBeRead) {
  for (const char* text : {"start: 1 0 3 2\ngoal: 0 1 3", "start: 1 0 3 2\ngoal: frist",
                           "1 0/3 2\nGoal:", "Goal: 1 1/2 0\n1 0/3 2", "# goal: 1 2 3 4 5\n1 0/3 2",
                           "My goal today is snail\n1 0/3 2", "3\n1 0\n3 2",
                           "Try this one 867254301\n", "1 0/3 2\nGoal: first\n0 1/3 2",
                           "np.array([1,2,3,4,5,6,7,8,9,10,11,12,13,14,0,15]).reshape(2, 8)"}) {
    EXPECT_THAT(PuzzlesIn(text),
                testing::AllOf(testing::Not(testing::IsEmpty()),
                               testing::Each(testing::Not(testing::HasSubstr(" > ")))))
        << text;
  }
  EXPECT_THAT(PuzzlesIn("1 0/3 2", {.format = InputFormat::kPairs}),
              testing::ElementsAre("no goal follows this start"));
  std::string many;
  for (size_t board = 0; board <= GoalMatcher::kMost; ++board) many += "1 0/3 2\n";
  EXPECT_THAT(PuzzlesIn(many + "goal: first").back(), testing::HasSubstr("too late"));
}

}  // namespace
}  // namespace taquin
