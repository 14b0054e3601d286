#include "lp/highs_scheduler.hpp"

#include <dlfcn.h>
#include <interfaces/highs_c_api.h>

#include <exception>
#include <optional>
#include <thread>

namespace errorfloor {
namespace {

constexpr int kAnyThreadCount = 0;

/// The C interface cannot tell, so this reads HiGHS's thread-local handle, which begins with the
/// pointer to the scheduler. Nothing, if this build of HiGHS does not export the handle.
std::optional<bool> thread_has_scheduler() {
  thread_local const void* const handle =
      dlsym(RTLD_DEFAULT, "_ZN17HighsTaskExecutor20globalExecutorHandleE");
  if (handle == nullptr) return std::nullopt;
  return *static_cast<void* const*>(handle) != nullptr;
}

/// False if HiGHS refused to start, as it does when the scheduler has another number of threads.
bool run_with_threads(void* highs, int threads) {
  Highs_setIntOptionValue(highs, "threads", threads);
  return Highs_run(highs) != kHighsStatusError ||
         Highs_getModelStatus(highs) != kHighsModelStatusNotset;
}

}  // namespace

void run_sparing_scheduler(void* highs) {
  if (!thread_has_scheduler().value_or(false) && run_with_threads(highs, 1)) {
    Highs_resetGlobalScheduler(1);
  } else {
    run_with_threads(highs, kAnyThreadCount);
  }
}

void destroy_sparing_scheduler(void* highs) noexcept {
  if (!thread_has_scheduler().value_or(true)) return Highs_destroy(highs);
  try {
    std::thread(Highs_destroy, highs).join();  // A new thread has no scheduler to lose.
  } catch (const std::exception&) {
    Highs_clear(highs);  // Without a thread, this frees all but the empty object.
  }
}

}  // namespace errorfloor
