#include "fsmgen/permutation/duplicate_words.h"

#include <mutex>

#include "engine/base/parallel.h"
#include "engine/base/units.h"
#include "engine/fsm/path_counter.h"
#include "engine/permutation/family_walk.h"
#include "fsmgen/permutation/effect_table.h"

namespace taquin {
namespace {

// Each pass walks all the words, and takes its share of the effects.
constexpr uint64_t kMostPasses = 8;

absl::StatusOr<double> CountWordsUpTo(int length, const Machine& machine,
                                      const BuildResources& resources) {
  TAQUIN_ASSIGN_OR_RETURN(PathCounter counter, PathCounter::Make(machine, {}, resources.memory));
  double words = 1;
  for (; length > 0; --length) {
    TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
    counter.Lengthen(resources.threads);
    words += counter.From(machine.start(), 0);
  }
  return words;
}

// One thread's offers wait here until their slots have come from memory.
class OfferQueue {
 public:
  explicit OfferQueue(EffectTable& table) : table_(table) {}

  // Too full for another family.
  bool is_full() const { return count_ + MoveSet::kMaxMoves > waiting_.size(); }
  void Add(Word word, uint64_t hash) {
    table_.Prefetch(hash);
    waiting_[count_++] = {word, hash};
  }
  void Flush() {
    for (const auto& [word, hash] : std::span(waiting_).first(std::exchange(count_, 0))) {
      if (const std::optional<Word> loser = table_.Offer(word, hash)) losers_.push_back(*loser);
    }
  }
  std::vector<Word>& losers() { return losers_; }

 private:
  EffectTable& table_;
  std::array<std::pair<Word, uint64_t>, 256> waiting_;
  size_t count_ = 0;
  std::vector<Word> losers_;
};

class LevelPasses {
 public:
  LevelPasses(const Machine& machine, int length, const BuildResources& resources)
      : machine_(machine),
        moves_(*machine.puzzle().moves),
        length_(length),
        resources_(resources),
        shuffler_(moves_),
        identity_(shuffler_.Padded(IdentityOn(moves_.points()))),
        // Small branches also let the budget be heard.
        branches_(SplitWords(machine, length, std::max(4, resources.threads))) {}

  absl::StatusOr<std::vector<Word>> Run(uint64_t words, uint64_t passes, uint64_t spare_bytes) {
    passes_ = passes;
    most_found_ = spare_bytes / (4 * sizeof(Word));
    for (uint64_t pass = 0; pass < passes && status_.ok(); ++pass) {
      EffectTable table(shuffler_, moves_, length_, words / passes);
      TAQUIN_RETURN_IF_ERROR(table.MakeResident(resources_));
      if (const uint64_t hash = table.HashOf(identity_.data()); PassOf(hash) == pass)
        table.Offer(Word(), hash);
      std::atomic<size_t> taken = 0;
      OnThreads(resources_.threads, [&] {
        FamilyWalk walk(shuffler_, machine_, identity_);
        OfferQueue queue(table);
        for (size_t index = taken++; index < branches_.size(); index = taken++) {
          OfferBranch(branches_[index], pass, table, walk, queue);
          if (!Collect(queue.losers())) return;
        }
      });
    }
    TAQUIN_RETURN_IF_ERROR(status_);
    std::ranges::sort(found_);
    return std::move(found_);
  }

 private:
  // By bits that choose no slot.
  uint64_t PassOf(uint64_t hash) const { return (hash & 0xffff) * passes_ >> 16; }

  void OfferBranch(const Branch& branch, uint64_t pass, const EffectTable& table, FamilyWalk& walk,
                   OfferQueue& queue) const {
    const Alphabet alphabet = machine_.alphabet();
    constexpr uint32_t kFamiliesBetweenLooks = 1 << 10;
    uint32_t families = 0;
    walk.Run(branch, [&](const Family& family) {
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

  // After each branch. Returns whether to go on.
  bool Collect(std::vector<Word>& losers) {
    const std::lock_guard lock(mutex_);
    found_.insert(found_.end(), losers.begin(), losers.end());
    losers.clear();
    status_.Update(resources_.deadline.Check());
    if (found_.size() > most_found_) {
      status_.Update(OverLimit("level ", length_, " has over ", FormatCount(most_found_),
                               " forbidden words, which is all that fit (see --memory)"));
    }
    if (++branches_done_ % 16 == 0) {
      resources_.reporter->Progress(absl::StrCat(
          "level ", length_, ": ", 100 * branches_done_ / (passes_ * branches_.size()), "%"));
    }
    return status_.ok();
  }

  const Machine& machine_;
  const MoveSet& moves_;
  int length_;
  const BuildResources& resources_;
  Shuffler shuffler_;
  Position identity_;
  std::vector<Branch> branches_;
  uint64_t passes_ = 1;
  uint64_t most_found_ = 0;
  std::mutex mutex_;  // for those below
  uint64_t branches_done_ = 0;
  std::vector<Word> found_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::vector<Word>> FindDuplicateWords(const Machine& shorter, int length,
                                                     const BuildResources& resources) {
  TAQUIN_ASSIGN_OR_RETURN(const double counted, CountWordsUpTo(length, shorter, resources));
  const auto words = static_cast<uint64_t>(std::min(counted, 1e17));
  const uint64_t spare = Remaining(resources.memory, shorter.bytes());
  const auto table_bytes = [&](uint64_t passes) { return EffectTable::BytesFor(words / passes); };
  // The last quarter is for the words that are found.
  uint64_t passes = 1;
  while (passes <= kMostPasses && table_bytes(passes) > spare / 4 * 3) ++passes;
  if (passes <= kMostPasses)
    return LevelPasses(shorter, length, resources).Run(words, passes, spare - table_bytes(passes));
  return OverLimit("depth ", length, " has ", FormatMagnitude(counted),
                   " words to compare, which needs at least ",
                   FormatBytes(table_bytes(kMostPasses) / 3 * 4), " of memory, and ",
                   FormatBytes(spare), " of the budget is left (see --memory)");
}

}  // namespace taquin
