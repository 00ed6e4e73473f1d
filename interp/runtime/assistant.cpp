// Joins interp/help to the session's workspace, printer and editor.
#include "interp/runtime/assistant.hpp"

#include "interp/array/conversions.hpp"
#include "interp/help/answers.hpp"
#include "interp/help/sketch.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/fingerprint.hpp"
#include "interp/workspace/stored.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

std::vector<Outlook::Name> global_names(const Context& cx, std::span<const Global> globals) {
    constexpr std::size_t most = 400;
    std::vector<Outlook::Name> names;
    for (const Global& entry : globals.first(std::min(globals.size(), most))) {
        const Text name(entry.name);
        const Binding& global = *entry.meaning;
        if (!global.is_function()) {
            names.push_back(
                {name, global.function ? U"shared" : help::glimpse(cx, global.value), false, false});
            continue;
        }
        const Function& function = *global.function;
        const bool editable = !function.locked() && !function.is_stand_in() && function.header().name == name;
        names.push_back({name,
                         editable            ? function.header().model()
                         : function.locked() ? U"locked"
                                             : U"",
                         true, editable});
    }
    return names;
}

}  // namespace

help::Writer Assistant::writer() const {
    return {session_.printer(), session_.host().console, session_.host().attention};
}

void Assistant::help(TextView query) {
    help::Writer out = writer();
    // A symbol of another dialect's has by now become the bad character.
    const TextView typed = characters::trim(session_.as_typed());
    if (query == Text{characters::bad_character} && !typed.empty() && typed.back() > 0xA0)
        query = typed.substr(typed.size() - 1);
    const TextView first_steps = session_.defining() ? U"editor" : U"start";
    help::answer_help(out, session_.host().topics(), session_.workspace().dialect(),
                      query.empty() ? first_steps : query);
}

void Assistant::why() {
    require(!session_.workspace().sealed(), Fault::protected_workspace);
    help::Writer out = writer();
    help::answer_why(out, session_.host().topics(), session_.workspace(), session_.reporter());
}

void Assistant::explain(TextView statement) {
    require(!session_.workspace().sealed(), Fault::protected_workspace);
    // The statement takes the place of the command's own line, so that must be all that was typed.
    const Frame& line = session_.workspace().state_indicator().top();
    require(line.is_typed() && line.function->line(0).text.starts_with(U')'), Fault::incorrect_command);
    if (statement.empty() || statement.front() == U')' || is_del(statement.front())) return help(U")EXPLAIN");
    to_explain_ = statement;
    explanation_ = {};
    session_.reporter().begin_line(Text(statement), false);
}

void Assistant::show_step(const Instruction& watch) {
    help::Writer out = writer();
    help::show_step(session_.workspace(), watch, explanation_, out);
}

void Assistant::begin_line(const Text& line) {
    if (characters::trim(line).empty() || help::asks_for_help(line)) return;
    session_.reporter().begin_line(line, session_.defining());
    // A reply to ⎕ may be part of the statement that is being explained.
    if (session_.workspace().state_indicator().at_rest()) explanation_ = {};
}

// The real editor took these as lines of the function, and it still does from a file, where they may be text.
bool Assistant::answer_in_definition(TextView line) {
    if (!session_.host().console.interactive() || !session_.editor()->awaits_request()) return false;
    line = characters::trim(line);
    const Text command = characters::capitals(line.substr(0, line.find(U' ')));
    // A student must not think that the work has been handed in.
    const bool for_lab = command == U")LAB" || command == U")TEST" || command == U")HANDIN";
    if (!for_lab && !help::asks_for_help(line)) return false;
    try {
        if (for_lab)
            writer().prose(U"The editor is open. Close it with `∇`, and then type that again.");
        else if (command == U")WHY")
            why();
        else
            help(characters::trim(line.substr(command.size())));
    } catch (const Error&) {
        session_.printer().start_line();
    }
    return true;
}

void Assistant::mark_saved() {
    saved_fingerprint_ = fingerprint(user_globals(session_.workspace()));
    saved_digest_ = digest_of_globals(session_.workspace());
}

bool Assistant::certainly_unsaved() const {
    const std::size_t now = digest_of_globals(session_.workspace());
    return now != 0 && now != saved_digest_;
}

bool Assistant::unsaved() const {
    const std::size_t now = fingerprint(user_globals(session_.workspace()));
    return now != 0 && now != saved_fingerprint_;
}

Text Assistant::workspace_name() const {
    Workspace& workspace = session_.workspace();
    const Value& name = workspace.find(U"⎕WSID", Environment::global)->value;
    return name.is_none() ? Text() : text_of(workspace.space(), name);
}

Standing Assistant::standing() const {
    constexpr std::size_t most_frames = 12;
    Workspace& workspace = session_.workspace();
    const Reporter& reporter = session_.reporter();
    Standing standing{workspace.dialect().name(), workspace_name(), session_.defining(), reporter.failures()};
    if (reporter.last_failure()) standing.last_failure = reporter.summary_of(*reporter.last_failure());
    const std::span<const Frame> frames = workspace.state_indicator().frames();
    for (const Frame& frame : frames.last(std::min(frames.size(), most_frames)))
        if (frame.kind == Frame::Kind::function) standing.calls.push_back(frame.function->header().name);
    return standing;
}

Outlook::Mode Assistant::mode() const {
    using enum Outlook::Mode;
    StateIndicator& si = session_.workspace().state_indicator();
    if (!session_.awaiting_line()) return page;
    if (const Editor* editor = session_.editor()) return editor->awaits_request() ? definition : revision;
    if (si.at_rest()) return statement;
    return si.top().at->op == Op::read_quad ? quad : quote_quad;
}

Outlook Assistant::outlook() const {
    Workspace& workspace = session_.workspace();
    Outlook outlook{mode(), workspace.dialect().name()};
    if (workspace.sealed()) return outlook;
    outlook.workspace = workspace_name();
    const std::vector<Global> globals = user_globals(workspace);
    const std::size_t now = fingerprint(globals);
    outlook.unsaved = (now != 0 && now != saved_fingerprint_) || session_.defining();
    if (!awaits_apl()) return outlook;

    if (const Editor* editor = session_.editor()) outlook.header = editor->header();
    for (const Frame& frame : workspace.state_indicator().frames())
        if (frame.suspended && frame.kind == Frame::Kind::function) outlook.suspended = frame.place();
    outlook.names = global_names(workspace.context(), globals);
    outlook.why = help::why_of_last_line(workspace, session_.host().topics(), session_.reporter());
    outlook.explanation = explanation_;
    return outlook;
}

FunctionText Assistant::text_of_function(TextView name) const {
    return interp::text_of_function(session_.workspace(), name);
}

FunctionText Assistant::fix_function(const FunctionText& edited) {
    if (mode() != Outlook::Mode::statement)
        return {.remark = U"APL is asking for something on the paper. Finish that first.", .refused = true};
    FunctionText fixed = interp::fix_function(session_.workspace(), edited, session_.host().meter.now());
    if (!fixed.refused) session_.reporter().begin_line({}, false);
    return fixed;
}

}  // namespace interp
