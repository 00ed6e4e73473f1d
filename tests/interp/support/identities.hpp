// Checks properties stated in APL: that two expressions give the same array, whatever the random arguments.
#pragma once

#include <doctest/doctest.h>

#include "tests/support/fake_host.hpp"

namespace interp::test {

struct Identity {
    std::string left, right;
};

/// `arguments` are lines of APL that set up the variables, typed once for each seed. The two sides are
/// assigned to LEFT and RIGHT, which they may go on to change. An error on either side fails the identity.
inline void check_identities(std::string_view dialect, int seeds, const std::vector<std::string>& arguments,
                             const std::vector<Identity>& identities) {
    const std::string same = dialect == "CDC" ? "∧/((⍴LEFT)=⍴RIGHT),,LEFT=RIGHT" : "LEFT≡RIGHT";
    for (int seed = 1; seed <= seeds; ++seed) {
        FakeHost host(dialect, std::size_t{1} << 22);
        host.type({"⎕RL←" + std::to_string(seed * 7919)});
        REQUIRE_MESSAGE(host.type(arguments) == "", "seed ", seed);
        for (const auto& [left, right] : identities)
            REQUIRE_MESSAGE(host.type({"LEFT←" + left, "RIGHT←" + right, same}) == "1\n", left, " ←→ ", right,
                            ", seed ", seed);
    }
}

}  // namespace interp::test
