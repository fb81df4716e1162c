#include "fsmgen/tiles/level_search.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>

#include "engine/base/parallel.h"
#include "engine/base/units.h"
#include "fsmgen/compile.h"
#include "fsmgen/tiles/rules.h"
#include "fsmgen/tiles/word_walk.h"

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

absl::StatusOr<std::vector<Word>> SearchLevel(const MachineSpec& spec, int length,
                                              std::span<const Word> shorter,
                                              const BuildResources& resources,
                                              const std::function<void()>& on_pass) {
  const StateTable automaton = BuildAutomaton(shorter);
  const std::vector<Pass> passes = PassesByEndCell(spec.size, length);

  // A level has up to five times the words of all earlier levels, and its words are copied once.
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

class TileFinder final : public WordFinder {
 public:
  explicit TileFinder(const MachineSpec& spec) : spec_(spec) {}

  absl::StatusOr<std::vector<Word>> Find(int length, std::span<const Word> shorter,
                                         const BuildResources& resources,
                                         const std::function<void()>& show) override {
    return SearchLevel(spec_, length, shorter, resources, show);
  }

  // Extrapolates from the growth of the last two levels. Growth slows with depth, so a build is
  // refused only if it would not fit even with much slower growth.
  absl::Status CheckOutlook(int length, std::span<const Word> all, uint64_t memory) const override {
    if (length < 12) return absl::OkStatus();
    const bool choosing = spec_.max_states > 0 && spec_.depth == 0;
    const auto earlier = std::partition_point(
        all.begin(), all.end(), [&](Word word) { return word.length() <= length - 2; });
    const auto states = static_cast<double>(CountStates(all));
    const double factor = states / static_cast<double>(CountStates({all.begin(), earlier}));
    constexpr double kStatesPerWord = 3.7;
    const auto grown = [&](int depth, double slowing) {
      const int pairs_of_levels = (depth - length) / 2;
      return std::min(1e16, states * std::pow(std::max(1.0, factor * slowing), pairs_of_levels));
    };
    int depth = std::max(spec_.depth, length + 1);
    while (choosing &&
           GoesDeeper(depth, grown(depth, 1) / kStatesPerWord >=
                                 kWordsPerState * static_cast<double>(spec_.max_states)))
      ++depth;
    const auto states_at = [&](double slowing) { return grown(depth, slowing); };
    const auto bytes_for = [&](double count) {
      const auto compiled = [&](double some) {
        return CompileBytes(static_cast<uint64_t>(some / kStatesPerWord),
                            static_cast<uint64_t>(some));
      };
      if (spec_.max_states == 0) return compiled(count);
      // Under a budget, all the words are searched and weighed, but only some are compiled.
      constexpr double kBytesPerState = 16;
      return std::max(static_cast<uint64_t>(count * kBytesPerState),
                      compiled(std::min(count, static_cast<double>(spec_.max_states))));
    };
    const bool too_many = states_at(0.65) > Machine::kMaxRows;
    if (!too_many && bytes_for(states_at(0.65)) <= memory) return absl::OkStatus();
    const double likely = states_at(length < 16 ? 0.8 : 0.97);
    return OverLimit(
        choosing ? Counted(spec_.max_states, "state") + ", and so " : "", "depth ", depth, " on ",
        ToString(spec_.size), " needs about ", FormatBytes(bytes_for(likely)),
        spec_.max_states > 0 ? " to choose among some " : " to compile some ",
        FormatMagnitude(likely), " automaton states; ",
        too_many ? absl::StrCat("a machine holds at most ", FormatMagnitude(Machine::kMaxRows))
                 : absl::StrCat("the budget is ", FormatBytes(memory), " (see --memory)"));
  }

  // Words come in pairs of levels, and levels beyond kDeepest take hours.
  bool GoesDeeper(int length, bool has_enough_words) const override {
    constexpr int kDeepest = 22;
    return length < kDeepest && (length % 2 == 1 || !has_enough_words);
  }
  double growth() const override { return 2.3; }
  double Seconds(int threads) const override {
    // Choosing words for a budget takes longer than finding them, and runs mostly on one thread.
    if (spec_.max_states > 0 && spec_.depth == 0)
      return 7e-5 * static_cast<double>(spec_.max_states);
    // The words grow a little faster than the paths that never turn back.
    const double factor = std::min(3.15 - 2.0 / spec_.size.width - 2.0 / spec_.size.height, 2.55);
    return 0.003 + 2e-6 * std::pow(factor, spec_.depth) / std::min(threads, AvailableThreads());
  }

 private:
  MachineSpec spec_;
};

}  // namespace

std::unique_ptr<WordFinder> MakeTileFinder(const MachineSpec& spec) {
  return std::make_unique<TileFinder>(spec);
}

}  // namespace taquin
