// Running trials: comparing a primitive with its definition, and reporting the first seed that fails.
#include "tests/interp/support/trial.hpp"

#include <doctest/doctest.h>

#include <optional>

#include "interp/primitives/scalar/extension.hpp"

namespace interp::test {
namespace {

struct Outcome {
    Plain array{};
    std::optional<Fault> fault{};
};

Outcome outcome_of(const std::function<Plain()>& compute) {
    try {
        return {.array = compute()};
    } catch (const Error& error) {
        return {.fault = error.fault()};
    }
}

std::string describe_outcome(const Outcome& outcome) {
    return outcome.fault ? "error " + std::to_string(static_cast<int>(*outcome.fault))
                         : describe(outcome.array);
}

}  // namespace

Trial::Trial(std::uint64_t seed) : state_(seed) {
    // Under the last two tolerances, distinct integers can be equal.
    constexpr std::array tolerances{0.0, 0x1p-43, 5e-11, 5e-11, 0x1p-30, 0x1p-7};
    origin_ = Value::integer(below(2));
    tolerance_ = Value::number(tolerances[below(tolerances.size())]);
    random_link_ = Value::integer(next() >> 16 | 1);
}

// A bit array that a function has made may have anything after its last element, so half of the bit arguments
// are made by =, which leaves ones there.
Value Trial::argument(const Plain& array) {
    if (array.type != Type::bit || one_in(2)) return to_value(space_, array);
    Plain opposite = array;
    for (Wide& x : opposite.elements) x = 1 - x;
    return apply_scalar(context_, *find_scalar_function(U'='), to_value(space_, opposite),
                        array.count() == 1
                            ? Value::logical(false)
                            : to_value(space_, {Type::bit, array.shape, std::vector<Wide>(array.count())}));
}

void Trial::compare(const std::vector<Plain>& arguments, const std::function<Value(const Values&)>& primitive,
                    const std::function<Plain()>& definition) {
    if (!failure_.empty()) return;
    Values values;
    for (const Plain& array : arguments) values.push_back(argument(array));
    const Outcome actual = outcome_of([&] { return to_plain(primitive(values)); });
    const Outcome expected = outcome_of(definition);
    if (actual.fault != expected.fault)
        failure_ = "got " + describe_outcome(actual) + "\n  expected " + describe_outcome(expected);
    else if (!actual.fault && failure_.empty())
        failure_ = difference(actual.array, expected.array);
    saw_result_ |= !actual.fault;
    for (std::size_t i = 0; i < values.size() && failure_.empty(); ++i)
        if (!difference(to_plain(values[i]), arguments[i]).empty()) failure_ = "an argument was changed";
    if (failure_.empty()) return;
    for (const Plain& array : arguments) failure_ += "\n  argument " + describe(array);
}

void Trial::expect(bool condition, const char* claim) {
    saw_result_ = true;
    if (!condition && failure_.empty()) failure_ = std::string("it is not so that ") + claim;
}

void Trial::note(TextView text) { notes_ += ", " + characters::to_utf8(text); }

Axis Trial::axis(std::size_t k, std::size_t rank) {
    notes_ += ", coordinate " + std::to_string(k);
    if (k == 0 && one_in(2)) return Axis::first();
    if (k + 1 >= rank && one_in(2)) return Axis::last();
    return Axis::given(context_, Value::number(static_cast<double>(k) + origin_.as_number()));
}

void for_seeds(std::uint64_t count, const std::function<void(Trial&)>& property) {
    std::uint64_t with_result = 0;
    for (std::uint64_t seed = 0; seed < count; ++seed) {
        Trial trial(seed);
        try {
            property(trial);
        } catch (const Error& error) {
            trial.failure_ = "unexpected " + describe_outcome({.fault = error.fault()});
        }
        if (trial.failure_.empty() && trial.space_.used() != 0) trial.failure_ = "words are still charged";
        if (!trial.failure_.empty())
            FAIL("seed ", seed, ", ⎕IO ", trial.origin_.as_number(), ", ⎕CT ", trial.tolerance_.as_number(),
                 trial.notes_, ":\n  ", trial.failure_);
        with_result += trial.saw_result_ ? 1 : 0;
    }
    CHECK(with_result > count / 2);
}

}  // namespace interp::test
