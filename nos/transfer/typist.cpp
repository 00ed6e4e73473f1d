#include "nos/transfer/typist.hpp"

#include "interp/dialects/extended/grammar.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "nos/transfer/line_check.hpp"
#include "terminal/characters/text_file.hpp"

namespace nos::transfer {
namespace {

/// What a dump says of GNU APL's own state, and commands that make no sense here.
bool is_left_out(TextView statement, bool later) {
    constexpr std::array starts{U"⎕L←",  U"⎕R←",   U"⎕X←",   U"⎕PS←", U"⎕TZ←",    U"⎕NLT←",
                                U"⎕SYL", U")WSID", U")SAVE", U")OFF", U")SYSTEM", U")CONTINUE"};
    return (!later && (statement.starts_with(U"⎕FC←") || statement.starts_with(U"⎕PR←"))) ||
           std::ranges::any_of(starts, [statement](TextView start) { return statement.starts_with(start); });
}

std::optional<Text> left_out(const SourceLine& line, Findings& findings) {
    findings.note(line.number, to_utf8(line.text.substr(0, line.text.find_first_of(U"← "))) + " is left out");
    return std::nullopt;
}

/// A string of GNU APL's, without its double quotes, as APL2 would write it.
Text requoted(TextView string) {
    Text text = U"(,'";
    for (std::size_t at = 0; at < string.size(); ++at) {
        const bool escaped = string[at] == U'\\' && at + 1 < string.size();
        const char32_t c = string[escaped ? ++at : at];
        text.append(c == U'\'' ? 2 : 1, escaped && c == U'n' ? U'␊' : c);
    }
    return text + U"')";
}

/// GNU APL writes the data in a dump with double quotes, ⍬ and ⊣, none of which APL2 has.
Text without_extensions(TextView statement) {
    const std::string quoting = quoting_of(statement);
    Text text;
    for (std::size_t at = 0, end = 0; at < statement.size(); at = end) {
        end = quoting[at] == ' ' ? at + 1
                                 : std::min(quoting.find_first_not_of(quoting[at], at), statement.size());
        const TextView part = statement.substr(at, end - at);
        if (part.size() > 1 && part.starts_with(U'"'))
            text += requoted(part.substr(1, part.size() - 2));
        else
            text += part == U"⍬" ? U"(⍳0)" : part == U"⊣" && at == 0 ? U"0⍴" : part;
    }
    return text;
}

/// A dump sets the origin aside while it fills each array, and then erases its temporaries.
bool is_dump_housekeeping(const SourceLine& line, std::size_t& housekeeping_line) {
    if (is_dump_temporary(line.text) && line.text.ends_with(U"←⎕IO")) housekeeping_line = line.number;
    return line.number == housekeeping_line || line.text.starts_with(U"⎕IO←⍙¯_") ||
           line.text.starts_with(U"⊣⎕EX ⊃");
}

}  // namespace

void Typist::write(TextView text) {
    constexpr std::size_t remembered = 4000;
    output_ += text;
    if (output_.size() > 2 * remembered) output_.erase(0, output_.size() - remembered);
}

Input Typist::read(const terminal::Request& /*request*/) {
    if (running_ != nullptr) review(*running_);
    while (next_ < program_.pieces.size()) {
        attend();
        const Piece& piece = program_.pieces[next_++];
        const SourceLine& line = piece.lines.front();
        const std::optional<Text> statement = piece.is_function             ? std::nullopt
                                              : program_.dialect.is_later() ? for_later_dialect(line)
                                                                            : for_cdc(line);
        if (piece.is_function || statement) data_.settle(session_->workspace());
        if (piece.is_function) define(piece);
        if (!statement) continue;
        running_ = &line;
        output_.clear();
        return {.text = *statement};
    }
    data_.settle(session_->workspace());
    finished_ = true;
    return {Input::Kind::end};
}

std::optional<Text> Typist::for_cdc(const SourceLine& line) {
    if (program_.source == Program::Source::gnu_dump && is_dump_housekeeping(line, housekeeping_line_))
        return std::nullopt;
    if (is_left_out(line.text, false)) return left_out(line, findings_);
    const std::string feature = foreign_feature(line.text);
    const bool runs_as_it_is = program_.source == Program::Source::typed && feature.empty();
    if (!runs_as_it_is && data_.take(line)) return std::nullopt;
    Text text = line.text;
    // GNU APL writes the latent expression in double quotes.
    const bool latent = text.starts_with(U"⎕LX←\"");
    if (latent && text.find(U'\'') == Text::npos) std::ranges::replace(text, U'"', U'\'');
    if (latent || feature.empty()) return text;
    findings_.fault(line.number, feature);
    return std::nullopt;
}

std::optional<Text> Typist::for_later_dialect(const SourceLine& line) {
    const bool is_object = program_.source == Program::Source::transfer_file;
    if (!is_object && is_left_out(line.text, true)) return left_out(line, findings_);
    if (!is_object && line.text.size() <= interp::extended::statement_limit)
        return program_.source == Program::Source::gnu_dump ? without_extensions(line.text) : line.text;
    // An array may be longer than a statement can be.
    establish({line.number, is_object ? line.text : U'A' + line.text});
    return std::nullopt;
}

void Typist::establish(const SourceLine& object) {
    const TextView text = object.text;
    const TextView form = text.substr(1);
    // A function has its name, and then either form.
    const TextView after_name = characters::trim_left(form.substr(std::min(form.find(U' '), form.size())));
    const bool fixes = after_name.substr(0, TextView(U"0 0 0 0 ⎕FX").size()).find(U"⎕FX") != TextView::npos;
    const bool migrating = text.front() == U'C' || text.front() == U'N' || (text.front() == U'F' && !fixes);
    if (text.front() == U'A' && is_left_out(form, true)) {
        left_out({object.number, Text(form)}, findings_);
        return;
    }
    try {
        const Text name = migrating ? interp::extended::establish_migration(*session_, text)
                                    : interp::extended::establish_extended(
                                          *session_, text.front() == U'F' ? after_name : form);
        if (name.empty())
            findings_.fault(object.number,
                            to_utf8(form.substr(0, std::min<std::size_t>(form.find_first_of(U"← "), 40))) +
                                " is not a valid transfer form");
    } catch (const interp::Error& error) {
        findings_.fault(object.number, to_utf8(session_->workspace().dialect().message(error)));
    }
}

// An error of CDC's APL shows as a numbered message, or as a refused command's reply.
void Typist::review(const SourceLine& line) {
    interp::StateIndicator& si = session_->workspace().state_indicator();
    const std::vector<Text> printed = characters::lines_of(output_);
    const auto is_message = [](const Text& text) {
        return text.size() > 4 && characters::is_digit(text[0]) && characters::is_digit(text[1]) &&
               text.substr(2, 2) == U": ";
    };
    const bool command = line.text.starts_with(U')');
    const bool pointed = printed.size() >= 3 && characters::trim(printed.back()) == U"/" &&
                         is_message(printed[printed.size() - 3]);
    const std::vector<Text> report = session_->take_report();
    if (!si.at_rest()) {
        const bool at_limit = output_.find(U" LIMIT*") != Text::npos;
        findings_.fault(line.number, at_limit ? "the statement runs past the time or SRU limit"
                                              : "the statement asks for input");
        findings_.stop_at_faults();
    } else if (!report.empty()) {
        findings_.fault(line.number,
                        to_utf8(report.front() + U" in " +
                                (report.size() > 1 ? Text(characters::trim(report[1])) : line.text)));
    } else if (pointed) {
        findings_.fault(line.number, to_utf8(printed[printed.size() - 3] + U" in " +
                                             Text(characters::trim(printed[printed.size() - 2]))));
    } else if (command && !printed.empty() &&
               (is_message(printed.front()) || printed.front() == U"INCORRECT COMMAND")) {
        findings_.fault(line.number, to_utf8(printed.front() + U" for " + line.text));
    }
    si.pop_to(0);
}

void Typist::define(const Piece& piece) {
    interp::Workspace& workspace = session_->workspace();
    std::vector<Text> text;
    text.reserve(piece.lines.size());
    for (const SourceLine& line : piece.lines) text.push_back(line.text);
    const std::size_t header_line = piece.lines.front().number;
    if (const auto faulty = interp::Function::faulty_line(workspace.symbols(), text))
        return findings_.fault(piece.lines[*faulty].number,
                               *faulty == 0 ? "there is no header of the form " + to_utf8(text.front())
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
        function->set_fix_time(session_->host().meter.now());
        workspace.fix(function, interp::Environment::global);
    } catch (const interp::Error& error) {
        findings_.fault(header_line, to_utf8(workspace.dialect().message(error)));
    }
}

}  // namespace nos::transfer
