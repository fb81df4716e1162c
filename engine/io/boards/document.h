#pragma once

#include <memory>

#include "engine/io/boards/held_boards.h"

namespace taquin {

// The reader of one kind of document. It gives what it finds to the HeldBoards that it was made
// with.
class Document {
 public:
  virtual ~Document() = default;

  // Takes in a line at least. False at the end.
  virtual bool ReadSome() = 0;
  // Whether that would not wait for a program that feeds boards one by one.
  virtual bool HasMoreNow() = 0;
};

// Looks at the start of the source to tell JSON, a table and plain text apart.
std::unique_ptr<Document> OpenDocument(Source& source, HeldBoards& boards);

}  // namespace taquin
