// Matches a class list with existing accounts, and makes up user numbers and passwords for the rest.
#include <sodium.h>

#include <algorithm>
#include <map>
#include <set>

#include "accounts/rosters/roster.hpp"
#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

/// The letters of a name without their accents, so that it gives the same key however it was encoded.
std::string letters_of(const std::string& name) {
    // U+00C0 to U+017F; a blank is no letter.
    constexpr std::string_view unaccented =
        "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTSAAAAAAACEEEEIIIIDNOOOOO OUUUUYTY"
        "AAAAAACCCCCCCCDDDDEEEEEEEEEEGGGGGGGGHHHHIIIIIIIIIIIIJJKKKLLLLLLL"
        "LLLNNNNNNNNNOOOOOOOORRRRRRSSSSSSSSTTTTTTUUUUUUUUUUUUWWYYYZZZZZZS";
    static_assert(unaccented.size() == 0x180 - 0xC0);
    characters::Text letters;
    for (char32_t c : characters::from_utf8(name).value_or(U"")) {
        c = c >= 0xC0 && c < 0x180 ? static_cast<char32_t>(unaccented[c - 0xC0]) : characters::capital(c);
        const bool other_script = c >= 0x370 && (c < 0x2000 || c >= 0x2070);
        if (characters::is_capital(c) || characters::is_digit(c) || other_script) letters += c;
    }
    return letters.empty() ? name : characters::to_utf8(letters);
}

/// Up to four letters of the name, and a serial number.
std::string new_user_number(const std::string& name, std::set<std::string>& taken) {
    std::string stem = letters_of(name);
    std::erase_if(stem, [](unsigned char c) { return !characters::is_capital(c); });
    stem.resize(4, 'X');
    for (int serial = 1;; ++serial) {
        const std::string digits = std::to_string(serial);
        std::string number = (stem + "00").substr(0, 7 - digits.size()) + digits;
        if (taken.insert(number).second) return number;
    }
}

[[noreturn]] void refuse(const Roster::Row& row, const std::string& cause) {
    throw Problem("row " + std::to_string(row.line) + ": " + cause);
}

}  // namespace

std::vector<Slip> enrol(const Roster& roster, const std::vector<User>& existing, const std::function<Match(const User&)>& match) {
    std::map<std::string, std::size_t> given;
    for (const Roster::Row& row : roster.rows) {
        if (row.user.name.empty()) continue;
        if (const auto [first, fresh] = given.emplace(row.user.name, row.line); !fresh)
            refuse(row,
                   "the user number " + row.user.name + " is also in row " + std::to_string(first->second));
    }
    std::set<std::string> taken;
    // The existing users whose numbers the list does not give, by the letters of their full names.
    std::multimap<std::string, const User*> unclaimed;
    for (const auto& [number, line] : given) taken.insert(number);
    for (const User& user : existing)
        if (taken.insert(user.name).second && !user.full_name.empty() && match(user) == Match::by_name)
            unclaimed.emplace(letters_of(user.full_name), &user);

    std::vector<Slip> slips;
    for (const Roster::Row& row : roster.rows) {
        Slip& slip = slips.emplace_back(Slip{row.user, true});
        const std::string key = letters_of(row.user.full_name);
        if (const auto holder = std::ranges::find(existing, row.user.name, &User::name);
            holder != existing.end()) {
            if (letters_of(holder->full_name) != key)
                refuse(row, "the user number " + row.user.name + " already belongs to someone else");
            slip.is_new = false;
        } else if (const auto earlier = unclaimed.lower_bound(key);
                   row.user.name.empty() && earlier != unclaimed.end() && earlier->first == key) {
            slip.user.name = earlier->second->name;
            slip.is_new = false;
            unclaimed.erase(earlier);
        }
        if (slip.user.name.empty()) slip.user.name = new_user_number(row.user.full_name, taken);
        if (!slip.is_new) slip.user.password.clear();
        if (slip.is_new && slip.user.password.empty()) slip.user.password = new_password();
    }
    return slips;
}

}  // namespace accounts
