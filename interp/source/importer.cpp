// The part of importing that all dialects share: going through the pieces, and defining the functions.
#include "interp/source/importer.hpp"

namespace interp::source {

std::optional<Text> Importer::next_statement(Session& session) {
    if (running_ != nullptr) review(session, *running_);
    while (next_ < program_.pieces.size()) {
        session.host().attention.poll_supervisor();
        const Piece& piece = program_.pieces[next_++];
        const SourceLine& line = piece.lines.front();
        std::optional<Text> statement = piece.is_function ? std::nullopt : prepare(session, line);
        if (piece.is_function || statement) settle(session.workspace());
        if (piece.is_function) define(session, piece);
        if (!statement) continue;
        running_ = &line;
        return statement;
    }
    settle(session.workspace());
    finished_ = true;
    return std::nullopt;
}

void Importer::review(Session& session, const SourceLine& line) {
    StateIndicator& si = session.workspace().state_indicator();
    if (!si.at_rest()) {
        findings_.fault(line.number, "the statement asks for input");
        findings_.stop_at_faults();
    }
    if (const std::optional<Failure> failure = session.reporter().take_failure())
        findings_.fault(line.number, to_utf8(describe(*failure, line)));
    si.pop_to(0);
}

Text Importer::describe(const Failure& failure, const SourceLine& line) const {
    const Dialect& dialect = program_.dialect;
    // The second line of a report is the statement, with the name of its function if it is in one.
    const Text statement = failure.where ? dialect.report(failure.error, *failure.where).at(1) : line.text;
    // ⎕ES can signal an event that has no message.
    const Text message = dialect.message(failure.error);
    return (message.empty() ? U"an error" : message) + U" in " + Text(characters::trim(statement));
}

bool Importer::is_irrelevant(TextView statement) {
    constexpr std::array starts{U"⎕L←",  U"⎕R←",   U"⎕X←",   U"⎕PS←", U"⎕TZ←",    U"⎕NLT←",
                                U"⎕SYL", U")WSID", U")SAVE", U")OFF", U")SYSTEM", U")CONTINUE"};
    return std::ranges::any_of(starts, [statement](TextView start) { return statement.starts_with(start); });
}

std::nullopt_t Importer::leave_out(const SourceLine& line) {
    findings_.note(line.number,
                   to_utf8(line.text.substr(0, line.text.find_first_of(U"← "))) + " is left out");
    return std::nullopt;
}

void Importer::define(Session& session, const Piece& piece) {
    Workspace& workspace = session.workspace();
    std::vector<Text> text;
    text.reserve(piece.lines.size());
    for (const SourceLine& line : piece.lines) text.push_back(line.text);
    const std::size_t header_line = piece.lines.front().number;
    if (const auto faulty = Function::faulty_line(workspace.symbols(), text))
        return findings_.fault(piece.lines[*faulty].number,
                               *faulty == 0 ? "there is no header of the form " + to_utf8(text.front())
                                            : "the label repeats a name");
    try {
        const FunctionPtr function = Function::define(workspace.space(), workspace.symbols(), text);
        const std::string name = to_utf8(function->header().name);
        const NameClass now = workspace.name_class(function->header().name, Environment::global);
        if (now == NameClass::function)
            findings_.note(header_line, "this " + name + " replaces an earlier one");
        if (now != NameClass::function && now != NameClass::available)
            return findings_.fault(header_line, name + " is already a variable");
        if (piece.locked) function->lock();
        function->set_fix_time(session.host().meter.now());
        workspace.fix(function, Environment::global);
    } catch (const Error& error) {
        findings_.fault(header_line, to_utf8(workspace.dialect().message(error)));
    }
}

}  // namespace interp::source
