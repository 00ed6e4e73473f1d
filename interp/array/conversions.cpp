// Making arrays from C++ text and numbers, and reading text out of arrays.
#include "interp/array/conversions.hpp"

#include "interp/array/numbers.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/extended_characters.hpp"

namespace interp {

namespace {

/// Text at a byte for each character, with short rows padded by blanks. Gives no value if a character has no
/// position in the atomic vector.
template <class Rows>
Value packed_text(Space& space, Dimensions shape, const Rows& rows) {
    const characters::CharacterSet& set = *space.rules().characters;
    NewArray result(space, Type::character, shape);
    Character* out = result.elements<Character>().data();
    for (const TextView row : rows) {
        for (const char32_t c : row) {
            const std::optional<characters::Position> position = set.position(c);
            if (!position) return {};
            *out++ = *position;
        }
        out = std::fill_n(out, shape.back() - row.size(), ' ');
    }
    return result.finish();
}

/// Packed text if that is possible, and otherwise an array of items.
template <class Rows>
Value array_of_text(Space& space, Dimensions shape, const Rows& rows) {
    if (Value packed = packed_text(space, shape, rows); !packed.is_none()) return packed;
    NewArray result(space, Type::item, shape);
    const Value blank = Value::character(' ');
    result.fill_like(&blank);
    result.clear();
    for (std::size_t row = 0; row < rows.size(); ++row)
        for (std::size_t at = row * shape.back(); const char32_t c : rows[row])
            store(result.data(), at++, character_scalar(c));
    return result.finish();
}

Text text_run_in(const characters::CharacterSet& set, const View& b, std::size_t first, std::size_t count) {
    require(!b.is_real() || count == 0, Fault::domain);
    Text text(count, U' ');
    if (b.is_character())
        std::ranges::transform(b.elements<Character>().subspan(first, count), text.begin(),
                               [&set](Character c) { return set.glyph(c); });
    else if (count > 0)
        std::ranges::transform(b.elements<Value>().subspan(first, count), text.begin(), character_of);
    return text;
}

}  // namespace

Value character_scalar(char32_t c) {
    const std::optional<characters::Position> position = characters::extended_position(c);
    return position ? Value::character(*position) : Value::extended(c);
}

char32_t code_point(char32_t c) {
    const std::optional<char> control = characters::control_byte(c);
    return control ? static_cast<char32_t>(*control) : c;
}

char32_t character_of(const Value& scalar) {
    require(scalar.is_character() || scalar.is_extended(), Fault::domain);
    return scalar.is_extended() ? scalar.as_extended() : characters::extended_glyph(scalar.as_character());
}

bool is_all_text(const View& b) {
    if (b.type() != Type::item || b.count() == 0) return b.is_character();
    return std::ranges::all_of(b.elements<Value>(),
                               [](const Value& c) { return c.is_character() || c.is_extended(); });
}

Text extended_text_run(const View& b, std::size_t first, std::size_t count) {
    return text_run_in(characters::extended_set(), b, first, count);
}

Text text_of(const Space& space, const Value& b) {
    const View view(b);
    // Where arrays can be nested, text need not be packed, and any empty vector counts as text.
    require(view.is_character() || space.rules().nesting != Nesting::none, Fault::domain);
    Text text = text_run_in(*space.rules().characters, view, 0, view.count());
    require(view.rank() <= 1, Fault::rank);
    return text;
}

void put_text(NewArray& characters, std::size_t at, TextView text) {
    for (const char32_t c : text) store<Character>(characters.data(), at++, characters::position(c));
}

Value text_vector(Space& space, TextView text) {
    return array_of_text(space, std::array{text.size()}, std::array{text});
}

Value text_matrix(Space& space, const std::vector<Text>& rows, std::size_t least_width) {
    std::size_t width = least_width;
    for (const Text& row : rows) width = std::max(width, row.size());
    return array_of_text(space, std::array{rows.size(), width}, rows);
}

Text text_run(const View& b, std::size_t first, std::size_t count) {
    return text_run_in(characters::cdc_set(), b, first, count);
}

Text text_of(const Value& b) {
    const View view(b);
    require(view.is_character(), Fault::domain);
    require(view.rank() <= 1, Fault::rank);
    return text_run(view, 0, view.count());
}

std::vector<Text> rows_of(const Space& space, const Value& b) {
    const View view(b);
    require(is_all_text(view), Fault::domain);

    require(view.rank() <= 2, Fault::rank);
    const std::size_t count = view.rank() == 2 ? view.first_length() : 1;
    require(count <= space.limit(), Fault::ws_full);  // an empty matrix can claim any number of rows
    std::vector<Text> rows;
    rows.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        rows.push_back(
            text_run_in(*space.rules().characters, view, i * view.last_length(), view.last_length()));
    return rows;
}

Value number_array(Space& space, Dimensions shape, std::span<const double> numbers) {
    NewArray result(space, Type::real, shape);
    std::ranges::copy(numbers, result.elements<double>().begin());
    return narrowed(space, result.finish());
}

Value number_vector(Space& space, std::span<const double> numbers) {
    const std::size_t length = numbers.size();
    return number_array(space, Dimensions(&length, 1), numbers);
}

}  // namespace interp
