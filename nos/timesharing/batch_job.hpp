// Runs one deck, as the user on its USER card.
#pragma once

#include "nos/timesharing/scheduler.hpp"
#include "nos/timesharing/system.hpp"

namespace nos {

/// On a thread of its own, whose priority it lowers. The job leaves the queue when it ends, unless the
/// server stopped it, in which case the next server sees to it.
void run_batch_job(System& system, Scheduler& scheduler, const QueuedJob& queued);

}  // namespace nos
