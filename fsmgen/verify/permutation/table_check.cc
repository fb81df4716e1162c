#include "fsmgen/verify/permutation/table_check.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace taquin::verify {
namespace {

// All that the words and the rule know of a path, beside the table's row for it.
struct PathEnd {
  Path suffix;  // the longest that begins a word
  uint64_t barred = 0;
  uint32_t row = 0;
};

class PuzzleTableCheck {
 public:
  explicit PuzzleTableCheck(const Machine& machine)
      : machine_(machine), alphabet_(machine.alphabet()) {
    for (const Word word : machine.words()) {
      const Path path = alphabet_.PathOf(word);
      for (size_t length = 0; length < path.size(); ++length)
        beginnings_.insert(alphabet_.WordOf(std::span(path).first(length)).bits());
    }
    for (int pair = 0; pair < machine.moves() * machine.moves(); ++pair) {
      commute_.push_back(machine.puzzle().commuting &&
                         Commute(*machine.puzzle().moves, static_cast<Move>(pair / machine.moves()),
                                 static_cast<Move>(pair % machine.moves())));
    }
  }

  std::optional<Path> Run() const {
    absl::flat_hash_set<std::tuple<uint64_t, uint64_t, uint32_t>> seen;
    for (std::vector<PathEnd> open(1); !open.empty();) {
      const PathEnd end = std::move(open.back());
      open.pop_back();
      for (int move = 0; move < machine_.moves(); ++move) {
        Path path = end.suffix;
        path.push_back(static_cast<Move>(move));
        const Machine::State entry = machine_.Entry(end.row, path.back());
        const bool rejected = (end.barred >> move & 1) != 0 || EndsInAWord(path);
        if (rejected != (entry == Machine::kReject)) return path;
        if (rejected) continue;
        while (!path.empty() && !beginnings_.contains(alphabet_.WordOf(path).bits()))
          path.erase(path.begin());
        const PathEnd next = {path, BarredAfter(move, end.barred), Machine::RowOf(entry)};
        if (seen.emplace(alphabet_.WordOf(path).bits(), next.barred, next.row).second)
          open.push_back(next);
      }
    }
    return std::nullopt;
  }

 private:
  bool EndsInAWord(std::span<const Move> path) const {
    for (; !path.empty(); path = path.subspan(1)) {
      if (std::ranges::binary_search(machine_.words(), alphabet_.WordOf(path))) return true;
    }
    return false;
  }

  uint64_t BarredAfter(int move, uint64_t before) const {
    uint64_t barred = 0;
    for (int other = 0; other < machine_.moves(); ++other) {
      if (commute_[move * machine_.moves() + other] && (other < move || (before >> other & 1) != 0))
        barred |= uint64_t{1} << other;
    }
    return barred;
  }

  const Machine& machine_;
  Alphabet alphabet_;
  absl::flat_hash_set<uint64_t> beginnings_;
  std::vector<bool> commute_;
};

}  // namespace

bool Commute(const MoveSet& moves, Move one, Move other) {
  return moves.EffectOf(Path{one, other}) == moves.EffectOf(Path{other, one});
}

std::optional<Path> FindPuzzleTableMismatch(const Machine& machine) {
  return PuzzleTableCheck(machine).Run();
}

}  // namespace taquin::verify
