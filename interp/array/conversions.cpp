#include "interp/array/conversions.hpp"

#include "interp/array/numbers.hpp"
#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/extended_characters.hpp"

namespace interp {

namespace {

bool has_later_characters(const Space& space) { return space.rules().nesting != Nesting::none; }

Value extended_text_array(Space& space, Dimensions shape, std::span<const Text> rows) {
    const auto packs = [](const Text& row) {
        return std::ranges::all_of(row,
                                   [](char32_t c) { return characters::extended_position(c).has_value(); });
    };
    NewArray result(space, std::ranges::all_of(rows, packs) ? Type::character : Type::item, shape);
    const Value blank = Value::character(' ');
    result.fill_like(&blank);
    result.clear();
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t at = row * shape.back(); const char32_t c : rows[row]) {
            if (result.type() == Type::item)
                store(result.data(), at++, character_scalar(c));
            else
                store(result.data(), at++, character_scalar(c).as_character());
        }
    }
    return result.finish();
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
    require(!b.is_real() || count == 0, Fault::domain);
    Text text(count, U' ');
    if (b.is_character())
        std::ranges::transform(b.elements<Character>().subspan(first, count), text.begin(),
                               characters::extended_glyph);
    else if (count > 0)
        std::ranges::transform(b.elements<Value>().subspan(first, count), text.begin(), character_of);
    return text;
}

Text text_of(const Space& space, const Value& b) {
    if (!has_later_characters(space)) return text_of(b);
    const View view(b);
    Text text = extended_text_run(view, 0, view.count());
    require(view.rank() <= 1, Fault::rank);
    return text;
}

void put_text(NewArray& characters, std::size_t at, TextView text) {
    for (const char32_t c : text) store<Character>(characters.data(), at++, characters::position(c));
}

Value text_vector(Space& space, TextView text) {
    if (has_later_characters(space))
        return extended_text_array(space, std::array{text.size()}, std::array{Text(text)});
    NewArray result(space, Type::character, text.size());
    put_text(result, 0, text);
    return result.finish();
}

Value text_matrix(Space& space, const std::vector<Text>& rows, std::size_t least_width) {
    std::size_t width = least_width;
    for (const Text& row : rows) width = std::max(width, row.size());
    if (has_later_characters(space)) return extended_text_array(space, std::array{rows.size(), width}, rows);
    NewArray result(space, Type::character, Shape{rows.size(), width});
    result.clear();
    for (std::size_t i = 0; i < rows.size(); ++i) put_text(result, i * width, rows[i]);
    return result.finish();
}

Text text_run(const View& b, std::size_t first, std::size_t count) {
    Text text(count, U' ');
    std::ranges::transform(b.elements<Character>().subspan(first, count), text.begin(), characters::glyph);
    return text;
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
    const auto run = has_later_characters(space) ? extended_text_run : text_run;
    require(view.rank() <= 2, Fault::rank);
    const std::size_t count = view.rank() == 2 ? view.first_length() : 1;
    require(count <= space.limit(), Fault::ws_full);  // an empty matrix can claim any number of rows
    std::vector<Text> rows;
    rows.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        rows.push_back(run(view, i * view.last_length(), view.last_length()));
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
