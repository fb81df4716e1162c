#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <functional>
#include <memory>

#include "cli/framework/terminal_reporter.h"
#include "engine/base/resources.h"
#include "engine/base/size.h"
#include "formats/table.h"

namespace taquin {

// What fsmgen and taquin share: subcommands, common flags, messages and exit statuses.
class Program {
 public:
  Program(const std::string& name, const std::string& description);

  // Adds a subcommand of `parent`, or of the program. Flags::Declare(CLI::App&) adds its flags and
  // Flags::Run(Program&) does its work.
  template <class Flags>
  CLI::App& Add(const std::string& name, const std::string& description, CLI::App* parent = nullptr,
                Flags defaults = {}) {
    CLI::App& command = *(parent != nullptr ? parent : &app_)->add_subcommand(name, description);
    const auto flags = std::make_shared<Flags>(std::move(defaults));
    flags->Declare(command);
    command.callback([this, flags] { chosen_ = [this, flags] { return flags->Run(*this); }; });
    return command;
  }
  CLI::App& AddGroup(const std::string& name, const std::string& description);

  // Parses the arguments, runs the chosen subcommand and returns the exit status. A subcommand that
  // has already reported its error returns a status without a message.
  int Run(int argc, char** argv);

  TerminalReporter& reporter() { return reporter_; }
  std::ostream& out();
  const std::vector<std::string>& arguments() const { return arguments_; }

 private:
  absl::Status ParseAndRun(int argc, char** argv);

  CLI::App app_;
  TerminalReporter reporter_;
  std::vector<std::string> arguments_;
  std::function<absl::Status()> chosen_;
};

// A flag whose text goes through `parse`, which returns an absl::StatusOr.
template <class Target, class Parse>
CLI::Option* AddParsed(CLI::App& command, const std::string& flag, Target& target, Parse parse,
                       const std::string& help) {
  const auto store = [&target, parse, flag](const std::string& text) {
    auto value = parse(text);
    if (!value.ok()) throw CLI::ValidationError(flag, std::string(value.status().message()));
    target = *std::move(value);
  };
  return command.add_option_function<std::string>(flag, store, help);
}

// A flag that takes a comma-separated list. Each item goes through `parse`; repeats are dropped.
template <class Item, class Parse>
CLI::Option* AddList(CLI::App& command, const std::string& flag, std::vector<Item>& target,
                     Parse parse, const std::string& help) {
  const auto parse_list = [parse](const std::string& text) -> absl::StatusOr<std::vector<Item>> {
    std::vector<Item> items;
    for (const std::string& part : CLI::detail::split(text, ',')) {
      if (part.empty()) return BadInput(Quoted(text), " has an empty item");
      TAQUIN_ASSIGN_OR_RETURN(const Item item, absl::StatusOr<Item>(parse(part)));
      if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
    }
    return items;
  };
  return AddParsed(command, flag, target, parse_list, help)->type_name("LIST");
}

// Like AddParsed, for a conversion `named` that accepts any text.
template <class Target>
CLI::Option* AddNamed(CLI::App& command, const std::string& flag, Target& target,
                      Target (*named)(const std::string&), const std::string& help) {
  return command.add_option_function<std::string>(
      flag, [&target, named](const std::string& text) { target = named(text); }, help);
}

template <class Enum, size_t kCount>
CLI::Option* AddChoice(CLI::App& command, const std::string& flag, Enum& target,
                       const EnumNames<Enum, kCount>& names, const std::string& help) {
  return AddParsed(
             command, flag, target, [&names](const std::string& text) { return names.Parse(text); },
             help)
      ->type_name(absl::StrJoin(names.names, "|"))
      ->default_str(names[target]);
}

// Parses a number within limits.
struct WholeNumber {
  int least;
  int most;
  absl::StatusOr<int> operator()(const std::string& text) const;
};

CLI::Option* AddNumber(CLI::App& command, const std::string& flag, int& target, int least, int most,
                       const std::string& help);

template <class Target>
CLI::Option* AddSize(CLI::App& command, Target& size, const std::string& help) {
  return AddParsed(command, "--size", size, ParseSize, help)->type_name("WxH");
}

// Parses --threads and starts the threads. Returns how many the system allowed, and prints a note
// if that is fewer than were asked for.
absl::StatusOr<int> ParseThreads(const std::string& text);

void AddMemory(CLI::App& command, uint64_t& memory);
// --threads and --memory.
void AddResources(CLI::App& command, BuildResources& resources);
void AddTableFormat(CLI::App& command, TableFormat& format);

}  // namespace taquin
