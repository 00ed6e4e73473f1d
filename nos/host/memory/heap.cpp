// The settings of glibc's allocator.
#include "nos/host/memory/heap.hpp"

#include <malloc.h>

namespace nos {

// NOLINTBEGIN(concurrency-mt-unsafe): only a first call before any allocation would be
void keep_freed_memory(bool keep) {
    ::mallopt(M_MMAP_THRESHOLD, 16 << 20);
    ::mallopt(M_TRIM_THRESHOLD, keep ? 32 << 20 : 64 << 10);
    // One small block that waits in a fast bin would hold all the heap below it.
    if (!keep) ::mallopt(M_MXFAST, 0);
}
// NOLINTEND(concurrency-mt-unsafe)

void HeapTuner::idle() { ::malloc_trim(0); }

}  // namespace nos
