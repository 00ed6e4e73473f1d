// The table of system functions, and those that need no file of their own.
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/common/system_values.hpp"
#include "interp/dialects/extended/events.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/dialects/extended/transfer_form.hpp"

namespace interp::extended {
namespace {

/// For ⎕AF and ⎕UCS, which turn characters into their codes, and codes into characters.
template <class ToNumber, class ToCharacter>
Value converted(const Context& cx, const Value& b, ToNumber to_number, ToCharacter to_character) {
    const View right(b);
    const bool text = is_all_text(right);
    NewArray result(cx.space(), text ? Type::int32 : Type::item, right.shape());
    const Value blank = Value::character(' ');
    result.fill_like(&blank);
    if (text) result.generate([&](std::size_t i) { return to_number(item_at(cx.space(), right, i)); });
    for (std::size_t i = 0; !text && i < right.count(); ++i) {
        const std::int64_t code = integer_at(cx, right, i);
        require(code >= 0 && code < 0x110000 && characters::is_code_point(static_cast<char32_t>(code)),
                Fault::domain);
        store(result.data(), i, to_character(static_cast<char32_t>(code)));
    }
    return result.finish();
}

Value atomic_function(Session& session, const SystemCall& call) {
    return converted(
        session.context(), call.right,
        [](const Value& c) {
            return c.is_extended() ? c.as_extended() : char32_t{atomic_order(c.as_character())};
        },
        [](char32_t code) {
            return code < 256 ? Value::character(atomic_order(static_cast<Character>(code)))
                              : character_scalar(code);
        });
}

Value universal_character_set(Session& session, const SystemCall& call) {
    return converted(
        session.context(), call.right, [](const Value& c) { return code_point(character_of(c)); },
        [](char32_t code) {
            return code < U' ' || code == 0x7F ? Value::character(static_cast<Character>(code))
                                               : character_scalar(code);
        });
}

Value delay_for(Session& session, const SystemCall& call) {
    return delay(session, call.right, Fault::length, Meter::Wait::until_interrupt);
}

/// Puts a statement on the state indicator. The executor runs it when the system function has returned.
Frame& begin(Session& session, const Value& statement, Frame::Kind kind) {
    session.context().poll();
    return session.workspace().push_statement(text_of(session.context().space(), statement), kind);
}

Value execute_alternate(Session& session, const SystemCall& call) {
    Space& space = session.context().space();
    const Value alternate = text_vector(space, text_of(space, call.left));
    begin(session, call.right, Frame::Kind::attempt).alternate = alternate;
    return {};
}

Value execute_controlled(Session& session, const SystemCall& call) {
    begin(session, call.right, Frame::Kind::controlled);
    return {};
}

Value event_simulation(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    const View right(call.right);
    if (right.count() == 0) return {};
    const auto message = [&cx](const Value& text) { return characters::to_utf8(text_of(cx.space(), text)); };
    if (call.left.is_none() && is_all_text(right)) throw Error({0, 1}, message(call.right));
    const Integers code = integer_vector(cx, call.right);
    require(code.size() == 2, Fault::length);
    require(std::max(std::abs(code[0]), std::abs(code[1])) <= 32767, Fault::domain);
    if (code[0] != 0 || code[1] != 0)
        throw Error({static_cast<std::int32_t>(code[0]), static_cast<std::int32_t>(code[1])},
                    call.left.is_none() ? "" : message(call.left));
    // ⎕ES 0 0 resets ⎕ET and ⎕EM. A frame's event that is not a pair reads as no event, and still hides those
    // of older frames.
    if (Frame* frame = frame_with_event(session.workspace().state_indicator()))
        frame->event = Value::integer(0);
    return {};
}

Value name_association(Session& session, const SystemCall& call) {
    if (!call.left.is_none())
        throw Error(Fault::operating_system, "NOT AVAILABLE: NOS HAS NO ASSOCIATED PROCESSORS");
    return for_each_name(session.context().space(), call.right, 2,
                         [](const Text&, std::size_t) { return std::vector<double>(2); });
}

Value open_editor(Session& session, const SystemCall& call) {
    require(session.workspace().state_indicator().top().is_typed(), Fault::syntax, Cause::context);
    session.open_definition(text_of(session.context().space(), call.right));
    return {};
}

constexpr Builtin row(TextView name, SystemFunction::Form form, Value (*call)(Session&, const SystemCall&)) {
    return {.name = name, .system = {name, form, call}};
}

using Form = SystemFunction::Form;

constexpr std::array rows{
    row(U"⎕AF", Form::monadic, atomic_function),
    row(U"⎕AT", Form::dyadic, attributes),
    row(U"⎕CR", Form::monadic, character_representation),
    row(U"⎕DL", Form::monadic, delay_for),
    row(U"⎕EA", Form::dyadic, execute_alternate),
    row(U"⎕EC", Form::monadic, execute_controlled),
    row(U"⎕ES", Form::either, event_simulation),
    row(U"⎕EX", Form::monadic, expunge),
    row(U"⎕FX", Form::either, fix),
    row(U"⎕NA", Form::either, name_association),
    row(U"⎕NC", Form::monadic, name_class),
    row(U"⎕NL", Form::either, name_list),
    row(U"⎕SVC", Form::either, share_control),
    row(U"⎕SVO", Form::either, share_offer),
    row(U"⎕SVQ", Form::monadic, share_query),
    row(U"⎕SVR", Form::monadic, share_retract),
    row(U"⎕SVS", Form::monadic, share_state),
    row(U"⎕TF", Form::dyadic, transfer_form),
    row(U"⎕UCS", Form::monadic, universal_character_set),
};

}  // namespace

const SystemFunction editor_function{.call = open_editor};

Value execute(Session& session, const SystemCall& call) {
    begin(session, call.right, Frame::Kind::execute);
    return {};
}

std::span<const Builtin> system_functions() { return rows; }

}  // namespace interp::extended
