// Whole files of every kind, good and then damaged.
#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <regex>
#include <sstream>

#include "engine/tiles/scramble.h"
#include "formats/tiles/board_reader.h"
#include "tests/support.h"

namespace taquin {
namespace {

// A board's text: what opens it, parts its tiles, parts its rows, and closes it.
using Spelling = std::array<const char*, 4>;
constexpr Spelling kFlat = {"", " ", " ", ""};
constexpr Spelling kCommas = {"", ",", ",", ""};
constexpr Spelling kSlashes = {"", " ", "/", ""};
constexpr Spelling kGrid = {"", " ", "\n", ""};
constexpr Spelling kNested = {"[[", ", ", "], [", "]]"};
constexpr Spelling kList = {"[", ", ", ", ", "]"};

// $S is the start, $G the goal, $B the two side by side, $I the board's number, $N their count, $W
// and $H the size, and $C a name for each cell, as `column` and its number.
struct Form {
  const char* top;
  const char* each;
  Spelling spelling;
  const char* blank = "0";
  const char* between = "";
  const char* bottom = "";
  const char* column = "c";
  int first_tile = 1;
  const char* fraction = "";
};

std::vector<Form> Forms() {
  return {{"start,goal\n", "$S,$G\n", kFlat},
          {"id,goal,start\n", "$I,$G,$S\n", kSlashes},
          {"state,target\n", "$S,4$I\n", kFlat},
          {"start;goal;length\n", "$S;$G;31;\n", kCommas},
          {"My results\n\nid\tnote\tboard\n", "$I\tno. 1, easy\t$S\n", kSlashes},
          {"initial_state_id,initial_state\n", "$I,\"$S\"\n", kCommas},
          {"id,state,depth\n", "$I,\"$S\",31\n", kList},
          {",board\n", "$I,\"$S\"\n", {"[[", " ", "]\n [", "]]"}},
          {"", "$I,\"$S\",31\n", kSlashes},
          {"| id | source | destination |\n|--|--|--|\n", "| $I | $S | $G |\n", kSlashes},
          {"$C,cost\n", "$S,31\n", kCommas, "0", "", "", ""},
          {",$C\n", "$I,$S\n", kCommas, "0.0", "", "", "", 1, ".0"},
          {"id,$C\n", "$I,$S\n", kCommas, ""},
          {"", "{\"id\": $I, \"start\": $S, \"goal\": $G}\n", kNested},
          {"[\n", "  {\n    \"goal\": \"$G\",\n    \"board\": \"$S\"\n  }", kSlashes, "0", ",\n",
           "\n]"},
          {"{\"name\": \"set\", \"boards\": [\n", "$S", kList, "0", ",\n", "\n]}"},
          {"[\n", "$S", kNested, "null", ",\n", "\n]"},
          {"", "$S\n", kGrid},
          {"", "$S\n\n", kGrid, "__"},
          {"", "$S\n\n", kGrid, "0.000000e+00", "", "", "", 1, ".000000e+00"},
          {"", "$S\n", kSlashes},
          {"", "$S\n", kFlat},
          {"", "$S\n", {"", ", ", ", ", ""}, "-1", "", "", "", 0},
          {"", "$S\n\n", {"", ",", ",\n", ","}, ""},
          {"", "$S\n", {"[", ", ", "]\n[", "]"}},
          {"", "$W\n$S\n", kGrid},
          {"", "$W\n$S\n", {"", "\n", "\n", ""}},
          {"$N\n", "$W\n$S\n", kGrid},
          {"$W $H $N\n", "$S\n", kGrid},
          {"", "$Wx$H:$S\n", kCommas},
          {"", "($Wx$H) $S\n", kFlat},
          {"", "$I $S 57\n", kFlat},
          {"", "$I: $S 57\n", kFlat},
          {"", "$I : $S\n", kFlat, "B"},
          {"", "$I : $S : 57\n", kSlashes},
          {"", "$I: $S\n", kFlat, "#"},
          {"# Some boards\n", "$Wx$H\n$S\n\n", kGrid, "#"},
          {"", "p = Slider($S)\n", {"(", ", ", ", ", ")"}},
          {"", "start = $S\nend = $G\n", kNested},
          {"", "start: $S\ngoal: $G\n", kSlashes, "None", "", "", "", 0},
          {"", "**Start:**\n\n$S\n\n**Goal:**\n\n$G\n\n", {"| ", " | ", " |\n| ", " |"}, ""},
          {"", "Start      Goal\n$B\n", kGrid},
          {"", "\\begin{bmatrix}\n$S\n\\end{bmatrix}\n", {"", " & ", " \\\\\n", ""}},
          {"n = $W;\n", "tiles = $S;\n", {"[| ", ", ", "\n | ", " |]"}}};
}

// Each tile stands between these, so that a test can find it.
constexpr char kBeforeTile = '\x01';
constexpr char kAfterTile = '\x02';

std::string Spelt(const Board& board, const Form& form) {
  std::string text = form.spelling[0];
  for (int cell = 0; cell < board.size.cells(); ++cell) {
    if (cell > 0) text += form.spelling[board.size.Column(cell) == 0 ? 2 : 1];
    const int tile = board.tiles[cell];
    text +=
        kBeforeTile +
        (tile == kBlank ? form.blank : absl::StrCat(tile - 1 + form.first_tile, form.fraction)) +
        kAfterTile;
  }
  return text + form.spelling[3];
}

std::string SideBySide(const std::string& left, const std::string& right) {
  std::vector<std::string> rows = absl::StrSplit(left, '\n');
  for (size_t row = 0; const absl::string_view more : absl::StrSplit(right, '\n'))
    absl::StrAppend(&rows[row++], "      ", more);
  return absl::StrJoin(rows, "\n");
}

struct File {
  std::string text;
  std::vector<Puzzle> puzzles;
};

// Many boards are near the goal, where their top rows are a board too.
File WriteFile(const Form& form, std::mt19937_64& random) {
  const int width = 3 + static_cast<int>(random() % 3);
  const bool any_size = absl::StrContains(form.each, "$H") ||
                        (std::string_view(form.spelling[1]) != form.spelling[2] &&
                         !absl::StrContains(form.each, "$W"));
  const Board last =
      MakeGoal({width, any_size ? 2 + static_cast<int>(random() % 4) : width}, GoalKind::kLast);
  Scrambler scrambler(random());
  const auto board = [&] {
    if (random() % 2 == 0) return scrambler.Uniform(last);
    return scrambler.Walk(MakeGoal(last.size, GoalKind::kFirst), 6);
  };
  std::vector<std::string> columns(last.size.cells(), form.column);
  for (int cell = 0; std::string & name : columns) absl::StrAppend(&name, cell++);
  const bool has_goal = absl::StrContains(form.each, "$G") || absl::StrContains(form.each, "$B");
  const int count = 3 + static_cast<int>(random() % 3);
  File file = {form.top};
  for (int id = 1; id <= count; ++id) {
    const Puzzle& puzzle = file.puzzles.emplace_back(Puzzle{board(), has_goal ? board() : last});
    const std::string start = Spelt(puzzle.start, form);
    const std::string goal = Spelt(puzzle.goal, form);
    absl::StrAppend(&file.text,
                    absl::StrReplaceAll(form.each, {{"$S", start},
                                                    {"$G", goal},
                                                    {"$B", SideBySide(start, goal)},
                                                    {"$I", absl::StrCat(id)}}),
                    id < count ? form.between : form.bottom);
  }
  absl::StrReplaceAll({{"$N", absl::StrCat(count)},
                       {"$W", absl::StrCat(width)},
                       {"$H", absl::StrCat(last.size.height)},
                       {"$C", absl::StrJoin(columns, ",")}},
                      &file.text);
  return file;
}

std::string Unmarked(std::string text) {
  std::erase_if(text, [](char sign) { return sign == kBeforeTile || sign == kAfterTile; });
  return text;
}

std::string Named(const Puzzle& puzzle) {
  return ToString(puzzle.start) + " > " + ToString(puzzle.goal);
}

struct Outcome : Reporter {
  void Note(const std::string& text) override {
    skipped |= absl::StrContains(text, "skipped");
    read_a_gap |= absl::StrContains(text, "a gap");
  }

  std::vector<std::string> puzzles;
  std::string errors;
  bool skipped = false;
  bool read_a_gap = false;
};

void Read(const std::string& text, Outcome& outcome, ReadOptions options = {}) {
  std::istringstream stream(Unmarked(text));
  options.reporter = &outcome;
  BoardReader reader(stream, "f", options);
  while (const std::optional<Instance> each = reader.Next()) {
    if (each->error.ok()) outcome.puzzles.push_back(Named(each->puzzle));
    outcome.errors += MessageOf(At(each->place, each->error));
  }
}

int Trials(int usual) { return std::getenv("TAQUIN_EXHAUSTIVE") != nullptr ? 50 * usual : usual; }

TEST(Documents, EveryFormReadsBack) {
  std::mt19937_64 random(1);
  for (const Form& form : Forms()) {
    for (int trial = 0; trial < Trials(15); ++trial) {
      const File file = WriteFile(form, random);
      std::vector<std::string> written;
      std::ranges::transform(file.puzzles, std::back_inserter(written), Named);
      Outcome outcome;
      Read(file.text, outcome);
      ASSERT_EQ(outcome.puzzles, written) << Unmarked(file.text) << outcome.errors;
      ASSERT_EQ(outcome.errors, "") << Unmarked(file.text);
    }
  }
}

// Damages a tile, or the line of one. Returns whether what a line held is gone.
bool Damage(std::string& text, std::mt19937_64& random) {
  const auto any_tile = [&] {
    size_t at = 0;
    for (size_t skipped = random() % std::ranges::count(text, kBeforeTile) + 1; skipped > 0;
         --skipped)
      at = text.find(kBeforeTile, at) + 1;
    return std::pair(at, text.find(kAfterTile, at) - at);
  };
  const auto [at, length] = any_tile();
  const auto [other_at, other_length] = any_tile();
  const std::string tile = text.substr(at, length);
  const size_t line_at = text.rfind('\n', at) + 1;
  const std::string line = text.substr(line_at, text.find('\n', at) - line_at);
  const std::array<std::string, 6> tiles = {
      "q", "foo", "99", "", tile + " " + tile, text.substr(other_at, other_length)};
  const std::array<std::string, 3> lines = {line + "\n" + line + "\n", "?? ?? ??\n", ""};
  const size_t kind = random() % (tiles.size() + lines.size());
  if (kind < tiles.size()) {
    text.replace(at, length, tiles[kind]);
  } else {
    text.replace(line_at, line.size() + 1, lines[kind - tiles.size()]);
  }
  return kind > tiles.size();
}

// What is left of a file's puzzles if a whole line goes.
bool IsAsNowWritten(const std::string& puzzle, const File& file) {
  const auto has_rows_of = [](const Board& whole, const std::string& board) {
    const std::vector<std::string> rows = absl::StrSplit(ToString(whole), '/');
    const std::vector<std::string> left = absl::StrSplit(board, '/');
    return left.size() + 1 >= rows.size() && std::ranges::all_of(left, [&](const std::string& row) {
             return std::ranges::count(rows, row) > 0;
           });
  };
  return std::ranges::any_of(file.puzzles, [&](const Puzzle& written) {
    const std::string start = puzzle.substr(0, puzzle.find(" > "));
    // If the blank's row is gone, the highest tile may stand for it.
    const std::string highest =
        absl::StrCat(std::vector<std::string>(absl::StrSplit(start, absl::ByAnyChar(" /"))).size());
    return has_rows_of(written.start, start) ||
           has_rows_of(written.start, std::regex_replace(start, std::regex("\\b0\\b"), highest));
  });
}

// With one tile a line, a header can take the place of a tile that is gone.
bool StandsTileByTile(const std::string& puzzle, const File& file, const std::string& text) {
  const std::string start = puzzle.substr(0, puzzle.find(" > "));
  return start.size() == ToString(file.puzzles[0].start).size() &&
         absl::StrContains(absl::StrReplaceAll(Unmarked(text), {{"\n\n", "\n"}}),
                           absl::StrReplaceAll(start, {{" ", "\n"}, {"/", "\n"}}));
}

TEST(Documents, DamageGivesNoOtherBoardAndLosesNoneInSilence) {
  std::mt19937_64 random(2);
  for (const Form& form : Forms()) {
    for (int trial = 0; trial < Trials(60); ++trial) {
      const File file = WriteFile(form, random);
      std::string text = file.text;
      const bool lost_a_line = Damage(text, random);
      Outcome outcome;
      Read(text, outcome);
      SCOPED_TRACE(Unmarked(text) + outcome.errors);
      // A blank that is deleted leaves a gap, which may line up with another column.
      if (outcome.read_a_gap && *form.blank != 0 && outcome.errors.empty()) continue;
      for (const std::string& puzzle : outcome.puzzles) {
        ASSERT_TRUE(std::ranges::count(file.puzzles, puzzle, Named) > 0 ||
                    StandsTileByTile(puzzle, file, text) ||
                    (lost_a_line && IsAsNowWritten(puzzle, file)))
            << puzzle;
      }
      if (!outcome.errors.empty() || outcome.skipped) continue;
      ASSERT_GE(outcome.puzzles.size() + (lost_a_line && !absl::StrContains(text, "??") ? 1 : 0),
                file.puzzles.size());
    }
  }
}

TEST(Documents, WhatPandasWrites) {
  const std::vector<std::string> both = {"1 2/0 3 > 1 2/3 0", "0 1/3 2 > 1 2/3 0"};
  for (const char* text :
       {",0,1,2,3\n0,1,2,0,3\n1,0,1,3,2\n", ",0\n0,\"[1, 2, 0, 3]\"\n1,\"[0, 1, 3, 2]\"\n",
        R"({"state":{"0":[1,2,0,3],"1":[0,1,3,2]},"depth":{"0":1,"1":2}})",
        R"({"0":{"0":1,"1":0},"1":{"0":2,"1":1},"2":{"0":0,"1":3},"3":{"0":3,"1":2}})",
        R"([{"0":1,"1":2,"2":0,"3":3},{"0":0,"1":1,"2":3,"3":2}])",
        R"({"columns":[0,1,2,3],"index":[0,1],"data":[[1,2,0,3],[0,1,3,2]]})",
        R"({"goal":"last","puzzles":[{"board":"1 2 0 3"},{"board":"0 1 3 2"}]})",
        R"(["1, 2, 0, 3", "0, 1, 3, 2"])", "c3,c0,id,c2,c1\n3,1,7,0,2\n2,0,8,3,1\n",
        "[[1. 2. 0. 3.]\n [0. 1. 3. 2.]]"}) {
    Outcome outcome;
    Read(text, outcome);
    EXPECT_EQ(outcome.puzzles, both) << text << outcome.errors;
  }
  for (const char* grid : {",0,1,2\n0,1,2,3\n1,4,0,5\n", "0,1,2\n1,2,3\n4,0,5\n"}) {
    Outcome outcome;
    Read(grid, outcome);
    EXPECT_THAT(outcome.puzzles, testing::ElementsAre("1 2 3/4 0 5 > 1 2 3/4 5 0")) << grid;
  }
}

TEST(Documents, AListOnOneLineMayBeOfAnyLength) {
  Outcome outcome;
  Read("[" + absl::StrJoin(std::vector<std::string>(20'000, "[[1,2],[0,3]]"), ", ") + "]", outcome);
  EXPECT_EQ(std::pair(outcome.puzzles.size(), outcome.errors),
            std::pair(size_t{20'000}, std::string()));
}

TEST(Documents, AHashIsTheBlankIfNamedOrIfItMakesBoardsWhole) {
  for (const char* blank : {"", "#"}) {
    Outcome outcome;
    Read("1 2 3 4\n5 6 7 8\n# 9 10 11\n", outcome, {.blank = blank});
    EXPECT_THAT(outcome.puzzles,
                testing::ElementsAre(testing::StartsWith("1 2 3 4/5 6 7 8/0 9 10 11")));
  }
  // The rows above a bad one would be a board whose blank is 8.
  Outcome bad;
  Read("1 2 3 4\n5 6 7 8\n# 9 9 11\n", bad);
  EXPECT_THAT(bad.puzzles, testing::IsEmpty());
  EXPECT_THAT(bad.errors, testing::HasSubstr("--blank '#'"));
}

}  // namespace
}  // namespace taquin
