#include "engine/fsm/machine.h"

#include <algorithm>

namespace taquin {

Machine Machine::AcceptAllOf(MachinePuzzle puzzle) {
  puzzle.commuting = false;
  HugeArray<std::byte> row(TableBytes(1, puzzle.alphabet()));
  std::fill_n(reinterpret_cast<State*>(row.data()), puzzle.alphabet().moves(), Live(0));
  const Size size = puzzle.space().on_board() ? Size{kMaxSide, kMaxSide} : Size();
  return {MachineInfo{.spec = {size}}, 1, std::move(row), puzzle};
}

Machine Machine::NoReversal() {
  constexpr uint32_t kRows = 5;  // the start, then one for each last move
  HugeArray<std::byte> payload(TableBytes(kRows, Alphabet()) + kMoves.size() * sizeof(Word));
  auto* table = reinterpret_cast<State*>(payload.data());
  for (const Move move : kMoves) {
    const State after = (1U + move) << kMoveBits | (0b1111 ^ 1U << Inverse(move));
    for (uint32_t row = 0; row < kRows; ++row)
      table[row * 4 + move] = row == 1U + Inverse(move) ? kReject : after;
    reinterpret_cast<Word*>(table + kRows * 4)[move] = Word().Then(move).Then(Inverse(move));
  }
  return {MachineInfo{{{kMaxSide, kMaxSide}, 2, Rule::kKeepShortest}, kRows}, kRows,
          std::move(payload)};
}

Machine::Machine(const MachineInfo& info, uint32_t rows, HugeArray<std::byte> payload,
                 MachinePuzzle puzzle)
    : info_(info),
      puzzle_(std::move(puzzle)),
      alphabet_(puzzle_.alphabet()),
      rows_(rows),
      payload_(std::move(payload)),
      table_(reinterpret_cast<const State*>(payload_.data()), size_t{rows} * moves()),
      words_(reinterpret_cast<const Word*>(payload_.data() + TableBytes(rows, alphabet_)),
             (payload_.size() - TableBytes(rows, alphabet_)) / sizeof(Word)) {
  assert(rows > 0 && rows <= kMaxRows && payload_.size() >= TableBytes(rows, alphabet_));
  for (const Move move : kMoves) {
    if (moves() != 4 || table_[move] != kReject) start_ |= 1U << move;
  }
  if (!space().on_board()) space().are_always_legal() ? Summarise() : MarkAllowedBits();
}

void Machine::MarkAllowedBits() {
  const size_t words = (moves() + 63) / 64;
  allowed_bits_.resize(rows_ * words);
  for (uint32_t row = 0; row < rows_; ++row) {
    for (int move = 0; move < moves(); ++move) {
      const uint64_t allows = Entry(row, static_cast<Move>(move)) != kReject ? 1 : 0;
      allowed_bits_[row * words + move / 64] |= allows << move % 64;
    }
  }
}

void Machine::Summarise() {
  summaries_.resize(rows_);
  const auto for_each_edge = [&](const auto& use) {
    for (uint32_t row = 0; row < rows_; ++row) {
      for (int move = 0; move < moves(); ++move) {
        if (const State next = Entry(row, static_cast<Move>(move)); next != kReject)
          use(summaries_[row], move, summaries_[RowOf(next)]);
      }
    }
  };
  for_each_edge([](RowSummary& from, int move, const RowSummary& /*to*/) {
    from.allowed |= uint64_t{1} << move;
    ++from.children;
  });
  for_each_edge([](RowSummary& from, int /*move*/, const RowSummary& to) {
    from.grandchildren += to.children;
  });
}

bool Machine::Accepts(const Path& path) const {
  State state = start();
  return std::ranges::all_of(path, [&](Move move) {
    return move < moves() && (state = Entry(RowOf(state), move)) != kReject;
  });
}

std::string Machine::PuzzleName() const {
  return space().on_board() ? ToString(info_.spec.size) : space().puzzle_name();
}

Machine Machine::InOrderOf(MachinePuzzle puzzle) const {
  Path number_of;  // the index in `puzzle` of each of this machine's moves
  std::vector<uint64_t> unmatched = puzzle.space().effects();
  for (const uint64_t effect : space().effects()) {
    number_of.push_back(
        static_cast<Move>(std::ranges::find(unmatched, effect) - unmatched.begin()));
    unmatched[number_of.back()] = 0;
  }
  HugeArray<std::byte> payload(payload_.size());
  for (size_t edge = 0; edge < table_.size(); ++edge) {
    State state = table_[edge];
    if (moves() == kMoveBits) {
      state &= ~0b1111U;
      for (const Move move : kMoves)
        state |= (Allows(table_[edge], move) ? 1U : 0U) << number_of[move];
    }
    reinterpret_cast<State*>(payload.data())[edge - edge % moves() + number_of[edge % moves()]] =
        state;
  }
  const std::span words(reinterpret_cast<Word*>(payload.data() + TableBytes(rows_, alphabet_)),
                        words_.size());
  std::ranges::transform(words_, words.begin(), [&](Word word) {
    Path path = alphabet_.PathOf(word);
    for (Move& move : path) move = number_of[move];
    return alphabet_.WordOf(path);
  });
  std::ranges::sort(words);
  puzzle.commuting = puzzle_.commuting;
  return {info_, rows_, std::move(payload), std::move(puzzle)};
}

absl::Status CheckMachineIsFor(const Machine& machine, const MoveSpace& moves) {
  const MoveSpace& own = machine.space();
  if (own.effects() == moves.effects()) return absl::OkStatus();
  return BadInput("the machine is for ", own.puzzle_name(), ", not ", moves.puzzle_name(),
                  own.puzzle_name() == moves.puzzle_name() ? " as it is defined now" : "");
}

}  // namespace taquin
