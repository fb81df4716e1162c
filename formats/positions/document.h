#pragma once

#include <memory>

#include "formats/positions/goal_matcher.h"

namespace taquin {

// The reader of one kind of document. It gives what it finds to the GoalMatcher that it was made
// with. This base reads nothing, as befits a document that is refused.
class Document {
 public:
  virtual ~Document() = default;

  // Takes in a line at least. False at the end.
  virtual bool ReadSome() { return false; }
  // Whether it has taken more from the source than it has read.
  virtual bool HoldsMore() const { return false; }
};

// Looks at the start of the source to tell JSON, a table and plain text apart.
std::unique_ptr<Document> OpenDocument(PositionSource& source, GoalMatcher& matcher);

// table_reader.cc
// A reader if the source is a table with a position in each row: CSV, TSV or Markdown, with a
// header, or with a whole position in a cell. Otherwise it takes nothing, but for the header and
// the index that pandas writes beside a grid.
std::unique_ptr<Document> OpenTable(PositionSource& source, GoalMatcher& matcher);

// json_reader.cc
// Whether an object or a list of positions starts that many characters ahead.
bool StartsJson(PositionSource& source, size_t at);
// JSON and JSON Lines. An outermost list is read an item at a time.
std::unique_ptr<Document> OpenJson(PositionSource& source, GoalMatcher& matcher);

}  // namespace taquin
