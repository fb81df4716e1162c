#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/base/move.h"

namespace taquin {

class Machine;
struct BuildResources;

// The moves of one puzzle, as machines, files and messages know them. A Move is a number among
// them, and their order is that of shortlex. By itself this knows no more than their names.
class MoveSpace {
 public:
  MoveSpace(std::string puzzle_name, std::vector<std::string> names);
  virtual ~MoveSpace() = default;

  const std::string& puzzle_name() const { return puzzle_name_; }
  const std::vector<std::string>& names() const { return names_; }
  int size() const { return static_cast<int>(names_.size()); }
  // A hash of what each move does. A machine serves the puzzles that agree with it in these.
  const std::vector<uint64_t>& effects() const { return effects_; }
  // Of the names and the moves.
  uint64_t fingerprint() const { return fingerprint_; }

  // Whether any move costs other than 1.
  bool has_costs() const { return !costs_.empty(); }
  bool has_free_moves() const { return std::ranges::count(costs_, 0) > 0; }
  int64_t CostOf(std::span<const Move> path) const;

  // "R U2 F'"
  virtual std::string Spell(std::span<const Move> path) const;
  virtual absl::StatusOr<Path> Parse(const std::string& text) const;
  // As a trace shows it.
  virtual std::string LongName(Move move) const { return names_[move]; }

  // Whether the moves take a blank about a grid, whose size then limits the paths.
  virtual bool on_board() const { return false; }
  // Whether every move is legal in every position. There are then at most 64 moves.
  virtual bool are_always_legal() const { return false; }
  // The path as it is seen from its end, which turns any directions round.
  virtual Path FromItsEnd(const Path& path) const { return {path.rbegin(), path.rend()}; }
  // Whether the two are legal, and do the same, in either order and everywhere.
  virtual bool Commute(Move /*one*/, Move /*other*/) const { return false; }

  // Only where it takes a whole position to tell which moves are legal: the legal paths from one
  // that the machine accepts, by length. It goes to `min_length` if memory allows, and on for a
  // moment.
  virtual std::optional<std::vector<double>> CountLegalPaths(
      const Machine& /*machine*/, int /*min_length*/, const BuildResources& /*resources*/) const {
    return std::nullopt;
  }

  // What a machine's file stores of the moves, and the version of the format that first had it.
  // Machine::Load makes the moves again from those parameters. A version of 0 means no file.
  struct Stored {
    uint32_t version = 0;
    std::map<std::string, std::string> parameters = {};
  };
  virtual Stored ForFile() const { return {}; }

 protected:
  std::vector<int> costs_;
  std::vector<uint64_t> effects_;
  uint64_t fingerprint_ = 0;

 private:
  std::string puzzle_name_;
  std::vector<std::string> names_;
};

}  // namespace taquin
