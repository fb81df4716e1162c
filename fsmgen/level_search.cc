#include "fsmgen/level_search.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>

#include "engine/base/parallel.h"
#include "engine/base/units.h"
#include "fsmgen/rules.h"
#include "fsmgen/word_walk.h"

namespace taquin {
namespace {

// One pass for each cell where a word of this length can end. The nearest cells have the most
// words, and come first so that the threads finish together.
std::vector<Pass> PassesByEndCell(Size size, int length) {
  std::vector<Pass> passes;
  for (int distance = length % 2; distance <= length; distance += 2) {
    for (int y = 1 - size.height; y < size.height; ++y) {
      for (int x = 1 - size.width; x < size.width; ++x) {
        if (std::abs(x) + std::abs(y) == distance) passes.push_back({x, y});
      }
    }
  }
  return passes;
}

}  // namespace

absl::StatusOr<std::vector<Word>> SearchLevel(const MachineSpec& spec, int length,
                                              std::span<const Word> shorter,
                                              const BuildResources& resources,
                                              const std::function<void()>& on_pass) {
  const StateTable automaton = BuildAutomaton(shorter);
  const std::vector<Pass> passes = PassesByEndCell(spec.size, length);

  // A level has up to five times the words of all before it, and they are copied once.
  constexpr uint64_t kProcess = uint64_t{10} << 20;
  constexpr uint64_t kSmallestShare = uint64_t{1} << 20;
  const uint64_t fixed = kProcess + automaton.span().size_bytes() + 11 * shorter.size_bytes();
  if (fixed + kSmallestShare > resources.memory) {
    return OverLimit("level ", length, " needs at least ", FormatBytes(fixed + kSmallestShare),
                     ", and the budget is ", FormatBytes(resources.memory), " (see --memory)");
  }
  const uint64_t spare = std::min(resources.memory - fixed, AvailableMemory());
  const auto threads =
      static_cast<int>(std::clamp<uint64_t>(spare / kSmallestShare, 1, resources.threads));
  const auto all_words = static_cast<uint64_t>(8 * std::pow(3, length));
  const uint64_t capacity =
      std::min(all_words, spare / threads / (sizeof(HashedWord) + kRuleBytesPerWord));

  std::vector<std::vector<Word>> found(passes.size());
  std::atomic<size_t> next = 0;
  OnThreads(threads, [&] {
    WordWalk walk(spec.size, length, automaton, capacity);
    for (size_t index = next++; index < passes.size(); index = next++) {
      for (std::vector<Pass> pending = {passes[index]};
           !pending.empty() && !resources.deadline.Passed(); on_pass()) {
        const Pass pass = pending.back();
        pending.pop_back();
        FindBeatenWords(spec, length, walk.Collect(pass, pending), found[index]);
      }
      found[index].shrink_to_fit();
    }
  });
  TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());

  size_t total = 0;
  for (const std::vector<Word>& part : found) total += part.size();
  std::vector<Word> level;
  level.reserve(total);
  for (const std::vector<Word>& part : found) level.insert(level.end(), part.begin(), part.end());
  std::sort(level.begin(), level.end());
  return level;
}

}  // namespace taquin
