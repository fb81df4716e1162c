#include "formats/rules/rule_families.h"

#include <absl/strings/str_split.h>

#include "engine/base/status.h"
#include "formats/rules/rule_reader.h"

namespace taquin {
namespace {

struct FamilyMember {
  PsvnFile file;
  Values start;
  const char* state_form;
};

PsvnFile::Token ValueToken(int value) { return {PsvnFile::Token::Kind::kValue, value}; }

void AddVariables(PsvnFile& file, const std::string& domain, int size, int count) {
  file.variables.insert(file.variables.end(), count, static_cast<int>(file.domains.size()));
  file.domains.push_back({domain});
  for (int value = 0; value < size; ++value)
    file.domains.back().values.push_back(absl::StrCat(value));
}

PsvnFile::Line& AddRule(PsvnFile& file, std::string label) {
  const std::vector<PsvnFile::Token> any(file.variables.size());
  return file.rules.emplace_back(PsvnFile::Line{any, any, {"ROOM"}, std::move(label)});
}

void Change(PsvnFile::Line& rule, int variable, PsvnFile::Token from, PsvnFile::Token to) {
  rule.left[variable] = from;
  rule.right[variable] = to;
}

// The discs start on the last peg.
absl::StatusOr<FamilyMember> Hanoi(const std::string& pegs_text, const std::string& discs_text) {
  TAQUIN_ASSIGN_OR_RETURN(const int pegs, NumberWithin(pegs_text, 3, 16, "the number of pegs"));
  TAQUIN_ASSIGN_OR_RETURN(
      const int discs, NumberWithin(discs_text, 1, kMostVariables / pegs, "the number of discs"));
  FamilyMember hanoi = {.state_form = "a 0 or 1 for each disc and peg, the smallest disc first"};
  AddVariables(hanoi.file, "BIT", 2, pegs * discs);
  PsvnFile::Line& goal = hanoi.file.goals.emplace_back();
  for (int variable = 0; variable < pegs * discs; ++variable) {
    const int disc = variable / pegs;
    const int from = variable % pegs;
    goal.left.push_back(ValueToken(from == 0 ? 1 : 0));
    hanoi.start.push_back(from == pegs - 1 ? 1 : 0);
    for (int to = 0; to < pegs; ++to) {
      if (to == from) continue;
      PsvnFile::Line& rule =
          AddRule(hanoi.file, absl::StrCat("d", disc + 1, ":", from + 1, "-", to + 1));
      for (int smaller = 0; smaller < disc; ++smaller)
        rule.left[smaller * pegs + from] = rule.left[smaller * pegs + to] = ValueToken(0);
      Change(rule, variable, ValueToken(1), ValueToken(0));
      Change(rule, disc * pegs + to, ValueToken(0), ValueToken(1));
    }
  }
  return hanoi;
}

// The robot and the balls start in room 0.
absl::StatusOr<FamilyMember> Gripper(const std::string& balls_text) {
  constexpr int kFirstBall = 3;
  constexpr int kCarried = 2;
  constexpr PsvnFile::Token kRoom = {PsvnFile::Token::Kind::kName, 0};
  TAQUIN_ASSIGN_OR_RETURN(const int balls, NumberWithin(balls_text, 1, kMostVariables - kFirstBall,
                                                        "the number of balls"));
  const int empty = balls;
  FamilyMember gripper = {
      .start = Values(kFirstBall + balls),
      .state_form = "the robot's room, the ball in each hand, and each ball's room"};
  PsvnFile& file = gripper.file;
  AddVariables(file, "ROOM", 3, 1);
  AddVariables(file, "HAND", balls + 1, 2);
  file.variables.resize(kFirstBall + balls, 0);
  for (const bool picks : {true, false}) {
    for (int index = 0; index < 2 * balls; ++index) {
      const int ball = index / 2;
      const int hand = 1 + index % 2;
      PsvnFile::Line& rule =
          AddRule(file, absl::StrCat(picks ? "pick" : "drop", ball + 1, hand == 1 ? "L" : "R"));
      Change(rule, 0, kRoom, kRoom);
      Change(rule, hand, ValueToken(empty), ValueToken(ball));
      Change(rule, kFirstBall + ball, kRoom, ValueToken(kCarried));
      if (!picks) std::swap(rule.left, rule.right);
    }
  }
  for (const int room : {1, 0})
    Change(AddRule(file, absl::StrCat("go", room)), 0, ValueToken(1 - room), ValueToken(room));
  PsvnFile::Line& goal =
      file.goals.emplace_back(PsvnFile::Line{std::vector(file.variables.size(), ValueToken(1))});
  goal.left[1] = goal.left[2] = ValueToken(empty);
  gripper.start[1] = gripper.start[2] = empty;
  return gripper;
}

}  // namespace

std::optional<absl::StatusOr<std::shared_ptr<const RulePuzzle>>> RulePuzzleOfFamily(
    const PuzzleChoice& choice) {
  const std::vector<std::string> parts = absl::StrSplit(choice.name, '-');
  const bool is_hanoi = parts[0] == "hanoi" && parts.size() == 3;
  const bool is_gripper = parts[0] == "gripper" && parts.size() == 2;
  if (!(is_hanoi || is_gripper) || choice.name.find_first_of("./") != std::string::npos)
    return std::nullopt;
  const absl::StatusOr<FamilyMember> member =
      is_hanoi ? Hanoi(parts[1], parts[2]) : Gripper(parts[1]);
  if (!member.ok()) return At(choice.name, member.status());
  return RulePuzzleOf(member->file, choice,
                      {.start = member->start, .state_form = member->state_form});
}

}  // namespace taquin
