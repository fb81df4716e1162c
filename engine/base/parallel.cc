#include "engine/base/parallel.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <exception>
#include <mutex>
#include <vector>

#include "engine/base/resources.h"

namespace taquin {
namespace {

// OpenMP keeps a team for each thread that has started one.
struct Team {
  int size = 1;
  bool can_grow = true;
};
thread_local Team team;

// How many of `wanted` more threads the system lets live at once.
int TryThreads(int wanted) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, ThreadStackBytes());
  const auto pass_gate = [](void* gate) -> void* {
    const std::lock_guard lock(*static_cast<std::mutex*>(gate));
    return nullptr;
  };
  std::mutex gate;
  std::vector<pthread_t> started;
  gate.lock();
  for (pthread_t thread{};
       std::ssize(started) < wanted && pthread_create(&thread, &attributes, pass_gate, &gate) == 0;)
    started.push_back(thread);
  gate.unlock();
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return static_cast<int>(started.size());
}

// Under OMP_DYNAMIC the runtime may give fewer than it is asked for.
int ThreadsGranted(int wanted) {
  if (omp_get_dynamic() == 0) return wanted;
  std::atomic<int> granted = 0;
#pragma omp parallel num_threads(wanted)
  ++granted;
  return granted;
}

// A forked child has none of the team's threads, and would wait for them for ever.
void DismissTeam() {
  if (team.size > 1 && omp_pause_resource_all(omp_pause_soft) == 0) team = {};
}

}  // namespace

int StartThreads(int wanted) {
  if (wanted <= 1) return wanted;
  if (omp_get_active_level() >= omp_get_max_active_levels()) return 1;
  if (wanted > team.size && team.can_grow) {
    static std::once_flag once;
    std::call_once(once, pthread_atfork, DismissTeam, nullptr, nullptr);
    // OpenMP ends the process if a thread cannot start, so ask it for only half of the threads that
    // started in a trial. The system may still count trial threads that have just ended.
    const int more = TryThreads(2 * (std::min(wanted, MostThreads()) - team.size)) / 2;
    team.size = std::max(team.size, ThreadsGranted(team.size + more));
    team.can_grow = team.size == wanted;
  }
  return std::min(wanted, team.size);
}

void OnThreads(int threads, const std::function<void()>& work,
               const std::function<void()>& meanwhile) {
  threads = StartThreads(threads);
  if (threads <= 1) {
    if (meanwhile) meanwhile();
    return work();
  }
  std::exception_ptr failure;
  std::mutex failure_mutex;
  // The runtime has already granted a number of threads, which results report, so it must not
  // adjust that number again.
  const int dynamic = omp_get_dynamic();
  omp_set_dynamic(0);
#pragma omp parallel num_threads(threads)
  {
    try {
      if (meanwhile && omp_get_thread_num() == 0) meanwhile();
      work();
    } catch (...) {
      const std::lock_guard lock(failure_mutex);
      if (!failure) failure = std::current_exception();
    }
  }
  omp_set_dynamic(dynamic);
  if (failure) std::rethrow_exception(failure);
}

void WithIdleThreads(size_t count, const std::function<void(size_t)>& work) {
#pragma omp taskloop shared(work) num_tasks(16)
  for (size_t index = 0; index < count; ++index) work(index);
}

void UnbindThisThread() {
  cpu_set_t cores;
  CPU_ZERO(&cores);
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::vector<int> ids(omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, ids.data());
    for (const int id : ids) CPU_SET(id, &cores);
  }
  if (CPU_COUNT(&cores) > 0) sched_setaffinity(0, sizeof cores, &cores);
}

}  // namespace taquin
