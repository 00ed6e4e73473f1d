// A session gives its latest error as a value, in every dialect.
#include <doctest/doctest.h>

#include "tests/support/fake_host.hpp"

namespace interp::test {
namespace {

std::optional<Failure> failure_after(std::string_view dialect, const std::vector<std::string>& lines) {
    FakeHost host(dialect);
    host.type(lines);
    std::optional<Failure> failure = host.session().reporter().take_failure();
    CHECK_FALSE(host.session().reporter().take_failure().has_value());
    return failure;
}

constexpr std::array dialect_names{"CDC", "APL2", "RAT"};

}  // namespace

TEST_CASE("a failure has its fault, its function and its statement") {
    for (const char* dialect : dialect_names) {
        CAPTURE(dialect);
        const std::optional<Failure> failure = failure_after(dialect, {"∇F", "1", "1 2+3 4 5", "∇", "F"});
        REQUIRE(failure.has_value());
        CHECK(failure->error.fault() == Fault::length);
        REQUIRE(failure->where.has_value());
        CHECK(characters::to_utf8(failure->where->place) == "F[2]");
        CHECK(characters::to_utf8(failure->where->statement) == "1 2+3 4 5");
    }
}

TEST_CASE("a command that is refused is a failure with no statement") {
    for (const char* dialect : dialect_names) {
        CAPTURE(dialect);
        for (const auto& [line, fault] : {std::pair{")NOSUCH", Fault::incorrect_command},
                                          {")CLEAR NOW", Fault::incorrect_command},
                                          {")LOAD NOSUCH", Fault::ws_not_found}}) {
            const std::optional<Failure> failure = failure_after(dialect, {line});
            REQUIRE(failure.has_value());
            CHECK(failure->error.fault() == fault);
            CHECK_FALSE(failure->where.has_value());
        }
    }
}

TEST_CASE("the editor's refusals are failures") {
    for (const char* dialect : dialect_names) {
        CAPTURE(dialect);
        for (const std::vector<std::string>& lines :
             {std::vector<std::string>{"∇1 2"}, {"∇F", "L:1", "L:2", "∇"}, {"⍫F", "1", "⍫", "∇F"}}) {
            const std::optional<Failure> failure = failure_after(dialect, lines);
            REQUIRE(failure.has_value());
            CHECK(failure->error.fault() == Fault::defn);
        }
    }
}

TEST_CASE("an error that is caught is no failure") {
    CHECK_FALSE(failure_after("CDC", {"∇F", "⎕TRAP 3", "1÷0", "⎕ERR", "∇", "F"}).has_value());
    CHECK_FALSE(failure_after("APL2", {"'⎕EM' ⎕EA '1÷0'", "⎕EC '1÷0'"}).has_value());
}

}  // namespace interp::test
