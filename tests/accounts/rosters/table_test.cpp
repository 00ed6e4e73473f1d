#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "tests/accounts/rosters/reading.hpp"

namespace accounts {
namespace {

TEST_CASE("headings are known in many languages") {
    for (const std::string header :
         {"First name,Last name,Email address,ID number", "Vorname,Nachname,E-Mail-Adresse,Matrikelnummer",
          "Vorname,Name,E-Mail,ID-Nummer", "Prénom,Nom,Adresse de courriel,Numéro d’identification",
          "Nombre,Apellido(s),Dirección de correo,Número de ID", "Nome,Cognome,Indirizzo email,Matricola",
          "Nome,Sobrenome,Endereço de email,Número de identificação",
          "Voornaam,Naam,E-mailadres,Studentnummer", "Imię,Nazwisko,E-mail,Numer ID",
          "Förnamn,Efternamn,E-postadress,ID-nummer", "Etunimi,Sukunimi,Sähköpostiosoite,Opiskelijanumero",
          "Jméno,Příjmení,E-mailová adresa,UČO", "ИМЯ,ФАМИЛИЯ,Адрес электронной почты,Индивидуальный номер",
          "Ім’я,Прізвище,Електронна пошта,ID", "ΟΝΟΜΑ,Επώνυμο,Διεύθυνση email,Αριθμός μητρώου",
          "Adı,Soyadı,E-posta adresi,Öğrenci No", "Name,Surname,Mail,Student #"}) {
        CAPTURE(header);
        CHECK(people_in(header + "\nPupil,One,s1@example.edu,1001\n") == "Pupil One|s1@example.edu|1001");
    }
}

TEST_CASE("a heading that says only name is read by what stands beside it") {
    CHECK(people_in("Nom\nPupil One\n") == "Pupil One||");
    CHECK(people_in("Name,First\nPupil One,85\n") == "Pupil One||");
    CHECK(people_in("Nom;Prénom\nOne;Pupil\n") == "Pupil One||");
    CHECK(people_in("Nom;Cognoms\nPupil;One\n") == "Pupil One||");
    CHECK(people_in("Name,Surname\nPupil One,One\n") == "Pupil One||");
    CHECK(people_in("Student,First name,Last name\n1001,Pupil,One\n") == "Pupil One||");
    CHECK(people_in("Achternaam;Tussenvoegsel;Voornaam\nEen;van;Leerling\n") == "Leerling van Een||");
}

TEST_CASE("a name is turned round only where it is known to be Last, First") {
    CHECK(people_in("name\n\"One, Pupil\"\n") == "One, Pupil||");
    CHECK(people_in("Name, Vorname;Gruppe\nOne, Pupil;A\n") == "Pupil One||");
    CHECK(people_in("name,canvas_user_id,user_id,login_id\n\"One, Pupil\",7,1001,s1@example.edu\n"
                    "\"Pupil Two, Jr.\",8,,s2\n") == "Pupil One|s1@example.edu|1001; Pupil Two, Jr.||s2");
}

TEST_CASE("a Canvas gradebook loses its own rows and its test student") {
    const std::string list =
        "Student,ID,SIS User ID,SIS Login ID,Section,A (1),B (2),C (3),D (4)\n"
        ",,,,,Manual Posting\n    Pwyntiau Posib,,,,,10.00\n"
        "\"One, Pupil\",7,1001,s1,X\n\"Student, Test\",9,,abc,X\n";
    CHECK(people_in(list) == "Pupil One||1001");
    CHECK(read_roster(list).notes ==
          std::vector<std::string>{"the columns 'Section', 'A (1)', 'B (2)' and 2 more are not used",
                                   "rows 2, 3 are taken for the gradebook's own, and passed over",
                                   "row 5 is taken for the test student, and passed over"});
    CHECK(people_in("name\nTest Student\n") == "Test Student||");
}

TEST_CASE("other platforms' exports") {
    CHECK(people_in("Student Name,Student ID,Student SIS ID,Email\nPupil One,7,1001,s1@example.edu\n") ==
          "Pupil One|s1@example.edu|1001");
    CHECK(people_in("Identifier,Full name,Status\nParticipant 77,Pupil One,\n") == "Pupil One||");
    CHECK(people_in("ID,Vollständiger Name\nTeilnehmer/in77,Pupil One\n") == "Pupil One||");
    CHECK(people_in("Last Name,First Name,Username,Student ID\nOne,Pupil,s1,1001\nT,T,t_previewuser,\n") ==
          "Pupil One||1001");
    CHECK(
        people_in(
            "Nachname,Vorname,E-Mail-Adresse,A\nDatum,,,x\nPunkte,,,9\nKursdurchschnitt,,,5\nDate,Pupil,,\n") ==
        "Pupil Date||");
}

TEST_CASE("ids are mended or left out, but never wrong") {
    CHECK(people_in("name,student id\nA,20260001.0\nB,2.0260002E7\nC,2.03E+11\nD,n/a\nE,007\nF," +
                    std::string(101, '1')) == "A||20260001; B||20260002; C||; D||; E||007; F||");
    CHECK(people_in("id,name\n1,A\n2,B\n3,C\n") == "A||; B||; C||");
}

TEST_CASE("someone listed twice has one row, and people who share an address have one each") {
    CHECK(people_in("name,email\nPupil One,s1@example.edu\nPUPIL ONE,S1@example.edu\n") ==
          "Pupil One|s1@example.edu|");
    CHECK(read_roster("name,email\nPupil One,home@example.edu\nPupil Two,home@example.edu\n").rows.size() ==
          2);
    CHECK(people_in("name\nPupil One\nPupil One\n") == "Pupil One||; Pupil One||");
}

TEST_CASE("a title that is also a heading gives way to the header") {
    CHECK(people_in("Students\n\nName,Email\nPupil One,\n") == "Pupil One||");
    CHECK(people_in("Teilnehmer\nname\nPupil One\n") == "Pupil One||");
}

TEST_CASE("a code page is known by its headings") {
    CHECK(people_in("Imi\xEA;Nazwisko\nUcze\xF1;Jeden\n") == "Uczeń Jeden||");
    CHECK(people_in("\xD4\xC8\xCE\n\xCE\xE4\xE8\xED\n") == "Один||");
}

TEST_CASE("a list has at most 5000 names") {
    std::string list = "name\n";
    for (int i = 0; i < 5000; ++i) list += "Pupil\u00A0One\n";
    CHECK(read_roster(list).rows.size() == 5000);
    CHECK(is_refused(list + "Pupil Two\n", "row 5002: a class list has at most 5000"));
}

}  // namespace
}  // namespace accounts
