#include <doctest/doctest.h>

#include <string>

#include "tests/accounts/rosters/reading.hpp"

namespace accounts {
namespace {

TEST_CASE("names need no header") {
    for (const std::string list :
         {"Pupil One\nPupil Two", "One, Pupil\nTwo, Pupil\n", "\"One, Pupil\"\n\"Two, Pupil\"\n",
          "1. Pupil One\n2) Pupil Two\n", "- Pupil One\n\n•\tPupil Two\n", "1\tPupil One\n2\tPupil Two\n",
          "Term report\n\nPupil One\nPupil Two\n", "Legal Name\nPupil One\nPupil Two\n",
          "Pupil One\nPupil Two\nTotal\n", "HIST 210\nPupil One\nPupil Two\n",
          "My group:\nPupil One,\nPupil Two,\n", "1. One, Pupil\n2. Two, Pupil\n",
          "```text\nPupil One\nPupil Two\n```\n"}) {
        CAPTURE(list);
        CHECK(people_in(list) == "Pupil One||; Pupil Two||");
    }
    CHECK(people_in("One, Pupil\nPupil van der Two\n") == "One, Pupil||; Pupil van der Two||");
    CHECK(people_in("Student 1\nStudent 2\n") == "Student 1||; Student 2||");
    CHECK(people_in("Ученик Один\n学生二\n") == "Ученик Один||; 学生二||");
}

TEST_CASE("a pasted name may have an address or an id with it") {
    for (const std::string list :
         {"Pupil One <s1@example.edu>", "Pupil One\ts1@example.edu", "s1@example.edu,Pupil One",
          "\"One, Pupil\" <s1@example.edu>;", "Pupil One (s1@example.edu)", "1. Pupil One – s1@example.edu",
          "Pupil,One,s1@example.edu", "One, Pupil, s1@example.edu", "Pupil One, s1@example.edu"}) {
        CAPTURE(list);
        CHECK(people_in(list) == "Pupil One|s1@example.edu|");
    }
    CHECK(people_in("Pupil One <s1@example.edu>, Pupil Two <s2@example.edu>") ==
          "Pupil One|s1@example.edu|; Pupil Two|s2@example.edu|");
    CHECK(people_in("20260001\tPupil One\nPupil Two (20260002)\n") ==
          "Pupil One||20260001; Pupil Two||20260002");
    CHECK(people_in("Pupil One\tGroup A\ts1@example.edu\nPupil Two\tGroup A\ts2@example.edu\n") ==
          "Pupil One|s1@example.edu|; Pupil Two|s2@example.edu|");
}

TEST_CASE("what is not a list of names is refused") {
    for (const std::string list :
         {"Wer,Was\nPupil One,Student\nPupil Two,Student\nA Tutor,Staff\n", "Wer,Wo\nPupil One,Here\n",
          "Wer,Email\nPupil One,s1@example.edu\n", "Wer, Gruppe\nPupil One, A\n",
          "Wer\tWohin\nPupil One\ts1@example.edu\n", "Dear all,\nplease find the list attached.\n",
          "The list is not ready yet\n", "s1@example.edu\n", "1\n2\n", "{\"a\": 1}\n"}) {
        CAPTURE(list);
        CHECK(is_refused(list, "no row has a heading called name"));
    }
    CHECK(is_refused("", "no names"));
    CHECK(is_refused("%PDF-1.4\nname\nx\n", "PDF"));
    CHECK(is_refused("\x7F\x01\x02\x03\x04\nname\nx\n", "not a text file"));
    CHECK(is_refused("\xD0\xCF\x11\xE0", ".xls"));
}

}  // namespace
}  // namespace accounts
