#include <nlohmann/json.hpp>

#include "formats/json_input.h"
#include "formats/tiles/boards/brackets.h"
#include "formats/tiles/boards/document.h"
#include "formats/tiles/boards/table/columns.h"

namespace taquin {
namespace {

const OrderedJson& ItemOf(const OrderedJson& column, size_t index) {
  if (column.is_array()) return column[index];
  return column.get_ref<const OrderedJson::object_t&>()
      .begin()[static_cast<ptrdiff_t>(index)]
      .second;
}

class JsonReader final : public Document {
 public:
  JsonReader(Source& source, HeldBoards& boards)
      : source_(source), boards_(boards), text_(source.characters()) {}

  bool ReadSome() override {
    if (next_item_ < items_) {
      ReadItem(next_item_++);
      return true;
    }
    const int first = SkipToJson(text_);
    line_ = text_.lines_read() + 1;
    if (first == EOF) {
      if (std::exchange(in_list_, false)) Refuse(BadInput("the list is not closed"));
      return false;
    }
    if (in_list_ ? first == ']' : first == '[' && StartsJson(text_, 0)) {
      in_list_ = text_.NextChar() == '[';
      return true;
    }
    const absl::StatusOr<std::string> text = TakeJson(text_, in_list_);
    if (!text.ok()) return Refuse(text.status());
    if (first != '{' && text->find('{') == std::string::npos) {
      boards_.AddBoard(Columns().Read(line_, {*text}, source_));
      return true;
    }
    absl::StatusOr<OrderedJson> parsed = ParseJson(*text);
    if (!parsed.ok()) return Refuse(parsed.status());
    object_ = *std::move(parsed);
    if (object_.is_object() && object_.contains("data")) {  // pandas's "split"
      object_.erase("columns");
      object_.erase("index");
    }
    ReadObject(object_, true);
    return true;
  }

  bool HoldsMore() const override { return next_item_ < items_; }

 private:
  bool Refuse(const absl::Status& error) {
    boards_.AddBoard({line_, error});
    return true;
  }

  // An object is a table of one row, unless its members are whole columns.
  void ReadObject(const OrderedJson& object, bool may_hold_many) {
    Tokens names;
    Tokens cells;
    size_t longest = 0;
    for (const auto& [name, value] : object.items()) {
      names.push_back(name);
      cells.push_back(value.is_array() && value.size() > kMaxCells ? "" : TextOf(value));
      if (may_hold_many && IsColumn(value))
        cells.back().clear(), longest = std::max(longest, value.size());
    }
    if (names != names_ || !columns_.ok()) {
      columns_ = FindColumns(names, {&cells, 1}, source_);
      names_ = names;
      if (longest > 0 && (!columns_.ok() || cells[columns_->board.first].empty())) {
        columns_ = absl::NotFoundError("");
        std::tie(next_item_, items_) = std::pair(0, longest);
        return;
      }
      if (columns_.ok()) source_.Note(line_, columns_->Describe(names));
    }
    boards_.AddBoard(columns_.ok() ? columns_->Read(line_, cells, source_)
                                   : Found{line_, columns_.status()});
  }

  bool IsBoard(const OrderedJson& value) const { return HoldsBoard(TextOf(value), source_); }

  bool IsColumn(const OrderedJson& value) const {
    if (!value.is_array() || value.empty()) return value.is_object();
    if (value.size() > kMaxCells || value[0].is_object()) return true;
    const auto is_board = [&](const OrderedJson& item) { return IsBoard(item); };
    return !IsBoard(value) && 2 * std::ranges::count_if(value, is_board) > std::ssize(value);
  }

  // Each member that is as long as the longest column gives an item, and the others hold for all.
  void ReadItem(size_t index) {
    OrderedJson row = OrderedJson::object();
    for (const auto& [name, value] : object_.items()) {
      const bool is_column =
          value.is_structured() && value.size() == items_ && (IsColumn(value) || !IsBoard(value));
      const OrderedJson& cell = is_column ? ItemOf(value, index) : value;
      if (cell.is_object() && is_column) {
        row.update(cell);
      } else if (!row.contains(name)) {
        row[name] = cell;
      }
    }
    ReadObject(row, false);
  }

  Source& source_;
  HeldBoards& boards_;
  TextInput& text_;
  bool in_list_ = false;
  int64_t line_ = 0;  // of the value at hand
  OrderedJson object_;
  size_t items_ = 0;  // in its columns
  size_t next_item_ = 0;
  Tokens names_;  // of the last object, and what they came to
  absl::StatusOr<Columns> columns_;
};

}  // namespace

bool StartsJson(TextInput& text, size_t at) {
  constexpr size_t kShortList = 8192;
  if (text.PeekChar(at) != '[' && text.PeekChar(at) != '{') return false;
  int depth = 0;
  size_t quoted = 0;  // characters of the string at hand, with its quote
  bool has_comma = false;
  for (size_t ahead = at; ahead < at + kShortList; ++ahead) {
    const int sign = text.PeekChar(ahead);
    if (sign == EOF || (quoted > 0 && sign == '\n')) return false;
    if (quoted > 7 || (quoted == 0 && sign == ':'))
      return text.PeekChar(ahead - 1) == '"' || quoted > 0 || text.PeekChar(ahead - 2) == '"';
    quoted = sign == '"' ? (quoted > 0 ? 0 : 1) : quoted + (quoted > 0 ? 1 : 0);
    has_comma |= sign == ',';
    if (quoted == 0 && (depth += BracketBalance({static_cast<char>(sign)})) <= 0) return false;
  }
  return has_comma && text.PeekChar(at) == '[';
}

std::unique_ptr<Document> OpenJson(Source& source, HeldBoards& boards) {
  return std::make_unique<JsonReader>(source, boards);
}

}  // namespace taquin
