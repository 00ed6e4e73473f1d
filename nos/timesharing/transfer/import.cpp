#include <fmt/core.h>

#include "interp/dialects/cdc/cdc.hpp"
#include "interp/dialects/registry.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/apl/apl_step.hpp"
#include "nos/timesharing/transfer/transfer.hpp"
#include "nos/transfer/line_check.hpp"
#include "nos/transfer/transfer_file.hpp"
#include "nos/transfer/typist.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/text_file.hpp"

namespace nos::transfer {
namespace {

namespace coded = permfiles::coded;

permfiles::Contents build_workspace(Site& site, Scheduler& scheduler, const accounts::User& user,
                                    const Import& import, const Program& program, Findings& findings) {
    const Switchboard::Listing listing(site.switchboard());
    Port& port = *listing.port();
    port.update([&user](JobStatus& status) {
        status = {.batch_name = "IMPORT", .user = user.name, .state = JobState::executing};
    });
    const Computing computing(scheduler, port, true);
    Typist typist(program, findings, port);
    Job job(site, user, typist, port.attention(), Origin::timesharing);
    AplStep apl(job, AplOptions::parse(job, {"LO=P", "NH", "LANG=" + std::string(program.dialect.name()),
                                             "MX=" + std::to_string(user.limits.field_length)}));
    typist.work_in(apl.session());
    try {
        apl.run();
        if (!typist.finished() || apl.session().workspace().sealed())
            findings.fault(typist.line(), "the statement leaves APL");
    } catch (const StepEnded& ended) {
        findings.fault(typist.line(), ended.what());
    } catch (const JobEnded&) {
        findings.fault(typist.line(), "OPERATOR DROP");
    }
    interp::Workspace& workspace = apl.session().workspace();
    workspace.state_indicator().pop_to(0);
    // What has no name of its own is a transfer file, which )IN can read.
    if (program.dialect.is_later() && program.source != Program::Source::transfer_file)
        workspace.identify(import.name);
    const interp::Image image = interp::encode_workspace(workspace, {0, false});
    if (!program.dialect.is_later() && program.source != Program::Source::exported)
        check_function_lines(workspace, program, findings);
    findings.stop_at_faults();
    return permfiles::Contents::workspace(image.bytes, static_cast<std::int64_t>(image.words));
}

permfiles::Contents build_coded_file(const std::vector<Text>& lines, Findings& findings) {
    constexpr std::size_t tab_width = 8;
    std::vector<coded::Item> items;
    bool folded = false;
    for (const Text& given : lines) {
        const std::size_t number = items.size() + 1;
        if (const std::string utf8 = to_utf8(given); utf8 == record_mark_line || utf8 == file_mark_line) {
            items.push_back(
                {.mark = utf8 == record_mark_line ? coded::Mark::end_of_record : coded::Mark::end_of_file});
            continue;
        }
        Text line;
        for (const char32_t c : given)
            line.append(c == U'\t' ? tab_width - line.size() % tab_width : 1, c == U'\t' ? U' ' : c);
        const auto lost = std::ranges::find_if(
            line, [](char32_t c) { return c != U'@' && coded::from_terminal({&c, 1}).line == "@"; });
        if (lost != line.end())
            findings.fault(number, "the 64 characters of a coded file do not include " + named(*lost));
        if (std::ranges::any_of(line, characters::is_small) && !std::exchange(folded, true))
            findings.note(number, "small letters become capitals, here and below");
        if (characters::trim_right(line).ends_with(U':'))
            findings.note(number, "a colon at the end of a line vanishes");
        items.push_back(coded::from_terminal(TextView(line).substr(0, line.find_last_not_of(U": ") + 1)));
    }
    findings.stop_at_faults();
    return coded::file_of(items);
}

std::vector<Text> text_lines(const std::string& bytes, Findings& findings) {
    const std::optional<Text> text = characters::decode_unicode(bytes);
    if (!text)
        findings.fault(characters::first_undecodable_line(bytes),
                       "this is not UTF-8 or UTF-16; save the file as UTF-8");
    findings.stop_at_faults();
    return characters::lines_of(text.value_or(Text()));
}

/// Null if the file is to decide.
const interp::Dialect* dialect_asked_for(const Import& import) {
    if (import.language.empty()) return nullptr;
    if (import.coded) throw accounts::Problem("plain text has no dialect");
    const interp::Dialect* dialect = interp::find_dialect(import.language);
    if (dialect == nullptr)
        throw accounts::Problem("'" + import.language + "' is not a dialect: they are CDC, APL2 and RAT");
    return dialect;
}

Program program_in(const std::string& bytes, const interp::Dialect* asked_for, Findings& findings) {
    const bool transfer_file = is_transfer_file(bytes);
    const std::vector<Text> lines = transfer_file ? std::vector<Text>() : text_lines(bytes, findings);
    Program program =
        transfer_file ? read_transfer_file(bytes, findings)
                      : read_program(lines, asked_for != nullptr ? *asked_for : dialect_of(lines), findings);
    if (asked_for != nullptr && asked_for != &program.dialect)
        throw accounts::Problem("a transfer file is for APL2");
    if (program.pieces.empty() && program.source != Program::Source::exported)
        findings.fault(1, "there is no function or statement in the file");
    if (!program.dialect.is_later()) fold_to_capitals(program, findings);
    findings.stop_at_faults();
    return program;
}

}  // namespace

std::vector<std::string> import_file(Site& site, Scheduler& scheduler, const accounts::User& user,
                                     const Import& import) {
    if (!characters::is_nos_name(import.name))
        throw accounts::Problem("'" + import.name +
                                "' is not a file name: that is 1 to 7 letters and digits");
    if (import.bytes.size() > largest_import) throw accounts::Problem("a file to import is at most 16 MiB");
    permfiles::Catalog catalog = site.catalog_for(user.name);
    // Said before any statement has run.
    if (!import.replace && std::ranges::count(catalog.list({}), import.name, &permfiles::Entry::name) > 0)
        throw permfiles::Refusal::already_permanent(import.name);

    Findings findings;
    const interp::Dialect* dialect = dialect_asked_for(import);
    const Program program =
        import.coded ? Program{interp::cdc::dialect()} : program_in(import.bytes, dialect, findings);
    const permfiles::Contents contents =
        import.coded ? build_coded_file(text_lines(import.bytes, findings), findings)
                     : build_workspace(site, scheduler, user, import, program, findings);
    const permfiles::Attributes attributes{.mode = permfiles::Mode::read};
    const std::int64_t words =
        (import.replace
             ? catalog.replace({.name = import.name}, permfiles::Access::either, contents, attributes, true)
             : catalog.save(import.name, attributes, contents))
            .layout.words;
    std::vector<std::string> notes = findings.notes();
    if (program.dialect.is_later())
        notes.push_back(fmt::format("it needs APL,LANG={}", program.dialect.name()));
    else if (!import.coded && static_cast<std::size_t>(words) > interp::FieldLength().workspace_words())
        notes.push_back(
            fmt::format("it is too large for the default field length: type ⎕WA[4]←{} before loading it",
                        user.limits.field_length));
    return notes;
}

}  // namespace nos::transfer
