#pragma once

#include <memory>

#include "formats/positions/goal_matcher.h"

namespace taquin {

// The reader of one kind of input: JSON, a table or plain text. A reader passes what it finds to
// the GoalMatcher that it was made with. The base class reads nothing and stands for refused input.
class Document {
 public:
  virtual ~Document() = default;

  // Reads at least one line or item. Returns false at the end of the input.
  virtual bool ReadSome() { return false; }
  // Whether the reader holds input that it has taken from the source but not yet processed.
  virtual bool HoldsMore() const { return false; }
};

// Chooses a reader by the start of the source. `source` and `matcher` must outlive the reader.
std::unique_ptr<Document> OpenDocument(PositionSource& source, GoalMatcher& matcher);

// table_reader.cc
// Returns a reader if the source is a CSV, TSV or Markdown table with a position in each row, and
// has a header or a whole position in a cell. Otherwise returns null and consumes nothing, except
// the header and the index that pandas writes beside a grid.
std::unique_ptr<Document> OpenTable(PositionSource& source, GoalMatcher& matcher);

// json_reader.cc
// Whether a JSON object or list of positions starts `at` characters ahead.
bool StartsJson(PositionSource& source, size_t at);
// JSON and JSON Lines. An outermost list is read an item at a time.
std::unique_ptr<Document> OpenJson(PositionSource& source, GoalMatcher& matcher);

}  // namespace taquin
