#include "formats/positions/label_splitter.h"

#include <absl/strings/match.h>

namespace taquin {

TextInput::Line RestOf(const TextInput::Line& line, const std::string& rest, size_t length) {
  std::string whole = line.whole.empty() ? line.text : line.whole;
  const size_t start = whole.find(line.text) + line.text.size() - rest.size();
  if (length != std::string::npos) whole.resize(start + length);
  const size_t label = std::min(whole.substr(0, start).find_last_not_of(" \t") + 2, start);
  return {.number = line.number,
          .text = Stripped(rest.substr(0, length)),
          .whole = whole.replace(0, label, label, ' ')};
}

// Whether the text after a label looks like a position or a goal's name, valid or not.
bool LabelSplitter::IsMeant(const Labelled& labelled) const {
  const std::string& rest = labelled.rest;
  const size_t tokens = SplitTokens(rest).size();
  if (rest.empty())
    return !labelled.is_weak || labelled.marked || labelled.label == Label::kStart ||
           last_label_ == Label::kStart;
  if (source_.ParseGoal({rest}).ok() && (!labelled.is_weak || rest.size() > 3)) return true;
  if (!source_.IsProse(rest) && (!labelled.is_weak || tokens > 1)) return true;
  return labelled.marked &&
         ((tokens == 1 && !labelled.is_weak) || rest.find_first_of("([{") != std::string::npos);
}

void LabelSplitter::Split(TextInput::Line line) {
  if (line.comment.empty()) return TakeText(std::move(line));
  const std::string comment =
      line.comment.substr(std::min(line.comment.find_first_not_of("# "), line.comment.size()));
  const bool says_goal = absl::StartsWithIgnoreCase(comment, "goal");
  std::optional<Labelled> labelled = SplitLabel(comment);
  if (const auto rest = AfterName(comment); !labelled && rest && says_goal)
    labelled = {Label::kGoal, *rest, true};
  if (!labelled || (labelled->is_weak && !IsMeant(*labelled))) return TakeText(std::move(line));
  const auto& [label, rest, is_marked, is_weak] = *labelled;
  const int64_t number = line.number;
  const bool stands_alone = line.text.empty();
  const size_t tokens = SplitTokens(rest).size();
  // A bare label is for the position on its line, or else for the next.
  if (tokens == 0 && (stands_alone || label == Label::kGoal))
    TakeLabel(number, last_label_ = label, stands_alone ? LabelPlace::kComment : LabelPlace::kText);
  TakeText(std::move(line));
  if (tokens == 0 || label != Label::kGoal ||
      !((says_goal && is_marked) || source_.ParseGoal({rest}).ok() ||
        (tokens > 2 && !source_.IsProse(rest))))
    return;
  TakeLabel(number, last_label_ = label, stands_alone ? LabelPlace::kComment : LabelPlace::kBehind);
  TakeText({.number = number, .text = rest});
}

bool LabelSplitter::SplitOffLabel(const TextInput::Line& line) {
  const std::optional<Labelled> labelled = SplitLabel(line.text);
  if (!labelled) return false;
  const size_t later = FindLaterLabel(labelled->rest);
  const bool has_later = later != std::string::npos;
  if (!(labelled->marked && absl::StartsWithIgnoreCase(line.text, "goal")) && !IsMeant(*labelled) &&
      !(has_later && IsMeant({labelled->label, labelled->rest.substr(0, later), false})))
    return false;
  TakeLabel(line.number, last_label_ = labelled->label, LabelPlace::kText);
  TakeText(RestOf(line, labelled->rest, later));
  if (has_later) TakeText({.number = line.number, .text = labelled->rest.substr(later)});
  return true;
}

}  // namespace taquin
