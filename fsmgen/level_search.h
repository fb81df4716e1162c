#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engine/base/resources.h"
#include "engine/fsm/machine_spec.h"
#include "engine/fsm/word.h"

namespace taquin {

// The forbidden words of exactly `length` moves, sorted, given all the shorter ones. The result
// does not depend on the threads or the memory budget. `on_pass` is called now and then.
absl::StatusOr<std::vector<Word>> SearchLevel(const MachineSpec& spec, int length,
                                              std::span<const Word> shorter,
                                              const BuildResources& resources,
                                              const std::function<void()>& on_pass);

}  // namespace taquin
