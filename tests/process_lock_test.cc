#include "engine/base/process_lock.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "engine/base/deadline.h"
#include "tests/support.h"

namespace taquin {
namespace {

TEST(Fork, AChildGetsWhatAnotherThreadWasMaking) {
  std::atomic<int> makings = 0;
  const auto seven = [&] {
    return MadeOnce([&] {
      ++makings;
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      return MadeOnce([] { return 7; });
    });
  };
  std::thread maker(seven);
  while (makings == 0) std::this_thread::yield();
  const pid_t child = fork();
  if (child == 0) {
    const ProcessLock lock;
    _exit(seven());
  }
  maker.join();
  int status = 0;
  // It may hang before it can set an alarm.
  for (const Deadline patience(60); waitpid(child, &status, WNOHANG) == 0; usleep(1000)) {
    if (patience.Passed()) kill(child, SIGKILL);
  }
  EXPECT_EQ(WEXITSTATUS(status), 7);
  EXPECT_EQ(seven(), 7);
  EXPECT_EQ(makings, 1);
}

}  // namespace
}  // namespace taquin
