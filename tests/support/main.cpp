// NOSAPL_INSTRUCTIONS=avx2 or baseline keeps the kernels from using anything better.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>
#include <hwy/targets.h>

#include <cstdlib>
#include <string_view>

int main(int argc, char** argv) {
    const char* setting = std::getenv("NOSAPL_INSTRUCTIONS");  // NOLINT(concurrency-mt-unsafe)
    const std::string_view most = setting == nullptr ? "" : setting;
    // A better target has a lower bit.
    if (most == "avx2") hwy::DisableTargets(HWY_AVX2 - 1);
    if (most == "baseline") hwy::DisableTargets(HWY_SSSE3 - 1);
    return doctest::Context(argc, argv).run();
}
