// Tests that the scalar lane (interp/runtime/scalar_lane.hpp) gives what the ordinary instructions give. It
// never takes a matrix, so the same lines run on one-element matrices are the reference.
#include <doctest/doctest.h>

#include <random>

#include "tests/support/fake_host.hpp"

namespace interp::test {
namespace {

/// Makes random APL expressions over the variables A, B and C and the vector V.
class Lines {
public:
    explicit Lines(unsigned seed) : random_(seed) {}

    std::string number() {
        if (random_() % 4 > 0) return pick({"1", "(1=1)", "2"});
        return pick({"0", "(0=1)", "3", "¯1", "¯7", "0.5", "127", "128", "32768", "2147483648",
                     "1.00000000001", "1E300", "1E¯290"});
    }
    std::string variable() { return pick({"A", "B", "C"}); }

    std::string expression(int depth) {
        if (depth == 0) return variable();
        const std::string right = expression(depth - 1);
        const std::string dyadic =
            pick({"+", "-", "×", "÷", "⌈", "⌊", "|", "*", "<", "≤", "=", "≥", ">", "≠", "∧", "∨"});
        switch (random_() % 7) {
        case 0: return pick({"-", "⌊", "⌈", "|", "×", "~"}) + right;
        case 1: return '(' + expression(depth - 1) + ')' + dyadic + right;
        case 2: return variable() + "←" + right;
        case 3: return "V[" + right + ']';
        case 4: return "V[" + variable() + "]←" + right;
        default: return variable() + dyadic + right;
        }
    }

    std::string pick(std::initializer_list<const char*> choices) {
        return std::data(choices)[random_() % choices.size()];
    }

private:
    std::minstd_rand random_;
};

/// What a random function prints. It is run three times, since the lane only enters compiled lines.
std::string outcome(unsigned seed, bool as_matrices) {
    Lines random(seed);
    std::vector<std::string> typed{
        "⎕PP←15", random.pick({"⎕IO←0", "⎕IO←1"}), random.pick({"⎕CT←0", "⎕CT←5E¯11", "⎕CT←.01"}),
        "V←" + random.pick({"1 0 1=1", "3 1 2", "300 ¯2 1", "0.5 2 1E9"}) + "+0", "∇F"};
    for (int i = 0; i < 3; ++i) typed.push_back("Z←" + random.expression(3));
    typed.emplace_back("∇");
    for (int run = 0; run < 3; ++run) {
        for (const char* name : {"A←", "B←", "C←"}) {
            const std::string shape = random.pick({"", "", ","});
            typed.push_back(name + (as_matrices ? "1 1⍴" : shape) + random.number());
        }
        typed.insert(typed.end(), {"Z←0", "F", "→", "(,Z),(,A),(,B),(,C),V"});
    }
    return FakeHost().type(typed);
}

}  // namespace

TEST_CASE("single numbers give the same results and errors as arrays") {
    int without_error = 0;
    for (unsigned seed = 1; seed <= 1500; ++seed) {
        CAPTURE(seed);
        const std::string reference = outcome(seed, true);
        REQUIRE(outcome(seed, false) == reference);
        without_error += reference.find("ERROR") == std::string::npos ? 1 : 0;
    }
    CHECK(without_error > 50);
}

TEST_CASE("each way to write a conditional branch agrees with its general form") {
    for (const std::string branch :
         {"C/L", "C⍴L", "C↑L", "C↓L", "L×⍳C", "(C=1)/L", "(C=1)↓L", "C/0", "C/9", "C/¯1", "C/2.5"}) {
        for (const std::string condition : {"0", "1", "1=1", "0=1", ",1", ",0", "2", "¯1", "0.5", "'A'"}) {
            for (const std::string origin : {"0", "1"}) {
                const auto run = [&](const std::string& line) {
                    const std::string printed =
                        FakeHost().type({"⎕IO←" + origin, "∇F", "N←0", line, "N←N+1", "L:N←N+10", "∇",
                                         "C←" + condition, "F", "→", "F", "N"});
                    return printed.substr(0, printed.find('\n')) +
                           printed.substr(printed.rfind('\n', printed.size() - 2) + 1);
                };
                CAPTURE(branch);
                CAPTURE(condition);
                CHECK(run("→" + branch) == run("→," + branch));
            }
        }
    }
}

}  // namespace interp::test
