#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "engine/fsm/machine.h"
#include "engine/search/kernel.h"
#include "formats/instance.h"

namespace taquin {

// The rows of a file in tests/data, split at spaces.
std::vector<std::vector<std::string>> DataRows(const std::string& name);

std::vector<Instance> SetInstances(const std::string& set);

// A shortlex machine, generated once for each test process.
const Machine& TestMachine(Size size, int depth);

// The distance from `origin` of every board within `radius`. It shares no code with the searches.
using Distances = std::map<std::vector<Tile>, int>;
Distances TrueDistances(const Board& origin, int radius = 1000);

// The usual goals, and one with the blank on an edge.
std::vector<Board> TestGoals(Size size);

std::vector<KernelKind> RunnableKernels();

// A new empty folder, removed at the end of the test.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder() { std::filesystem::remove_all(path_); }
  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

std::string ReadBytes(const std::filesystem::path& path);
void WriteBytes(const std::filesystem::path& path, const std::string& bytes);

inline std::string MessageOf(const absl::Status& status) { return std::string(status.message()); }

}  // namespace taquin
