// The part of importing that all dialects share: going through the pieces, and defining the functions.
#include "interp/source/importer.hpp"

#include "interp/source/gnu_dump.hpp"
#include "interp/source/quoting.hpp"

namespace interp::source {

std::optional<Text> Importer::next_statement(Session& session) {
    if (!session.workspace().state_indicator().at_rest()) return escape_from_input();
    if (running_ != nullptr) review(session, *running_);
    while (next_ < program_.pieces.size()) {
        session.host().attention.poll_supervisor();
        const Piece& piece = program_.pieces[next_++];
        if (passes_over(piece)) continue;
        if (std::optional<Text> statement = take(session, piece)) {
            running_ = &piece;
            escapes_ = 0;
            return statement;
        }
        settings_.check(session.workspace(), piece, findings_);
    }
    finish(session.workspace());
    return std::nullopt;
}

bool Importer::passes_over(const Piece& piece) {
    const SourceLine& line = piece.lines.front();
    // A dump builds a variable in one of its own, and names it at the end.
    if (is_dump_temporary(line.text) && line.text.ends_with(U"←⎕IO")) dumping_from_ = line.number;
    if (line.text.ends_with(U"←⍙¯_0_∆¯") && findings_.has_fault_in(dumping_from_, line.number))
        findings_.fault(line.number, to_utf8(name_made_by(piece)) + " is not whole", "dump");
    if (!findings_.has_fault_in(line.number, piece.lines.back().number)) return false;
    const Text name = name_made_by(piece);
    if (piece.is_function && !name.empty())
        findings_.note(line.number, "left out: the whole of " + excerpt(name));
    else if (running_ != nullptr && line.number == this->line())
        findings_.note(line.number, "left out: the rest of the line");
    lost_.insert(name);
    return true;
}

Text Importer::name_made_by(const Piece& piece) const {
    const Text& first = piece.lines.front().text;
    const Spelling& spelling = program_.dialect.spelling();
    return piece.is_function ? Header::parse(first, spelling).value_or(Header()).name
                             : first.substr(0, name_length(first, spelling));
}

std::optional<Text> Importer::take(Session& session, const Piece& piece) {
    Workspace& workspace = session.workspace();
    if (piece.is_function) {
        settle(workspace);
        define(session, piece);
        return std::nullopt;
    }
    const SourceLine& given = piece.lines.front();
    if (is_irrelevant(given.text)) return leave_out(given);
    // An import that has failed goes on only to find more faults, and must not cost the user a file.
    if (findings_.is_refused() && command_of(given.text) == U")DROP") return std::nullopt;
    std::optional<Text> statement =
        prepare(session, {given.number, without_old_commands(given.text)}, piece.source);
    if (!statement) return std::nullopt;
    settle(workspace);
    if (const Text command = command_of(*statement);
        (command == U")CLEAR" || command == U")LOAD") && !is_empty(workspace))
        findings_.note(given.number, to_utf8(command) + " discards all that came before it");
    return statement;
}

Text Importer::escape_from_input() {
    // A program can trap the interrupt, and ask again.
    constexpr std::size_t patience = 20;
    if (escapes_ == 0)
        findings_.fault(line(), "the statement asks for input: " + excerpt(running_->lines.front().text),
                        "input");
    if (++escapes_ > patience) findings_.stop(line(), "it cannot be interrupted");
    return Text(1, characters::escape);
}

void Importer::review(Session& session, const Piece& piece) {
    const SourceLine& line = piece.lines.front();
    const std::optional<Failure> failure = session.reporter().take_failure();
    session.workspace().state_indicator().pop_to(0);
    if (failure && escapes_ == 0) report(*failure, line);
    if (failure) lost_.insert(name_made_by(piece));
    if (const Text& reply = session.reporter().refusal_of_last_line(); !reply.empty())
        findings_.note(line.number, excerpt(line.text) + " was not done in full: " +
                                        to_utf8(reply.substr(0, reply.find(U':'))));
    settings_.check(session.workspace(), piece, findings_);
}

void Importer::report(const Failure& failure, const SourceLine& line) {
    if (failure.error.fault() == Fault::domain && is_plain_setting(without_old_commands(line.text)))
        return findings_.note(line.number, excerpt(line.text) + " is out of range, and is left out");
    if (failure.error.fault() == Fault::value && failure.where) {
        const TextView rest = TextView(failure.where->statement)
                                  .substr(std::min(failure.where->column, failure.where->statement.size()));
        if (const Text name(rest.substr(0, name_length(rest, program_.dialect.spelling())));
            !name.empty() && lost_.contains(name))
            return findings_.fault(line.number, "it needs what a fault above has left out");
    }
    // ⎕ES can signal an event that has no message.
    const Text words = program_.dialect.message(failure.error);
    const std::string message = words.empty() ? "an error" : to_utf8(words);
    if (const Text command = command_of(line.text); !command.empty()) {
        const bool copies = command.find(U"COPY") != Text::npos;
        return findings_.fault(line.number,
                               message + " for " + excerpt(line.text) +
                                   (copies ? "; if that is a file, import the two together" : ""),
                               to_utf8(command));
    }
    // The second line of a report is the statement, with the name of its function if it is in one.
    const Text shown =
        failure.where ? program_.dialect.report(failure.error, *failure.where).at(1) : line.text;
    const std::string about = message + " in " + excerpt(shown);
    if (const auto obstacle = obstacles_.in_line(failure.where ? failure.where->statement : line.text))
        return refuse(line.number, *obstacle, about);
    findings_.fault(line.number, about, message);
    if (failure.error.fault() == Fault::undefined_function) findings_.suggest(Remedy::apl2);
}

void Importer::refuse(std::size_t line, const Obstacle& obstacle, const std::string& about) {
    findings_.fault(line, about + ", as " + obstacle.cause, obstacle.cause);
    if (obstacle.is_apl2) findings_.suggest(Remedy::apl2);
}

std::nullopt_t Importer::leave_out(const SourceLine& line) {
    const std::string name =
        excerpt(characters::capitals(line.text.substr(0, line.text.find_first_of(U"←[ "))));
    if (left_out_.empty()) first_left_out_ = line.number;
    constexpr std::size_t most_named = 100;
    if (left_out_.size() < most_named && std::ranges::count(left_out_, name) == 0) left_out_.push_back(name);
    return std::nullopt;
}

void Importer::finish(Workspace& workspace) {
    settle(workspace);
    if (!left_out_.empty())
        findings_.note(first_left_out_,
                       enumerated(left_out_) + (left_out_.size() == 1 ? " is" : " are") + " left out");
    finished_ = true;
}

void Importer::define(Session& session, const Piece& piece) {
    Workspace& workspace = session.workspace();
    std::vector<Text> text;
    text.reserve(piece.lines.size());
    for (const SourceLine& line : piece.lines) text.push_back(line.text);
    const std::size_t header_line = piece.lines.front().number;
    const std::optional<std::size_t> faulty = Function::faulty_line(workspace.symbols(), text);
    if (faulty == 0)
        return refuse(header_line, obstacles_.in_header(text.front()),
                      excerpt(text.front()) + " is not a header");
    if (faulty)
        return findings_.fault(piece.lines[*faulty].number,
                               to_utf8(label_of(text[*faulty], program_.dialect.spelling())) +
                                   " is named twice, here as a label",
                               "label");
    try {
        const FunctionPtr function = Function::define(workspace.space(), workspace.symbols(), text);
        const std::string name = to_utf8(function->header().name);
        const NameClass now = workspace.name_class(function->header().name, Environment::global);
        if (now == NameClass::function)
            findings_.note(header_line, "this " + name + " replaces an earlier one", "replaced");
        if (now != NameClass::function && now != NameClass::available)
            return findings_.fault(header_line, name + " is already a variable", "variable");
        if (piece.properties != 0) function->set_properties(piece.properties);
        if (piece.locked) function->lock();
        function->set_fix_time(piece.fix_time.value_or(session.host().meter.now()));
        workspace.fix(function, Environment::global);
    } catch (const Error& error) {
        findings_.fault(header_line, to_utf8(workspace.dialect().message(error)));
    }
}

bool is_empty(Workspace& workspace) {
    return std::ranges::none_of(workspace.symbols(), [](const auto& entry) {
        return entry.second.system == nullptr && entry.second.in_use();
    });
}

}  // namespace interp::source
