#pragma once

#include "engine/io/boards/document.h"

namespace taquin {

// A reader if the source is a table with a board in each row: CSV, TSV or Markdown, with a header,
// or with a whole board in a cell. Otherwise it takes nothing, but for the header and the index
// that pandas writes beside a grid.
std::unique_ptr<Document> OpenTable(Source& source, HeldBoards& boards);

}  // namespace taquin
