// Who may be matched with a row of a class list, and the one transaction in which a list is carried out.
#include "nos/classroom/enrolling.hpp"

#include <algorithm>
#include <set>
#include <string>

namespace nos::classroom {
namespace {

using accounts::Match;
using accounts::User;

/// All who have been in any of the classes that `wanted` accepts.
std::set<std::string> students_of(Site& site, const std::function<bool(const accounts::Class&)>& wanted) {
    std::set<std::string> students;
    for (const accounts::Class& each : site.classes().all())
        if (wanted(each)) students.merge(site.classes().ever_in(each));
    return students;
}

void check_limits(const accounts::Roster::Row& row, const accounts::Limits& teachers) {
    accounts::Limits given = teachers;
    for (const std::string& setting : row.user.limits) given.apply(setting);
    for (const accounts::LimitKey& key : accounts::limit_keys)
        if (key.member == &accounts::Limits::access_word ? (given.access_word & ~teachers.access_word) != 0
                                                         : given.*key.member > teachers.*key.member)
            throw accounts::Problem("row " + std::to_string(row.line) + ": " + std::string(key.key) +
                                    " is beyond your own limit, which only the operator can allow");
}

/// An account that was made by hand has no full name, so it is taken to be the person whose row gives its
/// number.
void name_the_nameless(std::vector<User>& existing, const accounts::Roster& roster) {
    for (User& user : existing) {
        if (!user.full_name.empty() || user.name == guest) continue;
        for (const accounts::Roster::Row& row : roster.rows)
            if (row.user.name == user.name) user.full_name = row.user.full_name;
    }
}

accounts::Slip slip_with_new_password(const User& student) {
    return {{.name = student.name,
             .password = accounts::new_password(),
             .full_name = student.full_name,
             .email = student.email,
             .student_id = student.student_id},
            true};
}

std::vector<std::string> hashes_for_new(Site& site, const Slips& slips, const accounts::Progress& progress) {
    std::vector<accounts::NewUser> fresh;
    for (const accounts::Slip& slip : slips)
        if (slip.is_new) fresh.push_back(slip.user);
    return site.accounts().hashes_for(fresh, progress);
}

}  // namespace

Slips plan_for_operator(Site& site, const accounts::Roster& roster,
                        const std::optional<accounts::Class>& into) {
    const std::set<std::string> own = into ? site.classes().ever_in(*into) : std::set<std::string>();
    const std::set<std::string> all = students_of(site, [](const accounts::Class&) { return true; });
    std::vector<User> existing = site.accounts().all();
    if (into) name_the_nameless(existing, roster);
    return accounts::enrol(roster, existing, [&](const User& user) {
        if (user.is_library || user.is_teacher) return Match::never;
        // Someone of the same name in another class is more likely a namesake.
        return into && all.contains(user.name) && !own.contains(user.name) ? Match::by_identity
                                                                           : Match::by_name;
    });
}

Slips plan_for_teacher(Site& site, const accounts::Roster& roster, const accounts::Class& into) {
    const accounts::Limits limits = site.user(into.teacher).limits;
    for (const accounts::Roster::Row& row : roster.rows) check_limits(row, limits);
    const std::set<std::string> own = site.classes().ever_in(into);
    const std::set<std::string> taught =
        students_of(site, [&into](const accounts::Class& each) { return each.teacher == into.teacher; });
    std::vector<User> existing = site.accounts().all();
    // An operator who has removed GUEST has done so in order to shut strangers out.
    if (!site.accounts().find(std::string(guest))) existing.emplace_back().name = guest;
    return accounts::enrol(roster, existing, [&](const User& user) {
        if (user.is_teacher || user.name == guest || !taught.contains(user.name)) return Match::never;
        return own.contains(user.name) ? Match::by_name : Match::by_identity;
    });
}

void enrol(Site& site, const Slips& plan, const std::optional<accounts::Class>& into,
           const accounts::Progress& progress, const SlipKeeper& keep) {
    const std::vector<std::string> hashes = hashes_for_new(site, plan, progress);
    const store::Time now = site.clock().time();
    store::Transaction transaction = site.store().write();
    const std::int64_t id = into ? accounts::store_class(transaction, *into) : 0;
    auto hash = hashes.begin();
    for (const auto& [user, is_new] : plan) {
        if (is_new)
            accounts::insert_user(transaction, user, *hash++, now);
        else
            accounts::complete_user(transaction, user);
        if (into) accounts::join_class(transaction, id, user.name, now);
    }
    if (keep) keep(plan);
    transaction.commit();
}

Slips reissue(Site& site, const accounts::Class& of, const accounts::Progress& progress,
              const SlipKeeper& keep) {
    Slips wanted;
    for (const User& student : site.classes().students(of))
        if (!student.has_logged_in) wanted.push_back(slip_with_new_password(student));
    const std::vector<std::string> hashes = hashes_for_new(site, wanted, progress);

    Slips issued;
    store::Transaction transaction = site.store().write();
    for (std::size_t i = 0; i < wanted.size(); ++i)
        if (accounts::replace_unused_password(transaction, wanted[i].user.name, hashes[i],
                                              site.clock().time()))
            issued.push_back(wanted[i]);
    if (keep) keep(issued);
    transaction.commit();
    return issued;
}

accounts::Slip reset_password(Site& site, const User& student) {
    accounts::Slip slip = slip_with_new_password(student);
    site.accounts().update(student.name, slip.user.password, {}, site.clock().time());
    return slip;
}

}  // namespace nos::classroom
