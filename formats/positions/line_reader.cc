#include "formats/positions/line_reader.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include "formats/positions/column_names.h"
#include "formats/positions/titles.h"

namespace taquin {
namespace {

constexpr size_t kLinesAhead = 2 * kMostTitles;

// A line that starts with a number, as that number and the rest.
std::optional<std::pair<int64_t, std::string>> SplitOffNumber(const std::string& text) {
  const size_t end = text.find_first_of(" \t,;");
  const Tokens first = SplitTokens(text.substr(0, end));
  if (end == std::string::npos || first.empty() || !IsNumber(first[0])) return std::nullopt;
  return std::pair(AsNumber(first[0]).value(), Stripped(text.substr(end + 1)));
}

// Takes "7.", "7)", "7:", "Scramble 7:" or "board 7:" off the front.
std::optional<int64_t> TakeMarkedId(std::string& text) {
  const size_t first = absl::StartsWithIgnoreCase(text, "scramble") ? text.find_first_not_of(' ', 8)
                       : absl::StartsWithIgnoreCase(text, "board ") ? 6
                                                                    : 0;
  const size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
  if (end + 1 >= text.size() || end == 0 || !absl::StrContains(".):", text[end]) ||
      absl::ascii_isdigit(text[end + 1]))
    return std::nullopt;
  const std::optional<int64_t> id = AsNumber(text.substr(first, end - first));
  text = Stripped(text.substr(end + 1));
  return id;
}

}  // namespace

bool HoldsNothing(const std::string& text, const PositionSource& source) {
  return text.find_first_not_of(",;\t\" ") == std::string::npos || text.starts_with("//") ||
         (text.starts_with("sep=") && text.size() < 6) ||
         ((text[0] == ';' || IsRule(text)) && source.FitOf({text}) == Fit::kNone);
}

bool LineReader::ReadSome() {
  if (source_.Peek() == nullptr) return false;
  if (source_.ReadBlock(matcher_)) return true;
  TextInput::Line line = source_.Take();
  if (!(in_result_ && line.whole.starts_with("  "))) Split(std::move(line));
  return true;
}

void LineReader::ReadAside(size_t lines) {
  is_aside_ = true;
  for (; lines > 0 && source_.Peek() != nullptr; --lines) Split(source_.Take());
}

void LineReader::ReadComment(const TextInput::Line& line) {
  // The placeholder "," keeps the comment from counting as a line of its own.
  if (!line.comment.empty() && AfterName(line.comment))
    Split({.number = line.number, .text = ",", .comment = line.comment});
}

void LineReader::TakeLabel(int64_t line, Label label, LabelPlace place) {
  matcher_.AddLabel(line, label, place);
}

PositionRecord LineReader::RecordOf(int64_t line, std::string text, bool may_have_id) {
  text.erase(text.find_last_not_of(",;\t ") + 1);
  if (text.size() > 1 && text.starts_with('"') && text.find('"', 1) == text.size() - 1)
    text = text.substr(1, text.size() - 2);
  PositionRecord record = {.line = line, .id = may_have_id ? TakeMarkedId(text) : std::nullopt};
  const size_t goal = record.id ? text.rfind(", goal ") : std::string::npos;
  if (auto numbered = is_indexed_ && !record.id ? SplitOffNumber(text) : std::nullopt)
    std::tie(record.id, text) = *std::move(numbered);
  const std::string own_goal = goal != std::string::npos ? text.substr(goal + 7) : "";
  Tokens cells(1);
  cells[0] = std::move(text.erase(std::min(goal, text.size())));
  record.written = source_.ParseStart(std::move(cells));
  if (record.written.ok() && header_) record.written->position.form = *header_;
  if (!own_goal.empty()) record.SetGoal(source_.ParseGoal({own_goal}));
  return record;
}

bool LineReader::TakeIfValid(PositionRecord record) {
  Instance instance = source_.Make(record);
  if (!instance.error.ok()) return false;
  in_result_ = record.own_goal.has_value();
  matcher_.AddStart(std::move(record), std::move(instance));
  return true;
}

// A state may take several lines with --input-format grids, or within brackets.
void LineReader::JoinRows(std::string& text) {
  constexpr size_t kMostRows = 260;
  const bool is_open = text.starts_with('[') && BracketBalance(text) > 0;
  if (is_aside_ || !(is_open || source_.options().format == InputFormat::kGrids)) return;
  std::string joined = text;
  size_t rows = 0;
  for (; BracketBalance(joined) > 0 || !source_.HoldsGoal({joined}); ++rows) {
    const TextInput::Line* row = rows < kMostRows ? source_.Peek(rows) : nullptr;
    if (row == nullptr || row->text.empty()) return;
    absl::StrAppend(&joined, " ", row->text);
  }
  for (text = joined; rows > 0; --rows) source_.Take();
}

// A title must have more input below it, and no header above it.
bool LineReader::IsTitle(const std::string& text) {
  if (header_ || matcher_.is_after_label() || !source_.IsProse(text)) return false;
  if (is_aside_) return true;
  if (!first_row_.empty())
    return IsHeading(text) && !IsShapedLike(text, first_row_) && source_.Peek() != nullptr;
  for (size_t ahead = 0; ahead < kLinesAhead && source_.Peek(ahead) != nullptr; ++ahead) {
    const std::string& row = source_.Peek(ahead)->text;
    if (!HoldsNothing(row, source_) && !source_.IsProse(row))
      return ++titles_ <= kMostTitles && !IsShapedLike(text, row);
  }
  return false;
}

bool LineReader::HasIdInFront(const std::string& text) const {
  const auto numbered = SplitOffNumber(text);
  return numbered && source_.FitOf({numbered->second}) == Fit::kExact &&
         source_.FitOf({text}) != Fit::kExact;
}

// Whether the first lines each have a number before a position, and those numbers rise.
bool LineReader::ListsIds(const std::string& first) {
  std::vector<int64_t> ids;
  size_t others = 0;
  bool may_end_in_figures = true;
  for (size_t ahead = 0; ahead < kLinesAhead && (ahead == 0 || source_.Peek(ahead - 1) != nullptr);
       ++ahead) {
    const std::string& text = ahead == 0 ? first : source_.Peek(ahead - 1)->text;
    if (HasIdInFront(text)) {
      ids.push_back(SplitOffNumber(text)->first);
      may_end_in_figures &=
          source_.FitOf({text.substr(0, text.find_last_of(" \t,;"))}) == Fit::kExact;
    } else if ((others += text.empty() ? 0 : 1) > ids.size()) {
      return false;
    }
  }
  return ids.size() > std::max<size_t>(1, others) && !may_end_in_figures &&
         std::ranges::adjacent_find(ids, std::greater_equal()) == ids.end();
}

void LineReader::TakeText(TextInput::Line line) {
  const int64_t number = line.number;
  std::string& text = line.text;
  if (!line.error.ok()) return matcher_.AddPosition({number, line.error});
  if (HoldsNothing(text, source_)) return;
  JoinRows(text);
  if (matcher_.WantsGoal()) {
    const absl::StatusOr<WrittenPosition> goal = source_.ParseGoal({text});
    if (goal.ok() || matcher_.GoalIsInComment(number) || !SplitOffLabel(line))
      matcher_.AddGoal(number, goal);
    return;
  }
  if (IsFirst() && IsPositionAndHeader(text)) {
    matcher_.AddPosition(
        {number, BadInput(Quoted(text),
                          " is both a position and a heading; "
                          "give --input-format lines, or end the heading with a colon")});
  } else if (!TakeIfValid(RecordOf(number, text, true)) && !TakeOtherText(line)) {
    return;
  }
  if (first_row_.empty()) first_row_ = text;
}

// A puzzle may call one of its positions "start".
bool LineReader::IsPositionAndHeader(const std::string& text) {
  const ReadOptions& options = source_.options();
  return options.format == InputFormat::kAuto && !options.lines_are_items &&
         !matcher_.is_after_label() && FormUnder(text) && source_.FitOf({text}) == Fit::kExact &&
         source_.HasMoreNow() && source_.Peek() != nullptr && !source_.Peek()->text.empty();
}

bool LineReader::TakeOtherText(const TextInput::Line& line) {
  const auto& [number, text] = std::tie(line.number, line.text);
  // The name of a move may look like an id.
  if (TakeIfValid(RecordOf(number, text, false))) return true;
  if (source_.FitOf({text}) != Fit::kExact && SplitOffLabel(line)) return false;
  if (const std::optional<std::string> named = AfterName(text);
      named && !named->empty() && source_.FitOf({*named}) == Fit::kExact &&
      IsWorded(text.substr(0, text.find_first_of(":=")))) {
    PositionRecord record = RecordOf(number, text, true);
    matcher_.AddPosition(record.id ? std::move(record) : RecordOf(number, *named, false));
    return true;
  }
  const std::optional<WrittenPosition::Form> header = IsFirst() ? FormUnder(text) : std::nullopt;
  if ((header && source_.Peek() != nullptr) || IsTitle(text)) {
    header_ = header;
    TakeTitle(number, text, source_, matcher_, !header);
    return false;
  }
  if (IsFirst() && source_.options().format == InputFormat::kAuto && ListsIds(text)) {
    is_indexed_ = true;
    source_.Note(number, "reading an index and a board from each line (see --input-format)");
  }
  PositionRecord record = RecordOf(number, text, true);
  if (!is_indexed_ && HasIdInFront(text))
    record.written = BadInput(source_.Make(record).error.message(),
                              "; if the first number is an id, give --input-format indexed");
  matcher_.AddPosition(std::move(record));
  return true;
}

}  // namespace taquin
