#pragma once

#include <nlohmann/json_fwd.hpp>

#include "formats/text_input.h"

// JSON and JSON Lines, a value at a time.
namespace taquin {

using OrderedJson = nlohmann::ordered_json;

// Passes over space, commas, code fences and // comments, and gives the character after them, or
// EOF.
int SkipToJson(TextInput& text);

// Up to where its brackets close or, outside a list, to the next line that starts like it: one
// that is broken then loses no other. It is refused if it is too long or too deep.
absl::StatusOr<std::string> TakeJson(TextInput& text, bool in_list);

absl::StatusOr<OrderedJson> ParseJson(const std::string& text);

// A string as it is, null as nothing, and any other value as JSON.
std::string TextOf(const OrderedJson& value);

}  // namespace taquin
