#include "fsmgen/verify/rules/rule_report.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <mutex>

#include "engine/base/parallel.h"
#include "engine/base/status.h"
#include "engine/base/units.h"
#include "fsmgen/verify/factor.h"
#include "fsmgen/verify/rules/rule_player.h"
#include "fsmgen/verify/table_check.h"

namespace taquin::verify {
namespace {

// The least cost from the first goal to each position, over paths up to a growing length.
class CheapestPaths {
 public:
  // Without a machine, all paths count.
  CheapestPaths(const RulePlayer& player, const Machine* machine)
      : player_(player), machine_(machine) {
    const Values goal = player.puzzle().FirstGoal();
    Reach({{goal.begin(), goal.end()}, 0}, 0);
  }

  const absl::flat_hash_map<Terms, int64_t>& by_position() const { return by_position_; }
  size_t entries() const { return by_end_.size(); }
  bool is_whole() const { return improved_.empty(); }

  // Allows one more move. Returns false, with the work unfinished, once there are over `most`
  // entries.
  bool Lengthen(size_t most) {
    for (const auto& [end, cost] : std::exchange(improved_, {})) {
      for (int number = 0; number < player_.puzzle().size(); ++number) {
        const auto move = static_cast<Move>(number);
        const Machine::State next =
            machine_ != nullptr ? machine_->Entry(end.second, move) : Machine::Live(0);
        if (next != Machine::kReject && player_.IsLegal(move, end.first))
          Reach({player_.Play(move, end.first), Machine::RowOf(next)},
                cost + player_.puzzle().rules()[move].cost);
      }
      if (entries() > most) return false;
    }
    return true;
  }

 private:
  using End = std::pair<Terms, uint32_t>;  // with the machine's row

  void Reach(const End& end, int64_t cost) {
    const auto [known, is_new] = by_end_.try_emplace(end, cost);
    if (!is_new && known->second <= cost) return;
    improved_[end] = known->second = cost;
    int64_t& least = by_position_.try_emplace(end.first, cost).first->second;
    least = std::min(least, cost);
  }

  const RulePlayer& player_;
  const Machine* machine_;
  absl::flat_hash_map<End, int64_t> by_end_;
  absl::flat_hash_map<End, int64_t> improved_;  // by the last move
  absl::flat_hash_map<Terms, int64_t> by_position_;
};

absl::Status CheckNoPositionIsLost(const Machine& machine, std::optional<int> depth,
                                   uint64_t memory, std::ostream& out) {
  constexpr size_t kQuickEntries = 50'000;
  const RulePuzzle& puzzle = machine.puzzle().As<RulePuzzle>();
  const RulePlayer player(puzzle);
  const size_t most = memory / 6 / (130 + sizeof(Term) * puzzle.sizes().size());
  CheapestPaths all(player, nullptr);
  CheapestPaths accepted(player, &machine);
  int length = 0;
  const auto is_quick = [&] {
    return std::max(all.entries(), accepted.entries()) <
           std::min(kQuickEntries, most / (1 + puzzle.size()));
  };
  for (; !all.is_whole() && (depth ? length < *depth : is_quick()); ++length) {
    if (!all.Lengthen(most) || !accepted.Lengthen(most))
      return OverLimit("the comparison with all paths fits the budget to depth ", length,
                       " (see --memory)");
  }
  for (const auto& [position, cost] : all.by_position()) {
    const auto kept = accepted.by_position().find(position);
    if (kept != accepted.by_position().end() && kept->second == cost) continue;
    out << "paths: the machine rejects the cheapest to " << puzzle.SpellTerms(position)
        << "\nresult: unsafe\n";
    return CheckFailed("the machine loses cheapest paths");
  }
  out << "paths: no position lost or dearer among " << FormatCount(all.by_position().size())
      << " from the first goal"
      << (all.is_whole() ? ", to the end" : absl::StrCat(", to depth ", length)) << '\n';
  return absl::OkStatus();
}

// "X B - => B X -  COST 1"
std::string AsOneRule(const RulePlayer& player, const Path& word, const Terms& precondition) {
  const Terms end = player.Play(word, precondition);
  return absl::StrCat("  ", player.puzzle().SpellTerms(precondition, &end), "  COST ",
                      player.puzzle().CostOf(word), "\n");
}

}  // namespace

absl::StatusOr<Proof> ProveRuleWords(std::span<const Word> words, const RulePuzzle& puzzle,
                                     const BuildResources& resources, bool keeps_shortest) {
  const RulePlayer player(puzzle);
  const Alphabet alphabet(puzzle.size());
  Proof proof;
  absl::Status status;
  std::mutex mutex;
  ForEachSlice(words.size(), 256, resources.threads, [&](size_t begin, size_t end) {
    for (const Word word : words.subspan(begin, end - begin)) {
      const Path path = alphabet.PathOf(word);
      const std::optional<Terms> precondition = player.Precondition(path);
      if (!precondition) continue;  // The word is legal nowhere.
      const auto witness =
          player.Witness(path, *precondition, keeps_shortest, resources.memory / resources.threads);
      if (witness.ok() && witness->has_value()) continue;
      const std::lock_guard lock(mutex);
      status.Update(witness.status());
      ++proof.without_witness;
      proof.first_without_witness = std::min(word, proof.first_without_witness.value_or(word));
    }
    resources.reporter->Progress(absl::StrCat("witnesses: ", 100 * end / words.size(), "%"));
  });
  TAQUIN_RETURN_IF_ERROR(status);
  if (proof.without_witness == 0) proof.order = kMoves;
  return proof;
}

absl::Status VerifyRuleMachine(const Machine& machine, std::optional<int> depth,
                               const BuildResources& resources, std::ostream& out) {
  constexpr uint64_t kCheckBytes = 100;  // for each state
  TAQUIN_RETURN_IF_ERROR(CheckFitsToVerify(machine, kCheckBytes, resources.memory));
  if (const std::optional<Path> end = FindPuzzleTableMismatch(machine))
    return CheckFailed("the table and the list of words disagree after ", machine.Spell(*end));
  out << "table: rejects exactly the paths that hold a listed word\n";
  BuildResources left = resources;
  left.memory -= machine.bytes();
  TAQUIN_ASSIGN_OR_RETURN(const Proof proof,
                          ProveRuleWords(machine.words(), machine.puzzle().As<RulePuzzle>(), left,
                                         machine.info().spec.rule == Rule::kKeepShortest));
  if (const std::optional<Word> word = proof.first_without_witness) {
    out << "witnesses: none for " << machine.Spell(machine.alphabet().PathOf(*word))
        << "\nresult: unproven\n";
    return CheckFailed("the machine forbids words that nothing lower replaces");
  }
  out << "witnesses: a lower word in shortlex order is legal too, and does the same for no more, "
         "for all "
      << FormatCount(machine.words().size()) << " words\n";
  TAQUIN_RETURN_IF_ERROR(CheckNoPositionIsLost(machine, depth, left.memory, out));
  out << "result: proven safe\n";
  return absl::OkStatus();
}

absl::Status ExplainRuleWord(const Path& word, const RulePuzzle& puzzle, const Machine* machine,
                             uint64_t memory, std::ostream& out) {
  const RulePlayer player(puzzle);
  if (!player.Precondition(word)) {
    out << puzzle.Spell(word) << " is legal in no position, so no machine needs to forbid it.\n";
    return absl::OkStatus();
  }
  const auto needs = [&](const Path& path) { return player.Precondition(path).value_or(Terms()); };
  absl::StatusOr<std::optional<Path>> witness = std::nullopt;
  const auto has_witness = [&](const Path& path) {
    witness = player.Witness(path, needs(path), false, memory);
    return !witness.ok() || witness->has_value();
  };
  const std::optional<Factor> factor = machine != nullptr
                                           ? FirstListedFactor(word, *machine)
                                           : FirstForbiddenFactor(word, word.size(), has_witness);
  if (factor) has_witness(factor->moves);
  TAQUIN_RETURN_IF_ERROR(witness.status());
  out << puzzle.Spell(word) << " is " << (factor ? "forbidden" : "not forbidden")
      << (machine != nullptr ? " by this machine" : " by the rule shortlex");
  if (factor && factor->moves != word)
    out << ": from move " << factor->start + 1 << " it holds " << puzzle.Spell(factor->moves);
  const Path& shown = factor ? factor->moves : word;
  out << ". As one rule, with its precondition on the left:\n"
      << AsOneRule(player, shown, needs(shown));
  if (const std::optional<Path>& lower = *witness; factor && lower) {
    out << "Its witness " << (lower->empty() ? "(no moves)" : puzzle.Spell(*lower))
        << " is legal wherever that is, has the same effect, costs no more, and is "
        << (lower->size() < shown.size() ? "shorter" : "as long and earlier") << ":\n"
        << AsOneRule(player, *lower, needs(*lower));
  } else if (factor) {
    out << "No lower word replaces it.\n";
  }
  return absl::OkStatus();
}

}  // namespace taquin::verify
