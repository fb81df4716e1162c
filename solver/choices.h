#pragma once

#include <memory>
#include <string>
#include <variant>

#include "engine/base/status.h"
#include "engine/fsm/machine.h"

// What users name on the command line, as types. Text becomes one of these once, at the edge.
namespace taquin {

class HeuristicChoice {
 public:
  enum class Kind {
    kAuto,
    kManhattan,
    kLinearConflict,
    kWalkingDistance,
    kStrips,
    kBuiltInPartitions,
    kPartitionFile,
    kMisplaced,
    kTailored,
    kGap,
    kPatterns,
    kBuiltIn  // any other that a domain has, without pattern databases
  };

  HeuristicChoice() = default;
  // Any text that is not a built-in name is a file, whether or not there is one.
  static HeuristicChoice Named(const std::string& text);
  // For Domain::Resolve, to put in place of a name that Named has taken for a file.
  static HeuristicChoice BuiltIn(std::string name) { return {Kind::kBuiltIn, std::move(name)}; }
  static HeuristicChoice File(std::string path) { return {Kind::kPartitionFile, std::move(path)}; }

  Kind kind() const { return kind_; }
  const std::string& name() const { return name_; }
  bool is_auto() const { return kind_ == Kind::kAuto; }
  bool uses_tables() const {
    return kind_ == Kind::kStrips || kind_ == Kind::kBuiltInPartitions ||
           kind_ == Kind::kPartitionFile || kind_ == Kind::kTailored || kind_ == Kind::kPatterns;
  }
  bool is_for_permutations() const { return kind_ == Kind::kGap || kind_ == Kind::kPatterns; }
  // The SIZE of "patterns=SIZE".
  absl::StatusOr<uint64_t> table_bytes() const;

  // How many partitions `bespoke` designs for the board. `tailored` is `bespoke` with 0 designs.
  int designs() const { return designs_; }
  static HeuristicChoice Bespoke(int designs);
  static constexpr int kUsualDesigns = 5;  // the most that repay a proof of ten minutes
  static constexpr int kMostDesigns = 16;

  // Whether the partitions of `tailored` or `bespoke` are still to be chosen for a board. With()
  // sets them, as the text of a partition file. Until then the heuristic is `funnel`.
  bool awaits_board() const { return kind_ == Kind::kTailored && partitions_.empty(); }
  const std::string& partitions() const { return partitions_; }
  HeuristicChoice With(std::string partitions) const {
    HeuristicChoice chosen = *this;
    chosen.partitions_ = std::move(partitions);
    return chosen;
  }
  // The text of a partition file for `tailored` to choose from, in place of the pool of 5x5, which
  // takes minutes to build.
  const std::string& candidates() const { return candidates_; }
  HeuristicChoice Among(std::string candidates) const {
    HeuristicChoice chosen = *this;
    chosen.candidates_ = std::move(candidates);
    return chosen;
  }

  friend auto operator<=>(const HeuristicChoice&, const HeuristicChoice&) = default;

 private:
  HeuristicChoice(Kind kind, std::string name) : kind_(kind), name_(std::move(name)) {}

  Kind kind_ = Kind::kAuto;
  std::string name_ = "auto";
  std::string partitions_;
  std::string candidates_;
  int designs_ = 0;
};

// Every built-in name for tiles but "auto", with commas.
std::string HeuristicNames();

struct MachineChoice {
  enum class Kind { kDefault, kNone, kDepth, kFile, kStates, kInMemory, kParent };
  Kind kind = Kind::kDefault;  // a depth that suits the size and the heuristic
  int depth = 0;
  std::string file;  // or the name of a machine in memory
  uint64_t states = 0;
  std::shared_ptr<const Machine> in_memory = nullptr;
  bool words_only = false;  // without the rule for commuting moves

  static MachineChoice None() { return {Kind::kNone}; }
  // Forbids only the move that undoes the last. On tiles that is the machine of depth 2.
  static MachineChoice Parent() { return {Kind::kParent}; }
  static MachineChoice OfDepth(int depth) { return {Kind::kDepth, depth}; }
  static MachineChoice File(std::string path) { return {Kind::kFile, 0, std::move(path)}; }
  static MachineChoice OfStates(uint64_t most) { return {Kind::kStates, 0, "", most}; }
  // A machine that the caller supplies. No memory budget counts it, and other ranks cannot use it.
  // Results call it `name`, or else by its name in the cache, like "4x4-shortlex-udlr-8".
  static MachineChoice InMemory(std::shared_ptr<const Machine> machine, std::string name = "");
  MachineChoice WordsOnly() const {
    MachineChoice choice = *this;
    choice.words_only = kind != Kind::kNone && kind != Kind::kParent;
    return choice;
  }
  // A depth, a budget like "states=30k", "none", "parent", a path, or no text for the default. The
  // first two may end in "-words-only".
  static MachineChoice Named(const std::string& text);
  std::string name() const;
  bool is_generated() const { return kind == Kind::kDepth || kind == Kind::kStates; }
  // Whether the user supplies the machine, so that the same name may later mean other contents.
  bool is_the_users() const { return kind == Kind::kFile || kind == Kind::kInMemory; }

  friend auto operator<=>(const MachineChoice&, const MachineChoice&) = default;
};

// Skips the boards on the current path.
struct AncestorSet {
  friend auto operator<=>(const AncestorSet&, const AncestorSet&) = default;
};

// How a search without a visited set avoids duplicates.
using DuplicateControl = std::variant<MachineChoice, AncestorSet>;

inline DuplicateControl WordsOnly(const DuplicateControl& control) {
  const auto* machine = std::get_if<MachineChoice>(&control);
  return machine != nullptr ? machine->WordsOnly() : control;
}

// As --fsm spells it: "ancestors" or a machine's name.
DuplicateControl ControlNamed(const std::string& text);
std::string NameOf(const DuplicateControl& control);

// As --duplicates spells it: none, parent, ancestors or machine.
absl::StatusOr<DuplicateControl> ParseDuplicates(const std::string& text);

}  // namespace taquin
