#pragma once

#include "formats/permutation/position_parser.h"
#include "formats/positions/source.h"
#include "formats/worded_lines.h"

namespace taquin {

// Reads states or scrambles of a permutation puzzle. Beyond the common input shapes, this source
// reads the blocks and settings of ksolve and twsearch, cubing.js's patterns, and facelets with a
// face on each line.
class PermutationSource final : public PositionSource {
 public:
  PermutationSource(std::istream& stream, std::string name,
                    std::shared_ptr<const PermutationPuzzle> puzzle, ReadOptions options = {})
      : PositionSource(stream, std::move(name), std::move(options)),
        parser_(std::move(puzzle), SecondsForChain()) {}

  Fit FitOf(const Tokens& cells) const override;
  bool MayHavePieces(size_t count) const override { return count == parser_.vocabulary().slots(); }
  bool IsSolved(const Tokens& cells) const override;
  absl::StatusOr<WrittenPosition> ParseGoal(const Tokens& cells) const override;
  absl::StatusOr<WrittenStart> ParseStart(Tokens cells) const override;
  absl::StatusOr<Instance> Combine(const WrittenStart& start,
                                   const WrittenPosition& goal) const override;
  bool IsPosition(const OrderedJson& object) const override;
  bool ReadBlock(GoalMatcher& matcher) override;
  std::string RemarkOn(const Instance& instance) const override;

 private:
  // The time allowed for the stabiliser chain. The minimum lets small puzzles have their
  // solvability decided under any time limit.
  double SecondsForChain() const { return std::max(0.1, options_.seconds / 4); }
  // The first word of the next line if it is a keyword of ksolve's files, and else nothing.
  std::string NextKeyword();
  absl::Status TakeSetting(const std::string& keyword, const TextInput::Line& line);
  // Takes the lines of a block, from its heading to its End.
  absl::StatusOr<std::vector<WordedLine>> TakeBlock(const TextInput::Line& heading);
  absl::StatusOr<WrittenStart> StartOfBlock(const std::vector<WordedLine>& block) const;
  bool ReadFaces(GoalMatcher& matcher);
  // The cells as one text. A cubing.js pattern is converted to the state that it stands for.
  absl::StatusOr<std::string> TextOfCells(const Tokens& cells) const;

  mutable PositionParser parser_;  // mutable because the parser caches goals
  // Made once a file asks for the quarter-turn metric (QTM).
  mutable std::optional<PositionParser> quarter_parser_;
  WrittenStart settings_;
  absl::Status metric_refusal_;
  absl::Status limits_refusal_;
};

// The puzzle with the goal that --goal gives: a state, or a file with one position.
absl::StatusOr<std::shared_ptr<const PermutationPuzzle>> WithGoalFlag(
    std::shared_ptr<const PermutationPuzzle> puzzle, const std::string& goal);

}  // namespace taquin
