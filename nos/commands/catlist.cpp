// CATLIST, which lists permanent files (section 13). The short form follows a listing from NOS 2; the columns
// of the others are inferred.
#include <fmt/core.h>

#include "nos/commands/commands.hpp"

namespace nos::command {
namespace {

using permfiles::Entry;
using Lines = std::vector<std::string>;

std::string_view access_name(bool direct) { return direct ? "DIRECT" : "INDIRECT"; }

void add_names(Lines& lines, const std::vector<Entry>& entries, bool direct) {
    constexpr std::size_t names_to_a_line = 7;
    std::size_t count = 0;
    for (const Entry& entry : entries) {
        if (entry.attributes.direct != direct) continue;
        if (count == 0)
            lines.insert(lines.end(), {"", fmt::format(" {} ACCESS FILE(S)", access_name(direct)), ""});
        if (count++ % names_to_a_line == 0) lines.emplace_back("  ");
        lines.back() += fmt::format("{:<10}", entry.name);
    }
}

void add_total(Lines& lines, const std::vector<Entry>& entries, bool direct) {
    std::int64_t count = 0;
    std::int64_t total = 0;
    for (const Entry& entry : entries) {
        count += entry.attributes.direct == direct ? 1 : 0;
        total += entry.attributes.direct == direct ? entry.length() : 0;
    }
    if (count > 0)
        lines.push_back(
            fmt::format("{:10} {} ACCESS FILE(S),  TOTAL PRUS = {:5}.", count, access_name(direct), total));
}

void add_full(Lines& lines, const std::vector<Entry>& entries) {
    constexpr std::array categories{"PRIVATE", "SEMI-PR", "PUBLIC"};
    lines.insert(lines.end(), {"", " FILE NAME ACCESS FILE-TYPE  LENGTH DN CREATION  ACCESS    DATA MOD",
                               " PASSWORD  MD/CNT INDEX  PERM.  SUBSYS DATE/TIME DATE/TIME DATE/TIME", ""});
    int index = 0;
    for (const Entry& e : entries) {
        lines.push_back(fmt::format(
            "{:4} {:<7} {} {:<7} {:9}    {} {} {}", ++index, e.name, e.attributes.direct ? "DIR." : "IND.",
            categories.at(static_cast<std::size_t>(e.attributes.category)), e.length(), nos_date(e.created),
            nos_date(e.accessed), nos_date(e.changed)));
        lines.push_back(fmt::format("     {:<7} {:4}        {:<13} {} {} {}", e.attributes.password,
                                    e.accesses, row_of(e.attributes.mode).name, nos_time(e.created),
                                    nos_time(e.accessed), nos_time(e.changed)));
    }
}

void add_permits(Lines& lines, const Entry& entry, const std::vector<permfiles::Permit>& permits) {
    lines.insert(lines.end(),
                 {"", " FILE NAME  " + entry.name, "     USER NUMBER  PERM.    ACCESSES  DATE       TIME"});
    int index = 0;
    for (const permfiles::Permit& p : permits) {
        const std::string when = p.accesses == 0 ? "" : nos_date(p.accessed) + "  " + nos_time(p.accessed);
        lines.push_back(fmt::format("{:3}. {:<12} {:<8} {:8}  {}", ++index, p.user,
                                    row_of(p.mode.value_or(entry.attributes.mode)).name, p.accesses, when));
    }
}

}  // namespace

Reply catlist(Job& job, const ControlCard& card) {
    const ControlCard options = card.as_options({"LO", "FN", "UN"});
    const std::string form = options.option("LO").value_or("0");
    const std::string owner = options.option("UN").value_or(job.user().name);
    const std::optional<std::string> name = options.option("FN");
    if ((form != "0" && form != "F" && form != "FP") || (form == "FP" && (!name || owner != job.user().name)))
        argument_error();

    std::vector<Entry> entries = job.catalog().list(owner);
    if (name) std::erase_if(entries, [&](const Entry& entry) { return entry.name != name; });
    if (name && entries.empty()) throw permfiles::Refusal::not_found(*name);

    const store::Time now = job.site().clock().time();
    const std::vector<std::string>& families = job.site().settings().families;
    Lines lines{fmt::format(" CATALOG OF  {:<17}{:<11}{} {}", owner,
                            families.empty() ? "" : "FM/" + families.front(), nos_date(now), nos_time(now))};
    if (entries.empty()) {
        lines = {" EMPTY CATALOG."};
    } else if (form == "FP") {
        add_permits(lines, entries.front(), job.catalog().permits(entries.front().name));
    } else {
        if (form == "F") add_full(lines, entries);
        for (const bool direct : {false, true})
            if (form == "0") add_names(lines, entries, direct);
        lines.emplace_back();
        for (const bool direct : {false, true}) add_total(lines, entries, direct);
    }
    for (const std::string& line : lines) {
        job.poll();
        job.terminal().print_line(line.substr(0, line.find_last_not_of(' ') + 1));
    }
    return Reply::done();
}

}  // namespace nos::command
