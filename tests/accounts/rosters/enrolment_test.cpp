#include <doctest/doctest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "accounts/rosters/roster.hpp"

namespace accounts {
namespace {

User account(const std::string& number, const std::string& name, const std::string& address = "",
             const std::string& id = "") {
    User user{};
    user.name = number;
    user.full_name = name;
    user.email = address;
    user.student_id = id;
    return user;
}

/// The user numbers, with a plus before each that is new.
std::string numbers_for(const std::string& list, const std::vector<User>& existing,
                        Match match = Match::by_name) {
    std::string numbers;
    for (const Slip& slip : enrol(read_roster(list), existing, [match](const User&) { return match; }))
        numbers += (numbers.empty() ? "" : " ") + std::string(slip.is_new ? "+" : "") + slip.user.name;
    return numbers;
}

TEST_CASE("addresses and ids tell namesakes apart") {
    const std::vector users{account("A", "Pupil One", "s1@example.edu", "1001")};
    const std::string header = "name,email,student id\n";
    CHECK(numbers_for(header + "Pupil One,S1@EXAMPLE.EDU,", users) == "A");
    CHECK(numbers_for(header + "Pupil Uno,s1@example.edu,", users) == "A");
    CHECK(numbers_for(header + "One Pupil,,01001", users) == "A");
    CHECK(numbers_for(header + "Pupil One,,", users) == "A");
    CHECK(numbers_for(header + "Pupil One,s2@example.edu,", users) == "+PUPI001");
    CHECK(numbers_for(header + "Pupil One,s2@example.edu,1001", users) == "A");
    CHECK(numbers_for(header + "Pupil One,,1002", users) == "+PUPI001");
    CHECK(numbers_for(header + "Pupil Two,,1001", users) == "+PUPI001");
    CHECK(numbers_for(header + "Pupil Two,s1@example.edu,1002", users) == "+PUPI001");
    CHECK(numbers_for(header + "Pupil One,,\nPupil One,s1@example.edu,", users) == "+PUPI001 A");
}

TEST_CASE("an account is matched only as far as the caller allows") {
    const std::vector users{account("PUPI001", "Pupil One", "s1@example.edu")};
    CHECK(numbers_for("Pupil One", users, Match::by_identity) == "+PUPI002");
    CHECK(numbers_for("Pupil One <s1@example.edu>", users, Match::by_identity) == "PUPI001");
    CHECK(numbers_for("name,user\nPupil One,pupi001", users, Match::by_identity) == "PUPI001");
    CHECK(numbers_for("Pupil One <s1@example.edu>", users, Match::never) == "+PUPI002");
    CHECK(numbers_for("name,login\nPupil One,pupi001", users, Match::never) == "+PUPI002");
    CHECK_THROWS_WITH(numbers_for("name,user\nPupil One,pupi001", users, Match::never),
                      "row 2: the user number PUPI001 already belongs to someone else");
}

TEST_CASE("accounts with only a name are found by the list that made them") {
    CHECK(numbers_for("Student,ID,SIS User ID,SIS Login ID\n\"One, Pupil\",7,1001,s1",
                      {account("A", "One, Pupil")}) == "A");
    CHECK(numbers_for("Name;Vorname\nOne;Pupil\nOne;Other", {account("A", "One"), account("B", "One")}) ==
          "A B");
    CHECK(numbers_for("name,username\nPupil One,s1", {account("S1", "Pupil One")}) == "S1");
    CHECK(numbers_for("name,username\nPupil One,s2", {account("S1", "Pupil One")}) == "+S2");
}

TEST_CASE("the slip of an existing account has the row's address and id, and no password") {
    const Slip slip = enrol(read_roster("name,email,id,password\nPupil One,s1@example.edu,1001,X"),
                            {account("A", "PUPIL ONE")}, [](const User&) { return Match::by_name; })
                          .front();
    CHECK(slip.user.name == "A");
    CHECK(slip.user.email == "s1@example.edu");
    CHECK(slip.user.student_id == "1001");
    CHECK(slip.user.password.empty());
}

TEST_CASE("a log-in name is the user number if it is legal and free") {
    CHECK(numbers_for("name,username\nPupil One,pupil.one\nB,pupi001\nC,taken\nD,pupi001",
                      {account("TAKEN", "E")}) == "+PUPI002 +PUPI001 +CXXX001 +DXXX001");
    CHECK(numbers_for("name,username\nPupil One,pupil.one", {account("A", "Pupil One", "", "pupil.one")},
                      Match::by_identity) == "A");
}

TEST_CASE("5000 namesakes in another script get numbers beside 5000 more") {
    std::string list = "name,email\n";
    std::vector<User> users;
    for (int i = 1000; i < 6000; ++i) {
        const std::string serial = std::to_string(i);
        list += "Ученик,new" + serial + "@example.edu\n";
        users.push_back(account("XXX" + serial, "Ученик", "old" + serial + "@example.edu"));
    }
    const std::vector<Slip> slips =
        enrol(read_roster(list), users, [](const User&) { return Match::by_name; });
    CHECK(std::ranges::all_of(slips, &Slip::is_new));
    CHECK(slips.front().user.name == "XXXX001");
    CHECK(slips.back().user.name == "XX10000");
}

}  // namespace
}  // namespace accounts
