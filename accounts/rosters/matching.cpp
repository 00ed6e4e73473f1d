// Rows and accounts are paired in rounds, from the surest evidence to the weakest, so that a namesake early
// in a list cannot take the account that a later row has the address of. Each round is a look-up by key.
#include "accounts/rosters/matching.hpp"

#include <cstddef>
#include <map>
#include <string>
#include <utility>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/names.hpp"
#include "terminal/characters/text.hpp"

namespace accounts {
namespace {

/// A row or an account, in the form in which they are compared.
struct Identity {
    std::string address, id, login, letters, words;
    /// The letters of "One, Pupil" as "Pupil One", and of a row's plain name.
    std::string turned, plain;
    /// Empty for a row that gives no user number.
    std::string number;
    bool is_settled = false;
    bool may_match_by_name = false;

    [[nodiscard]] bool is_anonymous() const { return address.empty() && id.empty(); }
};

template <typename Person>
Identity identity_of(const Person& person) {
    return {.address = characters::capitals(person.email),
            .id = comparable_id(person.student_id),
            .login = {},
            .letters = letters_of(person.full_name),
            .words = unordered_name(person.full_name),
            .turned = letters_of(first_name_first(person.full_name)),
            .plain = {},
            .number = person.name};
}

/// A log-in name that stands in for an id says nothing against a real one.
bool ids_conflict(const Identity& row, const Identity& account) {
    return !row.id.empty() && !account.id.empty() && row.id != account.id && row.id != row.login &&
           account.id != row.login && account.id != comparable_id(account.number);
}

/// Whether the account that has the row's user number or log-in name is that person's.
bool is_own(const Identity& row, const Identity& account) {
    const bool same_name = row.letters == account.letters || row.words == account.words ||
                           (account.is_anonymous() && !row.plain.empty() && row.plain == account.letters);
    if (!row.address.empty() && !account.address.empty())
        return row.address == account.address && (same_name || !ids_conflict(row, account));
    // The number and a real id together outweigh a changed name.
    if (!row.id.empty() && row.id == account.id && row.id != row.login && !row.number.empty()) return true;
    return same_name && !ids_conflict(row, account);
}

/// Empty, which matches nothing, unless there are both parts.
std::string both(const std::string& one, const std::string& other) {
    return one.empty() || other.empty() ? "" : one + '\n' + other;
}

class Matcher {
public:
    Matcher(const Roster& roster, const std::vector<User>& existing,
            const std::function<Match(const User&)>& match)
        : roster_(roster), existing_(existing), found_(roster.rows.size()) {
        for (const User& user : existing) {
            const Match allowed = match(user);
            by_number_.emplace(user.name, accounts_.size());
            Identity& account = accounts_.emplace_back(identity_of(user));
            account.is_settled = allowed == Match::never;
            account.may_match_by_name = allowed == Match::by_name && !user.full_name.empty();
        }
        for (const Roster::Row& given : roster.rows) {
            Identity& row = rows_.emplace_back(identity_of(given.user));
            row.login = comparable_id(given.login);
            row.plain = letters_of(given.plain_name);
            const std::string wanted = characters::capitals(given.login);
            row.may_match_by_name =
                !given.asks_for_login || !characters::is_nos_name(wanted) || by_number_.contains(wanted);
        }
    }

    std::vector<const User*> run() {
        by_user_number();
        by_key([](const Identity& one) { return both(one.address, one.id); });
        by_key([](const Identity& one) { return both(one.address, one.words); });
        by_address_alone();
        by_id(&Identity::id);
        by_id(&Identity::login);
        by_changed_address();
        by_login();
        by_name(&Identity::letters, &Identity::letters);
        by_name(&Identity::plain, &Identity::letters);
        by_name(&Identity::turned, &Identity::turned);
        return std::move(found_);
    }

private:
    using Key = std::function<std::string(const Identity&)>;
    using Field = std::string Identity::*;
    using Index = std::multimap<std::string, std::size_t>;

    void settle(std::size_t row, std::size_t account) {
        found_[row] = &existing_[account];
        rows_[row].is_settled = accounts_[account].is_settled = true;
    }

    [[nodiscard]] Index open_accounts(const Key& key_of) const {
        Index index;
        for (std::size_t i = 0; i < accounts_.size(); ++i)
            if (std::string key = accounts_[i].is_settled ? "" : key_of(accounts_[i]); !key.empty())
                index.emplace(std::move(key), i);
        return index;
    }

    /// The earliest, as `find` need not give.
    static Index::iterator first_with(Index& index, const std::string& key) {
        const auto first = index.lower_bound(key);
        return first != index.end() && first->first == key ? first : index.end();
    }

    void by_key(const Key& key) { by_keys(key, key); }

    void by_keys(const Key& row_key, const Key& account_key) {
        Index index = open_accounts(account_key);
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const auto account = rows_[i].is_settled ? index.end() : first_with(index, row_key(rows_[i]));
            if (account == index.end()) continue;
            settle(i, account->second);
            index.erase(account);
        }
    }

    /// A row that gives a user number gets that account, old or new, and no other.
    void by_user_number() {
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            Identity& row = rows_[i];
            row.is_settled = !row.number.empty();
            const auto holder = by_number_.find(row.number);
            if (holder == by_number_.end()) continue;
            if (accounts_[holder->second].is_settled || !is_own(row, accounts_[holder->second]))
                refuse_row(roster_.rows[i].line,
                           "the user number " + row.number + " already belongs to someone else");
            settle(i, holder->second);
        }
    }

    /// A changed name. An address that several people share, as a parent's may be, tells nothing.
    void by_address_alone() {
        std::map<std::string, std::size_t> rows_with, accounts_with;
        for (const Identity& row : rows_) ++rows_with[row.address];
        const Index index = open_accounts(&Identity::address);
        for (const auto& [address, account] : index) ++accounts_with[address];
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const Identity& row = rows_[i];
            if (row.is_settled || rows_with[row.address] != 1 || accounts_with[row.address] != 1) continue;
            const std::size_t account = index.find(row.address)->second;
            if (!ids_conflict(row, accounts_[account])) settle(i, account);
        }
    }

    /// Ids recur between institutions, so the name must agree too. Equal addresses are settled by now, so one
    /// side must have none.
    void by_id(Field id) {
        const auto row_key = [id](const Identity& row) { return both(row.*id, row.words); };
        const auto account_key = [](const Identity& account) { return both(account.id, account.words); };
        by_keys(row_key,
                [&](const Identity& account) { return account.address.empty() ? account_key(account) : ""; });
        by_keys([&](const Identity& row) { return row.address.empty() ? row_key(row) : ""; }, account_key);
    }

    /// Where a name alone would do, an id with it outweighs an address.
    void by_changed_address() {
        const auto key = [](const Identity& one) {
            return one.may_match_by_name && one.id != one.login ? both(one.id, one.words) : "";
        };
        by_key(key);
    }

    void by_login() {
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const auto holder = by_number_.find(characters::capitals(roster_.rows[i].login));
            if (rows_[i].is_settled || holder == by_number_.end()) continue;
            const Identity& account = accounts_[holder->second];
            if (!account.is_settled && is_own(rows_[i], account)) settle(i, holder->second);
        }
    }

    /// By now an address or an id that both sides have is one that differs. So accounts are filed by which of
    /// the two they have, and a row looks only among those that have neither of its own.
    void by_name(Field row_name, Field account_name) {
        const auto has = [](const Identity& one) {
            return (one.address.empty() ? 0U : 1U) | (one.id.empty() ? 0U : 2U);
        };
        const unsigned kinds = row_name == &Identity::plain ? 1 : 4;
        Index index = open_accounts([&](const Identity& account) {
            return account.may_match_by_name ? both(account.*account_name, std::to_string(has(account))) : "";
        });
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            if (rows_[i].is_settled || !rows_[i].may_match_by_name) continue;
            auto best = index.end();
            for (unsigned kind = 0; kind < kinds; ++kind) {
                if ((kind & has(rows_[i])) != 0) continue;
                const auto next = first_with(index, both(rows_[i].*row_name, std::to_string(kind)));
                if (next != index.end() && (best == index.end() || next->second < best->second)) best = next;
            }
            if (best == index.end()) continue;
            settle(i, best->second);
            index.erase(best);
        }
    }

    const Roster& roster_;
    const std::vector<User>& existing_;
    std::vector<Identity> rows_, accounts_;
    std::map<std::string, std::size_t> by_number_;
    std::vector<const User*> found_;
};

}  // namespace

std::vector<const User*> find_accounts(const Roster& roster, const std::vector<User>& existing,
                                       const std::function<Match(const User&)>& match) {
    return Matcher(roster, existing, match).run();
}

}  // namespace accounts
