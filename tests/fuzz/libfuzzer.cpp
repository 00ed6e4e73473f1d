// libFuzzer's entry point. NOSAPL_FUZZ_TARGET names the target.
#include <algorithm>

#include "tests/fuzz/support.hpp"
#include "tests/fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    static const fuzz::Target* const target = [] {
        const char* name = std::getenv("NOSAPL_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
        return std::ranges::find(fuzz::targets, name == nullptr ? "" : name, &fuzz::Target::name);
    }();
    fuzz::insist(target != fuzz::targets.end(), "NOSAPL_FUZZ_TARGET names a target");
    target->run({data, size});
    return 0;
}
