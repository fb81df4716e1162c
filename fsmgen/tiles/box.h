#pragma once

#include <algorithm>

#include "engine/base/size.h"
#include "engine/fsm/word.h"

namespace taquin {

// The bounding box of the blank's path, relative to its start.
struct Box {
  int left = 0, right = 0, top = 0, bottom = 0;

  static Box Of(Word word) {
    Box box;
    for (int i = 0, x = 0, y = 0; i < word.length(); ++i) {
      x += ColumnStep(word[i]);
      y += RowStep(word[i]);
      box = box.Including(x, y);
    }
    return box;
  }

  Box Including(int x, int y) const {
    return {std::min(left, x), std::max(right, x), std::min(top, y), std::max(bottom, y)};
  }
  Size size() const { return {right - left + 1, bottom - top + 1}; }

  bool Inside(const Box& other) const {
    return left >= other.left && right <= other.right && top >= other.top && bottom <= other.bottom;
  }

  friend bool operator==(const Box&, const Box&) = default;
};

}  // namespace taquin
