// What the allocator does with freed memory. Large arrays come and go all the time in a computation, and
// fetching fresh pages for each costs more than the arithmetic; but an idle server should hold none.
#pragma once

#include "nos/timesharing/load_watcher.hpp"

namespace nos {

/// Whether the free end of each thread's heap is kept for use again, or returned as it arises.
void keep_freed_memory(bool keep);
class HeapTuner final : public LoadWatcher {
public:
    void computing(bool any) override { keep_freed_memory(any); }
    /// Returns the free pages within the heaps. This does not reach their ends.
    void idle() override;
};

}  // namespace nos
