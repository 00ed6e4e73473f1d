// Tests the encoding of arrays and numbers as bytes, and that damaged bytes are refused.
#include "interp/workspace/encoding.hpp"

#include <doctest/doctest.h>

#include "tests/interp/support/trial.hpp"

namespace interp::test {

TEST_CASE("a record gives back the array that was written") {
    for_seeds(1000, [](Trial& t) {
        const Plain b = t.any_array();
        t.compare(
            {b}, [&](const Values& v) { return decode_record(t.cx().space(), encode_record(v[0]).bytes); },
            [&] { return Plain(b); });
    });
}

TEST_CASE("a record that is cut short is FILE DAMAGE") {
    for_seeds(300, [](Trial& t) {
        const Type type = t.any_type();
        const Plain b = t.array(type, t.any_shape(200));
        const std::string bytes = encode_record(to_value(t.cx().space(), b)).bytes;
        bool refused = false;
        try {
            decode_record(t.cx().space(), bytes.substr(0, t.below(bytes.size())));
        } catch (const Error& error) {
            refused = error.fault() == Fault::file_damage;
        }
        t.expect(refused, "it is refused");
    });
}

TEST_CASE("a number takes a byte for every seven bits") {
    Encoder out;
    for (const std::uint64_t n : {0ULL, 127ULL, 128ULL, ~0ULL}) out.number(n);
    const std::string bytes = out.take();
    CHECK(bytes.size() == 1 + 1 + 2 + 10);
    Decoder in(bytes, Fault::file_damage);
    CHECK(in.number() == 0);
    CHECK(in.up_to(127) == 127);
    CHECK_THROWS_AS(in.up_to(127), Error);
    CHECK(in.number() == ~0ULL);
    CHECK(in.at_end());
}

TEST_CASE("a stored NaN never becomes a value") {
    Space space(100);
    std::string bytes = encode_record(Value::number(0.5)).bytes;
    bytes.replace(bytes.size() - 2, 2, "\xFC\xFF");
    CHECK_THROWS_AS(decode_record(space, bytes), Error);
    CHECK(space.used() == 0);
}

}  // namespace interp::test
