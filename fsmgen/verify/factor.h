#pragma once

#include <algorithm>
#include <optional>

#include "engine/fsm/machine.h"

namespace taquin::verify {

// A substring of a path, and the index at which it starts.
struct Factor {
  size_t start;
  Path moves;
};

// The shortest forbidden factor, of up to `longest` moves, among those that end first.
std::optional<Factor> FirstForbiddenFactor(const Path& path, size_t longest,
                                           const auto& is_forbidden) {
  for (size_t end = 1; end <= path.size(); ++end) {
    for (size_t length = 1; length <= std::min(end, longest); ++length) {
      const Path factor(path.begin() + (end - length), path.begin() + end);
      if (is_forbidden(factor)) return Factor{end - length, factor};
    }
  }
  return std::nullopt;
}

inline std::optional<Factor> FirstListedFactor(const Path& path, const Machine& machine) {
  return FirstForbiddenFactor(path, machine.alphabet().longest(), [&](const Path& factor) {
    return std::ranges::binary_search(machine.words(), machine.alphabet().WordOf(factor));
  });
}

}  // namespace taquin::verify
