// The bounds on a class list, and the finding of people who are in it twice.
#include "accounts/rosters/people.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "accounts/rosters/names.hpp"
#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

constexpr std::size_t most_people = 5000;
constexpr std::size_t longest_name = 200;
constexpr std::size_t longest_address = 254;
constexpr std::size_t longest_id = 100;

bool both_given_and_differ(const std::string& one, const std::string& other) {
    return !one.empty() && !other.empty() && comparable_id(one) != comparable_id(other);
}

/// Fills the gaps in `first` from a later row with its name and its address or id, unless that row shows
/// itself to be another person or asks for another account.
bool absorb(Roster::Row& first, const Roster::Row& again) {
    if (both_given_and_differ(first.user.email, again.user.email) ||
        both_given_and_differ(first.user.name, again.user.name) ||
        both_given_and_differ(first.login, again.login))
        return false;
    for (const auto field : {&NewUser::name, &NewUser::password, &NewUser::email, &NewUser::student_id})
        if ((first.user.*field).empty()) first.user.*field = again.user.*field;
    if (first.login.empty()) first.login = again.login;
    return true;
}

void note_shared_address(Roster& roster) {
    std::map<std::string, std::size_t> lines;
    for (const Roster::Row& row : roster.rows) {
        if (row.user.email.empty()) continue;
        const auto [first, fresh] = lines.emplace(characters::capitals(row.user.email), row.line);
        if (fresh) continue;
        roster.notes.push_back("rows " + std::to_string(first->second) + " and " + std::to_string(row.line) +
                               " share an address, but differ in name or user, and get an account each");
        return;
    }
}

}  // namespace

void add_person(Roster::Row person, Roster& roster) {
    NewUser& user = person.user;
    if (user.full_name.empty()) throw Problem("it has no name");
    if (user.full_name.size() > longest_name) throw Problem("the name is longer than 200 bytes");
    if (roster.rows.size() == most_people) throw Problem("a class list has at most 5000 names");
    if (user.email.size() > longest_address) user.email.clear();
    if (user.student_id.size() > longest_id) user.student_id.clear();
    if (person.login.size() > longest_id) person.login.clear();
    roster.rows.push_back(std::move(person));
}

void note_passed_over(const std::vector<std::size_t>& lines, const std::string& as, Roster& roster) {
    constexpr std::size_t most_named = 5;
    if (lines.empty()) return;
    std::string note = lines.size() == 1 ? "row " : "rows ";
    for (std::size_t i = 0; i < std::min(lines.size(), most_named); ++i)
        note += (i > 0 ? ", " : "") + std::to_string(lines[i]);
    if (lines.size() > most_named) note += " and " + std::to_string(lines.size() - most_named) + " more";
    roster.notes.push_back(note + (lines.size() == 1 ? " is" : " are") + " taken for " + as +
                           ", and passed over");
}

void drop_repeats(Roster& roster) {
    std::vector<Roster::Row> kept;
    std::map<std::string, std::size_t> by_address, by_id;
    std::vector<std::size_t> repeats;
    for (const Roster::Row& row : roster.rows) {
        const std::string name = unordered_name(row.user.full_name) + '\n';
        const auto is_repeat = [&](std::map<std::string, std::size_t>& seen, const std::string& key) {
            const auto first = seen.find(name + comparable_id(key));
            return first != seen.end() && absorb(kept[first->second], row);
        };
        if (is_repeat(by_address, row.user.email) || is_repeat(by_id, row.user.student_id)) {
            repeats.push_back(row.line);
            continue;
        }
        if (!row.user.email.empty()) by_address.emplace(name + comparable_id(row.user.email), kept.size());
        if (!row.user.student_id.empty())
            by_id.emplace(name + comparable_id(row.user.student_id), kept.size());
        kept.push_back(row);
    }
    roster.rows = std::move(kept);
    note_passed_over(repeats, "someone listed already", roster);
    note_shared_address(roster);
}

}  // namespace accounts
