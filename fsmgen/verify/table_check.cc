#include "fsmgen/verify/table_check.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace taquin::verify {
namespace {

// All that the forbidden words and the rule for commuting moves depend on after a path, together
// with the machine table's row for that path.
struct PathEnd {
  Path suffix;  // the longest suffix that is a prefix of a word
  uint64_t barred = 0;
  uint32_t row = 0;
};

class PuzzleTableCheck {
 public:
  PuzzleTableCheck(const Machine& machine, std::span<const uint64_t> commuting)
      : machine_(machine), alphabet_(machine.alphabet()), commuting_(commuting) {
    for (const Word word : machine.words()) {
      const Path path = alphabet_.PathOf(word);
      for (size_t length = 0; length < path.size(); ++length)
        beginnings_.insert(alphabet_.WordOf(std::span(path).first(length)).bits());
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
        const bool rejected =
            (end.barred != 0 && (end.barred >> move & 1) != 0) || EndsInAWord(path);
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
    return commuting_.empty() ? 0 : commuting_[move] & (before | ((uint64_t{1} << move) - 1));
  }

  const Machine& machine_;
  Alphabet alphabet_;
  std::span<const uint64_t> commuting_;
  absl::flat_hash_set<uint64_t> beginnings_;
};

}  // namespace

std::optional<Path> FindPuzzleTableMismatch(const Machine& machine,
                                            std::span<const uint64_t> commuting) {
  return PuzzleTableCheck(machine, commuting).Run();
}

}  // namespace taquin::verify
