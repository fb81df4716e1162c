#include "engine/storage/cache.h"

#include <fcntl.h>
#include <pthread.h>
#include <pwd.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <vector>

namespace taquin {
namespace {

// A forked child shares the locks of the files that it inherits, and has no thread that would ever
// close them. So it closes them at once.
class LockFiles {
 public:
  static LockFiles& All() {
    static LockFiles* const all = [] {
      pthread_atfork([] { All().mutex_.lock(); }, [] { All().mutex_.unlock(); },
                     [] {
                       for (const int file : std::exchange(All().open_, {})) close(file);
                       All().mutex_.unlock();
                     });
      return new LockFiles;
    }();
    return *all;
  }

  int Open(const std::filesystem::path& path) {
    const std::lock_guard lock(mutex_);
    const int file = open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666);
    if (file >= 0) open_.push_back(file);
    return file;
  }
  void Close(int file) {
    const std::lock_guard lock(mutex_);
    if (std::erase(open_, file) > 0) close(file);
  }

 private:
  std::mutex mutex_;
  std::vector<int> open_;
};

}  // namespace

FileLock::FileLock(const std::filesystem::path& path, Reporter& reporter, const Deadline& deadline)
    : file_(LockFiles::All().Open(path)) {
  const auto held_by_another = [this] {
    return file_ >= 0 && flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  };
  if (!held_by_another()) return;
  reporter.Note("waiting for another process to finish " + path.stem().string());
  while (!deadline.Passed() && held_by_another())
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

FileLock::~FileLock() { LockFiles::All().Close(file_); }

Cache Cache::Default() {
  const auto variable = [](const char* name) -> std::filesystem::path {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets them
    return value == nullptr ? "" : value;
  };
  if (auto folder = variable("TAQUIN_CACHE"); !folder.empty()) return Cache(folder);
  if (auto folder = variable("XDG_CACHE_HOME"); folder.is_absolute())
    return Cache(folder / "taquin");
  std::filesystem::path home = variable("HOME");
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
