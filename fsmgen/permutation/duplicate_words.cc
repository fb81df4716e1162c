#include "fsmgen/permutation/duplicate_words.h"

#include <mutex>
#include <numeric>

#include "engine/base/parallel.h"
#include "engine/base/units.h"
#include "engine/fsm/path_counter.h"
#include "engine/permutation/family_walk.h"
#include "fsmgen/compile.h"
#include "fsmgen/permutation/effect_table.h"
#include "fsmgen/permutation/word_growth.h"

namespace taquin {
namespace {

// A level too large for the memory is split into passes. Each pass walks all the words, and stores
// only its share of the effects.
constexpr uint64_t kMostPasses = 8;

// The number of words that the machine accepts, for each length up to `length`.
absl::StatusOr<std::vector<double>> CountWordsUpTo(int length, const Machine& machine,
                                                   const BuildResources& resources) {
  TAQUIN_ASSIGN_OR_RETURN(PathCounter counter, PathCounter::Make(machine, {}, resources.memory));
  std::vector<double> words = {1};
  for (; length > 0; --length) {
    TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
    counter.Lengthen(resources.threads);
    words.push_back(counter.From(machine.start(), 0));
  }
  return words;
}

// Holds one thread's offers to the EffectTable while their slots are prefetched.
class OfferQueue {
 public:
  OfferQueue(EffectTable& table, bool only_asks) : table_(table), only_asks_(only_asks) {}

  // Whether the queue may lack room for the children of one more node.
  bool is_full() const { return count_ + MoveSet::kMaxMoves > waiting_.size(); }
  void Add(Word word, uint64_t hash) {
    table_.Prefetch(hash);
    waiting_[count_++] = {word, hash};
  }
  void Flush() {
    for (const auto& [word, hash] : std::span(waiting_).first(std::exchange(count_, 0))) {
      if (const std::optional<Word> loser = table_.Offer(word, hash, only_asks_))
        losers_.push_back(*loser);
    }
  }
  std::vector<Word>& losers() { return losers_; }

 private:
  EffectTable& table_;
  bool only_asks_;
  std::array<std::pair<Word, uint64_t>, 256> waiting_;
  size_t count_ = 0;
  std::vector<Word> losers_;
};

// Finds the words of one length that the machine so far accepts, but the criterion forbids.
class LevelPasses {
 public:
  // `counts` has the number of accepted words of each length, up to the length to search.
  LevelPasses(const Machine& machine, std::vector<double> counts, const BuildResources& resources)
      : machine_(machine),
        moves_(machine.puzzle().As<MoveSet>()),
        counts_(std::move(counts)),
        length_(static_cast<int>(counts_.size()) - 1),
        resources_(resources),
        shuffler_(moves_),
        identity_(shuffler_.Padded(IdentityOn(moves_.points()))) {}

  absl::StatusOr<std::vector<Word>> Run(Rule rule) {
    // Under shortlex, words of this length can also replace each other, and so are stored. Under
    // the other criteria they are only compared with the shorter words in the EffectTable.
    const int stored = rule == Rule::kShortlex ? length_ : rule == Rule::kParent ? 0 : length_ - 1;
    const double counted = std::accumulate(counts_.begin(), counts_.begin() + stored + 1, 0.0);
    const auto words = static_cast<uint64_t>(std::min(counted, 1e17));
    const uint64_t spare = Remaining(resources_.memory, machine_.bytes());
    // A quarter of the spare memory is left for the forbidden words that are found.
    while (EffectTable::BytesFor(words / passes_) > spare / 4 * 3) {
      if (++passes_ <= kMostPasses) continue;
      return OverLimit("depth ", length_, " has ", FormatMagnitude(counted),
                       " words to compare, which needs at least ",
                       FormatBytes(EffectTable::BytesFor(words / kMostPasses) / 3 * 4),
                       " of memory, and ", FormatBytes(spare),
                       " of the budget is left (see --memory)");
    }
    most_found_ = (spare - EffectTable::BytesFor(words / passes_)) / (4 * sizeof(Word));
    for (uint64_t pass = 0; pass < passes_ && status_.ok(); ++pass) {
      EffectTable table(shuffler_, moves_, length_, words / passes_);
      TAQUIN_RETURN_IF_ERROR(table.MakeResident(resources_));
      if (const uint64_t hash = table.HashOf(identity_.data()); PassOf(hash) == pass)
        table.Offer(Word(), hash);
      OfferAll(stored, false, pass, table);
      if (stored < length_) OfferAll(length_, true, pass, table);
    }
    TAQUIN_RETURN_IF_ERROR(status_);
    std::ranges::sort(found_);
    return std::move(found_);
  }

 private:
  // Uses the hash's low bits, which play no part in choosing a slot.
  uint64_t PassOf(uint64_t hash) const { return (hash & 0xffff) * passes_ >> 16; }

  // Offers the words of up to `length` moves, or with `only_asks` only the words of exactly that
  // length. Threads take the subtrees below a depth that has enough of them, which also lets the
  // budget be checked often.
  void OfferAll(int length, bool only_asks, uint64_t pass, EffectTable& table) {
    int top = 0;
    while (top + 4 < length && counts_[top] < 256 * std::max(4, resources_.threads)) ++top;
    std::vector<Branch> branches = {{{}, top}};
    FamilyWalk(shuffler_, machine_, identity_).Run({{}, top + 1}, [&](const Family& family) {
      if (std::ssize(family.path) == top)
        branches.push_back({{family.path.begin(), family.path.end()}, length});
      return true;
    });
    std::atomic<size_t> taken = 0;
    OnThreads(resources_.threads, [&] {
      FamilyWalk walk(shuffler_, machine_, identity_);
      OfferQueue queue(table, only_asks);
      for (size_t index = taken++; index < branches.size(); index = taken++) {
        OfferBranch(branches[index], only_asks ? length : 1, pass, table, walk, queue);
        if (!Collect(queue.losers(),
                     (pass * branches.size() + index) * 100 / (passes_ * branches.size())))
          return;
      }
    });
  }

  void OfferBranch(const Branch& branch, size_t shortest, uint64_t pass, const EffectTable& table,
                   FamilyWalk& walk, OfferQueue& queue) const {
    constexpr uint32_t kFamiliesBetweenLooks = 1 << 10;
    const Alphabet alphabet = machine_.alphabet();
    uint32_t families = 0;
    walk.Run(branch, [&](const Family& family) {
      if (family.path.size() + 1 < shortest) return true;
      const Word parent = alphabet.WordOf(family.path);
      const uint8_t* effect = family.children;
      for (uint64_t moves = family.row.allowed; moves != 0; moves &= moves - 1) {
        if (const uint64_t hash = table.HashOf(effect); PassOf(hash) == pass)
          queue.Add(alphabet.Then(parent, static_cast<Move>(std::countr_zero(moves))), hash);
        effect += shuffler_.width();
      }
      if (queue.is_full()) queue.Flush();
      return ++families % kFamiliesBetweenLooks != 0 || !resources_.deadline.Passed();
    });
    queue.Flush();
  }

  // Collects a branch's forbidden words, and checks the limits. Returns whether to go on.
  bool Collect(std::vector<Word>& losers, uint64_t percent) {
    const std::lock_guard lock(mutex_);
    std::ranges::copy_if(losers, std::back_inserter(found_),
                         [&](Word word) { return machine_.alphabet().HasLength(word, length_); });
    losers.clear();
    status_.Update(resources_.deadline.Check());
    if (found_.size() > most_found_) {
      status_.Update(OverLimit("level ", length_, " has over ", FormatCount(most_found_),
                               " forbidden words, which is all that fit (see --memory)"));
    }
    if (status_.ok())
      resources_.reporter->Progress(absl::StrCat("level ", length_, ": ", percent, "%"));
    return status_.ok();
  }

  const Machine& machine_;
  const MoveSet& moves_;
  std::vector<double> counts_;
  int length_;
  const BuildResources& resources_;
  Shuffler shuffler_;
  Position identity_;
  uint64_t passes_ = 1;
  uint64_t most_found_ = 0;
  std::mutex mutex_;  // guards the members below
  std::vector<Word> found_;
  absl::Status status_;
};

class PuzzleFinder final : public WordFinder {
 public:
  explicit PuzzleFinder(const MachineRecipe& recipe)
      : recipe_(recipe), growth_(recipe.puzzle.As<MoveSet>(), recipe.spec.rule) {}

  // A level needs to try only the words that contain no shorter forbidden word.
  absl::StatusOr<std::vector<Word>> Find(int length, std::span<const Word> shorter,
                                         const BuildResources& resources,
                                         const std::function<void()>& /*show*/) override {
    if (recipe_.spec.rule == Rule::kParent && length == 1) return std::vector<Word>();
    TAQUIN_ASSIGN_OR_RETURN(const Machine machine, CompileMachine(recipe_.spec, shorter, resources,
                                                                  {recipe_.puzzle.moves, false}));
    BuildResources left = resources;
    left.memory = Remaining(resources.memory, CompileBytes(shorter.size(), 0));
    TAQUIN_ASSIGN_OR_RETURN(std::vector<double> counts, CountWordsUpTo(length, machine, left));
    return LevelPasses(machine, std::move(counts), left).Run(recipe_.spec.rule);
  }
  bool GoesDeeper(int length, bool has_enough_words) const override {
    return !has_enough_words && length < DeepestForBudget();
  }
  double growth() const override { return std::max(1.0, growth_.factor()); }
  double Seconds(int /*threads*/) const override {
    return 0.002 + 1.5e-7 * growth_.WordsUpTo(recipe_.chooses_depth() ? DeepestForBudget()
                                                                      : recipe_.spec.depth);
  }

 private:
  int DeepestForBudget() const { return growth_.DepthWithin(2e7); }

  MachineRecipe recipe_;
  WordGrowth growth_;
};

}  // namespace

std::unique_ptr<WordFinder> MakePuzzleFinder(const MachineRecipe& recipe) {
  return std::make_unique<PuzzleFinder>(recipe);
}

}  // namespace taquin
