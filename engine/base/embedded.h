#pragma once

#include <string_view>

namespace taquin {

// A text file compiled into the program by cmake/embed.cmake, so that it runs from anywhere.
struct EmbeddedFile {
  std::string_view name;  // without folder or extension
  std::string_view text;
};

}  // namespace taquin
