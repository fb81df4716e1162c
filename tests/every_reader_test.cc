// Every shape of file, crossed with every domain and every way to save it.
#include <absl/strings/ascii.h>
#include <absl/strings/escaping.h>
#include <absl/strings/str_replace.h>

#include "solver/board_source.h"
#include "tests/support.h"

namespace taquin {
namespace {

// Two starts and a goal, as pieces apart by spaces, and a start with a wrong piece.
struct DomainSample {
  std::string puzzle;
  std::string one;
  std::string two;
  std::string goal;
  std::string bad;
};

std::vector<DomainSample> DomainSamples() {
  return {{"", "4 1 3 2 0 5 7 8 6", "1 2 3 4 5 6 0 7 8", "1 2 3 4 0 5 7 8 6", "4 1 3 2 0 5 7 8 77"},
          {"pancake-6", "3 1 4 2 6 5", "6 5 4 3 1 2", "2 1 3 4 5 6", "3 1 4 2 6 77"},
          {"hanoi-3-2", "0 0 1 0 1 0", "0 1 0 0 0 1", "0 1 0 0 1 0", "0 0 1 0 1 77"}};
}

struct FileReading : Reporter {
  void Note(const std::string& text) override { notes += text.substr(text.find(' ')) + "\n"; }

  std::string records;  // like "7: 1 > G; 9: 2", with "error" for a bad one
  std::string errors;
  std::string notes;
};

// $1, $2, $G and $B are the sample's states; @1, @2 and @G the same with commas. $C names the
// pieces.
std::string Filled(const std::string& shape, const DomainSample& sample) {
  const auto commas = [](const std::string& text) {
    return absl::StrReplaceAll(text, {{" ", ","}});
  };
  Tokens names;
  while (names.size() < SplitTokens(sample.one).size())
    names.push_back(absl::StrCat("c", names.size()));
  return absl::StrReplaceAll(shape, {{"$1", sample.one},
                                     {"$2", sample.two},
                                     {"$G", sample.goal},
                                     {"$B", sample.bad},
                                     {"@1", commas(sample.one)},
                                     {"@2", commas(sample.two)},
                                     {"@G", commas(sample.goal)},
                                     {"$C", absl::StrJoin(names, ",")}});
}

void ReadSample(const DomainSample& sample, const std::string& bytes, ReadOptions options,
                FileReading& reading) {
  const TemporaryFolder folder;
  WriteBytes(folder.path() / "f", bytes);
  const AnyPuzzle puzzle =
      sample.puzzle.empty() ? AnyPuzzle() : AnyPuzzle(LoadAnyPuzzle({sample.puzzle}).value());
  options.reporter = &reading;
  BoardSource source =
      BoardSource::Open({.file = folder.path() / "f", .options = options, .puzzle = puzzle})
          .value();
  while (const std::optional<Instance> each = source.Next()) {
    const std::string text =
        !each->error.ok() ? "error" : absl::StrCat(each->StartText(), " > ", each->GoalText());
    reading.errors += MessageOf(each->error);
    absl::StrAppend(
        &reading.records, reading.records.empty() ? "" : "; ", each->id, ": ",
        absl::StrReplaceAll(absl::StrReplaceAll(text, {{"/", " "}}), {{sample.one, "1"},
                                                                      {sample.two, "2"},
                                                                      {sample.goal, "G"},
                                                                      {" > last", ""},
                                                                      {" > solved", ""}}));
  }
}

struct FileShape {
  std::string text;
  std::string records;
  ReadOptions options = {};
  std::string error = {};  // a part of it
};

std::vector<FileShape> LineShapes() {
  return {{"$1\n$2\n", "1: 1; 2: 2"},
          {"@1\n@2\n", "1: 1; 2: 2"},
          {"[@1]\n[@2]\n", "1: 1; 2: 2"},
          {"7. $1\n9: $2\n", "7: 1; 9: 2"},
          {"7 $1\n9 $2\n", "7: 1; 9: 2", {.format = InputFormat::kIndexed}},
          {"Puzzle 1\n$1\n\nPuzzle 2\n$2\n", "1: 1; 2: 2"},
          {"easy one: $1\nhard one: $2\n", "1: 1; 2: 2"},
          {"$1 // one\n// a remark\n$2 # two\n", "1: 1; 2: 2"},
          {"# goal: $G\n$1\n$2\n", "1: 1 > G; 2: 2 > G"},
          {"$1\n# Target: $G\n$2\n", "1: 1; 2: 2 > G"},
          {"$1\n$2 # goal: $G\n$1\n", "1: 1; 2: 2 > G; 3: 1"},
          {"Goal:\n$G\n$1\n", "1: 1 > G"},
          {"$1\n$2\nFinal state: $G\n", "1: 1 > G; 2: 2 > G"},
          {"$1\n$G # goal\n", "1: 1 > G"},
          {"Initial state:\n$1\n**Goal:**\n$G\n", "1: 1 > G"},
          {"start: $1 goal: $G\n", "1: 1 > G"},
          {"$1\n$G\n", "1: 1 > G", {.format = InputFormat::kPairs}},
          {"$1\n$B\n$2\n", "1: 1; 2: error; 3: 2"},
          {"# goal: frist\n$1\n", "1: error", {}, "the goal in line"},
          {"Goal: the usual one\n$1\n", "1: error", {}, "the goal in line"},
          {"$1 # goal: $B\n$2\n", "1: error; 2: 2"},
          {"state\n$1\nnot one at all\n$2\n", "1: 1; 2: error; 3: 2"},
          {"$1\n$2\n", "1: error", {.column = "state"}, "--column"}};
}

std::vector<FileShape> TableShapes() {
  return {{"id,start,goal\n7,$1,$G\n9,$2,$G\n", "7: 1 > G; 9: 2 > G"},
          {"target,no,source\n$G,7.0,$1\n", "7: 1 > G"},
          {"initial_state_id,solution_state,initial_state\n0,\"@G\",\"@1\"\n", "0: 1 > G"},
          {"source,state,target\nKorf,$1,31\n", "1: 1"},
          {"| id | layout |\n|--|--|\n| 7 | $1 |\n", "7: 1"},
          {"id,$C,length\n7,@1,31\n9,@2,30\n", "7: 1; 9: 2"},
          {",$C\n0,@1\n1,@2\n", "0: 1; 1: 2"},
          {"$1,$G\n$2,$G\n", "1: 1 > G; 2: 2 > G"},
          {"7,$1,0.5\n9,$2,0.7\n", "7: 1; 9: 2"},
          {"# goal: $G\nid,state\n7,$1\n", "7: 1 > G"},
          {"id,state\n7,$1 # goal: $G\n9,$2\n", "7: 1 > G; 9: 2"},
          {"id,state\n7,\"$1 // a remark\"\n", "7: 1"},
          {"a,b,c\n$1,$2,$G\n", "1: 2 > G", {.column = "B", .goal_column = "3"}},
          {"a,b,c\n$1,$2,$G\n", "1: error", {}, "--column"},
          {"a,b\n$1,$2\n", "1: error", {.goal_column = "want"}, "no column is 'want'"},
          {"id,goal_state,initial_state\n7,$G,$B\n9,$G,what\n", "7: error; 9: error"},
          {"start,next\nwhat,$G\n", "1: error", {}, "--column"},
          {"start,goal\n$1,$B\n$2,\n$1,$G\n", "1: error; 2: error; 3: 1 > G", {}, "the goal"},
          {"id,start,goal\n", ""},
          {"start,final\n$1,what\n", "1: error", {}, "the goal"},
          {"id,state\n7,what\n8,ever\n9,$1\n", "7: error; 8: error; 9: 1"}};
}

std::vector<FileShape> JsonShapes() {
  return {
      {"[[@1], [@2]]", "1: 1; 2: 2"},
      {"[\n  \"$1\",\n  \"$2\"\n]", "1: 1; 2: 2"},
      {"{\"id\": 7, \"start\": [@1], \"goal\": \"$G\"}\n{\"id\": 9, \"start\": \"$2\"}",
       "7: 1 > G; 9: 2"},
      {"{\"start\": [@1], \"goal\": null}\n{\"start\": [@2], \"goal\": [@G]}", "1: 1; 2: 2 > G"},
      {"{\"state\": [@1]}\n# goal: $G\n{\"state\": [@2]}", "1: 1; 2: 2 > G"},
      {"[{\"state\": [@1]}, {\"state\": [@2]}]", "1: 1; 2: 2"},
      {"{\"goal\": [@G], \"states\": [[@1], [@2]]}", "1: 1 > G; 2: 2 > G"},
      {"{\"state\": {\"0\": [@1], \"1\": [@2]}, \"id\": {\"0\": 7, \"1\": 9}}", "7: 1; 9: 2"},
      {"{\"start\": [@1], \"want\": [@G]}", "1: 1 > G", {.goal_column = "want"}},
      {"{\"start\": [@1]}", "1: error", {.goal_column = "want"}, "--goal-column"},
      {"[\"$1\", \"$2\"]", "1: error; 2: error", {.column = "state"}, "--column"}};
}

std::string InUtf16(const std::string& text, bool is_big_endian) {
  std::string bytes = is_big_endian ? "\xfe\xff" : "\xff\xfe";
  for (const char sign : text)
    bytes += is_big_endian ? std::string{'\0', sign} : std::string{sign, '\0'};
  return bytes;
}

std::vector<std::string> Savings(const std::string& text, bool is_table) {
  std::vector<std::string> all = {text,
                                  absl::StrReplaceAll(text, {{"\n", "\r\n"}}),
                                  absl::StrReplaceAll(text, {{"\n", "\r"}}),
                                  "\xef\xbb\xbf" + text,
                                  InUtf16(text, false),
                                  InUtf16(text, true),
                                  "Results of week 3\nSaved by the lab\n\n" + text};
  if (text.find("null") == std::string::npos) all.push_back(absl::AsciiStrToUpper(text));
  for (const char* separator : {";", "\t"}) {
    if (is_table) all.push_back(absl::StrReplaceAll(text, {{",", separator}}));
  }
  return all;
}

void ExpectOnEveryPuzzle(const std::vector<FileShape>& shapes, bool are_tables) {
  for (const FileShape& shape : shapes) {
    std::string notes;
    for (const DomainSample& sample : DomainSamples()) {
      const std::vector<std::string> savings = Savings(Filled(shape.text, sample), are_tables);
      for (const std::string& bytes : savings) {
        SCOPED_TRACE(sample.puzzle + ": " + absl::CEscape(bytes));
        FileReading reading;
        ReadSample(sample, bytes, shape.options, reading);
        EXPECT_EQ(reading.records, shape.records) << reading.errors;
        EXPECT_THAT(reading.errors, testing::HasSubstr(shape.error));
        if (&bytes != savings.data() || shape.text.find("$C") != std::string::npos) continue;
        if (sample.puzzle.empty()) notes = reading.notes;
        EXPECT_EQ(reading.notes, notes);
      }
    }
  }
}

TEST(EveryReader, LinesLabelsAndGoalComments) { ExpectOnEveryPuzzle(LineShapes(), false); }
TEST(EveryReader, Tables) { ExpectOnEveryPuzzle(TableShapes(), true); }
TEST(EveryReader, Json) { ExpectOnEveryPuzzle(JsonShapes(), false); }

TEST(EveryReader, Utf16WithoutItsMarkOrCutShortIsRefused) {
  for (const DomainSample& sample : DomainSamples()) {
    const std::string bytes = InUtf16(sample.one, false);
    for (const std::string& damaged :
         {bytes.substr(2), bytes + "7", bytes + std::string("\x00\xdc", 2)}) {
      FileReading reading;
      ReadSample(sample, damaged, {}, reading);
      EXPECT_EQ(reading.records, "1: error");
      EXPECT_THAT(reading.errors, testing::HasSubstr("UTF-16 with a byte-order mark"));
    }
  }
}

}  // namespace
}  // namespace taquin
