#pragma once

#include <CLI/App.hpp>
#include <string>

// The man page and the bash completion script. Both are generated from the declared flags, so that
// neither can go out of date.
namespace taquin {

std::string ManPage(const CLI::App& program);
std::string BashCompletion(const CLI::App& program);

}  // namespace taquin
