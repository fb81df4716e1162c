#pragma once

#include "formats/json_input.h"
#include "formats/line_queue.h"
#include "formats/positions/record.h"
#include "formats/read_options.h"

namespace taquin {

class Document;
class GoalMatcher;

// How closely a text matches a valid position.
enum class Fit {
  kNone,
  kResembles,  // The text looks like a position, but is invalid.
  kNearly,     // One or two pieces are wrong; the text still helps to find the column of positions.
  kExact,
};

// An input of positions: its lines, the options, and the current goal. The readers of tables, JSON
// and plain text work on this class. Each domain derives from it to parse starts and goals.
//
// `cells` below is one cell with a whole position, or a run of columns with a piece in each.
class PositionSource : public LineQueue {
 public:
  PositionSource(std::istream& stream, std::string name, ReadOptions options,
                 std::function<void(TextInput::Line&)> prepare = nullptr)
      : LineQueue(stream, std::move(name), std::move(prepare)), options_(std::move(options)) {}
  virtual ~PositionSource() = default;

  virtual Fit FitOf(const Tokens& cells) const = 0;
  // Whether a state may have `count` pieces.
  virtual bool MayHavePieces(size_t count) const = 0;
  // Whether a state is the default goal or the goal in force.
  virtual bool IsSolved(const Tokens& cells) const = 0;
  // Parses a state or the name of a goal.
  virtual absl::StatusOr<WrittenPosition> ParseGoal(const Tokens& cells) const = 0;
  // Parses a start. An override may leave all validation to Combine.
  virtual absl::StatusOr<WrittenStart> ParseStart(Tokens cells) const {
    return WrittenStart{{std::move(cells)}};
  }
  virtual absl::StatusOr<Instance> Combine(const WrittenStart& start,
                                           const WrittenPosition& goal) const = 0;

  // A domain overrides the following only for the forms that are its own.

  // Called once, before any line is taken.
  virtual void Begin();
  // Whether a text is prose, such as a title, rather than a mistyped position.
  virtual bool IsProse(const std::string& text) const;
  // Whether a JSON object is itself a position, rather than a row of an input table.
  virtual bool IsPosition(const OrderedJson& /*object*/) const { return false; }
  // Reads a construct of several lines if one starts at the next line, and returns whether it did.
  virtual bool ReadBlock(GoalMatcher& /*matcher*/) { return false; }
  // Whether OpenGrids supplies the reader of plain text and of nested lists. Otherwise plain text
  // has one position a line.
  virtual bool HasGrids() const { return false; }
  virtual std::unique_ptr<Document> OpenGrids(GoalMatcher& matcher);
  // The instance for an unreadable start. The caller fills in its place and error.
  virtual Instance EmptyInstance() const { return {}; }
  // What the user should know of a valid instance, if anything.
  virtual std::string RemarkOn(const Instance& /*instance*/) const { return ""; }

  const ReadOptions& options() const { return options_; }
  // Reports a note to the user, unless the text repeats the previous note.
  void Note(int64_t line, const std::string& text);

  // The goal of the starts from here on. SetGoal does nothing if there is a --goal.
  const absl::StatusOr<WrittenPosition>& goal() const { return goal_; }
  void SetGoal(absl::StatusOr<WrittenPosition> goal);
  // Whether the cells are the name of a goal, or a state that is valid or nearly valid.
  bool HoldsGoal(const Tokens& cells) const;

  // Makes the instance of a record. `goal`, if given, replaces the current goal.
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
