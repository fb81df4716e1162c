#include "formats/tiles/boards/brackets.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include "engine/base/units.h"

namespace taquin {
namespace {

// Takes a name such as np.array off the end.
std::string TakeCallName(std::string& text) {
  size_t start = text.size();
  while (start > 0 &&
         (absl::ascii_isalnum(text[start - 1]) || absl::StrContains("_.:", text[start - 1])))
    --start;
  std::string name = text.substr(start);
  if (std::ranges::none_of(name, absl::ascii_isalpha)) return "";
  text.resize(start);
  return name;
}

void AddAtoms(const std::string& text, Bracketed& list) {
  std::vector<Tokens> rows = SplitRows(text);
  for (Tokens& row : rows) {
    for (std::string& atom : row) {
      // NumPy prints the float 4 as "4.".
      if (atom.size() > 1 && atom.size() < 5 && atom.ends_with('.')) atom.pop_back();
    }
    if (rows.size() > 1) list.lists.push_back({row, {}});  // [1 2; 3 0]
    if (rows.size() == 1) list.atoms.insert(list.atoms.end(), row.begin(), row.end());
  }
}

// Adds a closed list to `outer`. A call stands for the lists among its arguments, if it has any.
absl::Status Close(const std::string& call, Bracketed list, Bracketed& outer) {
  if (call == ".reshape") {
    const Tokens& shape = list.lists.empty() ? list.atoms : list.lists[0].atoms;
    return shape.size() == 2 && shape[0] == shape[1] ? absl::OkStatus() : UnreadSource();
  }
  if (!call.empty() && !list.lists.empty()) {
    std::ranges::move(list.lists, std::back_inserter(outer.lists));
  } else if (!call.starts_with('.')) {
    outer.lists.push_back(std::move(list));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<WrittenPosition> Bracketed::AsBoard() const {
  if (lists.empty()) return WrittenPosition{atoms, std::nullopt};
  std::vector<Tokens> rows;
  for (const Bracketed& row : lists) {
    if (!atoms.empty() || !row.lists.empty()) return BadInput("a list mixes tiles and lists");
    rows.push_back(row.atoms);
  }
  return JoinRows(rows);
}

absl::StatusOr<std::vector<Bracketed>> ParseBrackets(const std::string& text) {
  std::vector<Bracketed> open(1);
  Tokens calls;  // for each open bracket, the name before it
  std::string closers;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find_first_of("()[]{}", start), text.size());
    std::string inside = text.substr(start, end - start);
    const std::string name = text[end] == '(' ? TakeCallName(inside) : "";
    AddAtoms(inside, open.back());
    if (!open[0].atoms.empty())
      return BadInput(Quoted(open[0].atoms[0]), " stands outside the brackets");
    start = end + 1;
    if (end == text.size()) break;
    if (const size_t kind = kOpeners.find(text[end]); kind != std::string_view::npos) {
      calls.push_back(name);
      if (std::ranges::count(calls, "") > kDeepestNesting || calls.size() > 2 * kDeepestNesting)
        return BadInput("lists are nested more than ", kDeepestNesting, " deep");
      closers += kClosers[kind];
      open.emplace_back();
      continue;
    }
    if (!closers.ends_with(text[end])) return BadInput(Quoted({text[end]}), " closes no bracket");
    TAQUIN_RETURN_IF_ERROR(Close(calls.back(), std::move(open.back()), open[open.size() - 2]));
    closers.pop_back();
    calls.pop_back();
    open.pop_back();
  }
  if (!closers.empty()) return BadInput("a closing ", Quoted({closers.back()}), " is missing");
  return std::move(open[0].lists);
}

}  // namespace taquin
