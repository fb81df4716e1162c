#pragma once

#include <CLI/CLI.hpp>
#include <filesystem>

#include "engine/base/status.h"

namespace taquin {

// Refuses to write a file that another flag or argument of the command names, or that is its
// standard input. `flag` is the one that asks for the output.
absl::Status CheckReplacesNoInput(const CLI::App& command, const std::string& flag,
                                  const std::filesystem::path& output);

}  // namespace taquin
