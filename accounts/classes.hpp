// Classes: which teacher has which students. A request that cannot be met throws `Problem`.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "accounts/accounts.hpp"

namespace accounts {

struct Class {
    /// 0 if it is yet to be made.
    std::int64_t id = 0;
    std::string name{};
    /// Empty if the teacher's account has been removed.
    std::string teacher{};
};

/// The name without blanks at its ends. Throws `Problem` unless it is 1 to 40 printable characters.
std::string class_name(const std::string& given);

/// Makes a class that has no id, and gives one that has no teacher its new one. Returns the id.
std::int64_t store_class(store::Transaction& transaction, const Class& wanted);
/// Does nothing if the user is in the class already.
void join_class(store::Transaction& transaction, std::int64_t id, const std::string& user, store::Time now);

class Classes {
public:
    explicit Classes(store::Store& store) : store_(store) {}

    /// Sorted by name.
    std::vector<Class> all();
    /// Names are the site's, and capitals and small letters count as the same.
    std::optional<Class> find(const std::string& name);
    /// Throws `Problem` if there is none.
    Class named(const std::string& name);
    Class add(const std::string& name, const std::string& teacher);
    /// Returns the name as it is stored.
    std::string rename(const Class& old, const std::string& name);
    /// Sorted by name. Someone who has become a teacher is nobody's student.
    std::vector<User> students(const Class& of);
    /// All who are in a class or have been withdrawn from it.
    std::set<std::string> ever_in(const Class& of);
    bool is_student(const std::string& user);
    /// The account and all its work are kept, and importing the student again undoes it.
    void withdraw(const Class& from, const std::string& user);

private:
    store::Store& store_;
};

}  // namespace accounts
