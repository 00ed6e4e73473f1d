// The table of system commands, and those that look at or change only the active workspace.
#include "interp/dialects/extended/commands.hpp"

#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/system_names.hpp"

namespace interp::extended {
namespace {

using characters::from_ascii;
using characters::words;

/// )FNS, )VARS, )OPS and )NMS. Where there are several classes, each name shows its own, as in F.3.
template <Class... classes>
void list_names(Session& session, TextView ranges) {
    Workspace& workspace = session.workspace();
    std::vector<Text> names = names_in(workspace, std::array{classes...}, Environment::global);
    std::erase_if(names, [wanted = words(ranges)](const Text& name) { return !in_ranges(name, wanted); });
    for (Text& name : names)
        if (sizeof...(classes) > 1)
            name +=
                U'.' +
                from_ascii(std::to_string(static_cast<int>(class_of(workspace, name, Environment::global))));
    print_names(session, {}, names);
}

void erase_command(Session& session, TextView list) {
    Workspace& workspace = session.workspace();
    if (list.empty()) refuse_command();
    std::vector<Text> missing;
    for (const Text& name : listed_objects(workspace, list)) {
        if (class_of(workspace, name, Environment::global) > Class::unused && !is_distinguished(name))
            workspace.rebind(name, {}, Environment::global);
        else
            missing.push_back(name);
    }
    print_names(session, U"NOT ERASED:", missing);
}

/// The number after a command such as )SI; the largest possible if there is none.
std::size_t count_given(TextView digits) {
    if (digits.size() > 9 || !std::ranges::all_of(digits, characters::is_digit)) refuse_command();
    return digits.empty() ? std::numeric_limits<std::size_t>::max() : std::stoul(characters::to_utf8(digits));
}

/// The indices of the frames that )SI shows, from the latest, without that of the command itself.
std::vector<std::size_t> shown_frames(Session& session, TextView count) {
    const std::span<const Frame> frames = session.workspace().state_indicator().frames();
    std::vector<std::size_t> shown;
    for (std::size_t i = frames.size() - 1, most = count_given(count); i-- > 0 && shown.size() < most;)
        if (frames[i].kind != Frame::Kind::operation) shown.push_back(i);
    return shown;
}

enum class Detail : std::uint8_t { none, locals, statements };

/// )SI, )SINL and )SIS. For )SIS, the lines are those of an error report without its message.
template <Detail detail>
void show_state(Session& session, TextView count) {
    Workspace& workspace = session.workspace();
    for (const std::size_t index : shown_frames(session, count)) {
        session.context().poll();
        const Frame& frame = workspace.state_indicator().frames()[index];
        const Text mark = frame.kind == Frame::Kind::immediate ? U"*"
                          : frame.kind == Frame::Kind::quad    ? U"⎕"
                                                               : U"⍎";
        Location where = frame.location();
        if (where.place.empty()) where.place = mark;
        std::vector<Text> locals;
        for (const Symbol* local : frame.function->locals().all)
            if (detail == Detail::locals && !where.hidden &&
                is_name(local->name, workspace.dialect().spelling()))
                locals.emplace_back(local->name);
        if (detail == Detail::statements && !workspace.state_indicator().inherits(Property::hidden, index))
            session.printer().print_report(
                std::span<const Text>(workspace.dialect().report(Error(Fault::domain), where)).subspan(1));
        else if (locals.empty())
            session.printer().print_line(where.place);
        print_names(session, where.place, locals);
    }
}

/// )RESET and )SIC.
void clear_state(Session& session, TextView count) {
    StateIndicator& si = session.workspace().state_indicator();
    const std::vector<std::size_t> cleared = shown_frames(session, count);
    if (cleared.empty()) return;
    std::size_t depth = cleared.back();
    while (depth > 0 && (!si.frames()[depth - 1].is_line() || si.frames()[depth - 1].passes_errors_on()))
        --depth;
    // A line that has lost what it called can only be begun again.
    if (depth > 0 && !si.frames()[depth - 1].suspended) {
        si.frame(depth - 1).stopped_at = si.frames()[depth - 1].column();
        si.frame(depth - 1).at = nullptr;
        si.frame(depth - 1).suspended = true;
    }
    session.cut_state_indicator(depth);
}

// )SYMBOLS. The symbol table grows by itself, so asking for a size changes nothing.
void count_symbols(Session& session, TextView count) {
    SymbolTable& symbols = session.workspace().symbols();
    if (count_given(count) == std::numeric_limits<std::size_t>::max())
        session.printer().print_line(
            U"IS " + from_ascii(std::to_string(std::distance(symbols.begin(), symbols.end()))));
}

void choose_editor(Session& session, TextView editor) {
    if (editor != U"1")
        session.printer().print_line(editor.empty() ? U"IS 1" : U"NOT AVAILABLE: NOS HAS ONLY EDITOR 1");
}

void needs_other_host(Session& session, TextView /*argument*/) {
    print_refusal(session, U"NOT AVAILABLE UNDER NOS");
}

constexpr auto commands = std::to_array<Command>({
    {U"CHECK", needs_other_host},
    {U"CONTINUE", continue_command},
    {U"COPY", copy_command},
    {U"DROP", drop_command},
    {U"EDITOR", choose_editor},
    {U"ERASE", erase_command},
    {U"FNS", list_names<Class::function>},
    {U"HOST", needs_other_host},
    {U"IN", in_command},
    {U"LIB", library_command},
    {U"LOAD", load_command},
    {U"NMS", list_names<Class::variable, Class::function, Class::operator_>},
    {U"OPS", list_names<Class::operator_>},
    {U"OUT", out_command},
    {U"PCOPY", protected_copy_command},
    {U"PIN", protected_in_command},
    {U"RESET", clear_state},
    {U"SAVE", save_command},
    {U"SI", show_state<Detail::none>},
    {U"SIC", clear_state},
    {U"SINL", show_state<Detail::locals>},
    {U"SIS", show_state<Detail::statements>},
    {U"SYMBOLS", count_symbols},
    {U"VARS", list_names<Class::variable>},
    {U"WSID", identify_command},
});

Value system_command(Session& session, const SystemCall& call) {
    require(session.workspace().state_indicator().top().is_typed(), Fault::syntax, Cause::context);
    const Text whole = text_of(session.context().space(), call.right);
    const TextView line = characters::trim(TextView(whole).substr(whole.empty() ? 0 : 1));
    const Text name = characters::capitals(line.substr(0, line.find_first_of(U" ⍝")));
    try {
        run_command(session, commands, name, characters::trim(line.substr(name.size())));

    } catch (const Error& error) {
        session.reporter().report_as({error}, std::array{session.workspace().dialect().message(error)});
    }
    return {};
}

}  // namespace

const SystemFunction command_function{.call = system_command};

std::span<const Command> own_commands() { return commands; }

bool in_ranges(TextView name, const std::vector<Text>& ranges) {
    return ranges.empty() || std::ranges::any_of(ranges, [name](TextView range) {
               const TextView first = range.substr(0, range.find(U'-'));
               const TextView last = first.size() == range.size() ? first : range.substr(first.size() + 1);
               return name >= first && name.substr(0, last.size()) <= last;
           });
}

std::vector<Text> listed_objects(Workspace& workspace, TextView list) {
    std::vector<Text> names;
    for (const Text& word : words(list)) {
        const bool indirect = word.size() > 2 && word.starts_with(U'(') && word.ends_with(U')');
        const Binding* group =
            indirect ? workspace.find(word.substr(1, word.size() - 2), Environment::global) : nullptr;
        if (group == nullptr || group->value.is_none() || !is_all_text(View(group->value)) ||
            View(group->value).rank() > 2)
            names.push_back(word);
        else
            std::ranges::copy_if(names_given(workspace.space(), group->value), std::back_inserter(names),
                                 std::not_fn(&Text::empty));
    }
    return names;
}

}  // namespace interp::extended
