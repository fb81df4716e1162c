#include "formats/result_fields.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/table.h"

namespace taquin {
namespace {

// Whether neither JSON nor CSV would quote or escape the text, as with nearly all boards and moves.
bool NeedsNoEscape(std::string_view text) {
  return !text.starts_with(' ') && !text.starts_with('-') &&
         std::ranges::all_of(text, [](char sign) {
           return absl::ascii_isalnum(sign) || sign == ' ' || sign == '/' || sign == '-';
         });
}

std::string Dumped(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

std::string& JsonFields::Key(std::string_view key) {
  (text_ += std::exchange(before_, ',')) += '"';
  return text_.append(key).append("\":");
}

void JsonFields::Add(std::string_view key, double number) {
  Key(key) += number == 1 ? "1.0" : Dumped(number);
}

void JsonFields::Add(std::string_view key, Name name) {
  if (NeedsNoEscape(name.text)) {
    ((Key(key) += '"') += name.text) += '"';
  } else {
    Key(key) += Dumped(name.text);
  }
}

void JsonFields::Add(std::string_view key, const NodeCounts& nodes) {
  absl::StrAppend(&Key(key), "{\"expanded\":", nodes.expanded, ",\"generated\":", nodes.generated,
                  "}");
}

void JsonFields::Add(std::string_view key, const std::vector<std::string>& texts) {
  Key(key) += Dumped(texts);
}

void JsonFields::Add(std::string_view key, const std::vector<Iteration>& iterations) {
  Key(key) += '[';
  for (const auto& [bound, nodes] : iterations) {
    absl::StrAppend(&text_, text_.back() == '[' ? "" : ",", "{\"bound\":", bound,
                    ",\"expanded\":", nodes.expanded, ",\"generated\":", nodes.generated, "}");
  }
  text_ += ']';
}

void CsvFields::Add(std::string_view key, double number) {
  std::array<char, 32> digits;
  AddPlain(
      key,
      {digits.begin(),
       std::to_chars(digits.begin(), digits.end(), number, std::chars_format::general, 9).ptr});
}

void CsvFields::Add(std::string_view key, Name name) {
  if (!name.is_file && NeedsNoEscape(name.text)) return AddPlain(key, name.text);
  const std::string text(name.text);
  std::string cell = CsvLine({name.is_file ? Cell(UserText{text}) : Cell(text)});
  cell.pop_back();
  AddPlain(key, cell);
}

void CsvFields::Add(std::string_view key, const NodeCounts& nodes) {
  Add(is_header_ ? std::string(key) + "_expanded" : "", nodes.expanded);
  Add(is_header_ ? std::string(key) + "_generated" : "", nodes.generated);
}

}  // namespace taquin
