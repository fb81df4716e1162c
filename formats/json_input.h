#pragma once

#include <nlohmann/json_fwd.hpp>

#include "formats/text_input.h"

// JSON and JSON Lines, a value at a time.
namespace taquin {

using OrderedJson = nlohmann::ordered_json;

// Skips white space, commas, code fences and // comments. Returns the next character, or EOF.
int SkipToJson(TextInput& text);

// Takes the text of one JSON value, up to where its brackets close. Outside a list, the value also
// ends at the next line that starts as it did, so that a broken value does not swallow the next.
// Refuses a value that is too long or too deeply nested.
absl::StatusOr<std::string> TakeJson(TextInput& text, bool in_list);

absl::StatusOr<OrderedJson> ParseJson(const std::string& text);

// The contents of a string, empty text for null, and JSON for any other value.
std::string TextOf(const OrderedJson& value);

}  // namespace taquin
