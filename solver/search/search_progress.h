#pragma once

#include "engine/base/reporter.h"
#include "solver/request.h"

namespace taquin {

// Tells how far a long search is: as a live line, and once a minute as a note for logs.
class SearchProgress {
 public:
  SearchProgress(const Run& run, Reporter& reporter) : run_(run), reporter_(reporter) {}

  void OnSubtree(const IdaState& state);

  void OnImprovement(int length, int lower_bound);
  // Once, after two seconds: says so if the search seems to need more than a day.
  void WarnIfHopeless(const IdaState& state);

 private:
  std::string Describe(const IdaState& state) const;

  const Run& run_;
  Reporter& reporter_;
  Stopwatch clock_;
  bool judged_ = false;
  double next_line_ = 0.5;
  double next_note_ = 60;
};

}  // namespace taquin
