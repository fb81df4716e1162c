#include "engine/fsm/machine.h"

#include <algorithm>

namespace taquin {

Machine Machine::AcceptAll(std::shared_ptr<const MoveSet> moves) {
  const MachinePuzzle puzzle = {std::move(moves), false};
  HugeArray<std::byte> row(TableBytes(1, puzzle.alphabet()));
  std::fill_n(reinterpret_cast<State*>(row.data()), puzzle.alphabet().moves(), Live(0));
  const Size size = puzzle.moves != nullptr ? kNoBoard : Size{kMaxSide, kMaxSide};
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
  for (const Move move : kMoves) {
    if (moves() != 4 || table_[move] != kReject) start_ |= 1U << move;
  }
  if (puzzle_.moves != nullptr) Summarise();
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
  return std::ranges::all_of(
      path, [&](Move move) { return (state = Entry(RowOf(state), move)) != kReject; });
}

std::string Machine::Spell(const Path& path) const {
  return puzzle_.moves != nullptr ? puzzle_.moves->Spell(path) : ToString(path);
}

std::string Machine::PuzzleName() const {
  return puzzle_.moves != nullptr ? puzzle_.moves->puzzle_name() : ToString(info_.spec.size);
}

absl::Status CheckMachineIsFor(const Machine& machine, const MoveSet* moves) {
  const MoveSet* const own = machine.puzzle().moves.get();
  if (own == moves || (own != nullptr && moves != nullptr && own->moves() == moves->moves()))
    return absl::OkStatus();
  const auto name_of = [](const MoveSet* set) {
    return set != nullptr ? set->puzzle_name() : "sliding tiles";
  };
  return BadInput("the machine is for ", name_of(own), ", not ", name_of(moves),
                  name_of(own) == name_of(moves) ? " as it is defined now" : "");
}

}  // namespace taquin
