#pragma once

#include "solver/cancellation.h"

namespace taquin {

inline constexpr int kInterruptedStatus = 130;

// From here on SIGINT and SIGTERM cancel a search, so that it can stop and report. With no search
// under way, or on a second SIGINT, they end the process with kInterruptedStatus.
void HandleInterrupts();

// What those signals cancel.
Cancellation& Interrupts();

}  // namespace taquin
