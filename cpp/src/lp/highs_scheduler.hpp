#pragma once

// HiGHS keeps one task scheduler for each thread that calls it. The first run starts the scheduler
// and fixes its number of threads, a later run that asks for another number fails, and
// Highs_destroy shuts it down. The host program may use the same HiGHS, so these two functions
// leave the calling thread's scheduler as they found it, whether running or absent.

namespace errorfloor {

/// Highs_run, on the thread's scheduler if it has one, and otherwise on a temporary one.
void run_sparing_scheduler(void* highs);

/// Highs_destroy.
void destroy_sparing_scheduler(void* highs) noexcept;

}  // namespace errorfloor
