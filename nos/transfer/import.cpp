#include <fmt/core.h>

#include "interp/workspace/stored.hpp"
#include "nos/apl/apl_step.hpp"
#include "nos/transfer/data_statements.hpp"
#include "nos/transfer/line_check.hpp"
#include "nos/transfer/transfer.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/text_file.hpp"

namespace nos::transfer {
namespace {

namespace coded = permfiles::coded;

/// What a dump says of GNU APL's own state, and commands that make no sense here.
bool is_left_out(TextView statement) {
    constexpr std::array starts{U"⎕FC←",  U"⎕L←",  U"⎕R←",   U"⎕X←",   U"⎕PR←", U"⎕PS←",    U"⎕TZ←",
                                U"⎕NLT←", U"⎕SYL", U")WSID", U")SAVE", U")OFF", U")SYSTEM", U")CONTINUE"};
    return std::ranges::any_of(starts, [statement](TextView start) { return statement.starts_with(start); });
}

/// A dump sets the origin aside while it fills each array, and then erases its temporaries.
bool is_dump_housekeeping(const SourceLine& line, std::size_t& housekeeping_line) {
    if (is_dump_temporary(line.text) && line.text.ends_with(U"←⎕IO")) housekeeping_line = line.number;
    return line.number == housekeeping_line || line.text.starts_with(U"⎕IO←⍙¯_") ||
           line.text.starts_with(U"⊣⎕EX ⊃");
}

/// Types a program's statements to APL, one each time that it asks for a line, and puts its functions and
/// data straight into the workspace in between.
class Typist final : public Terminal {
public:
    Typist(const Program& program, Findings& findings, Port& port)
        : program_(program), findings_(findings), port_(port), data_(findings) {}

    void work_in(interp::Session& session) { session_ = &session; }
    [[nodiscard]] bool finished() const { return finished_; }
    [[nodiscard]] std::size_t line() const { return running_ != nullptr ? running_->number : 0; }

    void write(TextView text) override {
        constexpr std::size_t remembered = 4000;
        output_ += text;
        if (output_.size() > 2 * remembered) output_.erase(0, output_.size() - remembered);
    }

    Input read(const terminal::Request& /*request*/) override {
        if (running_ != nullptr) review(*running_);
        while (next_ < program_.pieces.size()) {
            attend();
            const Piece& piece = program_.pieces[next_++];
            if (!piece.is_function && !must_be_run(piece.lines.front())) continue;
            data_.settle(session_->workspace());
            if (!piece.is_function) return type(piece.lines.front());
            define(piece);
        }
        data_.settle(session_->workspace());
        finished_ = true;
        return {Input::Kind::end};
    }

    /// Nobody is watching, so ⎕DL has nothing to wait for.
    void wait(Seconds /*duration*/) override {}
    void attend() override { port_.throw_if_ending(); }

private:
    bool must_be_run(const SourceLine& line) {
        if (program_.source == Program::Source::gnu_dump && is_dump_housekeeping(line, housekeeping_line_))
            return false;
        if (is_left_out(line.text)) {
            findings_.note(line.number,
                           to_utf8(line.text.substr(0, line.text.find_first_of(U"← "))) + " is left out");
            return false;
        }
        const bool runs_as_it_is =
            program_.source == Program::Source::typed && foreign_feature(line.text).empty();
        if (!runs_as_it_is && data_.take(line)) return false;
        if (line.text.starts_with(U"⎕LX←\"")) return true;
        const std::string feature = foreign_feature(line.text);
        if (!feature.empty()) findings_.fault(line.number, feature);
        return feature.empty();
    }

    Input type(const SourceLine& line) {
        running_ = &line;
        output_.clear();
        Text text = line.text;
        // GNU APL writes the latent expression in double quotes.
        if (text.starts_with(U"⎕LX←\"") && text.find(U'\'') == Text::npos)
            std::ranges::replace(text, U'"', U'\'');
        return {.text = text};
    }

    /// An error shows as a numbered message, or as a refused command's reply.
    void review(const SourceLine& line) {
        interp::StateIndicator& si = session_->workspace().state_indicator();
        const std::vector<Text> printed = characters::lines_of(output_);
        const auto is_message = [](const Text& text) {
            return text.size() > 4 && characters::is_digit(text[0]) && characters::is_digit(text[1]) &&
                   text.substr(2, 2) == U": ";
        };
        const bool command = line.text.starts_with(U')');
        const bool pointed = printed.size() >= 3 && characters::trim(printed.back()) == U"/" &&
                             is_message(printed[printed.size() - 3]);
        if (!si.at_rest()) {
            const bool at_limit = output_.find(U" LIMIT*") != Text::npos;
            findings_.fault(line.number, at_limit ? "the statement runs past the time or SRU limit"
                                                  : "the statement asks for input");
            findings_.stop_at_faults();
        } else if (pointed) {
            findings_.fault(line.number, to_utf8(printed[printed.size() - 3] + U" in " +
                                                 Text(characters::trim(printed[printed.size() - 2]))));
        } else if (command && !printed.empty() &&
                   (is_message(printed.front()) || printed.front() == U"INCORRECT COMMAND")) {
            findings_.fault(line.number, to_utf8(printed.front() + U" for " + line.text));
        }
        si.pop_to(0);
    }

    void define(const Piece& piece) {
        interp::Workspace& workspace = session_->workspace();
        std::vector<Text> text;
        text.reserve(piece.lines.size());
        for (const SourceLine& line : piece.lines) text.push_back(line.text);
        const std::size_t header_line = piece.lines.front().number;
        if (const auto faulty = interp::Function::faulty_line(workspace.symbols(), text))
            return findings_.fault(piece.lines[*faulty].number,
                                   *faulty == 0 ? "APL 2 has no header of the form " + to_utf8(text.front())
                                                : "the label repeats a name");
        try {
            const interp::FunctionPtr function =
                interp::Function::define(workspace.space(), workspace.symbols(), text);
            const std::string name = to_utf8(function->header().name);
            const interp::NameClass now =
                workspace.name_class(function->header().name, interp::Environment::global);
            if (now == interp::NameClass::function)
                findings_.note(header_line, "this " + name + " replaces an earlier one");
            if (now != interp::NameClass::function && now != interp::NameClass::available)
                return findings_.fault(header_line, name + " is already a variable");
            if (piece.locked) function->lock();
            workspace.fix(function, interp::Environment::global);
        } catch (const interp::Error& error) {
            findings_.fault(header_line, to_utf8(workspace.dialect().message(error)));
        }
    }

    const Program& program_;
    Findings& findings_;
    Port& port_;
    DataStatements data_;
    interp::Session* session_ = nullptr;
    std::size_t next_ = 0;
    std::size_t housekeeping_line_ = 0;
    const SourceLine* running_ = nullptr;
    Text output_;
    bool finished_ = false;
};

permfiles::Contents build_workspace(Site& site, Scheduler& scheduler, const accounts::User& user,
                                    const Program& program, Findings& findings) {
    const Switchboard::Listing listing(site.switchboard());
    Port& port = *listing.port();
    port.update([&user](JobStatus& status) {
        status = {.batch_name = "IMPORT", .user = user.name, .state = JobState::executing};
    });
    const Computing computing(scheduler, port, true);
    Typist typist(program, findings, port);
    Job job(site, user, typist, port.attention(), Origin::timesharing);
    AplStep apl(job,
                AplOptions::parse(job, {"LO=P", "NH", "MX=" + std::to_string(user.limits.field_length)}));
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
    const interp::Image image = interp::encode_workspace(workspace, {0, false});
    if (program.source != Program::Source::exported) check_function_lines(workspace, program, findings);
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
    const std::optional<Text> text = characters::decode_unicode(import.bytes);
    if (!text)
        findings.fault(characters::first_undecodable_line(import.bytes),
                       "this is not UTF-8 or UTF-16; save the file as UTF-8");
    findings.stop_at_faults();
    const std::vector<Text> lines = characters::lines_of(text.value_or(Text()));
    permfiles::Contents contents;
    if (import.coded) {
        contents = build_coded_file(lines, findings);
    } else {
        Program program = read_program(lines, findings);
        if (program.pieces.empty() && program.source != Program::Source::exported)
            findings.fault(1, "there is no function or statement in the file");
        fold_to_capitals(program, findings);
        findings.stop_at_faults();
        contents = build_workspace(site, scheduler, user, program, findings);
    }

    const permfiles::Attributes attributes{.mode = permfiles::Mode::read};
    const std::int64_t words =
        (import.replace
             ? catalog.replace({.name = import.name}, permfiles::Access::either, contents, attributes, true)
             : catalog.save(import.name, attributes, contents))
            .layout.words;
    std::vector<std::string> notes = findings.notes();
    if (!import.coded && static_cast<std::size_t>(words) > interp::FieldLength().workspace_words())
        notes.push_back(
            fmt::format("it is too large for the default field length: type ⎕WA[4]←{} before loading it",
                        user.limits.field_length));
    return notes;
}

}  // namespace nos::transfer
