// The table of CDC's system functions (section 8), and those that have no file of their own: ⎕SIV, ⎕TRAP,
// ⎕TM, ⎕DL, ⎕FRMT, ⎕EXTRACT and ⎕FD.
#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/system_names.hpp"
#include "interp/dialects/cdc/tokens.hpp"
#include "interp/dialects/common/system_values.hpp"
#include "interp/primitives/format/frmt.hpp"
#include "interp/runtime/session.hpp"

namespace interp::cdc {
namespace {

// Section 2, "State indicator". A locked function shows nothing but its name.
Text state_indicator_row(const Frame& frame, bool with_variables) {
    const Function& function = *frame.function;
    Header header = function.locked() ? Header{.name = function.header().name} : function.header();
    if (frame.damaged) header.name = U'[' + header.name + U']';
    Text row = LineNumber(frame.line).bracketed() + (frame.suspended ? U'*' : U' ') + header.model();
    if (!with_variables || function.locked()) return row;
    for (const Text& name : header.others) row += U';' + name;
    for (const Label& label : function.locals().labels) row.append(U":").append(label.symbol->name);
    return row;
}

Value state_indicator_with_variables(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    const std::int64_t origin = cx.origin();
    const std::vector<Text> all = state_indicator_rows(session.workspace(), true);
    std::vector<Text> chosen;
    std::size_t words = 0;
    for (const std::int64_t index : integer_vector(cx, call.right)) {
        const auto row = static_cast<std::size_t>(index - origin);
        words += words_for_text(chosen.emplace_back(row < all.size() ? all[row] : Text()).size());
        require(words <= cx.space().available(), Fault::ws_full);
    }
    return text_matrix(cx.space(), chosen);
}

Value set_trap(Session& session, const SystemCall& call) {
    const View line(call.right);
    const bool clearing = line.rank() == 1 && line.count() == 0;
    const auto trap = clearing ? std::nullopt : std::optional(single_count(session.context(), call.right));
    if (Frame* frame = session.workspace().state_indicator().running_function()) frame->trap = trap;
    return {};
}

Value terminal_mode(Session& session, const SystemCall& call) {
    Space& space = session.context().space();
    const Text command = View(call.right).count() == 0 ? Text() : Text(characters::trim(text_of(call.right)));
    if (!call.left.is_none()) session.host().meter.write_dayfile(text_of(call.left));
    if (command == U"SYSTEM") Session::leave(Exit::system);
    if (command == U"OFF") Session::leave(Exit::off);
    if (command == U"ABORT") Session::leave(Exit::abort);
    return command.empty() ? number_vector(space, {}) : number_vector(space, {0});
}

Value delay_for(Session& session, const SystemCall& call) {
    return delay(session, call.right, Fault::rank, Meter::Wait::to_the_end);
}

/// ⎕FRMT. A result that would only be printed is printed row by row, and never takes space as a matrix.
Value format_report(Session& session, const SystemCall& call) {
    const Report report(session.context(), text_of(call.left), call.list);
    // Section 5: an empty array is one blank line, however many rows it has.
    if (!call.printed || report.rows() == 0 || report.row(0).empty()) return report.matrix();
    for (std::size_t row = 0; row < report.rows(); ++row) {
        session.printer().write(characters::trim_right(report.row(row)));
        session.printer().end_line();
    }
    return {};
}

/// ⎕EXTRACT: the number of characters scanned, followed by the numbers that they spell.
Value extract(Session& session, const SystemCall& call) {
    std::size_t scanned = 0;
    std::vector<Wide> numbers = scan_numbers(text_of(call.right), scanned);
    numbers.insert(numbers.begin(), static_cast<Wide>(scanned));
    return wide_vector(session.context().space(), numbers);
}

Value function_definition(Session& session, const SystemCall& call) {
    session.open_definition(text_of(call.right));
    return {};
}

/// ⎕TTY, an addition: 1 gives the column at which output is folded, and 2 the Unicode code points of the
/// latest typed line, which may have characters that the atomic vector lacks. 3 says whether a student of a
/// class is at the terminal.
Value terminal_facts(Session& session, const SystemCall& call) {
    const Integers which = integer_vector(session.context(), call.right);
    require(which.size() == 1 && which.front() >= 1 && which.front() <= 3, Fault::domain);
    if (which.front() == 1) return Value::integer(session.printer().width());
    if (which.front() == 3)
        return Value::logical(session.host().labs != nullptr && session.host().labs->is_student());
    const Text& line = session.as_typed();
    return number_vector(session.context().space(), std::vector<double>(line.begin(), line.end()));
}

using enum SystemFunction::Form;

constexpr auto functions = std::to_array<SystemFunction>({
    {U"⎕CR", monadic, canonical_representation},
    {U"⎕FX", monadic, fix},
    {U"⎕EX", monadic, expunge},
    {U"⎕NC", monadic, name_class},
    {U"⎕NL", either, name_list},
    {U"⎕LOCK", monadic, lock},
    {U"⎕STOP", either, stop_control},
    {U"⎕TRACE", either, trace_control},
    {U"⎕LTIME", either, timing_control},
    {U"⎕SAVE", either, save},
    {U"⎕LOAD", monadic, load},
    {U"⎕NAMES", either, stored_names},
    {U"⎕COPY", either, copy},
    {U"⎕DROP", monadic, drop_file},
    {U"⎕LIB", monadic, library_list},
    {U"⎕TRAP", monadic, set_trap},
    {U"⎕SIV", monadic, state_indicator_with_variables},
    {U"⎕TM", either, terminal_mode},
    {U"⎕DL", monadic, delay_for},
    {U"⎕FRMT", dyadic_with_list, format_report},
    {U"⎕EXTRACT", monadic, extract},
    {U"⎕FI", either, file_operation},
    {U"⎕FD", monadic, function_definition},
    {U"⎕SY", monadic, system_command},
    {U"⎕TTY", monadic, terminal_facts},
});

}  // namespace

std::span<const SystemFunction> system_functions() { return functions; }

const SystemFunction* find_system_function(TextView name) {
    if (!is_distinguished(name)) return nullptr;
    const auto* found = std::ranges::find(functions, name, &SystemFunction::name);
    return found == functions.end() ? nullptr : found;
}

std::vector<Text> state_indicator_rows(Workspace& workspace, bool with_variables) {
    std::vector<Text> rows;
    for (const Frame& frame : workspace.state_indicator().frames())
        if (frame.kind == Frame::Kind::function) rows.push_back(state_indicator_row(frame, with_variables));
    std::ranges::reverse(rows);
    return rows;
}

}  // namespace interp::cdc
