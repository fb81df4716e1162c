#include "fsmgen/problem_machine.h"

#include <map>

namespace taquin {
namespace {

class TableFinder final : public WordFinder {
 public:
  TableFinder(std::vector<std::vector<Outcome>> table, int moves)
      : table_(std::move(table)), alphabet_(moves) {
    for (int state = 0; state < std::ssize(table_); ++state)
      accepted_[Word()].push_back({state, 0});
  }

  absl::StatusOr<std::vector<Word>> Find(int length, std::span<const Word> /*shorter*/,
                                         const BuildResources& resources,
                                         const std::function<void()>& /*show*/) override {
    std::vector<Word> forbidden;
    // New words sort after the words being extended, so the map may grow during the loop.
    for (const auto& [parent, outcomes] : accepted_) {
      for (int move = 0; alphabet_.HasLength(parent, length - 1) && move < alphabet_.moves();
           ++move) {
        const Word word = alphabet_.Then(parent, static_cast<Move>(move));
        const Path path = alphabet_.PathOf(word);
        if (!accepted_.contains(alphabet_.WordOf(std::span(path).subspan(1)))) continue;
        std::vector<Outcome> after = outcomes;
        for (Outcome& each : after) {
          if (each.state >= 0)
            each = {table_[each.state][move].state, each.cost + table_[each.state][move].cost};
        }
        IsReplaced(after) ? forbidden.push_back(word) : void(accepted_[word] = std::move(after));
        if (accepted_.size() * table_.size() * sizeof(Outcome) > resources.memory)
          return OverLimit("the words of ", length, " moves do not fit the memory");
      }
    }
    return forbidden;
  }

 private:
  bool IsReplaced(const std::vector<Outcome>& word) const {
    const auto is_served = [](Outcome own, Outcome by) {
      return own.state < 0 || (by.state == own.state && by.cost <= own.cost);
    };
    return std::ranges::any_of(accepted_, [&](const auto& lower) {
      return std::ranges::equal(word, lower.second, is_served);
    });
  }

  std::vector<std::vector<Outcome>> table_;
  Alphabet alphabet_;
  std::map<Word, std::vector<Outcome>> accepted_;  // with their outcomes, by state
};

}  // namespace

std::unique_ptr<WordFinder> MakeOutcomeFinder(std::vector<std::vector<Outcome>> by_state,
                                              int moves) {
  return std::make_unique<TableFinder>(std::move(by_state), moves);
}

}  // namespace taquin
