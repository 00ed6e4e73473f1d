// `nosapl user import` and `nosapl user slips`, which make a class's accounts and write down their passwords.
#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <iostream>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

#include "accounts/rosters/csv.hpp"
#include "nos/classroom/enrolling.hpp"
#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/output.hpp"
#include "nos/host/cli/progress.hpp"
#include "nos/host/cli/subcommands.hpp"

namespace nos::cli {
namespace {

using classroom::Slips;

/// A file of slips, which is only ever added to, and which only its owner may read.
class SlipFile {
public:
    explicit SlipFile(const Path& path)
        : path_(path), file_(::open(path.c_str(), O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0600)) {
        if (!file_) refuse();
    }

    /// Returns once the new slips are on the disk.
    void add(const Slips& slips, const std::string& status) const {
        const off_t length = ::lseek(file_.get(), 0, SEEK_END);
        char last = '\n';
        if (length > 0 && ::pread(file_.get(), &last, 1, length - 1) != 1) refuse();
        std::string text = length <= 0 ? "name,user,password,status,email,id\n" : last == '\n' ? "" : "\n";
        for (const auto& [user, is_new] : slips)
            if (is_new)
                text += accounts::csv_line(std::array{user.full_name, user.name, user.password, status,
                                                      user.email, user.student_id});
        for (std::string_view rest = text; !rest.empty();) {
            const ssize_t written = ::write(file_.get(), rest.data(), rest.size());
            if (written < 0) refuse();
            rest.remove_prefix(static_cast<std::size_t>(written));
        }
        // A pipe or a terminal cannot be synchronized.
        if (::fsync(file_.get()) != 0 && errno != EINVAL) refuse();
    }

private:
    [[noreturn]] void refuse() const {
        throw CommandError(fmt::format("cannot write {}: {}; no account was made or changed", path_.string(),
                                       std::generic_category().message(errno)));
    }

    Path path_;
    store::Descriptor file_;
};

/// The class that the options name, which is yet to be made if it has no id.
std::optional<accounts::Class> class_to_join(Site& site, const ClassOptions& options) {
    if (options.class_name.empty()) return std::nullopt;
    accounts::Class into = site.classes()
                               .find(options.class_name)
                               .value_or(accounts::Class{.name = accounts::class_name(options.class_name)});
    if (options.teacher.empty() && into.id == 0)
        throw CommandError("the class " + into.name + " is new, so name its teacher with --teacher");
    if (options.teacher.empty()) return into;
    const accounts::User teacher = site.user(options.teacher);
    if (!teacher.is_teacher)
        throw CommandError(
            fmt::format("{0} is not a teacher; 'nosapl user set {0} --teacher' makes it one", teacher.name));
    if (!into.teacher.empty() && into.teacher != teacher.name)
        throw CommandError("the class " + into.name + " is taught by " + into.teacher);
    into.teacher = teacher.name;
    return into;
}

Slips plan_from(Site& site, const std::string& bytes, const ClassOptions& options,
                const std::optional<accounts::Class>& into) {
    try {
        const accounts::Roster roster = accounts::read_roster(bytes, options.encoding);
        for (const std::string& note : roster.notes)
            fmt::print(stderr, "{}: {}\n", options.path.string(), note);
        return classroom::plan_for_operator(site, roster, into);
    } catch (const accounts::Problem& problem) {
        throw CommandError(options.path.string() + ": " + problem.what() + "; no account was made");
    }
}

/// The passwords are nowhere else, so they must be out before any account is made. That is not done inside
/// the transaction, which a reader who pauses could hold open.
void print_slips(const Slips& slips, const std::string& status, bool with_passwords) {
    std::cout << "name,user,password,status\n";
    for (const auto& [user, is_new] : slips)
        std::cout << accounts::csv_line(std::array{user.full_name, user.name,
                                                   with_passwords ? user.password : "",
                                                   is_new ? status : "already there"});
    try {
        flush_standard_output();
    } catch (const CommandError& error) {
        throw CommandError(std::string(error.what()) + "; no account was made");
    }
}

}  // namespace

void import_users(const Path& data, const ClassOptions& options) {
    const std::string bytes = read_host_file(options.path);
    if (std::error_code missing; std::filesystem::equivalent(options.path, options.slips, missing))
        throw CommandError("the slips need a file of their own, and not the class list");
    OpenSite open(data, options.dry_run ? IfMissing::make_and_say_so : IfMissing::make);
    const std::optional<accounts::Class> into = class_to_join(open.site, options);
    const Slips plan = plan_from(open.site, bytes, options, into);
    const std::string status = options.dry_run ? "would be added" : "added";

    std::optional<SlipFile> file;
    if (!options.dry_run && !options.slips.empty()) file.emplace(options.slips);
    if (!file) print_slips(plan, status, !options.dry_run);
    if (!options.dry_run)
        classroom::enrol(open.site, plan, into, progress_in("accounts"), [&](const Slips& slips) {
            if (file) file->add(slips, status);
        });
    const auto fresh = std::ranges::count(plan, true, &accounts::Slip::is_new);
    fmt::print(stderr, "{} account(s) {}, {} already there\n", fresh, status, std::ssize(plan) - fresh);
}

void reissue_slips(const Path& data, const ClassOptions& options) {
    OpenSite open(data, IfMissing::refuse);
    const accounts::Class of = open.site.classes().named(options.class_name);
    const SlipFile file(options.slips);
    const Slips issued = classroom::reissue(open.site, of, progress_in("passwords"),
                                            [&file](const Slips& slips) { file.add(slips, "reissued"); });
    fmt::print("{} new password(s), for those who have never logged in\n", issued.size());
}

}  // namespace nos::cli
