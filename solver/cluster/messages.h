#pragma once

#include <string>

#include "solver/json_forms.h"

// A message is a call number, a space and a body. The answer to a call carries its number.
//
//   {"do": "run", ...}    a whole search; the answer is its record
//   {"do": "join", ...}   load what a search needs; the answer is the rank's threads. Then:
//     {"path": ...}         one subtree, any number at a time; the answer is its result
//     leave                 the search is over
//   quit
namespace taquin {

inline constexpr const char* kRun = "run";
inline constexpr const char* kJoin = "join";
inline constexpr const char* kLeave = "leave";
inline constexpr const char* kQuit = "quit";

inline std::string Envelope(uint64_t call, const std::string& body) {
  return absl::StrCat(call, " ", body);
}

inline std::pair<uint64_t, std::string> OpenEnvelope(const std::string& message) {
  return {std::stoull(message), message.substr(message.find(' ') + 1)};
}

}  // namespace taquin
