#pragma once

#include "formats/positions/record.h"

// What the names of a table's columns, or of a JSON object's members, say that they hold.
namespace taquin {

struct ColumnName {
  enum class Role { kNone, kId, kSize, kSolution, kGoal, kStart, kPosition };

  explicit ColumnName(const std::string& name);

  bool NamesStarts() const { return role >= Role::kStart; }

  Role role = Role::kNone;
  // The name has no other use, as "initial_state" has none and "source" has. Such a column keeps
  // its role even if its cells are bad.
  bool is_certain = false;
  // It settles a cell that is both a state and a scramble.
  WrittenPosition::Form form = WrittenPosition::Form::kUnknown;
};

// If a line is a header that names the starts, the form that it gives them.
std::optional<WrittenPosition::Form> FormUnder(const std::string& line);

// Whether the names are 0 1 2 ..., 1 2 3 ... or A B C ...
bool CountsColumns(const Tokens& names);

// What columns like c0, c1, c2 or A, B, C have in common.
std::string StemOf(std::string name);
// The columns in the order in which to read them: c0, c1, c2 go together and by their numbers,
// wherever the file has them. It is empty if that is the file's own order.
std::vector<size_t> OrderOf(const Tokens& names);

}  // namespace taquin
