#include "fsmgen/rules/rule_finder.h"

#include <algorithm>
#include <atomic>
#include <deque>
#include <mutex>

#include "engine/base/mix.h"
#include "engine/base/parallel.h"
#include "engine/base/status.h"
#include "engine/base/units.h"
#include "fsmgen/aho_corasick.h"
#include "fsmgen/compile.h"
#include "fsmgen/rules/composer.h"

namespace taquin {
namespace {

// The factor by which words multiply with each move, judged by which operators can follow which.
double GrowthOfWords(const RulePuzzle& puzzle) {
  constexpr double kAccepted = 0.6;  // Of two commuting operators, one order is forbidden.
  const Composer composer(puzzle.rules());
  const int stride = 1 + puzzle.size() / 64;
  double firsts = 0;
  double pairs = 0;
  for (int first = 0; first < puzzle.size(); first += stride, ++firsts) {
    for (int second = 0; second < puzzle.size(); ++second)
      pairs += composer.MayFollow(puzzle.rules()[first], static_cast<Move>(second)) ? 1 : 0;
  }
  return std::max(1.5, kAccepted * pairs / firsts);
}

// Estimates the work to `depth`: each shorter accepted word is tried with each operator.
double TriesUpTo(int depth, int rules, double growth) {
  double tries = depth > 1 ? rules * rules : rules;
  for (int length = 2; length < depth; ++length) tries *= growth;
  return tries;
}

// A word, with summaries that rule out most witnesses without composing either word.
struct RuleWord {
  uint64_t change;  // a hash of the variables that it changes, with their new terms
  Word word;
  uint64_t tested;  // a bit for each value that the word tests; values may share a bit
  int cost;

  friend auto operator<=>(const RuleWord&, const RuleWord&) = default;
};

constexpr size_t kRuleShards = 256;
using RuleShards = std::array<std::deque<RuleWord>, kRuleShards>;

// Finds the forbidden words of one length. Only words with the same `change` are compared. That can
// miss a witness which writes a value already there, but a missed witness is safe. Words that are
// legal nowhere are not listed.
class RuleLevel {
 public:
  RuleLevel(const MachineRecipe& recipe, int length, std::span<const Word> shorter,
            const BuildResources& resources, const std::function<void()>& show)
      : composer_(recipe.puzzle.As<RulePuzzle>().rules()),
        alphabet_(recipe.puzzle.alphabet()),
        rule_(recipe.spec.rule),
        length_(length),
        accepted_(BuildAutomaton(shorter, alphabet_)),
        resources_(resources),
        show_(show) {
    for (int first = 0; const int size : recipe.puzzle.As<RulePuzzle>().sizes())
      first_bits_.push_back(std::exchange(first, first + size));
  }

  // Splits the words into `passes` shares, and holds one share at a time. Returns nothing if a
  // share needs more than `memory`.
  std::optional<std::vector<Word>> Find(size_t passes, uint64_t memory) {
    std::vector<Word> forbidden;
    for (size_t pass = 0; pass < passes && !resources_.deadline.Passed(); ++pass) {
      // A thread sorts a copy of a shard, and the list of words may double.
      const uint64_t for_entries = Remaining(memory, 3 * forbidden.size() * sizeof(Word));
      room_ = static_cast<int64_t>(for_entries / (sizeof(RuleWord) + 3 * sizeof(Word)) *
                                   kRuleShards / (kRuleShards + passes * resources_.threads));
      std::deque<RuleShards> parts = Gather(pass, passes);
      if (room_ < 0) return std::nullopt;
      std::mutex mutex;
      ForEachSlice(kRuleShards, 1, resources_.threads, [&](size_t shard, size_t /*end*/) {
        std::vector<RuleWord> words;
        for (RuleShards& part : parts) {
          words.insert(words.end(), part[shard].begin(), part[shard].end());
          part[shard].clear();
        }
        const std::vector<Word> found = Replaceable(words);
        const std::lock_guard lock(mutex);
        forbidden.insert(forbidden.end(), found.begin(), found.end());
      });
    }
    std::ranges::sort(forbidden);
    return forbidden;
  }

 private:
  struct Walk {
    size_t pass;
    size_t passes;
    RuleShards& shards;
    std::vector<Rewrite> by_length;
    uint64_t steps = 0;
    int64_t uncounted = 0;  // words not yet subtracted from `room_`
  };

  std::deque<RuleShards> Gather(size_t pass, size_t passes) {
    std::deque<RuleShards> parts(resources_.threads);
    std::atomic<size_t> next_part = 0;
    std::atomic<int> next_move = 0;
    OnThreads(length_ > 1 ? resources_.threads : 1, [&] {
      const size_t part = next_part++;
      Walk walk = {pass, passes, parts[part], std::vector(length_ + 1, composer_.identity())};
      if (part == 0) Keep(walk, Word(), composer_.identity());
      for (int move = next_move++; move < alphabet_.moves(); move = next_move++) {
        if (part == 0) show_();
        Extend(walk, Word(), 0, 0, static_cast<Move>(move));
      }
    });
    return parts;
  }

  void Extend(Walk& walk, Word word, int length, uint32_t row, Move move) {
    if (rule_ == Rule::kParent && length > 0 &&
        !composer_.WriteAlike(alphabet_.FromEnd(word, 0), move))
      return;
    const Machine::State next = accepted_[size_t{row} * alphabet_.moves() + move];
    if (next == Machine::kReject || !composer_.MayFollow(walk.by_length[length], move)) return;
    Rewrite& longer = walk.by_length[length + 1] = walk.by_length[length];
    if (!composer_.Append(move, longer)) return;
    word = alphabet_.Then(word, move);
    Keep(walk, word, longer);
    for (int last = 0; length + 1 < length_ && last < alphabet_.moves() && room_ >= 0; ++last)
      Extend(walk, word, length + 1, Machine::RowOf(next), static_cast<Move>(last));
  }

  void Keep(Walk& walk, Word word, const Rewrite& rule) {
    RuleWord kept = {0, word, 0, rule.cost};
    for (size_t variable = 0; variable < rule.before.size(); ++variable) {
      const Term test = rule.before[variable];
      kept.tested |= uint64_t{IsValue(test) ? 1U : 0U} << (first_bits_[variable] + test) % 64;
      if (rule.after[variable] != test)
        kept.change += Mix(Chosen(0) * (variable + 1) + rule.after[variable]);
    }
    const size_t shard = ScaleHash(kept.change, kRuleShards);
    if (shard % walk.passes == walk.pass && (rule_ != Rule::kParent || kept.change == 0)) {
      walk.shards[shard].push_back(kept);
      ++walk.uncounted;
    }
    if (++walk.steps % 4096 != 0) return;
    room_ -= std::exchange(walk.uncounted, 0);
    if (resources_.deadline.Passed()) room_ = -1;
  }

  void Compose(Word word, Rewrite& rule) const {
    rule = composer_.identity();
    for (int index = alphabet_.LengthOf(word); index-- > 0;)
      composer_.Append(alphabet_.FromEnd(word, index), rule);
  }

  bool MayReplace(const RuleWord& witness, const RuleWord& word) const {
    if ((witness.tested & ~word.tested) != 0 || witness.cost > word.cost) return false;
    if (rule_ == Rule::kParent) return witness.word == Word();
    return rule_ != Rule::kKeepShortest ||
           (witness.cost < word.cost && !alphabet_.HasLength(witness.word, length_));
  }

  std::vector<Word> Replaceable(std::vector<RuleWord>& words) const {
    std::ranges::sort(words);
    std::vector<Word> forbidden;
    std::vector<RuleWord> lower;  // accepted, and with the same change
    Rewrite own;
    Rewrite other;
    for (size_t index = 0; index < words.size(); ++index) {
      if (index % 4096 == 0 && resources_.deadline.Passed()) break;
      const RuleWord& word = words[index];
      if (!lower.empty() && lower.front().change != word.change) lower.clear();
      bool is_composed = false;
      const auto replaces = [&](const RuleWord& witness) {
        if (!MayReplace(witness, word)) return false;
        if (!std::exchange(is_composed, true)) Compose(word.word, own);
        Compose(witness.word, other);
        return CanReplace(other, own);
      };
      const bool is_forbidden =
          alphabet_.HasLength(word.word, length_) && std::ranges::any_of(lower, replaces);
      is_forbidden ? forbidden.push_back(word.word) : lower.push_back(word);
    }
    return forbidden;
  }

  const Composer composer_;
  const Alphabet alphabet_;
  const Rule rule_;
  const int length_;
  const StateTable accepted_;
  const BuildResources& resources_;
  const std::function<void()>& show_;
  std::vector<int> first_bits_;    // of each variable, in RuleWord::tested
  std::atomic<int64_t> room_ = 0;  // how many more words fit
};

class RuleFinder final : public WordFinder {
 public:
  explicit RuleFinder(const MachineRecipe& recipe)
      : recipe_(recipe), growth_(GrowthOfWords(recipe.puzzle.As<RulePuzzle>())) {}

  absl::StatusOr<std::vector<Word>> Find(int length, std::span<const Word> shorter,
                                         const BuildResources& resources,
                                         const std::function<void()>& show) override {
    constexpr size_t kPassLimit = 32;
    const Alphabet alphabet = recipe_.puzzle.alphabet();
    const uint64_t fixed = CompileBytes(shorter.size(), 0) +
                           Machine::TableBytes(CountStates(shorter, alphabet), alphabet);
    if (fixed <= resources.memory) {
      RuleLevel level(recipe_, length, shorter, resources, show);
      for (size_t passes = 1; passes <= kPassLimit; passes *= 2) {
        std::optional<std::vector<Word>> words =
            level.Find(passes, Remaining(resources.memory, fixed));
        TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
        if (words) return *std::move(words);
      }
    }
    return OverLimit("the words of ", Counted(length, "move"), " do not fit the budget of ",
                     FormatBytes(resources.memory), " (see --memory)");
  }

  bool GoesDeeper(int length, bool has_enough_words) const override {
    constexpr double kMostTries = 1e8;
    return !has_enough_words && length < recipe_.puzzle.alphabet().longest() &&
           Tries(length + 1) <= kMostTries;
  }

  double growth() const override { return growth_; }

  double Seconds(int /*threads*/) const override {
    constexpr double kSecondsOfAVariable = 2e-9;
    const size_t variables =
        recipe_.spec.rule == Rule::kParent ? 0 : recipe_.puzzle.As<RulePuzzle>().sizes().size();
    return kSecondsOfAVariable * static_cast<double>(std::max<size_t>(25, variables)) *
           Tries(recipe_.chooses_depth() ? UsualDepthOf(recipe_.puzzle.As<RulePuzzle>())
                                         : recipe_.spec.depth);
  }

 private:
  double Tries(int depth) const { return TriesUpTo(depth, recipe_.puzzle.space().size(), growth_); }

  MachineRecipe recipe_;
  double growth_;
};

}  // namespace

std::unique_ptr<WordFinder> MakeRuleFinder(const MachineRecipe& recipe) {
  return std::make_unique<RuleFinder>(recipe);
}

int UsualDepthOf(const RulePuzzle& puzzle) {
  constexpr double kTriesOfAMoment = 4e6;
  const double growth = GrowthOfWords(puzzle);
  int depth = 2;
  while (depth < Alphabet(puzzle.size()).longest() &&
         TriesUpTo(depth + 1, puzzle.size(), growth) <= kTriesOfAMoment)
    ++depth;
  return depth;
}

}  // namespace taquin
