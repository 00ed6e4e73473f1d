#include "interp/array/conversions.hpp"

#include "interp/array/numbers.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp {

void put_text(NewArray& characters, std::size_t at, TextView text) {
    for (const char32_t c : text) store<Character>(characters.data(), at++, characters::position(c));
}

Value text_vector(Space& space, TextView text) {
    NewArray result(space, Type::character, text.size());
    put_text(result, 0, text);
    return result.finish();
}

Value text_matrix(Space& space, const std::vector<Text>& rows, std::size_t least_width) {
    std::size_t width = least_width;
    for (const Text& row : rows) width = std::max(width, row.size());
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
    require(view.is_character(), Fault::domain);
    require(view.rank() <= 2, Fault::rank);
    const std::size_t count = view.rank() == 2 ? view.first_length() : 1;
    require(count <= space.limit(), Fault::ws_full);  // an empty matrix can claim any number of rows
    std::vector<Text> rows;
    rows.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        rows.push_back(text_run(view, i * view.last_length(), view.last_length()));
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
