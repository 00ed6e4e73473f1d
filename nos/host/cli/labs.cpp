// `nosapl lab`: publish, mark and list.
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "nos/classroom/labs/dates.hpp"
#include "nos/classroom/labs/marking.hpp"
#include "nos/classroom/labs/publishing.hpp"
#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/progress.hpp"
#include "nos/host/cli/subcommands.hpp"

namespace nos::cli {
namespace {

/// A file, or if there is none the ready-made lab of that name.
std::string lab_bytes(const Path& path) {
    const std::vector<BuiltInFile> labs = classroom::ready_made_labs();
    const auto ready_made = std::ranges::find(labs, characters::capitals(path.string()), &BuiltInFile::name);
    return ready_made != labs.end() && !std::filesystem::is_regular_file(path)
               ? std::string(ready_made->bytes)
               : read_host_file(path);
}

}  // namespace

void publish_lab(const Path& data, const ClassOptions& options) {
    const std::string bytes = lab_bytes(options.path);
    OpenSite open(data, IfMissing::refuse);
    const accounts::Class to = open.site.classes().named(options.class_name);
    try {
        const classroom::Published published =
            classroom::publish(open.site, to, bytes, classroom::due_option(options.due), [] {});
        for (const std::string& note : published.notes)
            fmt::print(stderr, "{}: {}\n", options.path.string(), note);
        fmt::print("published {} to {}: {} check(s), {:.10g} point(s){}\n", published.lab.name, to.name,
                   published.checks, published.points,
                   published.lab.due != 0 ? ", due " + classroom::to_the_minute(published.lab.due) : "");
    } catch (const interp::source::TransferError& error) {
        throw CommandError(options.path.string() + ": " + error.what());
    }
}

void mark_lab(const Path& data, const ClassOptions& options) {
    OpenSite open(data, IfMissing::refuse);
    const accounts::Class of = open.site.classes().named(options.class_name);
    const classroom::Gradebook book =
        classroom::marks_for(open.site, of, options.lab, [] {}, progress_in("students"));
    for (const classroom::Gradebook::Row& row : book.rows)
        if (!row.trouble.empty())
            fmt::print(stderr, "the hand-in of {} has no mark: {}\n", row.student.name, row.trouble);
    fmt::print("{}", book.csv());
}

void list_labs(const Path& data, const ClassOptions& options) {
    if (options.class_name.empty()) {
        for (const auto& [name, bytes] : classroom::ready_made_labs())
            fmt::print("{:<8} {}\n", name,
                       characters::to_utf8(classroom::read_lab(std::string(bytes)).title));
        return;
    }
    OpenSite open(data, IfMissing::refuse);
    for (const classroom::Lab& lab :
         classroom::LabStore(open.site.store()).of_class(open.site.classes().named(options.class_name)))
        fmt::print("{:<8} {}{}\n", lab.name, lab.title,
                   lab.due != 0 ? "; due " + classroom::to_the_minute(lab.due) : "");
}

}  // namespace nos::cli
