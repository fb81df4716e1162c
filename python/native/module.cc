#include "python/native/module.h"

#include <absl/strings/str_replace.h>

#include <regex>

#include "engine/base/process_lock.h"
#include "engine/base/version.h"

namespace taquin::python {
namespace {

struct OverBudget : std::bad_alloc {
  explicit OverBudget(std::string text) : message(std::move(text)) {}
  const char* what() const noexcept override { return message.c_str(); }
  std::string message;
};

// "--time-limit" becomes "time_limit", and "--size 3x4" becomes size="3x4".
std::string InPythonsWords(std::string text) {
  const std::regex& flag = MadeOnce([] {
    return std::regex(
        R"(--([a-z][-a-z]*)(?: (?:'(#)'|(\d+x\d+|WIDTHxHEIGHT|lines|pairs|indexed|annotated|anytime|first|snail)\b|(\d+)\b))?)");
  });
  absl::StrReplaceAll({{"--board:", "line "}, {"--scramble:", "line "}}, &text);
  std::string words;
  std::smatch found;
  for (; std::regex_search(text, found, flag); text = found.suffix()) {
    const std::string value = found[2].str() + found[3].str();
    absl::StrAppend(&words, found.prefix().str(), absl::StrReplaceAll(found[1].str(), {{"-", "_"}}),
                    value.empty() ? "" : "=\"" + value + "\"", found[4].matched ? "=" : "",
                    found[4].str());
  }
  return words + text;
}

SolverOptions SessionOptions(int threads, const std::string& memory, Session& session) {
  SolverOptions options = {
      .resources = {.reporter = &session.inbox,
                    .deadline = Deadline(kForEver, &session.cancellation.requested())},
      .cancellation = &session.cancellation};
  if (threads > 0) options.resources.threads = threads;
  if (!memory.empty()) options.resources.memory = Unwrap(ParseBytes(memory));
  return options;
}

}  // namespace

void Check(const absl::Status& status) {
  if (status.ok()) return;
  const std::string message = InPythonsWords(std::string(status.message()));
  if (absl::IsResourceExhausted(status)) throw OverBudget(message);
  if (absl::IsInternal(status) || absl::IsCancelled(status)) throw std::runtime_error(message);
  throw std::invalid_argument(message);
}

void Inbox::Note(const std::string& text) {
  const std::lock_guard lock(mutex_);
  notes_.push_back(InPythonsWords(text));
}

void Inbox::Progress(const std::string& text) {
  const std::lock_guard lock(mutex_);
  progress_ = text;
}

std::pair<std::vector<std::string>, std::string> Inbox::Take() {
  const std::lock_guard lock(mutex_);
  return {std::exchange(notes_, {}), std::exchange(progress_, {})};
}

Session::Session(int threads, const std::string& memory)
    : solver(SessionOptions(threads, memory, *this)) {}

}  // namespace taquin::python

PYBIND11_MODULE(_native, module) {
  using namespace taquin::python;
  module.attr("version") = taquin::kVersion;
  module.attr("algorithms") = absl::StrJoin(taquin::kAlgorithmNames.names, ", ");
  module.attr("heuristics") = taquin::HeuristicNames();
  py::class_<Session>(module, "Session")
      .def(py::init<int, const std::string&>())
      .def("cancel", [](Session& session) { session.solver.cancellation().Cancel(); })
      .def("messages", [](Session& session) { return session.inbox.Take(); });
  BindBoards(module);
  BindMachines(module);
  BindPuzzles(module);
  BindSearches(module);
}
