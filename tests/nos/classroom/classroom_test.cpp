#include <doctest/doctest.h>

#include <array>
#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "interp/dialects/registry.hpp"
#include "nos/classroom/labs/examiner.hpp"
#include "nos/classroom/live_class.hpp"
#include "nos/classroom/watching.hpp"

namespace nos::classroom {
namespace {

using namespace std::chrono_literals;
using characters::to_utf8;

Outcome outcome_of(TextView actual, TextView expected, std::string_view dialect = "APL2") {
    constexpr std::size_t words = 131071;
    const Check check{1, false, 1, Text(actual), Text(expected)};
    return Examiner({*interp::find_dialect(dialect), words, {}, [] {}}, {}).examine(check, {}, words);
}

TEST_CASE("a result passes if it is what the paper would show") {
    const auto same =
        std::to_array<std::pair<TextView, TextView>>({{U",2", U"2"},
                                                      {U"'A'", U",'A'"},
                                                      {U"÷3", U"0.3333333333"},
                                                      {U"1○○1", U"0"},
                                                      {U"''", U"⍳0"},
                                                      {U"1=1 0", U"1 0"},
                                                      {U"(1 2) (,'λ')", U"(1 2.0000000001) (,'λ')"},
                                                      {U"¯1*0.5", U"0J1"},
                                                      {U"!20", U"2.432902008E18"},
                                                      {U"1 'A'", U"1 'A'"}});
    for (const auto& pair : same)
        CHECK_MESSAGE(outcome_of(pair.first, pair.second).passed, to_utf8(pair.first));
    CHECK(outcome_of(U"1E320", U"10×1E319", "CDC").passed);
}

TEST_CASE("any other result fails") {
    const auto different = std::to_array<std::pair<TextView, TextView>>({{U"1000000000001", U"1000000000000"},
                                                                         {U"0.33333", U"÷3"},
                                                                         {U"'2'", U"2"},
                                                                         {U"1 1⍴2", U"2"},
                                                                         {U"0 3⍴0", U"⍳0"},
                                                                         {U"⊂1 2", U"1 2"},
                                                                         {U"'AB '", U"'AB'"},
                                                                         {U"'ab'", U"'AB'"},
                                                                         {U"1J1", U"1"},
                                                                         {U"1E¯20", U"1E¯21"},
                                                                         {U"1 (2 3)", U"1 (2 4)"},
                                                                         {U"1 'A'", U"1 65"},
                                                                         {U"÷0", U"1"}});
    for (const auto& pair : different)
        CHECK_FALSE_MESSAGE(outcome_of(pair.first, pair.second).passed, to_utf8(pair.first));
}

TEST_CASE("a difference that the picture would hide is put into words") {
    CHECK(to_utf8(outcome_of(U"(⍳99),0", U"⍳100").remark) == "the first difference is at item 100");
    CHECK(to_utf8(outcome_of(U"2 2⍴1 2 0 4", U"2 2⍴⍳4").remark) ==
          "the first difference is at row 2, column 1");
    CHECK(to_utf8(outcome_of(U"1 2⍴7", U"7 7").remark) == "expected shape 2, but got shape 1 2");
    CHECK(to_utf8(outcome_of(U"3", U"4").remark).empty());
}

TEST_CASE("passwords are blacked out, and what only looks like one is left") {
    const auto shown = [](TextView line) { return to_utf8(without_passwords(Text(line))); };
    CHECK(shown(U"      )load *ONE WORK : key") == "      )load *ONE WORK : ████");
    CHECK(shown(U"'A:KEY/RM' FTIE 1 ⋄ 'B: KEY' FTIE 2") == "'A:████/RM' FTIE 1 ⋄ 'B: ████' FTIE 2");
    CHECK(shown(U"'GET,A/PW=KEY.' CFWRITE 1") == "'GET,A/PW=████.' CFWRITE 1");
    CHECK(shown(U"'USER(ONE,KEY)' CFWRITE 1") == "'USER(████");
    const Text deck = U"JOB,T10. COMMENT. AND THEN USER,";
    CHECK(without_passwords(std::vector<Text>{deck + U"ONE", U"      ,KEY. X", U"      2+2"}) ==
          std::vector<Text>{deck + U"████", U"      ████ X", U"      2+2"});
    for (const TextView line : {U"[1]   L1:X←3", U"03: DOMAIN ERROR", U"'NOTE: TWO WORDS'", U"USER,'!'",
                                U"⎕:", U"'HELLO,WORLD'", U"+/ACCOUNT,DEPOSIT", U"'10:30'", U":"})
        CHECK(shown(line) == to_utf8(line));
}

TEST_CASE("a student seems stuck after errors, or after a long silence") {
    const auto sign = [](std::uint8_t failed, Seconds idle,
                         std::optional<Question> question = Question::apl) {
        return sign_of_trouble({.question = question, .failed = failed}, idle);
    };
    CHECK(sign(0b10110, 1s) == "3 errors in the last 5 lines");
    CHECK(sign(0b11100, 1s).empty());
    CHECK(sign(0b1, 50s).empty());
    CHECK(sign(0b1, 70s) == "has typed nothing since an error");
    CHECK(sign(0b10, 4min).empty());
    CHECK(sign(0, 6min) == "has typed nothing for long");
    CHECK(sign(0, 5s, std::nullopt).empty());
    CHECK(sign(0, 20s, std::nullopt) == "has been running for long");
    CHECK(sign(0, 0s, Question::limit) == "has reached a limit");
}

TEST_CASE("the copy of a paper is bounded, and never begins in the middle of a line") {
    Observation observation;
    for (int line = 0; line < 1000; ++line) observation.print(U")LOAD WORK:KEY ⍝ A LINE\n");
    CHECK(observation.paper().size() < 300);
    CHECK(to_utf8(observation.paper().front()).starts_with(")LOAD"));
    for (const std::size_t piece : {100, 20000}) {
        for (int i = 0; i < 100; ++i) observation.print(Text(piece, U'X'));
        observation.print(U"KEY\nNEXT\n");
        CHECK(observation.paper() == std::vector<Text>{U"", U"NEXT"});
    }
}

}  // namespace
}  // namespace nos::classroom
