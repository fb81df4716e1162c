#include "engine/fsm/reversal.h"

namespace taquin {
namespace {

constexpr size_t kMostReversedEntries = 1 << 18;
constexpr size_t kMostWordsFollowed = 1 << 17;

}  // namespace

ReversedMachine::ReversedMachine(const Machine& machine)
    : moves_(machine.moves()), next_(moves_), allowed_{UINT64_MAX >> (64 - moves_)} {
  AddShortestWords(machine);
  Complete();
}

// A word is a minimal forbidden word if the machine rejects it, but accepts it without its first
// move. So each word is followed with and without that move, for as long as the two lead to
// different rows.
void ReversedMachine::AddShortestWords(const Machine& machine) {
  struct Followed {
    uint32_t whole;
    uint32_t rest;
    uint32_t parent;
    Move last;
  };
  std::vector<Followed> words = {{}};
  for (uint32_t index = 0; index < words.size() && next_.size() < kMostReversedEntries; ++index) {
    for (size_t number = 0; number < moves_; ++number) {
      const auto move = static_cast<Move>(number);
      const Machine::State whole = machine.Entry(words[index].whole, move);
      const Machine::State rest =
          index == 0 ? Machine::Live(0) : machine.Entry(words[index].rest, move);
      if (rest == Machine::kReject) continue;
      if (whole == Machine::kReject) {
        Path backwards = {move};
        for (uint32_t before = index; before != 0; before = words[before].parent)
          backwards.push_back(words[before].last);
        Forbid(backwards);
      } else if (Machine::RowOf(whole) != Machine::RowOf(rest) &&
                 words.size() < kMostWordsFollowed) {
        words.push_back({Machine::RowOf(whole), Machine::RowOf(rest), index, move});
      }
    }
  }
}

void ReversedMachine::Forbid(const Path& backwards) {
  size_t row = 0;
  for (const Move move : std::span(backwards).first(backwards.size() - 1)) {
    if (next_[row * moves_ + move] == 0) {
      next_[row * moves_ + move] = allowed_.size();
      next_.resize(next_.size() + moves_);
      allowed_.push_back(UINT64_MAX >> (64 - moves_));
    }
    row = next_[row * moves_ + move];
  }
  allowed_[row] &= ~(uint64_t{1} << backwards.back());
}

// Adds the failure transitions of Aho and Corasick (1975), breadth first.
void ReversedMachine::Complete() {
  std::vector<std::pair<size_t, size_t>> queue = {{0, 0}};
  for (size_t index = 0; index < queue.size(); ++index) {
    const auto [row, suffix] = queue[index];
    allowed_[row] &= allowed_[suffix];
    for (size_t move = 0; move < moves_; ++move) {
      uint32_t& next = next_[row * moves_ + move];
      const uint32_t otherwise = row == 0 ? 0 : next_[suffix * moves_ + move];
      if (next != 0) queue.emplace_back(next, otherwise);
      if (next == 0) next = otherwise;
    }
  }
}

}  // namespace taquin
