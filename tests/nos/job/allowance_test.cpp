#include "nos/job/allowance.hpp"

#include <doctest/doctest.h>

namespace nos {
namespace {

TEST_CASE("a limit can be moved up to the allowance, and no further") {
    Allowance time(100, 10, 50);
    CHECK_FALSE(time.exceeded(110));
    CHECK(time.exceeded(111));
    time.extend(111, 9);
    CHECK_FALSE(time.exceeded(120));
    CHECK(time.exceeded(121));
    time.extend(121, 1000);
    CHECK_FALSE(time.exceeded(150));
    CHECK(time.exceeded(151));
}

}  // namespace
}  // namespace nos
