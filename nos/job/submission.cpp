// SUBMIT's directives, and the checks on a deck before it is queued.
#include "nos/job/submission.hpp"

#include "nos/job/control_card.hpp"
#include "permfiles/refusal.hpp"

namespace nos {
namespace {

using permfiles::coded::Cursor;
using permfiles::coded::Item;
using permfiles::coded::Items;
using permfiles::coded::Mark;

[[noreturn]] void refuse() { throw permfiles::Refusal("BAD FILE OR SUBMIT NOT ALLOWED"); }

std::string without_line_number(const std::string& line) {
    const std::size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
    return line.substr(digits > 0 && digits < line.size() && line[digits] == ' ' ? digits + 1 : digits);
}

/// A file that begins with /JOB has directives in it, and line numbers that are to be dropped.
Items reformatted(Items file) {
    if (without_line_number((*file.begin()).line) != "/JOB") return file;
    Items deck;
    bool numbered = true;
    for (const Item& item : Cursor(++file.begin())) {
        const std::string bare = without_line_number(item.line);
        if (bare == "/EOR" || bare == "/EOF")
            deck.push_back({.mark = bare == "/EOR" ? Mark::end_of_record : Mark::end_of_file});
        else if (bare == "/NOSEQ" || bare == "/SEQ")
            numbered = bare == "/SEQ";
        else
            deck.push_back({numbered ? bare : item.line, item.mark});
    }
    return deck;
}

/// The user number on a USER card, if the password there is right.
std::string verified_user(accounts::Accounts& accounts, const ControlCard& card) {
    const std::vector<std::string> fields = card.fields();
    if ((card.name() != "USER" && card.name() != "ACCOUNT") || fields.size() < 2) refuse();
    // A comment may follow the card's period, but a password may also hold one.
    const std::string before_comment = fields[1].substr(0, fields[1].find('.'));
    if (!accounts.verify(fields[0], fields[1]) &&
        (before_comment == fields[1] || !accounts.verify(fields[0], before_comment)))
        refuse();
    return fields[0];
}

}  // namespace

std::string submit_deck(Job& submitter, Items file, bool keep_output) {
    file = reformatted(std::move(file));
    Cursor card = file.begin();
    const Item job_card = *card;
    const Item user_card = *++card;
    if (card.at_end() || !characters::is_nos_name(ControlCard(job_card.line).name())) refuse();
    accounts::Accounts& accounts = submitter.site().accounts();
    const accounts::User& own = submitter.user();
    const std::string user =
        user_card.line == "/USER" ? own.name : verified_user(accounts, ControlCard(user_card.line));
    Items deck{job_card, {"USER," + user + ",."}};
    deck.append(++card);
    file = {};

    const std::int64_t most_jobs = std::min(own.limits.jobs, accounts.find(user).value_or(own).limits.jobs);
    std::optional<std::string> name =
        submitter.site().batch_queue().add({user, own.name, deck, keep_output}, most_jobs);
    if (!name) refuse();
    return std::move(*name);
}

}  // namespace nos
