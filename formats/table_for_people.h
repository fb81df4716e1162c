#pragma once

#include "formats/table.h"

namespace taquin {

// Bytes that are not UTF-8, and control characters other than line ends and tabs, become "?".
std::string Printable(const std::string& text);
// The text as a quoted JSON string. A byte that is not UTF-8 becomes U+FFFD.
std::string JsonString(const std::string& text);

// Writes an output table as text, Markdown or LaTeX.
void WriteForPeople(const Table& table, TableFormat format, std::ostream& out);

}  // namespace taquin
