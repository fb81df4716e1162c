#include "cli/framework/outputs.h"

#include <absl/strings/str_split.h>

namespace taquin {

absl::Status CheckReplacesNoInput(const CLI::App& command, const std::string& flag,
                                  const std::filesystem::path& output) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(output, absent)) return absl::OkStatus();
  for (const CLI::Option* option : command.get_options()) {
    // The other flags name no files.
    if (option == command.get_option(flag) ||
        (option->nonpositional() && !option->check_name("--puzzle") &&
         !option->check_name("--goal") && !option->check_name("--fsm") &&
         !option->check_name("--heuristic")))
      continue;
    for (const std::string& given : option->results()) {
      std::vector<std::string> names = absl::StrSplit(given, ',');
      names.push_back(given == "-" ? "/dev/stdin" : given);
      for (const std::string& name : names) {
        if (std::filesystem::equivalent(name, output, absent))
          return BadInput(flag, " would overwrite ", output.string(), ", which this command reads");
      }
    }
  }
  return absl::OkStatus();
}

}  // namespace taquin
