// The session's loop of reading and running lines, and the replacing of its workspace by a clear or loaded
// one.
#include "interp/runtime/session.hpp"

#include "interp/array/conversions.hpp"
#include "interp/runtime/executor.hpp"
#include "interp/workspace/encoding.hpp"
#include "interp/workspace/stored.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp {
namespace {

/// Thrown to unwind the executor. The session then goes on.
struct Abandoned : std::exception {};

/// Thrown to end the session.
struct Leaving : std::exception {
    explicit Leaving(Exit how) : exit(how) {}
    Exit exit;
};

/// Appendix A: the O-U-T overstrike as the first nonblank symbol counts as an interrupt.
bool interrupts(const Input& input) {
    return input.kind == Input::Kind::interrupt ||
           characters::trim_left(input.text).starts_with(characters::escape);
}

Text latent_expression(Workspace& workspace) {
    const Value& latent = workspace.system_value(U"⎕LX");
    return latent.is_none() ? Text() : text_of(workspace.space(), latent);
}

/// Copies the system variables that belong to the session, such as ⎕HT, into a new workspace.
void carry_session_variables(Workspace& from, Workspace& to) {
    const Overdraft overdraft(to.space());
    for (const SystemVariable& variable : to.dialect().system_variables()) {
        if (!variable.of_session) continue;
        const Value& value = from.find(variable.name, Environment::global)->value;
        to.rebind(variable.name, {.value = value.is_none() ? Value() : copy_into(to.space(), value)},
                  Environment::global);
    }
}

/// A call that editing has damaged keeps the old copy of its function. In a full workspace the two copies can
/// leave no room to start any line, not even the → that would free one. So suspensions are then given up,
/// back to the damaged call, which could not have gone on.
void make_room_to_type(Workspace& workspace) {
    const Space& space = workspace.space();
    StateIndicator& si = workspace.state_indicator();
    while (space.used() > space.limit() + Overdraft::little &&
           std::ranges::any_of(si.frames(), &Frame::damaged))
        si.pop_to(si.depth_of_last_suspension());
}

}  // namespace

Session::Session(const Host& host, const Dialect& dialect, Dialects dialects, FieldLength field_length)
    : host_(host), dialects_(dialects), field_length_(field_length),
      workspace_(std::make_unique<Workspace>(dialect, host.attention, field_length.workspace_words())),
      printer_(host.console, host.attention), reporter_(printer_, dialect) {
    printer_.attach(*workspace_);
}

void Session::set_field_length(FieldLength field_length) {
    field_length_ = field_length;
    workspace_->space().set_limit(field_length.workspace_words());
}

void Session::begin_with(const FileName& name) {
    try {
        prepare_load(name, host_.library.load(name));
    } catch (const Error& error) {
        reporter_.report(error);
        printer_.print_line(U"CLEAR WS");
    }
}

Exit Session::run() {
    for (;;) {
        try {
            step();
        } catch (const Abandoned&) {
            continue;
        } catch (const Leaving& leaving) {
            if (host_.labs != nullptr) host_.labs->put_away(*this);
            printer_.start_line();
            return leaving.exit;
        }
    }
}

void Session::step() {
    StateIndicator& si = workspace_->state_indicator();
    if (replacement_)
        activate(*std::exchange(replacement_, std::nullopt));
    else if (const std::optional<Text> statement = assistant_.take_statement_to_explain())
        Executor(*this).start(*statement, si.at_rest() ? Frame::Kind::immediate : Frame::Kind::quad,
                              Purpose::explanation);
    else if (defining())
        take_definition();
    else if (si.at_rest())
        take_statement();
    else if (si.top().at->op == Op::read_quad)
        take_quad();
    else
        take_quote_quad();
}

Input Session::read_line(TextView prompt, bool is_statement) {
    // What followed a closing ∇ and a diamond is the next line.
    if (editor_ && !editor_->is_open())
        if (Text rest = std::exchange(editor_, std::nullopt)->unused_input(); !rest.empty())
            return {.text = std::move(rest)};
    awaiting_line_ = true;
    Input input = printer_.read(prompt);
    awaiting_line_ = false;
    if (input.kind == Input::Kind::end) leave(Exit::end_of_input);
    as_typed_ = input.text;
    const characters::CharacterSet& set = workspace_->dialect().character_set();
    // Whether a piece of a line is data depends on where the editor puts it, so it folds such pieces itself.
    const bool is_piece = set.has_all_unicode() && defining() && editor_->takes_piece(input.text);
    input.text = set.typed(is_statement && !is_piece ? characters::fold_statement(input.text, set)
                                                     : characters::fold_data(input.text, set));
    if (is_statement) assistant_.begin_line(input.text);
    return input;
}

void Session::take_statement() {
    if (workspace_->sealed()) {
        reporter_.report(Error(Fault::protected_workspace));
        leave(Exit::protected_workspace);
    }
    printer_.start_line();
    const Input input = read_line(Printer::indent, true);
    if (interrupts(input) || characters::trim(input.text).empty()) return;
    make_room_to_type(*workspace_);
    Executor(*this).start(input.text, Frame::Kind::immediate);
}

void Session::take_quad() {
    // If ⍞ has left a line open, ⎕: still goes on a line of its own.
    printer_.start_line();
    const Input input = read_line(U"⎕:\n" + Text(Printer::indent), true);
    if (interrupts(input))
        Executor(*this).interrupt();
    else
        Executor(*this).start(input.text, Frame::Kind::quad);
}

void Session::take_quote_quad() {
    const std::size_t column = printer_.column();
    Text prompt = printer_.open_line();
    const Input input = read_line({}, false);
    // The prompt is what stands to the left of where the typing began, allowing for backspaces into it.
    prompt.resize(column - std::min(column, input.backspaced), U' ');
    if (interrupts(input))
        Executor(*this).interrupt();
    else
        Executor(*this).resume_with_text(prompt, input.text);
}

void Session::take_definition() {
    const Input input = read_line(editor_->prompt(), true);
    if (input.kind == Input::Kind::interrupt)
        editor_->interrupt();
    else if (!assistant_.answer_in_definition(input.text))
        editor_->accept(input);
    // The line that opened the definition has been waiting for it to close.
    if (!defining()) Executor(*this).resume({});
}

void Session::open_definition(TextView request) {
    editor_.emplace(*workspace_, printer_, reporter_, host_);
    editor_->open(request);
}

void Session::display(const Value& value) {
    workspace_->dialect().display(printer_, *workspace_, value);
    printer_.flush();
}

void Session::print(const Value& value) {
    if (workspace_->dialect().display(printer_, *workspace_, value)) printer_.end_line();
}

// Section 3, "Lines and implicit output".
void Session::print_list(std::span<const Value> list) {
    bool line_wanted = false;
    for (std::size_t i = list.size(); i-- > 0;) {
        if (list[i].is_none()) continue;
        line_wanted = View(list[i]).rank() <= 1;
        if (!line_wanted) printer_.start_line();
        display(list[i]);
        if (!line_wanted) printer_.end_line();
    }
    if (line_wanted) printer_.end_line();
}

Value Session::read(const Symbol& symbol) {
    Value value = symbol.system->read != nullptr ? symbol.system->read(*this) : symbol.value;
    require(!value.is_none(), Fault::value);
    return value;
}

void Session::assign(Symbol& symbol, const Value& value) {
    const SystemVariable& variable = *symbol.system;
    Value checked = variable.check != nullptr ? variable.check(context(), value) : value;
    if (variable.assigned != nullptr) variable.assigned(*this, checked);
    // A variable that is computed when it is read, and has no check, keeps nothing that is assigned to it.
    if (variable.check != nullptr || variable.read == nullptr) symbol.value = std::move(checked);
}

void Session::clear() {
    host_.files.release_all();
    auto workspace =
        std::make_unique<Workspace>(workspace_->dialect(), host_.attention, field_length_.workspace_words());
    carry_session_variables(*workspace_, *workspace);
    replacement_ = {std::move(workspace), U"CLEAR WS", true};
    throw Abandoned();
}

void Session::prepare_load(const FileName& name, const StoredWorkspace& stored) {
    auto workspace =
        std::make_unique<Workspace>(workspace_->dialect(), host_.attention, field_length_.workspace_words());
    decode_workspace(*workspace, stored.bytes, dialects_);
    require(workspace->state_indicator().at_rest(), Fault::ws_not_found);
    carry_session_variables(*workspace_, *workspace);
    // The file may have been renamed since it was saved.
    workspace->identify(name.name);
    if (stored.sealed) workspace->seal();
    Text message =
        workspace->dialect().load_message(name, stored.saved, host_.meter, latent_expression(*workspace));
    replacement_ = {std::move(workspace), std::move(message)};
}

void Session::load(const FileName& name) {
    prepare_load(name, host_.library.load(name));
    throw Abandoned();
}

void Session::load(const FileName& name, const StoredWorkspace& stored,
                   const std::function<void()>& announce) {
    prepare_load(name, stored);
    replacement_->message.clear();
    announce();
    throw Abandoned();
}

// Section 8, "Latent expression".
void Session::activate(Replacement replacement) {
    if (host_.labs != nullptr) host_.labs->put_away(*this);
    if (before_replacing_) before_replacing_(replacement.cleared);
    editor_.reset();
    workspace_ = std::move(replacement.workspace);
    printer_.attach(*workspace_);
    assistant_.mark_saved();
    if (!replacement.message.empty()) printer_.print_line(replacement.message);
    const Text statement = latent_expression(*workspace_);
    if (!statement.empty()) Executor(*this).start(statement, Frame::Kind::immediate);
}

void Session::cut_state_indicator(std::size_t depth) {
    workspace_->state_indicator().pop_to(depth);
    throw Abandoned();
}

void Session::leave(Exit exit) { throw Leaving(exit); }

}  // namespace interp
