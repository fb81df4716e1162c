#include "fsmgen/verify/permutation/report.h"

#include "engine/base/parallel.h"
#include "engine/base/units.h"
#include "fsmgen/verify/factor.h"
#include "fsmgen/verify/permutation/least_words.h"
#include "fsmgen/verify/table_check.h"

namespace taquin::verify {
namespace {

// Grows the BFS to half the longest word, and then to `depth` or, without a depth, as far as a few
// seconds allow.
absl::Status Grow(LeastWords& least, int longest_word, std::optional<int> depth, uint64_t memory) {
  constexpr uint64_t kQuickEntries = 2'000'000;
  TAQUIN_RETURN_IF_ERROR(least.GrowTo(std::max((longest_word + 1) / 2, depth.value_or(0)), memory));
  while (!depth && !least.is_whole() &&
         least.EntriesAfterGrowing() < std::min(kQuickEntries, memory / least.entry_bytes() / 2))
    TAQUIN_RETURN_IF_ERROR(least.GrowTo(least.radius() + 1, memory));
  return absl::OkStatus();
}

// Where all shortest paths are to be kept, only a shorter word is a witness.
Proof ProveBy(std::span<const Word> words, const Alphabet& alphabet, bool keeps_shortest,
              const LeastWords& least, int threads) {
  std::vector<uint8_t> lacks(words.size());
  ForEachSlice(words.size(), 64, threads, [&](size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      const Path word = alphabet.PathOf(words[index]);
      const Path like = least.LeastLike(word);
      lacks[index] = (keeps_shortest ? like.size() == word.size() : like == word) ? 1 : 0;
    }
  });
  const size_t first = std::ranges::find(lacks, 1) - lacks.begin();
  if (first == words.size()) return {.order = kMoves};
  return {static_cast<uint64_t>(std::ranges::count(lacks, 1)), words[first]};
}

bool Commute(const MoveSet& moves, Move one, Move other) {
  return moves.EffectOf(Path{one, other}) == moves.EffectOf(Path{other, one});
}

std::vector<uint64_t> CommutingMoves(const Machine& machine) {
  std::vector<uint64_t> bits(machine.puzzle().commuting ? machine.moves() : 0);
  for (size_t one = 0; one < bits.size(); ++one) {
    for (size_t other = 0; other < bits.size(); ++other) {
      if (Commute(machine.puzzle().As<MoveSet>(), static_cast<Move>(one), static_cast<Move>(other)))
        bits[one] |= uint64_t{1} << other;
    }
  }
  return bits;
}

// The first factor `b u a` that breaks the rule for commuting moves: a could go to the front.
std::optional<Factor> FirstLateMove(const Path& word, const MoveSet& moves) {
  return FirstForbiddenFactor(word, word.size(), [&](const Path& factor) {
    return factor.back() < factor.front() && std::ranges::all_of(factor, [&](Move move) {
             return Commute(moves, move, factor.back());
           });
  });
}

// Looks at short factors first, since the cost grows steeply with their length.
absl::StatusOr<std::optional<Factor>> ShortFactorByRule(const Path& word, LeastWords& least,
                                                        uint64_t memory, Reporter& reporter) {
  constexpr double kEntriesOfAMoment = 1e5;
  const int needed = static_cast<int>(word.size() + 1) / 2;
  const auto fits = [&](int radius) {
    return least.LikelyEntriesAt(radius) * static_cast<double>(least.entry_bytes()) <=
           static_cast<double>(memory);
  };
  bool told = false;
  for (int radius = 1; radius <= needed; ++radius) {
    if (!fits(radius)) {
      return OverLimit("the word holds no forbidden one of up to ", 2 * (radius - 1),
                       " moves, and longer ones need more than the budget of ", FormatBytes(memory),
                       " (see --memory)");
    }
    if (least.LikelyEntriesAt(radius) > kEntriesOfAMoment && !std::exchange(told, true)) {
      int reach = radius;
      while (reach < needed && fits(reach + 1)) ++reach;
      reporter.Note(absl::StrCat("no forbidden word of up to ", 2 * (radius - 1),
                                 " moves is in it; --memory lets it look for those of about ",
                                 std::min<size_t>(2 * reach, word.size()), ", among some ",
                                 FormatMagnitude(least.LikelyEntriesAt(reach)), " positions"));
    }
    reporter.Progress(absl::StrCat("looking for forbidden words of up to ", 2 * radius, " moves"));
    TAQUIN_RETURN_IF_ERROR(least.GrowTo(radius, memory));
    const auto is_forbidden = [&](const Path& path) {
      return std::ssize(path) > 2 * (radius - 1) && least.LeastLike(path) != path;
    };
    if (auto factor = FirstForbiddenFactor(word, 2 * radius, is_forbidden)) return factor;
  }
  return std::nullopt;
}

}  // namespace

absl::Status VerifyPuzzleMachine(const Machine& machine, std::optional<int> depth,
                                 const BuildResources& resources, std::ostream& out) {
  constexpr uint64_t kCheckBytes = 100;  // for each state
  const MoveSet& moves = machine.puzzle().As<MoveSet>();
  TAQUIN_RETURN_IF_ERROR(CheckFitsToVerify(machine, kCheckBytes, resources.memory));
  if (const std::optional<Path> end = FindPuzzleTableMismatch(machine, CommutingMoves(machine)))
    return CheckFailed("the table and the list of words disagree after ", moves.Spell(*end));
  out << "table: rejects exactly the paths that hold a listed word"
      << (machine.puzzle().commuting ? " or break the rule for commuting moves\n" : "\n");

  LeastWords least(moves);
  const int longest =
      machine.words().empty() ? 0 : machine.alphabet().LengthOf(machine.words().back());
  TAQUIN_RETURN_IF_ERROR(Grow(least, longest, depth, resources.memory - machine.bytes()));
  const bool keeps_shortest = machine.info().spec.rule == Rule::kKeepShortest;
  if (const std::optional<Word> word =
          ProveBy(machine.words(), machine.alphabet(), keeps_shortest, least, resources.threads)
              .first_without_witness) {
    out << "witnesses: none for " << moves.Spell(machine.alphabet().PathOf(*word))
        << "\nresult: unproven\n";
    return CheckFailed("the machine forbids words that nothing lower replaces");
  }
  out << "witnesses: a lower word in shortlex order does the same, for all "
      << FormatCount(machine.words().size()) << " words\n";

  for (const LeastWords::Entry* entry : least.entries()) {
    if (machine.Accepts(entry->second)) continue;
    out << "BFS: the machine rejects " << moves.Spell(entry->second) << "\nresult: unsafe\n";
    return CheckFailed("the machine loses shortest paths");
  }
  out << "BFS: no position lost among " << FormatCount(least.entries().size())
      << (least.is_whole() ? ", to the end, depth " : ", to depth ")
      << least.entries().back()->second.size() << "\nresult: proven safe\n";
  return absl::OkStatus();
}

absl::StatusOr<Proof> ProvePuzzleWords(std::span<const Word> words, const MoveSet& moves,
                                       const BuildResources& resources) {
  const Alphabet alphabet(moves.size());
  LeastWords least(moves);
  TAQUIN_RETURN_IF_ERROR(
      Grow(least, words.empty() ? 0 : alphabet.LengthOf(words.back()), 0, resources.memory));
  return ProveBy(words, alphabet, false, least, resources.threads);
}

absl::Status ExplainPuzzleWord(const Path& word, const MoveSet& moves, const Machine* machine,
                               uint64_t memory, std::ostream& out, Reporter& reporter) {
  LeastWords least(moves);
  TAQUIN_ASSIGN_OR_RETURN(std::optional<Factor> factor,
                          machine != nullptr ? FirstListedFactor(word, *machine)
                                             : ShortFactorByRule(word, least, memory, reporter));
  Path witness;
  if (factor) {
    TAQUIN_RETURN_IF_ERROR(least.GrowTo(static_cast<int>(factor->moves.size() + 1) / 2, memory));
    witness = least.LeastLike(factor->moves);
  }
  const bool by_commuting = !factor && machine != nullptr && machine->puzzle().commuting &&
                            (factor = FirstLateMove(word, moves));
  out << moves.Spell(word) << " is " << (factor ? "forbidden" : "not forbidden")
      << (machine != nullptr ? " by this machine" : " by the rule shortlex");
  if (factor && factor->moves != word)
    out << ": from move " << factor->start + 1 << " it holds " << moves.Spell(factor->moves);
  out << ".\n";
  if (!factor) return absl::OkStatus();
  if (by_commuting) {
    witness = factor->moves;
    std::rotate(witness.begin(), witness.end() - 1, witness.end());
    out << "The last move commutes with those before it.\n";
  }
  out << "Its witness " << (witness.empty() ? "(no moves)" : moves.Spell(witness))
      << " has the same effect, and is "
      << (witness.size() < factor->moves.size() ? "shorter" : "as long and earlier") << ".\n";
  return absl::OkStatus();
}

}  // namespace taquin::verify
