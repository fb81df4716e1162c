#include "engine/storage/cache.h"

#include <fcntl.h>
#include <pthread.h>
#include <pwd.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <thread>
#include <vector>

#include "engine/base/process_lock.h"

namespace taquin {
namespace {

// The open lock files, which a forked child closes at once: the child shares the locks of the files
// that it inherits, and has no thread that would otherwise close them.
std::vector<int>& OpenLockFiles() {
  return MadeOnce([] { return std::vector<int>(); });
}

[[maybe_unused]] const int child_closes_lock_files = pthread_atfork(nullptr, nullptr, [] {
  for (const int file : std::exchange(OpenLockFiles(), {})) close(file);
});

int OpenLockFile(const std::filesystem::path& path) {
  const ProcessLock lock;
  const int file = open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666);
  if (file >= 0) OpenLockFiles().push_back(file);
  return file;
}

}  // namespace

FileLock::FileLock(const std::filesystem::path& path, Reporter& reporter, const Deadline& deadline)
    : file_(OpenLockFile(path)) {
  const auto held_by_another = [this] {
    return file_ >= 0 && flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  };
  if (!held_by_another()) return;
  reporter.Note("waiting for another process to finish " + path.stem().string());
  while (!deadline.Passed() && held_by_another())
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

FileLock::~FileLock() {
  const ProcessLock lock;
  if (std::erase(OpenLockFiles(), file_) > 0) close(file_);
}

Cache Cache::Default() {
  const auto variable = [](const char* name) -> std::filesystem::path {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets them
    return value == nullptr ? "" : value;
  };
  if (auto folder = variable("TAQUIN_CACHE"); !folder.empty()) return Cache(folder);
  if (auto folder = variable("XDG_CACHE_HOME"); folder.is_absolute())
    return Cache(folder / "taquin");
  std::filesystem::path home = variable("HOME");
  const ProcessLock lock;  // getpwuid has a lock and a buffer for the whole process.
  if (const passwd* user = home.is_absolute() ? nullptr : getpwuid(getuid())) home = user->pw_dir;
  return Cache(home.is_absolute() ? home / ".cache" / "taquin"
                                  : std::filesystem::path(absl::StrCat("/tmp/taquin-", getuid())));
}

bool Cache::Has(const std::string& name) const {
  std::error_code ignored;
  return std::filesystem::exists(PathOf(name), ignored);
}

void Cache::Create() const {
  std::error_code ignored;
  std::filesystem::create_directories(folder_, ignored);
}

}  // namespace taquin
