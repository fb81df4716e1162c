#pragma once

#include <CLI/App.hpp>
#include <string>

// Made from the flags themselves, so that neither can fall behind them.
namespace taquin {

std::string ManPage(const CLI::App& program);
std::string BashCompletion(const CLI::App& program);

}  // namespace taquin
