#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "solver/solver.h"

// The extension module taquin._native. Arrays pass to and from Python as bytes, so that the module
// works with any version of NumPy.
namespace taquin::python {

namespace py = pybind11;

// Releases the GIL. Use only for functions run through _calls.call, which ensures that they end
// before the interpreter does.
using WithoutLock = py::call_guard<py::gil_scoped_release>;

// Unless `status` is OK, throws an exception that becomes MemoryError, RuntimeError or ValueError.
void Check(const absl::Status& status);

template <class T>
T Unwrap(absl::StatusOr<T> value) {
  Check(value.status());
  return *std::move(value);
}

template <class T>
T Field(const py::dict& options, const char* key) {
  try {
    return options[key].cast<T>();
  } catch (const py::cast_error&) {
    throw std::invalid_argument(
        absl::StrCat(key, " cannot be ", std::string(py::repr(options[key]))));
  }
}

struct Boards {
  std::vector<Instance> instances;
};

struct HeldPuzzle {
  AnyPuzzle puzzle;
};

// The items of a Python list as texts, and the list's name for messages.
using Items = std::pair<std::vector<std::string>, std::string>;

// Reads the origin's boards or, if there are items, one board for each item, unless the items are
// the rows of grids. Items are read together as lines below `origin.board`, since how to read one
// item may show only from the others.
Boards ReadItems(BoardOrigin origin, const Items& items);
// Like ReadItems, with Python's keyword arguments for reading. Notes become Python warnings.
Boards ReadWith(BoardOrigin origin, const Items& items, const std::string& goal,
                const py::dict& options);

// Keeps a solver's notes and progress until Python asks for them, on another thread.
class Inbox final : public Reporter {
 public:
  void Note(const std::string& text) override;
  void Progress(const std::string& text) override;
  // The notes since the last call, and the latest progress.
  std::pair<std::vector<std::string>, std::string> Take();
  // Passes the pending notes to Python's warnings. Requires the GIL.
  void Warn() {
    for (const std::string& note : Take().first) py::module_::import("warnings").attr("warn")(note);
  }

 private:
  std::mutex mutex_;
  std::vector<std::string> notes_;
  std::string progress_;
};

// A solver for Python, with its messages and its cancellation.
struct Session {
  Session(int threads, const std::string& memory);

  Inbox inbox;
  Cancellation cancellation;  // cancels builds as well as searches
  Solver solver;
};

void BindBoards(py::module_& module);
void BindMachines(py::module_& module);
void BindPuzzles(py::module_& module);
void BindSearches(py::module_& module);

}  // namespace taquin::python
