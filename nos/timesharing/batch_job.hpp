// Runs one batch job. Its deck is a job card, a USER card that says whom it runs as, and commands; then come
// records of input for those commands.
#pragma once

#include "nos/timesharing/scheduler.hpp"
#include "nos/timesharing/system.hpp"

namespace nos {

/// Call this on a thread of its own, whose priority it lowers. The job leaves the queue when it ends, unless
/// the server stopped it, in which case the next server sees to it.
void run_batch_job(System& system, Scheduler& scheduler, const QueuedJob& queued);

}  // namespace nos
