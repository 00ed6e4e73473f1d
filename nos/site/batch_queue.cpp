#include "nos/site/batch_queue.hpp"

#include <sstream>

#include "nos/job/control_card.hpp"
#include "permfiles/refusal.hpp"
#include "permfiles/store/checksum.hpp"

namespace nos {
namespace {

using permfiles::coded::Item;
using permfiles::coded::Mark;

constexpr int started = 1;
constexpr int acted = 2;

[[noreturn]] void refuse() { throw permfiles::Refusal("BAD FILE OR SUBMIT NOT ALLOWED"); }

std::string letters(std::int64_t number, int count) {
    std::string text;
    for (; count > 0; --count, number /= 26) text.insert(text.begin(), static_cast<char>('A' + number % 26));
    return text;
}

std::string job_name(const std::string& user, std::int64_t id) {
    return letters(store::checksum(user), 4) + letters(id, 3);
}

std::string without_line_number(const std::string& line) {
    const std::size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
    return line.substr(digits > 0 && digits < line.size() && line[digits] == ' ' ? digits + 1 : digits);
}

/// A file that begins with /JOB has directives in it, and line numbers that are to be dropped.
std::vector<Item> reformatted(std::span<const Item> file) {
    if (file.empty() || without_line_number(file.front().line) != "/JOB") return {file.begin(), file.end()};
    std::vector<Item> deck;
    bool numbered = true;
    for (const Item& item : file.subspan(1)) {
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

}  // namespace

std::string BatchQueue::submit(const accounts::User& submitter, std::span<const Item> file,
                               bool keep_output) {
    std::vector<Item> deck = reformatted(file);
    if (deck.size() < 2 || !characters::is_nos_name(ControlCard(deck[0].line).name())) refuse();
    std::string user = submitter.name;
    if (deck[1].line != "/USER") {
        const ControlCard card(deck[1].line);
        const std::vector<std::string> fields = card.fields();
        if ((card.name() != "USER" && card.name() != "ACCOUNT") || fields.size() < 2) refuse();
        user = fields[0];
        // A comment may follow the card's period, but a password may also hold one.
        const std::string before_comment = fields[1].substr(0, fields[1].find('.'));
        if (!accounts_.verify(user, fields[1]) &&
            (before_comment == fields[1] || !accounts_.verify(user, before_comment)))
            refuse();
    }
    deck[1].line = "USER," + user + ",.";
    std::string text;
    for (const Item& item : deck) text += std::to_string(static_cast<int>(item.mark)) + item.line + '\n';

    const std::int64_t allowed =
        std::min(submitter.limits.jobs, accounts_.find(user).value_or(submitter).limits.jobs);
    std::string name;
    {
        store::Transaction transaction = store_.write();
        // Section 13, "DB": the count includes the job that is submitting.
        if (transaction.integer("SELECT 1 + count(*) FROM batch_jobs WHERE user = ? OR submitter = ?", user,
                                submitter.name) >= allowed)
            refuse();
        transaction.execute("INSERT INTO batch_jobs (user, submitter, keep_output, deck) VALUES (?, ?, ?, ?)",
                            user, submitter.name, keep_output, text);
        name = job_name(user, transaction.last_row_id());
        transaction.commit();
    }
    if (on_submission_) on_submission_();
    return name;
}

std::vector<QueuedJob> BatchQueue::jobs() {
    std::vector<QueuedJob> found;
    store::Transaction transaction = store_.read();
    for (store::Query row =
             transaction.query("SELECT id, user, submitter, keep_output, state FROM batch_jobs ORDER BY id");
         row.next();)
        found.push_back({row.integer(0), job_name(row.text(1), row.integer(0)), row.text(1), row.text(2),
                         row.integer(3) != 0, row.integer(4) >= started, row.integer(4) == acted});
    return found;
}

std::vector<Item> BatchQueue::deck(std::int64_t id) {
    store::Transaction transaction = store_.read();
    store::Query row = transaction.query("SELECT deck FROM batch_jobs WHERE id = ?", id);
    std::istringstream text(row.next() ? row.text(0) : "");
    std::vector<Item> items;
    for (std::string line; std::getline(text, line) && !line.empty();)
        items.push_back({line.substr(1), static_cast<Mark>(line.front() - '0')});
    return items;
}

void BatchQueue::set_state(std::int64_t id, int state) {
    store::Transaction transaction = store_.write();
    transaction.execute("UPDATE batch_jobs SET state = max(state, ?) WHERE id = ?", state, id);
    transaction.commit();
}

void BatchQueue::mark_started(std::int64_t id) { set_state(id, started); }

void BatchQueue::mark_acted(std::int64_t id) { set_state(id, acted); }

void BatchQueue::remove(std::int64_t id) {
    store::Transaction transaction = store_.write();
    transaction.execute("DELETE FROM batch_jobs WHERE id = ?", id);
    transaction.commit();
}

}  // namespace nos
