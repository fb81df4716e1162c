#include "cli/framework/program.h"

#include <absl/strings/numbers.h>

#include <iostream>

#include "cli/framework/manual.h"
#include "cli/framework/signals.h"
#include "engine/base/parallel.h"
#include "engine/base/version.h"

namespace taquin {
namespace {

int ExitStatus(const absl::Status& status) {
  switch (status.code()) {
    case absl::StatusCode::kOk:
      return 0;
    case absl::StatusCode::kInternal:
      return 1;
    case absl::StatusCode::kResourceExhausted:
      return 3;
    case absl::StatusCode::kCancelled:
      return kInterruptedStatus;
    default:
      return 2;
  }
}

}  // namespace

Program::Program(const std::string& name, const std::string& description)
    : app_(description, name), reporter_(name) {
  app_.require_subcommand(0, 1);
  const std::string commit = BuiltCommit();
  app_.set_version_flag(
      "--version",
      absl::StrCat(name, " ", kVersion, commit.empty() ? "" : " (commit " + commit + ")"));
  // Hidden flags for the build system, which installs their output.
  for (const auto& [flag, write] :
       {std::pair("--man-page", &ManPage), {"--bash-completion", &BashCompletion}}) {
    app_.add_flag_callback(flag,
                           [this, text_of = write] {
                             chosen_ = [this, text_of] {
                               out() << text_of(app_);
                               return absl::OkStatus();
                             };
                           })
        ->group("");
  }
  app_.get_formatter()->column_width(34);
}

CLI::App& Program::AddGroup(const std::string& name, const std::string& description) {
  return *app_.add_subcommand(name, description)->require_subcommand(0, 1);
}

std::ostream& Program::out() {
  reporter_.ClearProgress();
  return std::cout;
}

absl::Status Program::ParseAndRun(int argc, char** argv) {
  std::string problem = "a subcommand is needed";
  try {
    app_.parse(argc, argv);
    if (chosen_) return chosen_();
  } catch (const CLI::Success& help_or_version) {
    app_.exit(help_or_version);
    return absl::OkStatus();
  } catch (const CLI::ExtrasError&) {
    problem = "unknown flag or argument " + Quoted(app_.remaining(true).front());
  } catch (const CLI::ParseError& error) {
    problem = error.what();
  } catch (const std::bad_alloc&) {
    return OverLimit("out of memory");
  } catch (const std::exception& error) {
    return CheckFailed(error.what());
  }
  std::string command = app_.get_name();
  for (const CLI::App* app = &app_; !app->get_subcommands().empty();) {
    app = app->get_subcommands().front();
    absl::StrAppend(&command, " ", app->get_name());
  }
  return BadInput(problem, " (see ", command, " --help)");
}

int Program::Run(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  HandleInterrupts();
  arguments_.assign(argv, argv + argc);
  absl::Status status = ParseAndRun(argc, argv);
  if (!out().flush()) status = BadInput("cannot write to standard output");
  if (!status.message().empty()) reporter_.Note(std::string(status.message()));
  return PassOnInterrupt(ExitStatus(status));
}

absl::StatusOr<int> WholeNumber::operator()(const std::string& text) const {
  int number = 0;
  if (absl::SimpleAtoi(text, &number) && number >= least && number <= most) return number;
  return BadInput(Quoted(text), " is not a whole number from ", least, " to ", most);
}

CLI::Option* AddNumber(CLI::App& command, const std::string& flag, int& target, int least, int most,
                       const std::string& help) {
  return AddParsed(command, flag, target, WholeNumber{least, most}, help)->type_name("N");
}

absl::StatusOr<int> ParseThreads(const std::string& text) {
  constexpr int kMost = 4096;
  TAQUIN_ASSIGN_OR_RETURN(const int wanted, (WholeNumber{1, kMost}(text)));
  const int started = StartThreads(wanted);
  if (started < wanted)
    std::cerr << "--threads " << wanted << ": going on with " << started
              << ", which is all that the system or OpenMP's variables allow\n";
  return started;
}

void AddMemory(CLI::App& command, uint64_t& memory) {
  AddParsed(command, "--memory", memory, ParseBytes,
            "Memory budget, like 8G (default: half of what is available)")
      ->type_name("BYTES");
}

void AddResources(CLI::App& command, BuildResources& resources) {
  AddParsed(command, "--threads", resources.threads, ParseThreads, "Threads (default: every core)")
      ->type_name("N");
  AddMemory(command, resources.memory);
}

void AddTableFormat(CLI::App& command, TableFormat& format) {
  AddChoice(command, "--format", format, kTableFormatNames, "Output format");
}

}  // namespace taquin
