// Imports text as a permanent file. APL becomes a workspace by being typed to a job of its own, and plain
// text becomes a coded file.

#include "interp/dialects/registry.hpp"
#include "interp/source/line_check.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/apl/apl_step.hpp"
#include "nos/timesharing/transfer/transfer.hpp"

namespace nos::transfer {
namespace {

namespace coded = permfiles::coded;
namespace source = interp::source;
using characters::to_utf8;
using source::Findings;
using source::Program;

/// The terminal of an import, at which the importer types. What APL prints is not wanted.
class Typist final : public Terminal {
public:
    Typist(source::Importer& importer, Port& port) : importer_(importer), port_(port) {}

    void work_in(interp::Session& session) { session_ = &session; }

    void write(TextView /*text*/) override {}
    Input read(const terminal::Request& /*request*/) override {
        // The pause that ⎕PL makes after a page must not take a statement for its reply.
        if (!session_->awaiting_line()) return {};
        std::optional<Text> statement = importer_.next_statement(*session_);
        return statement ? Input{.text = std::move(*statement)} : Input{Input::Kind::end};
    }
    // Nobody is watching, so ⎕DL has nothing to wait for.
    void wait(Seconds /*duration*/) override {}
    bool wait_for(Seconds /*most*/, const std::function<bool()>& done) override { return done(); }
    void attend() override { port_.wait_for_turn(); }

private:
    source::Importer& importer_;
    Port& port_;
    interp::Session* session_ = nullptr;
};

struct Built {
    permfiles::Contents contents;
    /// How to load it, if that is not as usual.
    std::string advice{};
};

Built build_workspace(System& system, Scheduler& scheduler, const accounts::User& user,
                      const std::string& name, Program& program, Findings& findings) {
    const source::Notation& notation = source::notation_of(program.dialect);
    const std::unique_ptr<source::Importer> importer = notation.importer(program, findings);

    const Switchboard::Listing listing(system.switchboard());
    Port& port = *listing.port();
    port.update([&user](JobStatus& status) {
        status = {.batch_name = "IMPORT", .user = user.name, .state = JobState::executing};
    });
    const Computing computing(scheduler, port);
    Typist typist(*importer, port);
    Job job(system.surroundings(), user, typist, port.attention(), Origin::timesharing);
    AplStep apl(job, AplOptions::parse(job, {"LO=P", "NH", "LANG=" + std::string(program.dialect.name()),
                                             "MX=" + std::to_string(user.limits.field_length)}));
    typist.work_in(apl.session());
    try {
        apl.run();
        if (!importer->finished() || apl.session().workspace().sealed())
            findings.stop(importer->line(), "the statement leaves APL");
    } catch (const StepEnded& ended) {
        findings.stop(importer->line(), ended.what());
    } catch (const JobEnded&) {
        findings.stop(importer->line(), "OPERATOR DROP");
    }

    interp::Workspace& workspace = apl.session().workspace();
    workspace.state_indicator().pop_to(0);
    // A transfer file is stored as a workspace with no ⎕WSID, which is how )IN knows it for one.
    if (!program.is_from(source::Source::transfer_file)) notation.name_workspace(workspace, name);
    const interp::Image image = interp::encode_workspace(workspace, {0, false});
    if (findings.faults() > 0 && source::is_empty(workspace)) findings.stop();
    findings.stop_at_faults();
    source::check_function_lines(workspace, program, findings);
    permfiles::Contents contents =
        permfiles::Contents::workspace(image.bytes, static_cast<std::int64_t>(image.words));
    const auto words = static_cast<std::size_t>(contents.layout().words);
    return {std::move(contents), importer->advice(words, static_cast<std::size_t>(user.limits.field_length))};
}

permfiles::Contents build_coded_file(const std::vector<Text>& lines, Findings& findings) {
    constexpr std::size_t tab_width = 8;
    coded::Items items;
    bool folded = false;
    std::size_t number = 0;
    for (const Text& given : lines) {
        ++number;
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
            findings.fault(number,
                           "the 64 characters of a coded file do not include " + source::named(*lost));
        if (std::ranges::any_of(line, characters::is_small) && !std::exchange(folded, true))
            findings.note(number, "small letters become capitals, here and below");
        if (characters::trim_right(line).ends_with(U':'))
            findings.note(number, "a colon at the end of a line vanishes");
        items.push_back(coded::from_terminal(TextView(line).substr(0, line.find_last_not_of(U": ") + 1)));
    }
    if (findings.faults() > 0) findings.stop();
    return coded::file_of(items);
}

/// The names of all the dialects, in the form "A, B and C".
std::string dialect_names() {
    std::vector<std::string> names;
    for (const interp::Dialect* dialect : interp::all_dialects()) names.emplace_back(dialect->name());
    return source::enumerated(names);
}

void check_files(const Import& import) {
    std::size_t size = 0;
    for (const source::SourceFile& file : import.files) size += file.bytes.size();
    if (size > largest_import) throw TransferError("an import is at most 16 MiB");
    if (import.files.empty() || import.files.size() > most_files)
        throw TransferError("an import takes 1 to " + std::to_string(most_files) + " files");
    if (import.coded && import.files.size() > 1)
        throw TransferError("a coded file is made from one file of text");
    if (import.coded && import.partial) throw TransferError("plain text is imported whole or not at all");
}

/// Null if the file is to decide.
const interp::Dialect* dialect_asked_for(const Import& import) {
    if (import.language.empty()) return nullptr;
    if (import.coded) throw TransferError("plain text has no dialect");
    const interp::Dialect* dialect = interp::find_dialect(import.language);
    if (dialect == nullptr)
        throw TransferError("'" + import.language + "' is not a dialect: they are " + dialect_names());
    return dialect;
}

}  // namespace

std::vector<std::string> import_file(System& system, Scheduler& scheduler, const accounts::User& user,
                                     const Import& import) {
    if (!characters::is_nos_name(import.name))
        throw TransferError("'" + import.name + "' is not a file name: that is 1 to 7 letters and digits");
    check_files(import);
    permfiles::Catalog catalog = system.site().catalog_for(user.name);
    // Checked here as well as on saving, so that the refusal comes before any statement has run.
    if (!import.replace && std::ranges::count(catalog.list({}), import.name, &permfiles::Entry::name) > 0)
        throw permfiles::Refusal::already_permanent(import.name);

    Findings findings("nothing was imported",
                      import.partial ? Findings::Leniency::partial : Findings::Leniency::ordinary,
                      import.remedies);
    const interp::Dialect* dialect = dialect_asked_for(import);
    Program program = import.coded ? Program{interp::default_dialect()}
                                   : source::program_in(import.files, dialect, findings);
    const auto [contents, advice] =
        import.coded
            ? Built{build_coded_file(source::text_lines(import.files.front().bytes, findings), findings)}
            : build_workspace(system, scheduler, user, import.name, program, findings);
    const permfiles::Attributes attributes{.mode = permfiles::Mode::read};
    if (import.replace)
        catalog.replace({.name = import.name}, permfiles::Access::either, contents, attributes, true);
    else
        catalog.save(import.name, attributes, contents);

    std::vector<std::string> notes = findings.notes();
    if (!advice.empty()) notes.push_back(advice);
    return notes;
}

}  // namespace nos::transfer
