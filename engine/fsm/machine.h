#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

#include "engine/fsm/machine_spec.h"
#include "engine/fsm/word.h"
#include "engine/storage/checked_file.h"

namespace taquin {

struct MachineInfo {
  MachineSpec spec;
  uint64_t states = 1;  // of the Aho-Corasick automaton, before minimising
  bool proven = true;   // known to keep a shortest path to every board
};

// A pruning machine: a minimal automaton that rejects every path with a forbidden word in it.
// The table has a row of four entries for each state, and row 0 is the start. Rows are in
// breadth-first order, which keeps the often-visited short states together in the cache.
// A node has one state and no more: a second, for pruning moribund states, costs more than it
// saves.
class Machine {
 public:
  // A row number above four bits that tell which moves the row allows. Search thus refuses a move
  // without reading the table, and reads it once for each node that it expands.
  using State = uint32_t;
  static constexpr int kMoveBits = 4;
  static constexpr uint32_t kMaxRows = 1U << (32 - kMoveBits);
  // Reads as row 0 with no move allowed, so following it by mistake stays inside the table.
  static constexpr State kReject = 0;

  // The machine that forbids nothing.
  static Machine AcceptAll();
  // The machine of depth 2, which forbids only taking back the last move.
  static Machine NoReversal();
  // Takes a payload of `rows` table rows followed by the forbidden words, sorted.
  Machine(const MachineInfo& info, uint32_t rows, HugeArray<std::byte> payload);

  static absl::StatusOr<Machine> Load(const std::filesystem::path& path);
  absl::Status Save(const std::filesystem::path& path) const;

  static constexpr uint32_t RowOf(State state) { return state >> kMoveBits; }
  static constexpr unsigned AllowedMoves(State state) { return state & ((1U << kMoveBits) - 1); }
  static constexpr bool Allows(State state, Move move) { return ((state >> move) & 1) != 0; }
  // The index in table() of the state after `move`.
  static constexpr uint32_t EdgeOf(State state, Move move) { return RowOf(state) * 4 + move; }

  State start() const { return start_; }
  State Next(State state, Move move) const { return table_[EdgeOf(state, move)]; }
  bool Accepts(const Path& path) const;

  const MachineInfo& info() const { return info_; }
  void set_proven(bool proven) { info_.proven = proven; }
  uint32_t rows() const { return static_cast<uint32_t>(table_.size() / 4); }
  std::span<const State> table() const { return table_; }
  std::span<const Word> words() const { return words_; }
  uint64_t bytes() const { return payload_.size(); }
  // The hash in this machine's file.
  uint64_t Hash() const;

 private:
  Parameters FileParameters() const;

  MachineInfo info_;
  HugeArray<std::byte> payload_;
  std::span<const State> table_;
  std::span<const Word> words_;
  State start_ = 0;
};

// Refuses a file that is larger than a memory budget. One that cannot be read passes.
absl::Status CheckMachineFits(const std::filesystem::path& path, uint64_t memory);
absl::StatusOr<Machine> LoadMachineWithin(const std::filesystem::path& path, uint64_t memory);

}  // namespace taquin
