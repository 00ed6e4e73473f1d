// Gives each row of a class list its account, and makes up user numbers and passwords for the new ones.
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/matching.hpp"
#include "accounts/rosters/names.hpp"
#include "accounts/rosters/roster.hpp"
#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

class UserNumbers {
public:
    /// False if it is taken already.
    bool take(const std::string& number) { return taken_.insert(number).second; }

    /// Up to four Latin letters of the name, made up to four with X, and a serial number.
    std::string make_up(const std::string& name) {
        std::string stem = letters_of(name);
        std::erase_if(stem, [](unsigned char c) { return !characters::is_capital(c); });
        stem.resize(4, 'X');
        while (true) {
            const std::string digits = std::to_string(++last_serial_[stem]);
            std::string number = (stem + "00").substr(0, 7 - digits.size()) + digits;
            if (take(number)) return number;
        }
    }

private:
    std::set<std::string> taken_;
    std::map<std::string, int> last_serial_;
};

void refuse_repeated_numbers(const Roster& roster) {
    std::map<std::string, std::size_t> given;
    for (const Roster::Row& row : roster.rows) {
        if (row.user.name.empty()) continue;
        if (const auto [first, fresh] = given.emplace(row.user.name, row.line); !fresh)
            refuse_row(row.line, "the user number " + row.user.name + " is also in row " +
                                     std::to_string(first->second));
    }
}

}  // namespace

std::vector<Slip> enrol(const Roster& roster, const std::vector<User>& existing,
                        const std::function<Match(const User&)>& match) {
    refuse_repeated_numbers(roster);
    const std::vector<const User*> found = find_accounts(roster, existing, match);
    UserNumbers numbers;
    for (const User& user : existing) numbers.take(user.name);
    for (const Roster::Row& row : roster.rows) numbers.take(row.user.name);

    // Log-in names are given out first, so that no made-up number takes one.
    std::vector<Slip> slips;
    for (std::size_t i = 0; i < roster.rows.size(); ++i) {
        NewUser& user = slips.emplace_back(Slip{roster.rows[i].user, found[i] == nullptr}).user;
        const std::string login = characters::capitals(roster.rows[i].login);
        if (found[i] != nullptr) {
            user.name = found[i]->name;
            user.password.clear();
        } else if (user.name.empty() && characters::is_nos_name(login) && numbers.take(login)) {
            user.name = login;
        }
    }
    for (auto& [user, is_new] : slips) {
        if (user.name.empty()) user.name = numbers.make_up(user.full_name);
        if (is_new && user.password.empty()) user.password = new_password();
    }
    return slips;
}

}  // namespace accounts
