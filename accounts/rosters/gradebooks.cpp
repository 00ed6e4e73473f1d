// The labels of gradebooks' own rows, and of their test students.
#include "accounts/rosters/gradebooks.hpp"

#include <cstddef>

#include "accounts/rosters/names.hpp"

namespace accounts {

bool is_gradebook_label(std::string_view text) {
    constexpr std::string_view points =
        "points possible|points|max points|maximum points|mögliche Punkte|mögliche Punktzahl|Punkte|Punktzahl|"
        "points possibles|puntos posibles|puntos|punti possibili|punti|punteggio|pontos possíveis|pontos|"
        "mogelijke punten|punten|możliwe punkty|punkty|möjliga poäng|poäng|mulige poeng|poeng|mulige point|point|"
        "pisteet|pistettä|body|možné body|баллы|возможные баллы|бали|можливі бали|βαθμοί|πόντοι|μονάδες|puan|"
        "puanlar";
    constexpr std::string_view dates =
        "date|due date|Datum|fecha|data|dato|päivämäärä|päivä|dagsetning|дата|ημερομηνία|tarih";
    constexpr std::string_view averages =
        "class average|average|overall average|Kursdurchschnitt|Klassendurchschnitt|Durchschnitt|"
        "Gesamtdurchschnitt|moyenne|moyenne de la classe|moyenne du cours|moyenne générale|media de la clase|"
        "promedio|promedio de la clase|promedio general|media|media del corso|media della classe|média da turma|"
        "gemiddelde|klasgemiddelde|lesgroepgemiddelde|gemiddelde van lesgroep|średnia|średnia klasy|średnia zajęć|"
        "klassens genomsnitt|genomsnitt|medelvärde|gjennomsnitt|klassegjennomsnitt|gennemsnit|holdgennemsnit|"
        "keskiarvo|ryhmän keskiarvo|průměr|průměr třídy|průměr kurzu|средний балл|средняя оценка|середній бал|"
        "середня оцінка|μέσος όρος|μέσος όρος τάξης|ortalama|sınıf ortalaması";
    return is_one_of(text, points) || is_one_of(text, dates) || is_one_of(text, averages) ||
           is_one_of(text, "manual posting|muted") || is_total_label(text);
}

bool is_total_label(std::string_view text) {
    return is_one_of(text,
                     "total|totals|grand total|Summe|Gesamt|totale|totaal|razem|totalt|yhteensä|celkem|"
                     "итого|всего|разом|σύνολο|toplam");
}

bool is_test_student_name(std::string_view name) {
    return is_one_of(
        name,
        "Test Student|Student, Test|Testteilnehmer|Testschüler|étudiant test|test, étudiant|"
        "élève test|estudiante de prueba|prueba, estudiante de|de prueba, estudiante|"
        "studente di prova|prova, studente di|aluno de teste|teste, aluno de|aluno teste|"
        "teste, aluno|testcursist|testelev|teststuderende|testiopiskelija|uczestnik testowy|"
        "testowy, uczestnik|тестовый студент|студент, тестовый|тестовий студент|студент, тестовий");
}

bool is_test_student_login(std::string_view login) {
    constexpr std::size_t digest_length = 40;
    return login.size() == digest_length &&
           login.find_first_not_of("0123456789abcdef") == std::string_view::npos;
}

bool is_participant_number(std::string_view text) {
    const std::size_t word = text.find_last_not_of("0123456789") + 1;
    return word > 0 && word < text.size() &&
           is_one_of(
               text.substr(0, word),
               "participant|Teilnehmer/in|Teilnehmer|participante|partecipante|deelnemer|uczestnik|"
               "deltagare|deltaker|deltager|osallistuja|účastník|участник|учасник|συμμετέχων|katılımcı");
}

}  // namespace accounts
