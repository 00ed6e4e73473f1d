// The table of headings. Case, accents, blanks and punctuation do not count in it.
#include "accounts/rosters/headings.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <unordered_map>

#include "accounts/limits.hpp"
#include "accounts/rosters/names.hpp"

namespace accounts {
namespace {

struct Spellings {
    Meaning meaning;
    std::string_view phrases;
};

/// In order of rank.
constexpr auto known_headings = std::to_array<Spellings>({
    {Meaning::whole_name, "full name|student name"},
    {Meaning::some_name, "name|names"},
    {Meaning::whole_name,
     "student|student's name|student names|student full name|name of student|pupil name|participant name|"
     "learner name|display name|your name|first name / last name|first name / surname|first and last name|"
     "name and surname|vollständiger Name|Vor- und Nachname|Vorname / Nachname|Schülername|nom complet|"
     "prénom / nom|prénom et nom|prénom / nom de famille|nom et prénom|nom de l'étudiant|nom de l'élève|"
     "nombre completo|nombre y apellidos|nombre y apellido|nombre / apellido(s)|nombre del estudiante|"
     "nombre del alumno|nome completo|nome e cognome|nome / cognome|cognome e nome|nome studente|"
     "nome / sobrenome|nome do aluno|nome do estudante|volledige naam|voornaam / achternaam|naam student|"
     "studentnaam|naam leerling|imię i nazwisko|imię / nazwisko|nazwisko i imię|pełna nazwa|fullständigt namn|"
     "för- och efternamn|hela namnet|fullt navn|fulde navn|fuldt navn|koko nimi|fullt nafn|celé jméno|"
     "celý název|jméno a příjmení|příjmení a jméno|meno a priezvisko|ФИО|полное имя|фамилия имя отчество|"
     "имя / фамилия|имя и фамилия|ПІБ|ПІП|повне ім'я|прізвище та ім'я|прізвище ім'я по батькові|ονοματεπώνυμο|"
     "πλήρες όνομα|ad soyad|adı soyadı|adı ve soyadı|tam ad|tam adı|isim soyisim|öğrenci adı soyadı|"
     "teljes név|nume complet|nume și prenume|nume si prenume|nom i cognoms|ime i prezime|氏名|姓名|名前|성명"},
    {Meaning::inverted_name,
     "sortable name|last, first|last name, first name|surname, first name|name (last, first)|"
     "student name (last, first)|Name, Vorname|Nachname, Vorname|nom, prénom|apellidos, nombre|"
     "apellidos y nombre|apellidos y nombres|apellido y nombre|cognome, nome|achternaam, voornaam|"
     "efternamn, förnamn|nazwisko, imię|фамилия, имя"},
    {Meaning::some_name,
     "nom|noms|nombre|nombres|nome|naam|namn|navn|nimi|nafn|jméno|meno|имя|ім'я|όνομα|ad|adı|isim|öğrenci adı|"
     "név|nume|ime|име"},
    {Meaning::whole_name,
     "students|pupil|pupils|learner|learners|participant|participants|Schüler|Schüler/in|Schülerin|"
     "Student/in|Studierende|Studierende(r)|Teilnehmer|Teilnehmer/in|Teilnehmende|étudiant|étudiant(e)|"
     "étudiants|élève|élèves|estudiante|estudiantes|alumno|alumno/a|alumnos|studente|studenti|alunno|"
     "nominativo|aluno|aluno(a)|alunos|estudante|leerling|cursist|deelnemer|uczeń|uczestnik|elev|elever|"
     "studerende|deltagare|opiskelija|oppilas|nemandi|žák|студент|ученик|учащийся|учень|φοιτητής|μαθητής|"
     "σπουδαστής|öğrenci"},
    {Meaning::first_name, "first name|given name"},
    {Meaning::first_name,
     "first|first names|given names|forename|forenames|student first name|legal first name|fname|Vorname|"
     "Vornamen|prénom|prénoms|nombre de pila|primer nombre|primeiro nome|nome próprio|voornaam|roepnaam|imię|"
     "imiona|förnamn|fornavn|førenamn|etunimi|etunimet|fornafn|eiginnafn|křestní jméno|krstné meno|"
     "μικρό όνομα|keresztnév|utónév|prenume|vardas|eesnimi"},
    {Meaning::infix, "tussenvoegsel|tussenvoegsels|voorvoegsel"},
    {Meaning::last_name, "last name|surname|family name"},
    {Meaning::last_name,
     "last|surnames|student last name|legal last name|lname|Nachname|Familienname|Zuname|nom de famille|"
     "apellido|apellido(s)|primer apellido|apellido 1|apellido paterno|cognome|cognom|cognoms|sobrenome|"
     "apelido|apelidos|último nome|achternaam|familienaam|nazwisko|efternamn|etternavn|etternamn|efternavn|"
     "sukunimi|eftirnafn|kenninafn|příjmení|priezvisko|фамилия|прізвище|επώνυμο|επίθετο|soyad|soyadı|soyisim|"
     "öğrenci soyadı|vezetéknév|nume de familie|prezime|priimek|pavardė|perekonnanimi"},
    {Meaning::second_last_name, "segundo apellido|apellido 2|apellido materno"},
    {Meaning::address,
     "email|email address|emails|mail|mail address|student email|student email address|school email|"
     "university email|institutional email|primary email|E-Mail-Adresse|Mailadresse|courriel|adresse courriel|"
     "adresse de courriel|adresse e-mail|adresse mail|adresse électronique|mél|correo|correo electrónico|"
     "dirección de correo|dirección de correo electrónico|dirección email|correo institucional|"
     "adreça electrònica|correu|indirizzo email|posta elettronica|indirizzo di posta elettronica|"
     "endereço de email|endereço eletrónico|correio eletrónico|e-mailadres|mailadres|adres e-mail|e-post|"
     "e-postadress|e-postadresse|mejl|mejladress|sähköposti|sähköpostiosoite|netfang|e-mailová adresa|"
     "адрес электронной почты|электронная почта|электронный адрес|эл. почта|почта|електронна пошта|"
     "електронна адреса|адреса електронної пошти|пошта|διεύθυνση email|διεύθυνση ηλεκτρονικού ταχυδρομείου|"
     "διεύθυνση ηλε.ταχυδρομείου|ηλεκτρονικό ταχυδρομείο|ηλεκτρονική διεύθυνση|e-posta|e-posta adresi|"
     "e-mail cím|adresă de email|adresă email"},
    {Meaning::sis_id,
     "SIS user ID|student SIS ID|SIS ID|SIS-Benutzer-ID|ID utilisateur SIS|ID d'utilisateur SIS|"
     "ID de usuario SIS|ID de usuario del SIS|ID utente SIS|ID de usuário do SIS|SIS-gebruikers-ID|"
     "SIS-användar-ID|SIS bruker-ID|SIS bruger-ID"},
    {Meaning::student_id,
     "ID number|student ID|student ID number|student number|student no|pupil ID|matriculation number|"
     "registration number|roll number|roll no|OrgDefinedId|ID-Nummer|Matrikelnummer|Matrikelnr|Matr.-Nr.|"
     "Studenten-ID|Teilnehmer-ID|Kursteilnehmer-ID|Schülernummer|numéro d'identification|numéro d'étudiant|"
     "numéro étudiant|n° étudiant|no étudiant|n° d'étudiant|code étudiant|ID étudiant|matricule|número de ID|"
     "número ID|número de identificación|ID de estudiante|ID del estudiante|ID de alumno|matrícula|"
     "número de matrícula|matricola|numero di matricola|codice identificativo|ID studente|"
     "número de identificação|número de identificação (ID)|azonosító|"
     "número de aluno|número de estudante|ID do aluno|studentnummer|studentennummer|"
     "leerlingnummer|numer ID|numer indeksu|nr indeksu|numer albumu|nr albumu|studienummer|elevnummer|"
     "opiskelijanumero|tunnistenumero|identifikační číslo|osobní číslo|UČO|индивидуальный номер|"
     "идентификационный номер|номер студенческого билета|номер зачётной книжки|ідентифікаційний номер|"
     "індивідуальний номер|αριθμός μητρώου|αριθμός ID|ΑΜ|ΑΕΜ|öğrenci numarası|öğrenci no|ID numarası|"
     "kimlik numarası|okul no|Neptun kód|număr identificare|număr identificator"},
    {Meaning::student_id, "user ID"},
    {Meaning::some_id, "ID"},
    {Meaning::canvas_id, "canvas user ID"},
    {Meaning::login, "username"},
    {Meaning::login,
     "login|login name|login ID|SIS login ID|NetID|Benutzername|Anmeldename|Nutzername|Benutzerkennung|"
     "SIS-Anmelde-ID|nom d'utilisateur|identifiant|ID de connexion SIS|nombre de usuario|usuario|"
     "ID de inicio de sesión SIS|nome utente|nome de usuário|nome de utilizador|identificação de usuário|"
     "gebruikersnaam|inlognaam|nazwa użytkownika|användarnamn|brukernavn|brugernavn|käyttäjätunnus|"
     "käyttäjänimi|notandanafn|uživatelské jméno|логин|имя пользователя|логін|ім'я користувача|όνομα χρήστη|"
     "kullanıcı adı|felhasználónév"},
    {Meaning::password,
     "password|Passwort|Kennwort|mot de passe|contraseña|senha|palavra-passe|wachtwoord|hasło|lösenord|passord|"
     "adgangskode|salasana|heslo|пароль|κωδικός πρόσβασης|şifre|parola"},
    {Meaning::other,
     "section|sections|group|groups|class|course|grade|score|points|status|role|team|title|"
     "total|amount|price|quantity|description|comment|notes|phone|address|age|Gruppe|Klasse|Kurs|Note|groupe|"
     "classe|grupo|curso|nota|gruppo|voto|groep|klas|grupa|ocena|группа|група|ομάδα|sınıf"},
});

constexpr std::size_t longest_heading = 80;

std::unordered_map<std::string, std::size_t> ranks_by_letters() {
    std::unordered_map<std::string, std::size_t> ranks;
    for (std::size_t rank = 0; rank < known_headings.size(); ++rank)
        for (const std::string_view phrase : parts_of(known_headings[rank].phrases, "|"))
            ranks.emplace(letters_of(phrase), rank);
    return ranks;
}

}  // namespace

bool Heading::gives_name() const {
    return meaning == Meaning::whole_name || meaning == Meaning::inverted_name ||
           meaning == Meaning::some_name || meaning == Meaning::first_name || meaning == Meaning::last_name;
}

bool Heading::is_plain_name() const {
    constexpr auto words =
        std::to_array<std::string_view>({"NAME", "NAMES", "FULLNAME", "STUDENT", "STUDENTNAME", "FIRSTNAME",
                                         "GIVENNAME", "LASTNAME", "SURNAME", "FAMILYNAME"});
    return std::ranges::count(words, word) > 0;
}

Heading heading_of(characters::TextView cell) {
    if (cell.empty() || cell.size() > longest_heading) return {};
    std::string word = characters::capitals(characters::to_utf8(cell));
    std::erase_if(word, [](char c) { return std::string_view(" _-:*").find(c) != std::string_view::npos; });
    if (word == "USER" || word == "USERNUMBER") return {Meaning::user_number, 0, word};
    if (std::ranges::count(limit_keys, word, &LimitKey::key) > 0) return {Meaning::limit, 0, word};

    static const std::unordered_map<std::string, std::size_t> ranks = ranks_by_letters();
    // "Student #" is no column of names.
    const auto known = ranks.find(letters_of(word) + (word.ends_with('#') ? "NO" : ""));
    if (known == ranks.end()) return {Meaning::unknown, 0, word};
    return {known_headings[known->second].meaning, known->second, word};
}

}  // namespace accounts
