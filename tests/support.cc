#include "tests/support.h"

#include <absl/strings/str_split.h>

#include <cstdlib>
#include <deque>
#include <fstream>
#include <sstream>

#include "engine/tiles/goal.h"
#include "fsmgen/generate.h"
#include "solver/board_source.h"

namespace taquin {

std::vector<std::vector<std::string>> DataRows(const std::string& name) {
  std::vector<std::vector<std::string>> rows;
  std::ifstream file(std::filesystem::path(TEST_DATA) / name);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with('#')) rows.push_back(absl::StrSplit(line, ' '));
  }
  EXPECT_FALSE(rows.empty()) << name;
  return rows;
}

std::vector<Instance> SetInstances(const std::string& set) {
  return ReadBoards({.set = set}).value();
}

const Machine& TestMachine(Size size, int depth) {
  static std::map<MachineSpec, Machine> machines;
  const MachineSpec spec = {size, depth};
  if (!machines.contains(spec))
    machines.emplace(spec, GenerateMachine(spec, {.threads = 1}).value());
  return machines.at(spec);
}

Distances TrueDistances(const Board& origin, int radius) {
  Distances distances = {{origin.tiles, 0}};
  for (std::deque<Board> queue = {origin}; !queue.empty(); queue.pop_front()) {
    const int distance = distances.at(queue.front().tiles);
    if (distance == radius) break;
    for (const Move move : kMoves) {
      Board next = queue.front();
      if (next.Apply(move) && distances.emplace(next.tiles, distance + 1).second)
        queue.push_back(next);
    }
  }
  return distances;
}

std::vector<Board> TestGoals(Size size) {
  Board on_edge = MakeGoal(size, GoalKind::kFirst);
  std::swap(on_edge.tiles[0], on_edge.tiles[1]);
  return {MakeGoal(size, GoalKind::kLast), MakeGoal(size, GoalKind::kFirst),
          MakeGoal(size, GoalKind::kSnail), on_edge};
}

std::vector<KernelKind> RunnableKernels() {
  std::vector kinds = {KernelKind::kReference, KernelKind::kPortable, KernelKind::kAvx2,
                       KernelKind::kAvx512, KernelKind::kNeon};
  std::erase_if(kinds, [](KernelKind kind) { return !CpuRuns(kind); });
  return kinds;
}

TemporaryFolder::TemporaryFolder() {
  std::string name = std::filesystem::temp_directory_path() / "taquin-test-XXXXXX";
  path_ = mkdtemp(name.data());
}

std::string ReadBytes(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

void WriteBytes(const std::filesystem::path& path, const std::string& bytes) {
  std::ofstream(path, std::ios::binary) << bytes;
}

}  // namespace taquin
