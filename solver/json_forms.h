#pragma once

#include <nlohmann/json.hpp>

#include "solver/store/loaded_configuration.h"

// The JSON forms of results and settings, for journals, checkpoints and messages between ranks.
// Users store journals and checkpoints, so keys may be added here, but never renamed. Reading
// throws nlohmann::json::exception.
namespace taquin {

void to_json(nlohmann::json& json, const Request& settings);
void from_json(const nlohmann::json& json, Request& settings);
// The record's instance is not stored.
void to_json(nlohmann::json& json, const RunRecord& record);
void from_json(const nlohmann::json& json, RunRecord& record);
void to_json(nlohmann::json& json, const SubtreeResult& result);
void from_json(const nlohmann::json& json, SubtreeResult& result);
// Paths on a board are stored in letters, and all others as lists of numbers.
nlohmann::json JsonOf(const IdaState& state, bool in_letters);
void from_json(const nlohmann::json& json, IdaState& state);

// Null stands for "unknown".
inline nlohmann::json JsonOf(std::optional<bool> known) {
  return known ? nlohmann::json(*known) : nlohmann::json();
}
inline std::optional<bool> KnownFromJson(const nlohmann::json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<bool>());
}

Path PathFromJson(const nlohmann::json& json);

// One line. Bytes that are not UTF-8, as file names may have, are replaced.
std::string JsonText(const nlohmann::json& json);

}  // namespace taquin
