#include <absl/strings/ascii.h>

#include <nlohmann/json.hpp>

#include "formats/positions/columns.h"
#include "formats/positions/line_reader.h"

namespace taquin {
namespace {

constexpr size_t kMostPieces = 256;  // A longer list is no position.

const OrderedJson& ItemOf(const OrderedJson& column, size_t index) {
  if (column.is_array()) return column[index];
  return column.get_ref<const OrderedJson::object_t&>()
      .begin()[static_cast<ptrdiff_t>(index)]
      .second;
}

class JsonReader final : public Document {
 public:
  JsonReader(PositionSource& source, GoalMatcher& matcher)
      : source_(source), matcher_(matcher), text_(source.characters()) {}

  bool ReadSome() override {
    if (next_item_ < items_) {
      ReadItem(next_item_++);
      return true;
    }
    const int first = SkipToJson(text_);
    line_ = text_.lines_read() + 1;
    if (first == '#') {
      asides_.ReadAside(1);
      return true;
    }
    if (first == EOF) {
      if (std::exchange(in_list_, false)) Refuse(BadInput("the list is not closed"));
      return false;
    }
    if (in_list_ ? first == ']' : first == '[' && StartsJson(source_, 0)) {
      in_list_ = text_.NextChar() == '[';
      return true;
    }
    const absl::StatusOr<std::string> text = TakeJson(text_, in_list_);
    if (!text.ok()) return Refuse(text.status());
    // A list of pieces need not be strict JSON, as NumPy's is not.
    if (first != '{' && first != '"' && text->find('{') == std::string::npos)
      return ReadCell(text->substr(0, text->find_last_not_of(",\n") + 1));
    absl::StatusOr<OrderedJson> parsed = ParseJson(*text);
    if (!parsed.ok()) return Refuse(parsed.status());
    object_ = *std::move(parsed);
    if (!IsRow(object_)) return ReadCell(TextOf(object_));
    if (object_.contains("data")) {  // pandas's "split"
      object_.erase("columns");
      object_.erase("index");
    }
    ReadObject(object_, true);
    return true;
  }

  bool HoldsMore() const override { return next_item_ < items_; }

 private:
  bool Refuse(const absl::Status& error) {
    matcher_.AddPosition({line_, error});
    return true;
  }

  bool ReadCell(const std::string& cell) {
    if (source_.options().NamesColumns())
      return Refuse(BadInput("--column and --goal-column name members, and this value has none"));
    matcher_.AddPosition(Columns().Read(line_, {cell}, source_));
    return true;
  }

  bool IsRow(const OrderedJson& value) const {
    return value.is_object() && !source_.IsPosition(value);
  }

  // An object is a table of one row, unless its members are whole columns.
  void ReadObject(const OrderedJson& object, bool may_hold_many) {
    matcher_.ExpectRows();
    Tokens names;
    Tokens cells;
    size_t longest = 0;
    for (const auto& [name, value] : object.items()) {
      names.push_back(name);
      cells.push_back(value.is_array() && value.size() > kMostPieces ? "" : TextOf(value));
      if (may_hold_many && IsColumn(value))
        cells.back().clear(), longest = std::max(longest, value.size());
    }
    if (names != names_ || !columns_.ok()) {
      columns_ = FindColumns(names, {&cells, 1}, source_);
      names_ = names;
      if (longest > 0 && (!columns_.ok() || cells[columns_->start.first].empty())) {
        columns_ = absl::NotFoundError("");
        std::tie(next_item_, items_) = std::pair(0, longest);
        return;
      }
      if (columns_.ok()) source_.Note(line_, columns_->Describe(names));
    }
    matcher_.AddPosition(columns_.ok() ? columns_->Read(line_, cells, source_)
                                       : PositionRecord{line_, columns_.status()});
  }

  bool IsBoard(const OrderedJson& value) const {
    return source_.FitOf({TextOf(value)}) >= Fit::kNearly;
  }

  bool IsColumn(const OrderedJson& value) const {
    if (!value.is_array() || value.empty()) return IsRow(value);
    if (value.size() > kMostPieces || value[0].is_object()) return true;
    const auto is_board = [&](const OrderedJson& item) {
      return !item.is_number() && IsBoard(item);
    };
    return !value[0].is_number() &&
           2 * std::ranges::count_if(value, is_board) >= std::ssize(value) && !IsBoard(value);
  }

  // Reads row `index` of an object of columns. Each member as long as the longest column gives one
  // item; the other members apply to every row.
  void ReadItem(size_t index) {
    OrderedJson row = OrderedJson::object();
    for (const auto& [name, value] : object_.items()) {
      const bool is_column =
          value.is_structured() && value.size() == items_ && (IsColumn(value) || !IsBoard(value));
      const OrderedJson& cell = is_column ? ItemOf(value, index) : value;
      if (IsRow(cell) && is_column) {
        row.update(cell);
      } else if (!row.contains(name)) {
        row[name] = cell;
      }
    }
    ReadObject(row, false);
  }

  PositionSource& source_;
  GoalMatcher& matcher_;
  LineReader asides_{source_, matcher_};
  TextInput& text_;
  bool in_list_ = false;
  int64_t line_ = 0;  // of the value at hand
  OrderedJson object_;
  size_t items_ = 0;  // the length of the columns of `object_`
  size_t next_item_ = 0;
  Tokens names_;  // the last object's keys, for which `columns_` was found
  absl::StatusOr<Columns> columns_;
};

}  // namespace

// A list that is long or holds an object is JSON. So is any other list of lists or strings that is
// not itself a position, unless the reader of grids takes that list: there, labels and lists in
// other brackets may follow.
bool StartsJson(PositionSource& source, size_t at) {
  constexpr size_t kShortList = 8192;
  TextInput& text = source.characters();
  if (text.PeekChar(at) != '[' && text.PeekChar(at) != '{') return false;
  std::string value;
  size_t quoted = 0;  // characters of the string at hand, with its quote
  size_t longest = 0;
  for (int depth = 0; value.empty() || (depth > 0 && value.size() < kShortList);) {
    const int sign = text.PeekChar(at + value.size());
    if (sign == EOF || (quoted > 0 && sign == '\n')) break;
    if (quoted == 0 && sign == ':')
      return value.find('"', std::max<size_t>(value.size(), 2) - 2) != std::string::npos;
    value += static_cast<char>(sign);
    quoted = sign == '"' ? (quoted > 0 ? 0 : 1) : quoted + (quoted > 0 ? 1 : 0);
    longest = std::max(longest, quoted);
    if (quoted == 0) depth += BracketBalance({value.back()});
  }
  if (value[0] != '[') return longest > 7;
  if (value.size() == kShortList) return !source.HasGrids() || value.find(',') != std::string::npos;
  const size_t item = value.find_first_not_of("[ \t\n");
  const bool is_nested =
      item != std::string::npos &&
      (value[item] == '"' ||
       (value.find('[', 1) < item && (absl::ascii_isdigit(value[item]) || value[item] == '-')));
  return source.HasGrids() ? longest > 7 : is_nested && source.FitOf({value}) != Fit::kExact;
}

std::unique_ptr<Document> OpenJson(PositionSource& source, GoalMatcher& matcher) {
  return std::make_unique<JsonReader>(source, matcher);
}

}  // namespace taquin
