#include "engine/io/boards/brackets.h"

#include "engine/base/units.h"

namespace taquin {
namespace {

constexpr std::string_view kOpeners = "([{";
constexpr std::string_view kClosers = ")]}";

}  // namespace

absl::StatusOr<WrittenBoard> Bracketed::AsBoard() const {
  if (lists.empty()) return WrittenBoard{atoms, std::nullopt};
  std::vector<Tokens> rows;
  for (const Bracketed& row : lists) {
    if (!atoms.empty() || !row.lists.empty()) return BadInput("a list mixes tiles and lists");
    rows.push_back(row.atoms);
  }
  return JoinRows(rows);
}

int BracketBalance(const std::string& text) {
  int balance = 0;
  for (const char sign : text) {
    balance += (kOpeners.find(sign) != std::string_view::npos ? 1 : 0) -
               (kClosers.find(sign) != std::string_view::npos ? 1 : 0);
  }
  return balance;
}

absl::StatusOr<std::vector<Bracketed>> ParseBrackets(const std::string& text) {
  std::vector<Bracketed> open(1);
  std::string closers;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find_first_of("()[]{}", start), text.size());
    const std::vector<Tokens> rows = SplitRows(text.substr(start, end - start));
    for (const Tokens& row : rows) {
      if (open.size() == 1 && !row.empty())
        return BadInput(Quoted(row[0]), " stands outside the brackets");
      if (rows.size() > 1) open.back().lists.push_back({row, {}});  // [1 2; 3 0]
      if (rows.size() == 1)
        open.back().atoms.insert(open.back().atoms.end(), row.begin(), row.end());
    }
    start = end + 1;
    if (end == text.size()) break;
    if (const size_t kind = kOpeners.find(text[end]); kind != std::string_view::npos) {
      if (closers.size() == kDeepestNesting)
        return BadInput("lists are nested more than ", kDeepestNesting, " deep");
      closers += kClosers[kind];
      open.emplace_back();
    } else {
      if (!closers.ends_with(text[end])) return BadInput(Quoted({text[end]}), " closes no bracket");
      closers.pop_back();
      open[open.size() - 2].lists.push_back(std::move(open.back()));
      open.pop_back();
    }
  }
  if (!closers.empty()) return BadInput("a closing ", Quoted({closers.back()}), " is missing");
  return std::move(open[0].lists);
}

}  // namespace taquin
