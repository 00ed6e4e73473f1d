// Tests the parsing of function headers and labels (section 2, "Creating a function").
#include "interp/workspace/header.hpp"

#include <doctest/doctest.h>

#include "interp/dialects/cdc/spelling.hpp"

namespace interp::test {

TEST_CASE("a header has up to two arguments, with or without a result") {
    CHECK((Header::parse(U"GO", cdc_spelling) == Header{.name = U"GO"}));
    CHECK((Header::parse(U"GO Y", cdc_spelling) == Header{.name = U"GO", .right = U"Y"}));
    CHECK((Header::parse(U"X GO Y", cdc_spelling) == Header{.left = U"X", .name = U"GO", .right = U"Y"}));
    CHECK((Header::parse(U"R←GO", cdc_spelling) == Header{.result = U"R", .name = U"GO"}));
    CHECK((Header::parse(U"R←X GO Y", cdc_spelling) == Header{U"R", U"X", U"GO", U"Y"}));
}

TEST_CASE("a header keeps its locals in order, and drops blanks and a comment") {
    const Header header = Header::parse(U" R ← X  GO∆2 Y ; T;⎕IO ⍝ ;U", cdc_spelling).value();
    CHECK((header.model() == U"R←X GO∆2 Y"));
    CHECK((header.locals() == std::vector<Text>{U"R", U"X", U"Y", U"T", U"⎕IO"}));
}

TEST_CASE("a malformed header, or one that repeats a name, is refused") {
    for (const TextView text : {U"", U"←GO", U"R←", U"W X GO Y", U"2GO", U"GO;", U"GO;T U", U"R←S←GO", U"X+Y",
                                U"⎕GO", U"GO ⎕IO", U"Y GO Y", U"GO←GO", U"GO Y;T;T"})
        CHECK_MESSAGE(!Header::parse(text, cdc_spelling), characters::to_utf8(text));
}

TEST_CASE("a label is a name before a colon at the start of a line") {
    CHECK((label_of(U"TOP2 :N←1", cdc_spelling) == U"TOP2"));
    CHECK(label_of(U"N←'A:'", cdc_spelling).empty());
    CHECK(label_of(U"⎕IO:1", cdc_spelling).empty());
}

}  // namespace interp::test
