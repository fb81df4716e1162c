#include "formats/psvn_abstractions.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <numeric>
#include <utility>

#include "engine/base/status.h"
#include "engine/base/units.h"
#include "formats/tokens.h"

namespace taquin {
namespace {

class AbstractionFile {
 public:
  AbstractionFile(const std::vector<PsvnFile::ValueList>& domains, size_t variables)
      : domains_(domains), whole_{std::vector(variables, true)} {
    for (const PsvnFile::ValueList& domain : domains) {
      std::vector<int>& colours = whole_.colours.emplace_back(domain.values.size());
      std::iota(colours.begin(), colours.end(), 0);
    }
  }

  absl::Status Take(const Tokens& words) {
    const std::string command = absl::AsciiStrToLower(words[0]);
    const bool is_list = words.size() > 2 && words[1] == "{" && words.back() == "}";
    if (!is_list && (command == "quit" || command == "}" || command == "abstraction")) {
      is_open_ = false;
      return absl::OkStatus();
    }
    if (!is_list && FindValue({"print", "domains", "variables", "help"}, command))
      return absl::OkStatus();
    if (!std::exchange(is_open_, true)) tables_.push_back(whole_);
    if (constexpr size_t kMostTables = 16; tables_.size() > kMostTables)
      return BadInput("a file may have ", kMostTables, " tables");
    if (is_list) {
      const Tokens list(words.begin() + 2, words.end() - 1);
      return command == "projection" ? ProjectAll(list) : MapAll(words[0], list);
    }
    if (command == "project" && words.size() > 1) return Project({words.begin() + 1, words.end()});
    if (command == "map" && words.size() == 4) return Map(words[1], words[2], words[3]);
    return BadInput("expected `project VARIABLE` or `map DOMAIN FROM TO`");
  }

  const std::vector<PsvnAbstraction>& tables() const { return tables_; }

 private:
  // PSVN calls the domain 3N by the name N3.
  absl::StatusOr<size_t> DomainNamed(const std::string& word) const {
    Tokens names;
    for (const PsvnFile::ValueList& domain : domains_) names.push_back(domain.name);
    std::optional<int> index = FindValue(names, word);
    if (!index && IsNumber(word.substr(1))) index = FindValue(names, word.substr(1) + word[0]);
    if (!index) return BadInput(Quoted(word), " is no domain of the puzzle");
    return *index;
  }

  absl::Status Map(const std::string& name, const std::string& from, const std::string& to) {
    TAQUIN_ASSIGN_OR_RETURN(const size_t domain, DomainNamed(name));
    const std::optional<int> value = FindValue(domains_[domain].values, from);
    const std::optional<int> colour = FindValue(domains_[domain].values, to);
    if (!value || !colour)
      return BadInput(Quoted(value ? to : from), " is no value of the domain ", name);
    tables_.back().colours[domain][*value] = *colour;
    return absl::OkStatus();
  }

  absl::Status MapAll(const std::string& name, const Tokens& colours) {
    TAQUIN_ASSIGN_OR_RETURN(const size_t domain, DomainNamed(name));
    const Tokens& values = domains_[domain].values;
    if (colours.size() != values.size())
      return BadInput("the domain ", name, " has ", Counted(values.size(), "value"), ", not ",
                      colours.size());
    for (size_t value = 0; value < values.size(); ++value)
      TAQUIN_RETURN_IF_ERROR(Map(name, values[value], colours[value]));
    return absl::OkStatus();
  }

  // Projects the variables away. A minus before a variable restores it.
  absl::Status Project(const Tokens& variables) {
    std::vector<bool>& sees = tables_.back().sees;
    for (const std::string& word : variables) {
      const bool is_undone = word.starts_with('-');
      TAQUIN_ASSIGN_OR_RETURN(const int variable,
                              NumberWithin(word.substr(is_undone ? 1 : 0), 1,
                                           static_cast<int>(sees.size()), "a variable"));
      sees[variable - 1] = is_undone;
    }
    return absl::OkStatus();
  }

  absl::Status ProjectAll(const Tokens& marks) {
    std::vector<bool>& sees = tables_.back().sees;
    if (marks.size() != sees.size())
      return BadInput("the puzzle has ", Counted(sees.size(), "variable"), ", not ", marks.size());
    for (size_t variable = 0; variable < sees.size(); ++variable) {
      const std::optional<int> mark = FindValue({"P", "K"}, marks[variable]);
      if (!mark) return BadInput(Quoted(marks[variable]), " is neither P nor K");
      sees[variable] = *mark == 1;
    }
    return absl::OkStatus();
  }

  const std::vector<PsvnFile::ValueList>& domains_;
  PsvnAbstraction whole_;
  std::vector<PsvnAbstraction> tables_;
  bool is_open_ = false;  // whether commands still add to the last of `tables_`
};

}  // namespace

bool StartsPsvnAbstractions(const std::string& word) {
  return FindValue({"map", "project", "abstraction", "abstraction{"}, word).has_value();
}

absl::StatusOr<std::vector<PsvnAbstraction>> ReadPsvnAbstractions(
    std::istream& input, const std::string& name, const std::vector<PsvnFile::ValueList>& domains,
    size_t variables) {
  AbstractionFile file(domains, variables);
  TextInput text(input);
  while (std::optional<TextInput::Line> line = text.Next()) {
    line->StartCommentAtWord("#;");
    const Tokens words =
        absl::StrSplit(absl::StrReplaceAll(line->text, {{"{", " { "}, {"}", " } "}}),
                       absl::ByAnyChar(" \t"), absl::SkipEmpty());
    TAQUIN_RETURN_IF_ERROR(
        At(absl::StrCat(name, ":", line->number), words.empty() ? line->error : file.Take(words)));
  }
  if (file.tables().empty()) return BadInput(name, ": no table in it");
  return file.tables();
}

}  // namespace taquin
