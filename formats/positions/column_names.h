#pragma once

#include "formats/positions/record.h"

// Infers what a column of an input table, or a member of a JSON object, holds from its name.
namespace taquin {

struct ColumnName {
  enum class Role { kNone, kId, kSize, kSolution, kGoal, kStart, kPosition };

  explicit ColumnName(const std::string& name);

  bool NamesStarts() const { return role >= Role::kStart; }

  Role role = Role::kNone;
  // Whether the name is unambiguous, as "initial_state" is and "source" is not. Such a column keeps
  // its role even if its cells are invalid.
  bool is_certain = false;
  // Decides how to read a cell that is valid both as a state and as a scramble.
  WrittenPosition::Form form = WrittenPosition::Form::kUnknown;
};

// If the line is a header that names the starts, the form (state or scramble) that it implies.
std::optional<WrittenPosition::Form> FormUnder(const std::string& line);

// Whether the names are 0 1 2 ..., 1 2 3 ... or A B C ...
bool CountsColumns(const Tokens& names);

// The part of a name that columns like c0, c1, c2 or A, B, C have in common.
std::string StemOf(std::string name);
// The order in which to read the columns: c0, c1, c2 go together and by number, wherever the file
// has them. Empty if the file's own order is right.
std::vector<size_t> OrderOf(const Tokens& names);

}  // namespace taquin
