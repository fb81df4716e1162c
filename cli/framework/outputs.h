#pragma once

#include <CLI/CLI.hpp>
#include <filesystem>

#include "engine/base/status.h"

namespace taquin {

// Returns an error if `output` is a file that the parsed command also reads: through another flag,
// an argument or standard input. `flag` is the flag that names `output`.
absl::Status CheckReplacesNoInput(const CLI::App& command, const std::string& flag,
                                  const std::filesystem::path& output);

}  // namespace taquin
