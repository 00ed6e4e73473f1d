// The table of CDC's system variables (section 8), with the functions that check, read and initialize them.
#include <set>

#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/system_names.hpp"
#include "interp/dialects/common/system_values.hpp"
#include "interp/runtime/session.hpp"

namespace interp::cdc {
namespace {

constexpr std::int64_t largest_count = 131071;

template <std::int64_t least, std::int64_t most>
Value integer_between(const Context& cx, const Value& b) {
    const std::int64_t integer = single_integer(cx, b);
    require(integer >= least && integer <= most, Fault::domain);
    return Value::integer(integer);
}

Value check_tolerance(const Context& /*cx*/, const Value& b) {
    const View given(b);
    require(given.count() == 1, Fault::rank);
    require(!given.is_character() && given.number(0) >= 0 && given.number(0) <= 0.01, Fault::domain);
    return Value::number(static_cast<double>(given.number(0)));
}

std::vector<double> counts(const Context& cx, const Value& b, std::int64_t most) {
    std::vector<double> numbers;
    for (const std::int64_t integer : integer_vector(cx, b)) {
        require(integer >= 0 && integer <= most, Fault::domain);
        numbers.push_back(static_cast<double>(integer));
    }
    return numbers;
}

// ⎕HT. Positions above 255 have no effect. A list of more than 256 is cut down to the distinct positions that
// do, since ⎕HT is carried into every workspace and must fit there.
Value check_tabs(const Context& cx, const Value& b) {
    constexpr std::size_t columns = 256;
    std::vector<double> stops = counts(cx, b, dimension_limit);
    if (stops.size() > columns) {
        const std::set<double> distinct(stops.begin(), stops.end());
        stops.assign(distinct.begin(), distinct.lower_bound(columns));
    }
    return number_vector(cx.space(), stops);
}

/// ⎕PL: the size of a page, and the lines already printed on it.
Value check_page(const Context& cx, const Value& b) {
    std::vector<double> page = counts(cx, b, largest_count);
    require(page.size() == 2, Fault::rank);
    if (page[0] == 1) page[0] = 0;
    return number_vector(cx.space(), page);
}

void set_line_count(Session& session, const Value& page) {
    session.printer().set_line_count(static_cast<std::size_t>(View(page).number(1)));
}

Value read_page(Session& session) {
    const Value& page = session.workspace().system_value(U"⎕PL");
    const double size = page.is_none() ? 0 : static_cast<double>(View(page).number(0));
    const std::size_t count = session.printer().line_count() % (largest_count + 1);
    return number_vector(session.context().space(), {size, static_cast<double>(count)});
}

Value check_identification(const Context& cx, const Value& b) {
    const Text name(characters::trim(text_of(b)));
    require(characters::is_nos_name(characters::to_utf8(name)) && characters::is_capital(name.front()),
            Fault::domain);
    return text_vector(cx.space(), name);
}

Value check_latent_expression(const Context& /*cx*/, const Value& b) {
    // Called only for the error that it raises if `b` is not text.
    text_of(b);
    return b;
}

/// ⎕AI. Its first element is the user number, with each character as a digit in base 100.
Value accounting_information(Session& session) {
    constexpr TextView alphabet = U" ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    const Meter& meter = session.host().meter;
    double account = 0;
    for (const char32_t c : characters::pad_right(characters::from_ascii(meter.user()), 7))
        account = 100 * account + static_cast<double>(alphabet.find(c));
    const Meter::Usage used = meter.usage();
    return number_vector(session.context().space(),
                         {account, std::floor(used.processor), std::floor(used.connect),
                          std::floor(used.keying), std::floor(used.srus)});
}

Value atomic_vector(Session& session) {
    NewArray all(session.context().space(), Type::character, 256);
    for (std::size_t i = 0; i < all.count(); ++i) all.elements<Character>()[i] = static_cast<Character>(i);
    return all.finish();
}

Value terminal_type(Session& session) { return Value::integer(session.host().console.terminal_type()); }

/// ⎕WA: the words that are free, then the current, minimum and maximum field lengths.
Value working_area(Session& session) {
    Space& space = session.context().space();
    const FieldLength& field = session.field_length();
    const std::size_t current = std::clamp(FieldLength::rounded(FieldLength::interpreter + space.used()),
                                           field.minimum, field.maximum);
    const std::array words{space.limit() - std::min(space.used(), space.limit()), current, field.minimum,
                           field.maximum};
    const Overdraft overdraft(space);
    return number_vector(space, std::vector<double>(words.begin(), words.end()));
}

/// Assigning ⎕WA sets the minimum and maximum field lengths. Its first two elements are ignored.
void set_working_area(Session& session, const Value& b) {
    const Integers words = integer_vector(session.context(), b);
    require(words.size() == 4, Fault::rank);
    FieldLength field = session.field_length();
    field.minimum = static_cast<std::size_t>(words[2]);
    const auto maximum = static_cast<std::size_t>(words[3]);
    const std::size_t required =
        std::max(FieldLength::interpreter + session.context().space().used(), FieldLength::least);
    require(
        maximum <= field.limit && maximum >= std::min(required, field.maximum) && field.minimum <= maximum,
        Fault::domain);
    field.maximum = maximum;
    session.set_field_length(field);
}

constexpr auto variables = std::to_array<SystemVariable>({
    {.name = U"⎕PP", .initial = initially<10>, .check = integer_between<1, 15>},
    {.name = U"⎕PW", .initial = initially<120>, .check = integer_between<30, largest_count>},
    {.name = U"⎕CT", .initial = [](Space&) { return Value::number(5e-11); }, .check = check_tolerance},
    {.name = U"⎕IO", .initial = initially<1>, .check = integer_between<0, 1>},
    {.name = U"⎕RL", .initial = initially<16807>, .check = integer_between<1, 281474976710655>},
    {.name = U"⎕ENV", .initial = initially<1>, .check = integer_between<0, 1>},
    {.name = U"⎕ERR", .initial = [](Space& space) { return text_matrix(space, std::vector<Text>(3)); }},
    {.name = U"⎕WSID", .check = check_identification},
    {.name = U"⎕LX", .check = check_latent_expression},
    {.name = U"⎕PL", .check = check_page, .assigned = set_line_count, .read = read_page, .of_session = true},
    {.name = U"⎕HT",
     .initial = [](Space& space) { return number_vector(space, {}); },
     .check = check_tabs,
     .of_session = true},
    {.name = U"⎕WA", .assigned = set_working_area, .read = working_area, .of_session = true},
    {.name = U"⎕AI", .read = accounting_information, .of_session = true},
    {.name = U"⎕AV", .read = atomic_vector, .of_session = true},
    {.name = U"⎕LC", .read = line_counter, .of_session = true},
    {.name = U"⎕TS", .read = present_time, .of_session = true},
    {.name = U"⎕TT", .read = terminal_type, .of_session = true},
});

}  // namespace

std::span<const SystemVariable> system_variables() { return variables; }

}  // namespace interp::cdc
