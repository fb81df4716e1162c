#include "cli/framework/manual.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/substitute.h>

#include "engine/base/version.h"

namespace taquin {
namespace {

// Calls use(words, command) for the program and each command under it. `words` is the command's
// full name, like "taquin solve".
void ForEachCommand(const CLI::App& command, const std::string& words, const auto& use) {
  use(words, command);
  for (const CLI::App* child : command.get_subcommands({}))
    ForEachCommand(*child, absl::StrCat(words, " ", child->get_name()), use);
}

std::vector<const CLI::Option*> VisibleOptions(const CLI::App& command) {
  return command.get_options(
      [](const CLI::Option* option) { return !option->get_group().empty(); });
}

std::string Roff(const std::string& text) {
  return "\\&" + absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}});
}

}  // namespace

std::string ManPage(const CLI::App& program) {
  std::string page = absl::Substitute(
      ".TH $0 1 \"\" \"Taquin $1\"\n.SH NAME\n$2 \\- $3\n.SH SYNOPSIS\n.B $2\nCOMMAND [FLAGS]\n.SH "
      "COMMANDS\n",
      absl::AsciiStrToUpper(program.get_name()), kVersion, program.get_name(),
      program.get_description());
  ForEachCommand(
      program, program.get_name(), [&](const std::string& words, const CLI::App& command) {
        if (&command == &program) return;
        absl::StrAppend(&page, ".SS ", words, "\n", Roff(command.get_description()), ".\n");
        for (const CLI::Option* option : VisibleOptions(command)) {
          if (option == command.get_help_ptr()) continue;
          absl::StrAppend(&page, ".TP\n\\fB", Roff(option->get_name(true, true)), "\\fR ",
                          Roff(option->get_type_name()), "\n", Roff(option->get_description()),
                          option->get_default_str().empty()
                              ? ""
                              : " (default: " + Roff(option->get_default_str()) + ")",
                          "\n");
        }
      });
  return page +
         ".SH EXIT STATUS\n0 all answered, 1 a check failed, 2 bad usage or input, 3 a limit was "
         "reached, 130 interrupted.\n"
         ".SH ENVIRONMENT\n.TP\n.B TAQUIN_CACHE\nThe folder of machines and pattern tables; else "
         "$XDG_CACHE_HOME/taquin, else ~/.cache/taquin.\n"
         ".SH SEE ALSO\nThe manual, installed under share/doc/taquin.\n";
}

std::string BashCompletion(const CLI::App& program) {
  std::string cases;
  ForEachCommand(
      program, program.get_name(), [&](const std::string& words, const CLI::App& command) {
        std::string choices;
        std::string values;
        for (const CLI::App* child : command.get_subcommands({}))
          absl::StrAppend(&choices, " ", child->get_name());
        for (const CLI::Option* option : VisibleOptions(command)) {
          for (const std::string& name : option->get_lnames())
            absl::StrAppend(&choices, " --", name);
          const std::string type = option->get_type_name();
          if (option->get_lnames().empty() || type.find('|') == std::string::npos ||
              type != absl::AsciiStrToLower(type))
            continue;
          absl::StrAppend(&values, "    '", words, " '*'--", option->get_lnames()[0], " ') words='",
                          absl::StrReplaceAll(type, {{"|", " "}}), "' ;;\n");
        }
        // The first pattern that matches wins, so later and longer ones go in front.
        cases = absl::StrCat(values, "    '", words, " '*) ",
                             command.get_subcommands({}).empty() ? "[[ $current == -* ]] && " : "",
                             "words='", choices, "' ;;\n", cases);
      });
  return absl::Substitute(
      "_$0() {\n  local current=$${COMP_WORDS[COMP_CWORD]} words=\n  local before=(\"$0\" "
      "\"$${COMP_WORDS[@]:1:COMP_CWORD-1}\")\n"
      "  case \"$${before[*]} \" in\n$1  esac\n  mapfile -t COMPREPLY < <(compgen -W \"$$words\" "
      "-- \"$$current\")\n}\ncomplete -o default -F _$0 $0\n",
      program.get_name(), cases);
}

}  // namespace taquin
