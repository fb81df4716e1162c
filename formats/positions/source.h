#pragma once

#include "formats/json_input.h"
#include "formats/line_queue.h"
#include "formats/positions/record.h"
#include "formats/read_options.h"

namespace taquin {

class Document;
class GoalMatcher;

// How well a text does as a position.
enum class Fit {
  kNone,
  kResembles,  // It is meant as one, but it is wrong.
  kNearly,     // One or two pieces are wrong, so it still shows where the positions stand.
  kExact,
};

// A text of positions: its lines, the options, and the goal that is in force. The readers of
// tables, JSON and lines work on this class. A domain derives from it to parse a cell.
//
// `cells` below is one cell with a whole position, or a run of columns with a piece in each.
class PositionSource : public LineQueue {
 public:
  PositionSource(std::istream& stream, std::string name, ReadOptions options,
                 std::function<void(TextInput::Line&)> prepare = nullptr)
      : LineQueue(stream, std::move(name), std::move(prepare)), options_(std::move(options)) {}
  virtual ~PositionSource() = default;

  virtual Fit FitOf(const Tokens& cells) const = 0;
  // Whether a state may have that many pieces.
  virtual bool MayHavePieces(size_t count) const = 0;
  // Whether a state is the default goal or the goal in force.
  virtual bool IsSolved(const Tokens& cells) const = 0;
  // A state or the name of a goal.
  virtual absl::StatusOr<WrittenPosition> ParseGoal(const Tokens& cells) const = 0;
  // It may leave all checks to Combine.
  virtual absl::StatusOr<WrittenStart> ParseStart(Tokens cells) const {
    return WrittenStart{{std::move(cells)}};
  }
  virtual absl::StatusOr<Instance> Combine(const WrittenStart& start,
                                           const WrittenPosition& goal) const = 0;

  // A domain overrides the following only for the forms that are its own.

  // Called once, before any line is taken.
  virtual void Begin();
  // Whether a text is words, as a title is, and no position gone wrong.
  virtual bool IsProse(const std::string& text) const;
  // Whether a JSON object is a position, and no row of a table.
  virtual bool IsPosition(const OrderedJson& /*object*/) const { return false; }
  // Reads what takes several lines, if such a thing starts at the next line.
  virtual bool ReadBlock(GoalMatcher& /*matcher*/) { return false; }
  // Whether OpenGrids gives the reader of plain text, which then reads nested lists too. Otherwise
  // plain text has one position a line.
  virtual bool HasGrids() const { return false; }
  virtual std::unique_ptr<Document> OpenGrids(GoalMatcher& matcher);
  // What a start that cannot be read becomes, but for its place and error.
  virtual Instance EmptyInstance() const { return {}; }
  // What the user should know of a valid instance, if anything.
  virtual std::string RemarkOn(const Instance& /*instance*/) const { return ""; }

  const ReadOptions& options() const { return options_; }
  // The same text twice in a row is told once.
  void Note(int64_t line, const std::string& text);

  // The goal of the starts from here on. SetGoal does nothing if there is a --goal.
  const absl::StatusOr<WrittenPosition>& goal() const { return goal_; }
  void SetGoal(absl::StatusOr<WrittenPosition> goal);
  // Whether the cells are the name of a goal, or a state that is right or nearly so.
  bool HoldsGoal(const Tokens& cells) const;

  // `goal`, if given, is in place of the one in force.
  Instance Make(const PositionRecord& record,
                const absl::StatusOr<WrittenPosition>* goal = nullptr) const;

 protected:
  ReadOptions options_;

 private:
  absl::StatusOr<WrittenPosition> goal_ = WrittenPosition::DefaultGoal();
  std::string last_note_;
};

// The error for a text that is both a state and a scramble, of different positions.
absl::Status StateOrMoves(const std::string& text);

}  // namespace taquin
