#include "fsmgen/budget.h"

#include <cmath>

#include "engine/base/parallel.h"
#include "engine/base/units.h"
#include "engine/fsm/path_counter.h"
#include "fsmgen/compile.h"

namespace taquin {
namespace {

constexpr int kRounds = 3;
constexpr int kCountedLength = 36;  // a path length at which the states' shares have settled

// Counts a machine's long paths that continue from the end of a word. The word's first move is
// dropped, since the machine may reject the whole word.
class Sequels {
 public:
  static absl::StatusOr<Sequels> Of(const Machine& machine, const BuildResources& resources) {
    TAQUIN_ASSIGN_OR_RETURN(PathCounter counter,
                            PathCounter::Make(machine, machine.info().spec.size, resources.memory));
    double before = 1;
    for (int length = 1; length <= kCountedLength; ++length) {
      TAQUIN_RETURN_IF_ERROR(resources.deadline.Check());
      counter.Lengthen(resources.threads);
      if (length == kCountedLength - 2) before = counter.From(machine.start(), 0);
    }
    const double growth = std::sqrt(counter.From(machine.start(), 0) / std::max(before, 1.0));
    return Sequels{machine, std::move(counter), std::max(growth, 1.0)};
  }

  Machine::State StateAfter(const Path& word) const {
    Machine::State state = machine.start();
    for (const Move move : std::span(word).subspan(1))
      state = machine.Entry(Machine::RowOf(state), move);
    return state;
  }
  // Sums two path lengths, since counts oscillate with the parity of the cell.
  double From(Machine::State state, int cell) const {
    return counter.From(state, cell) + growth * counter.ShorterFrom(state, cell);
  }

  const Machine& machine;
  PathCounter counter;
  double growth;
};

class WordChooser {
 public:
  WordChooser(const MachineRecipe& recipe, std::span<const Word> words,
              const BuildResources& resources)
      : spec_(recipe.spec),
        puzzle_(recipe.puzzle),
        alphabet_(puzzle_.alphabet()),
        resources_(resources),
        words_(words.begin(), words.end()),
        values_(words.size()) {
    std::ranges::sort(words_, {}, &Word::LeftAligned);
    resources_.memory = Remaining(resources.memory, kBytesPerWord * words.size());
  }

  absl::StatusOr<Machine> Choose() {
    TAQUIN_ASSIGN_OR_RETURN(const Machine least, Compile({}, puzzle_.commuting));
    if (least.rows() > spec_.max_states)
      return BadInput("the rule for commuting moves alone takes ", Counted(least.rows(), "state"),
                      "; give more, or --words-only");
    // Values depend on the machine, so each round refines them by the machine of the round before.
    TAQUIN_ASSIGN_OR_RETURN(
        Machine machine, Compile(Those([&](Word word) { return alphabet_.LengthOf(word) <= 2; })));
    for (int round = 1; round <= kRounds; ++round) {
      TAQUIN_RETURN_IF_ERROR(Value(machine, round));
      TAQUIN_ASSIGN_OR_RETURN(std::vector<Word> words, MostThatFit(round == kRounds ? 16 : 9));
      TAQUIN_ASSIGN_OR_RETURN(machine,
                              Compile(std::move(words), round == kRounds && puzzle_.commuting));
    }
    return machine;
  }

 private:
  static constexpr uint64_t kBytesPerWord = 32;

  struct Choice {
    std::vector<Word> words;
    uint64_t prefixes = 0;
  };

  std::vector<Word> Those(const auto& wanted) const {
    std::vector<Word> some;
    std::ranges::copy_if(words_, std::back_inserter(some), wanted);
    return some;
  }

  // Words are valued without the rule for commuting moves, which would hide some words.
  absl::StatusOr<Machine> Compile(std::vector<Word> words, bool commuting = false) const {
    std::ranges::sort(words);
    return CompileMachine(spec_, words, resources_, {puzzle_.moves, commuting, puzzle_.rules});
  }

  // A word's value is the share of the machine's long paths that it would cut at a given move: the
  // paths that lead to it times those that go on from it, wherever it fits. To first order, that is
  // its effect on the branching factor.
  absl::Status Value(const Machine& machine, int round) {
    std::vector<Word> reversed;
    for (const Word word : machine.words())
      reversed.push_back(alphabet_.WordOf(puzzle_.space().FromItsEnd(alphabet_.PathOf(word))));
    TAQUIN_ASSIGN_OR_RETURN(const Machine backward, Compile(std::move(reversed)));
    BuildResources half = resources_;
    half.memory /= 2;
    TAQUIN_ASSIGN_OR_RETURN(const Sequels after, Sequels::Of(machine, half));
    TAQUIN_ASSIGN_OR_RETURN(const Sequels before, Sequels::Of(backward, half));
    const double unit =
        std::max(1.0, after.From(machine.start(), 0) * before.From(backward.start(), 0));
    ForEachSlice(words_.size(), 4096, resources_.threads, [&](size_t begin, size_t end) {
      for (size_t index = begin; index < end; ++index) {
        const double value = PathsThrough(words_[index], before, after) / unit /
                             std::pow(after.growth, alphabet_.LengthOf(words_[index]));
        // Averaging with the previous round keeps overlapping words from swinging in and out
        // together.
        values_[index] = round <= 2 ? value : (values_[index] + value) / 2;
      }
    });
    return absl::OkStatus();
  }

  double PathsThrough(Word word, const Sequels& before, const Sequels& after) const {
    const Size size = puzzle_.GridFor(spec_.size);
    const Path path = alphabet_.PathOf(word);
    const Machine::State at_start = before.StateAfter(puzzle_.space().FromItsEnd(path));
    const Machine::State at_end = after.StateAfter(path);
    CellRange ends = {0, 0, static_cast<uint8_t>(size.width), static_cast<uint8_t>(size.height)};
    int shift = 0;
    for (const Move move : puzzle_.space().on_board() ? path : Path()) {
      ends = ends.After(move, size);
      shift += RowStep(move) * size.width + ColumnStep(move);
    }
    double paths = 0;
    for (int y = ends.top; y < ends.bottom; ++y) {
      for (int x = ends.left; x < ends.right; ++x)
        paths += before.From(at_start, size.CellAt(x, y) - shift) *
                 after.From(at_end, size.CellAt(x, y));
    }
    return paths;
  }

  // Takes the words from `next` on that share their first `depth` moves, and keeps each branch of
  // their trie whose value exceeds the price of its states. Returns the surplus.
  double Prune(size_t& next, int depth, double price, Choice& choice) const {
    const Word first = words_[next];
    if (alphabet_.HasLength(first, depth)) {
      choice.words.push_back(first);
      return values_[next++];
    }
    const size_t words_before = choice.words.size();
    const uint64_t prefixes_before = choice.prefixes++;
    double surplus = -price;
    while (next < words_.size() &&
           std::countl_zero(words_[next].LeftAligned() ^ first.LeftAligned()) >=
               alphabet_.bits() * depth)
      surplus += Prune(next, depth + 1, price, choice);
    if (surplus > 0) return surplus;
    choice.words.resize(words_before);
    choice.prefixes = prefixes_before;
    return 0;
  }

  // The largest choice of words whose machine fits, by bisection on the logarithm of the price.
  absl::StatusOr<std::vector<Word>> MostThatFit(int steps) const {
    // The most trie prefixes expected for each minimal state. With four moves the ratio is about
    // 1.2.
    const auto most_merged = static_cast<uint64_t>(std::max(4, alphabet_.moves()));
    Choice best;
    double cheap = -32;
    double dear = 3;
    for (int step = 0; step < steps && !words_.empty(); ++step) {
      Choice choice;
      size_t next = 0;
      const double middle = (cheap + dear) / 2;
      Prune(next, 0, std::exp(middle), choice);
      bool fits = choice.prefixes <= spec_.max_states && !puzzle_.has_commuting_rule();
      if (!fits && choice.prefixes <= most_merged * spec_.max_states) {
        TAQUIN_ASSIGN_OR_RETURN(const Machine machine, Compile(choice.words, puzzle_.commuting));
        fits = machine.rows() <= spec_.max_states;
      }
      (fits ? dear : cheap) = middle;
      if (fits) best = std::move(choice);
    }
    return std::move(best.words);
  }

  MachineSpec spec_;
  MachinePuzzle puzzle_;
  Alphabet alphabet_;
  BuildResources resources_;
  std::vector<Word> words_;  // in dictionary order
  std::vector<double> values_;
};

}  // namespace

absl::StatusOr<Machine> CompileWithinBudget(const MachineRecipe& recipe,
                                            std::span<const Word> words,
                                            const BuildResources& resources) {
  resources.reporter->Progress(
      absl::StrCat("choosing among ", FormatCount(words.size()), " words"));
  return WordChooser(recipe, words, resources).Choose();
}

}  // namespace taquin
