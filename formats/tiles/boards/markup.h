#pragma once

#include <optional>
#include <string>

#include "formats/tiles/boards/written_board.h"

// Strips what people put around a board: box lines, markup and source code.
namespace taquin {

// One line, with only its tiles, separators and brackets left. `blank`, if not empty, becomes "_".
std::string WithoutMarkup(std::string text, const std::string& blank);

}  // namespace taquin
