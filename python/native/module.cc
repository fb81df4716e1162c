#include "python/native/module.h"

#include "engine/base/version.h"

namespace taquin::python {
namespace {

struct OverBudget : std::bad_alloc {
  explicit OverBudget(std::string text) : message(std::move(text)) {}
  const char* what() const noexcept override { return message.c_str(); }
  std::string message;
};

SolverOptions SessionOptions(int threads, const std::string& memory, Reporter& reporter) {
  SolverOptions options = {.resources = {.reporter = &reporter}};
  if (threads > 0) options.resources.threads = threads;
  if (!memory.empty()) options.resources.memory = Unwrap(ParseBytes(memory));
  return options;
}

}  // namespace

void Check(const absl::Status& status) {
  if (status.ok()) return;
  const std::string message(status.message());
  if (absl::IsResourceExhausted(status)) throw OverBudget(message);
  if (absl::IsInternal(status) || absl::IsCancelled(status)) throw std::runtime_error(message);
  throw std::invalid_argument(message);
}

void Inbox::Note(const std::string& text) {
  const std::lock_guard lock(mutex_);
  notes_.push_back(text);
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
    : solver(SessionOptions(threads, memory, inbox)) {}

}  // namespace taquin::python

PYBIND11_MODULE(_native, module) {
  using namespace taquin::python;
  module.attr("version") = taquin::kVersion;
  py::class_<Session>(module, "Session")
      .def(py::init<int, const std::string&>())
      .def("cancel", [](Session& session) { session.solver.cancellation().Cancel(); })
      .def("messages", [](Session& session) { return session.inbox.Take(); });
  BindBoards(module);
  BindMachines(module);
  BindSearches(module);
}
