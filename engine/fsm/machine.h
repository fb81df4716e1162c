#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <span>

#include "engine/fsm/machine_spec.h"
#include "engine/fsm/move_space.h"
#include "engine/fsm/word.h"
#include "engine/storage/checked_file.h"

namespace taquin {

struct MachineInfo {
  MachineSpec spec;
  uint64_t states = 1;  // of the Aho-Corasick automaton, before minimising
  bool proven = true;   // known to keep a shortest path to every board
};

// The moves of sliding tiles, which all board sizes share.
std::shared_ptr<const MoveSpace> SlidingMoves();

// The puzzle that a machine is built for.
struct MachinePuzzle {
  std::shared_ptr<const MoveSpace> moves = SlidingMoves();
  bool commuting = true;  // whether commuting moves are kept in one order only, where applicable
  std::shared_ptr<const MoveSpace> rules = nullptr;  // if set, used instead of `moves`

  const MoveSpace& space() const { return rules ? *rules : *moves; }
  // The move space as its domain's class. Throws std::bad_cast for any other class.
  template <class Moves>
  const Moves& As() const {
    return dynamic_cast<const Moves&>(space());
  }
  Alphabet alphabet() const { return Alphabet(space().size()); }
  // The grid on which paths are counted: a single cell for a puzzle without a board.
  Size GridFor(Size size) const { return space().on_board() ? size : Size{1, 1}; }
  bool has_commuting_rule() const { return commuting && space().are_always_legal(); }
};

// What a search needs to know of a row of the machine table, if all moves are always legal.
struct RowSummary {
  uint64_t allowed = 0;  // a bit for each move
  uint32_t children = 0;
  uint32_t grandchildren = 0;
};

// A finite-state machine that prunes duplicate paths (Taylor and Korf, 1993): a minimal automaton
// that rejects every path that contains a forbidden *word*, or string of moves. A search keeps a
// machine state with each node, beginning at start(), and skips the moves that lead to kReject.
//
// The machine table has a row for each state with an entry for each move, and row 0 is the start.
// Rows are in breadth-first order, which keeps the often-visited shallow states together in the
// cache. A node has only one machine state: a second, for pruning moribund states, costs more than
// it saves.
class Machine {
 public:
  // A row number, followed by four low bits that tell which moves the row allows. A search thus
  // rejects a move without reading the machine table, and reads the table once for each node that
  // it expands. Unless the puzzle has exactly four moves, those bits are all set.
  using State = uint32_t;
  static constexpr int kMoveBits = 4;
  static constexpr uint32_t kMaxRows = 1U << (32 - kMoveBits);
  // Reads as row 0 with no move allowed, so following it by mistake stays inside the table.
  static constexpr State kReject = 0;

  // The machine that forbids nothing.
  static Machine AcceptAll(std::shared_ptr<const MoveSpace> moves = SlidingMoves()) {
    return AcceptAllOf({std::move(moves)});
  }
  static Machine AcceptAllOf(MachinePuzzle puzzle);
  // The machine of depth 2, which forbids only taking back the last move.
  static Machine NoReversal();
  // The size of the machine table, with the padding that aligns the forbidden words after it.
  static constexpr uint64_t TableBytes(uint64_t rows, const Alphabet& alphabet) {
    return (rows * alphabet.moves() + 1) / 2 * 2 * sizeof(State);
  }
  // Takes a payload of `rows` table rows followed by the forbidden words, sorted.
  Machine(const MachineInfo& info, uint32_t rows, HugeArray<std::byte> payload,
          MachinePuzzle puzzle = {});

  static absl::StatusOr<Machine> Load(const std::filesystem::path& path);
  absl::Status Save(const std::filesystem::path& path) const;

  static constexpr uint32_t RowOf(State state) { return state >> kMoveBits; }
  // The state for `row` with all four move bits set, whatever the row allows.
  static constexpr State Live(uint32_t row) { return row << kMoveBits | ((1U << kMoveBits) - 1); }

  // AllowedMoves, Allows, EdgeOf and Next assume four moves, as sliding tiles have.
  static constexpr unsigned AllowedMoves(State state) { return state & ((1U << kMoveBits) - 1); }
  static constexpr bool Allows(State state, Move move) { return ((state >> move) & 1) != 0; }
  // The index in table() of the state after `move`.
  static constexpr uint32_t EdgeOf(State state, Move move) { return RowOf(state) * 4 + move; }

  State Next(State state, Move move) const { return table_[EdgeOf(state, move)]; }

  // The functions from here on are for any puzzle.
  State start() const { return start_; }
  int moves() const { return alphabet_.moves(); }
  const Alphabet& alphabet() const { return alphabet_; }
  State Entry(uint32_t row, Move move) const { return table_[size_t{row} * moves() + move]; }
  bool Accepts(const Path& path) const;
  const MoveSpace& space() const { return puzzle_.space(); }
  std::string Spell(const Path& path) const { return space().Spell(path); }
  // "4x4" or "cube3"
  std::string PuzzleName() const;
  // An equivalent machine for `puzzle`, which must have the same moves in any order.
  Machine InOrderOf(MachinePuzzle puzzle) const;

  const MachinePuzzle& puzzle() const { return puzzle_; }
  // A summary of each row. Only for puzzles whose moves are always legal.
  std::span<const RowSummary> summaries() const { return summaries_; }
  // Where legality depends on the position: a bit for each move that a row allows, in whole words
  // for each row.
  std::span<const uint64_t> allowed_bits() const { return allowed_bits_; }

  const MachineInfo& info() const { return info_; }
  void set_proven(bool proven) { info_.proven = proven; }
  uint32_t rows() const { return rows_; }
  std::span<const State> table() const { return table_; }
  std::span<const Word> words() const { return words_; }
  uint64_t bytes() const {
    return payload_.size() + summaries().size_bytes() + allowed_bits().size_bytes();
  }
  // An identifier that is unique in this process, unlike an address, which may be reused.
  uint64_t serial() const { return serial_; }
  // The hash in this machine's file.
  uint64_t Hash() const;

 private:
  std::pair<FileKind, Parameters> FileHead() const;
  void Summarise();
  void MarkAllowedBits();

  static inline std::atomic<uint64_t> made_ = 0;

  uint64_t serial_ = ++made_;
  MachineInfo info_;
  MachinePuzzle puzzle_;
  Alphabet alphabet_;
  uint32_t rows_;
  HugeArray<std::byte> payload_;
  std::span<const State> table_;
  std::span<const Word> words_;
  State start_ = 0;
  std::vector<RowSummary> summaries_;
  std::vector<uint64_t> allowed_bits_;
};

absl::Status CheckMachineIsFor(const Machine& machine, const MoveSpace& moves);

// Refuses a file that is larger than the memory budget. An unreadable file passes this check.
absl::Status CheckMachineFits(const std::filesystem::path& path, uint64_t memory);
absl::StatusOr<Machine> LoadMachineWithin(const std::filesystem::path& path, uint64_t memory);

}  // namespace taquin
