#pragma once

#include <absl/strings/str_cat.h>

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/search/result.h"

namespace taquin {

// The name of a heuristic or a machine. CSV output protects a file's name, which a spreadsheet
// might otherwise take for a number.
struct Name {
  std::string_view text;
  bool is_file = false;
};

// Appends the members of an object to a text, as nlohmann::json would, without the closing brace.
class JsonFields {
 public:
  explicit JsonFields(std::string& text) : text_(text) {}

  void AddNull(std::string_view key) { Key(key) += "null"; }
  void Add(std::string_view key, bool flag) { Key(key) += flag ? "true" : "false"; }
  void Add(std::string_view key, std::integral auto number) { absl::StrAppend(&Key(key), number); }
  void Add(std::string_view key, double number);
  void Add(std::string_view key, const char* text) { Add(key, Name{text}); }
  void Add(std::string_view key, const std::string& text) { Add(key, Name{text}); }
  void Add(std::string_view key, Name name);
  void Add(std::string_view key, const NodeCounts& nodes);
  void Add(std::string_view key, const std::vector<std::string>& texts);
  void Add(std::string_view key, const std::vector<Iteration>& iterations);

 private:
  std::string& Key(std::string_view key);

  std::string& text_;
  char before_ = '{';
};

// Appends the cells of a row, or for a header their keys, each with a comma after it.
class CsvFields {
 public:
  CsvFields(std::string& text, bool is_header) : text_(text), is_header_(is_header) {}

  void AddNull(std::string_view key) { AddPlain(key, ""); }
  void Add(std::string_view key, bool flag) { AddPlain(key, flag ? "true" : "false"); }
  void Add(std::string_view key, std::integral auto number) {
    const absl::AlphaNum digits(number);
    AddPlain(key, {digits.data(), digits.size()});
  }
  void Add(std::string_view key, double number);
  void Add(std::string_view key, const char* text) { Add(key, Name{text}); }
  void Add(std::string_view key, const std::string& text) { Add(key, Name{text}); }
  void Add(std::string_view key, Name name);
  void Add(std::string_view key, const NodeCounts& nodes);

 private:
  void AddPlain(std::string_view key, std::string_view value) {
    (text_ += is_header_ ? key : value) += ',';
  }

  std::string& text_;
  bool is_header_;
};

}  // namespace taquin
