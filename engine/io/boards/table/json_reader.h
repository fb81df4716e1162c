#pragma once

#include "engine/io/boards/document.h"

namespace taquin {

// Whether JSON stands at that place. A short list of numbers is left to the reader of plain text,
// since labels and lists in other brackets may follow it.
bool StartsJson(TextInput& text, size_t at);

// JSON and JSON Lines. An outermost list is read an item at a time.
std::unique_ptr<Document> OpenJson(Source& source, HeldBoards& boards);

}  // namespace taquin
