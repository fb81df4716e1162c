#pragma once

#include <absl/strings/str_join.h>

#include <array>
#include <string>

#include "engine/base/status.h"
#include "engine/base/units.h"

namespace taquin {

// The names that users type for an enum whose values count up from 0.
template <class Enum, size_t kCount>
struct EnumNames {
  const char* what;
  std::array<const char*, kCount> names;

  std::string operator[](Enum value) const { return names[static_cast<size_t>(value)]; }

  absl::StatusOr<Enum> Parse(const std::string& text) const {
    for (size_t i = 0; i < kCount; ++i) {
      if (text == names[i]) return static_cast<Enum>(i);
    }
    return BadInput("unknown ", what, " ", Quoted(text), "; choose from ",
                    absl::StrJoin(names, ", "));
  }
};

}  // namespace taquin
