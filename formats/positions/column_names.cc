#include "formats/positions/column_names.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <map>

#include "formats/positions/labels.h"

namespace taquin {

ColumnName::ColumnName(const std::string& name) {
  Tokens words = WordsOf(name);
  for (std::string& word : words) {
    if (word.size() > 3 && word.ends_with('s')) word.pop_back();
  }
  const auto has = [&](std::initializer_list<std::string_view> wanted) {
    return std::ranges::find_first_of(words, wanted) != words.end();
  };
  const auto own_words = std::ranges::count(words, false, IsFiller);
  const bool has_filler = own_words < std::ssize(words);
  if (name == "#" || has({"id", "idx", "index", "no", "nr", "unnamed", "instance", "number"})) {
    role = Role::kId;
  } else if (has({"size", "side"})) {
    role = Role::kSize;
  } else if (std::ranges::count(words, Label::kGoal, LabelNamed) > 0 || has({"to", "solved"}) ||
             (has({"solution"}) && has_filler)) {
    role = Role::kGoal;
    is_certain = own_words == 1 && (has_filler || !has({"to", "solved", "end"}));
  } else if (std::ranges::count(words, Label::kStart, LabelNamed) > 0 ||
             has({"from", "input", "scramble"})) {
    role = Role::kStart;
    is_certain = own_words == 1 && (has_filler || !has({"from", "input", "source"}));
  } else if (has({"solution", "move", "alg", "sequence", "path"})) {
    role = Role::kSolution;
  } else if (words.size() == (has({"data"}) ? 2U : 1U) &&
             has({"state", "board", "puzzle", "tile", "grid", "config", "configuration", "position",
                  "stack", "ring", "facelet", "pattern", "permutation"})) {
    role = Role::kPosition;
    is_certain = has({"state", "board", "position", "stack", "facelet"});
  }
  is_certain &= std::ranges::none_of(name, absl::ascii_isdigit);
  if (has({"state", "stack", "ring", "facelet", "permutation"})) {
    form = WrittenPosition::Form::kState;
  } else if (role == Role::kSolution || has({"scramble"})) {
    form = WrittenPosition::Form::kScramble;
  }
}

std::optional<WrittenPosition::Form> FormUnder(const std::string& line) {
  for (const absl::string_view cell : absl::StrSplit(line, absl::ByAnyChar(",;\t|"))) {
    const ColumnName name((std::string(cell)));
    if (name.NamesStarts() && name.is_certain) return name.form;
  }
  return std::nullopt;
}

bool CountsColumns(const Tokens& names) {
  return !names.empty() && std::ranges::any_of(std::string_view("01Aa"), [&](char first) {
    int index = 0;
    return std::ranges::all_of(names, [&](const std::string& name) {
      const int next = first + index++;
      return name ==
             (first > '1' ? std::string(1, static_cast<char>(next)) : std::to_string(next - '0'));
    });
  });
}

std::string StemOf(std::string name) {
  if (name.size() == 1 && absl::ascii_isalpha(name[0])) return "letter";
  const size_t length = name.size();
  std::erase_if(name, absl::ascii_isdigit);
  return name + (name.size() < length ? "0" : "");
}

std::vector<size_t> OrderOf(const Tokens& names) {
  std::map<std::string, std::map<int64_t, size_t>> numbered;
  for (size_t column = 0; column < names.size(); ++column) {
    std::string digits = names[column];
    std::erase_if(digits, std::not_fn(absl::ascii_isdigit));
    if (AsNumber(digits)) numbered[StemOf(names[column])].emplace(AsNumber(digits).value(), column);
  }
  std::vector<size_t> order;
  for (size_t column = 0; column < names.size(); ++column) {
    if (std::ranges::count(order, column) > 0) continue;
    const std::map<int64_t, size_t>& group = numbered[StemOf(names[column])];
    const bool counts =
        !group.empty() && group.rbegin()->first - group.begin()->first + 1 == std::ssize(group) &&
        std::cmp_equal(std::ranges::count(names, StemOf(names[column]), StemOf), group.size());
    if (!counts) order.push_back(column);
    for (const auto& [number, member] : group) order.insert(order.end(), counts ? 1 : 0, member);
  }
  return std::ranges::is_sorted(order) ? std::vector<size_t>() : order;
}

}  // namespace taquin
