// Tests the parts of the ∇ editor that need no terminal (section 2).
#include <doctest/doctest.h>

#include "interp/dialects/cdc/spelling.hpp"
#include "interp/runtime/editor/context_editing.hpp"
#include "interp/runtime/editor/line_editing.hpp"
#include "interp/runtime/editor/line_number.hpp"

namespace interp::test {
namespace {

LineNumber numbered(TextView text) { return LineNumber::parse(text).value(); }
std::string shown(LineNumber number) { return characters::to_utf8(number.bracketed()); }

std::string revised(TextView line, TextView marks, TextView typed) {
    return characters::to_utf8(Revision(line, marks).filled(typed));
}

}  // namespace

TEST_CASE("a line number steps by the last nonzero place that was typed") {
    CHECK(shown(numbered(U"20").next()) == "[21]");
    CHECK(shown(numbered(U"6.50").next()) == "[6.6]");
    CHECK(shown(numbered(U".0009").next()) == "[0.001]");
    CHECK(shown(numbered(U"7.9").next()) == "[8]");
    CHECK(shown(numbered(U"7.9").next().next()) == "[8.1]");
    CHECK(shown(numbered(U"7.25").next_whole().next()) == "[9]");
}

TEST_CASE("line numbers compare by value") {
    CHECK((numbered(U"1.9").next() == LineNumber(2)));
    CHECK((numbered(U"2.11") < numbered(U"2.2")));
    CHECK(numbered(U"0.0").is_header());
    CHECK_FALSE(numbered(U".1").is_header());
}

TEST_CASE("a line number is digits with at most four decimals") {
    for (const TextView text : {U"", U".", U"1.00001", U"1.2.3", U"¯1", U"1E2", U"99999999999999999999"})
        CHECK_MESSAGE(!LineNumber::parse(text), characters::to_utf8(text));
}

TEST_CASE("a slash deletes, and a digit or letter opens a gap") {
    CHECK((Revision(U"P←QQ+R", U"  /").line() == U"P←Q+R"));
    CHECK((Revision(U"P←Q", U"  2").line() == U"P←  Q"));
    CHECK(Revision(U"P←Q", U" B").line().size() == 13);
    CHECK(Revision(U"P←Q", U"/ 2").start() == 1);
    CHECK(Revision(U"P←Q").start() == 3);
}

TEST_CASE("typing fills the gaps and never overstrikes") {
    CHECK(revised(U"P←Q+R", U"  1 1", U"(  ⌈") == "P←(Q+⌈R");
    CHECK(revised(U"P←Q+R", U"  1 1", U"⌊⌈") == "P←⌊Q+⌈R");
    CHECK(revised(U"P←Q", U"  1", U"10×") == "P←10×Q");
    CHECK(revised(U"P←Q", U"", U"÷2") == "P←Q÷2");
}

TEST_CASE("a substitution has two phrases and options, under any delimiter") {
    const Substitution full = Substitution::parse(U",1.5,,?V 1E2", cdc_spelling).value();
    CHECK((full.old_phrase == U"1.5" && full.new_phrase.empty()));
    CHECK((full.interactive && full.whole_names && full.count == 100U));
    const Substitution bare = Substitution::parse(U".P.Q", cdc_spelling).value();
    CHECK((bare.new_phrase == U"Q" && !bare.interactive && !bare.whole_names && !bare.count));
    for (const TextView text : {U"", U".P.Q.X", U".P.Q.0", U".P.Q.2E", U".P.Q.V.V"})
        CHECK_MESSAGE(!Substitution::parse(text, cdc_spelling), characters::to_utf8(text));
}

TEST_CASE("the V option passes over a phrase inside a longer name") {
    const Text line = U"NN←N1+N";
    const Substitution names = Substitution::parse(U".N.SIZE.V", cdc_spelling).value();
    CHECK((Substitution::parse(U".N.SIZE.", cdc_spelling).value().find(line, 1) == 1U));
    CHECK((names.find(line, 0) == 6U));
    CHECK_FALSE(names.find(line, 7).has_value());
    CHECK((names.applied(line, 6) == U"NN←N1+SIZE"));
}

TEST_CASE("an empty old phrase matches the end of the line once") {
    const Substitution suffix = Substitution::parse(U"..+1", cdc_spelling).value();
    CHECK((suffix.find(U"N←N", 0) == 3U));
    CHECK_FALSE(suffix.find(U"N←N+1", 5).has_value());
}

}  // namespace interp::test
