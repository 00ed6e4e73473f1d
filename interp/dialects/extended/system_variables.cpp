// The table of system variables, with their first values and the checks on what is assigned to them.
#include "interp/array/conversions.hpp"
#include "interp/dialects/common/system_values.hpp"
#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/events.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::extended {
namespace {

/// The check for a numeric variable such as ⎕IO. A bad value is accepted, and reported only when it is used.
/// A bad number is kept as a vector, so that no primitive takes it for a good one.
template <bool (*valid)(double)>
Value number_if(const Context& cx, const Value& b) {
    const View given(b);
    if (given.count() != 1 || given.rank() > 1 || !given.is_real()) return b;
    const auto number = static_cast<double>(given.number(0));
    return valid(number) ? Value::number(number) : ravel(cx, b);
}

bool is_origin(double x) { return x == 0 || x == 1; }
bool is_tolerance(double x) { return x >= 0 && x < 1; }
bool is_count(double x) { return x >= 1 && x == std::floor(x); }
bool is_link(double x) { return is_count(x) && x < 0x1p31 - 1; }

Value check_precision(const Context& cx, const Value& b) {
    const Value kept = number_if<is_count>(cx, b);
    return kept.is_number() ? Value::number(std::min<double>(kept.as_number(), most_digits)) : kept;
}

Value check_width(const Context& cx, const Value& b) {
    const std::int64_t width = single_integer(cx, b);
    require(width >= 30 && width <= 131071, Fault::domain);
    return Value::integer(width);
}

Value check_text(const Context& cx, const Value& b) {
    text_of(cx.space(), b);
    return b;
}

double single_number(const Value& b, double least, double most) {
    const View given(b);
    require(given.count() == 1, Fault::length);
    require(given.is_real() && given.number(0) >= least && given.number(0) <= most, Fault::domain);
    return static_cast<double>(given.number(0));
}

Value check_zone(const Context& /*cx*/, const Value& b) { return Value::number(single_number(b, -14, 14)); }

Value time_zone(Session& session) {
    const Value& chosen = session.workspace().system_value(U"⎕TZ");
    return chosen.is_none() ? Value::number(session.host().meter.time_zone()) : chosen;
}

Value account_information(Session& session) {
    const Meter::Usage used = session.host().meter.usage();
    return number_vector(session.context().space(),
                         {static_cast<double>(session.host().sharing.processor()), std::floor(used.processor),
                          std::floor(used.connect), std::floor(used.keying)});
}

Value all_characters(Session& session) {
    NewArray all(session.context().space(), Type::character, 256);
    for (std::size_t i = 0; i < all.count(); ++i)
        all.elements<Character>()[i] = atomic_order(static_cast<Character>(i));
    return all.finish();
}

Value workspace_available(Session& session) {
    const Space& space = session.context().space();
    return Value::integer(8 * (space.limit() - std::min(space.used(), space.limit())));
}

void start_timer(Session& session, const Value& b) {
    session.host().sharing.start_timer(single_number(b, 0, 1e300));
}

}  // namespace

Character atomic_order(Character position) {
    constexpr int distance = 0x80 - 'a';
    const bool in_ascii = position >= 'a' && position <= 'z';
    const bool in_table = position >= 'a' + distance && position <= 'z' + distance;
    return static_cast<Character>(position + (in_ascii ? distance : in_table ? -distance : 0));
}

std::vector<SystemVariable> system_variables(int origin) {
    const auto computed = [](TextView name, Value (*read)(Session&)) {
        return SystemVariable{.name = name, .read = read, .of_session = true};
    };
    return {
        {.name = U"⎕CT",
         .initial = [](Space&) { return Value::number(1e-13); },
         .check = number_if<is_tolerance>},
        {.name = U"⎕FC", .initial = [](Space& space) { return text_vector(space, U".,*0_¯"); }},
        {.name = U"⎕IO", .initial = origin == 0 ? initially<0> : initially<1>, .check = number_if<is_origin>},
        {.name = U"⎕LX", .initial = [](Space& space) { return text_vector(space, {}); }, .check = check_text},
        {.name = U"⎕PP", .initial = initially<10>, .check = check_precision},
        {.name = U"⎕PR", .initial = [](Space&) { return Value::character(' '); }},
        {.name = U"⎕RL", .initial = initially<16807>, .check = number_if<is_link>},
        // IBM's APL2 Language Summary has no ⎕WSID. It holds what )WSID shows, and a stored workspace in
        // which it has no value is a transfer file.
        {.name = U"⎕WSID", .check = check_text},
        {.name = U"⎕PW", .initial = initially<79>, .check = check_width, .of_session = true},
        {.name = U"⎕TZ", .check = check_zone, .read = time_zone, .of_session = true},
        {.name = U"⎕SVE",
         .assigned = start_timer,
         .read = [](Session& session) { return Value::number(session.host().sharing.await_event()); },
         .of_session = true},
        {.name = U"⎕L", .assigned = replace_left_argument, .read = failed_left_argument, .of_session = true},
        {.name = U"⎕R",
         .assigned = replace_right_argument,
         .read = failed_right_argument,
         .of_session = true},
        computed(U"⎕AI", account_information),
        computed(U"⎕AV", all_characters),
        computed(U"⎕EM", [](Session& session) { return event_message_value(session.workspace()); }),
        computed(U"⎕ET", [](Session& session) { return event_type_value(session.workspace()); }),
        computed(U"⎕LC", line_counter),
        computed(U"⎕NLT", [](Session& session) { return text_vector(session.context().space(), {}); }),
        computed(U"⎕TC", [](Session& session) { return text_vector(session.context().space(), U"␈␍␊"); }),
        computed(U"⎕TS", present_time),
        computed(U"⎕UL", [](Session& session) { return Value::integer(session.host().sharing.users()); }),
        computed(U"⎕WA", workspace_available),
    };
}

}  // namespace interp::extended
