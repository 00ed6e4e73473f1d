#include "nos/job/control_card.hpp"

#include <doctest/doctest.h>

#include "nos/job/terminal.hpp"

namespace nos {
namespace {

TEST_CASE("the forms of a control card mean the same") {
    for (const char* text :
         {"GET,A=B,C/UN=ANN,NA", "get(a=b,c/un=ann,na) remark", " $GET,A=B,C/UN=ANN,NA. X,Y"}) {
        CAPTURE(text);
        const ControlCard card(text);
        CHECK(card.name() == "GET");
        REQUIRE(card.parameters().size() == 2);
        CHECK(card.parameters()[0].value.value_or("") == "B");
        CHECK(card.file_name(1) == "C");
        CHECK(card.option("UN").value_or("") == "ANN");
        CHECK(card.has("NA"));
        CHECK_FALSE(card.option("PW").has_value());
    }
}

TEST_CASE("a file name is one to seven letters and digits") {
    CHECK(ControlCard("X,1234567").file_name(0) == "1234567");
    for (const char* text : {"X", "X,,A", "X,12345678", "X,A B", "X,A=B", "X,*"}) {
        CAPTURE(text);
        CHECK_THROWS_WITH_AS(std::ignore = ControlCard(text).file_name(0), "ERROR IN ARGUMENTS.", StepEnded);
    }
}

TEST_CASE("a card with too many parameters or an unknown option is refused") {
    const ControlCard card("X,A,B/NA");
    CHECK_NOTHROW(card.expect(2, 2, {"NA"}));
    CHECK_THROWS_AS(card.expect(1, 1, {"NA"}), StepEnded);
    CHECK_THROWS_AS(card.expect(3, 3, {"NA"}), StepEnded);
    CHECK_THROWS_AS(card.expect(2, 2, {"UN"}), StepEnded);
}

TEST_CASE("a password may hold what would end another card") {
    const std::vector<std::string> fields{"A.B", "C/D)"};
    CHECK(ControlCard("PASSWOR,A.B,C/D).").fields() == fields);
    CHECK(ControlCard("PASSWOR(A.B,C/D))").fields() == fields);
}

TEST_CASE("the dayfile's form of a card has no password") {
    for (const auto& [card, shown] : {std::pair{"PASSWOR,OLD,NEW", "PASSWOR,,."},
                                      {"USER(ANN,KEY,CYBER)", "USER,ANN,."},
                                      {"LOGIN,ANN,KEY", "LOGIN."},
                                      {"GET,A/PW=KEY,UN=ANN", "GET,A/PW=,UN=ANN."},
                                      {"APL,WS=A,PW=KEY", "APL,WS=A,PW=."}})
        CHECK(ControlCard(card).without_passwords() == shown);
}

}  // namespace
}  // namespace nos
