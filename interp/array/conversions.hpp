// Conversions between APL values and the text and numbers of C++. `Text` is Unicode, whereas a character
// array stores positions in its dialect's atomic vector.
#pragma once

#include <initializer_list>
#include <vector>

#include "interp/array/view.hpp"

namespace interp {

Value text_vector(Space& space, TextView text);
/// Rows are padded with blanks to the longest, and to `least_width`.
Value text_matrix(Space& space, const std::vector<Text>& rows, std::size_t least_width = 0);
/// Writes text over the elements of a character array, from `at` on.
void put_text(NewArray& characters, std::size_t at, TextView text);

/// A run of the elements of a character array, in CDC's character set.
Text text_run(const View& b, std::size_t first, std::size_t count);
// `character_of`, `extended_text_run` and `character_scalar` use the larger character set of the extended
// dialects. Reading an element that is not a character is a DOMAIN ERROR.
char32_t character_of(const Value& scalar);
Text extended_text_run(const View& b, std::size_t first, std::size_t count);
Value character_scalar(char32_t c);
/// The code that ⎕UCS gives. `Text` holds a control character as its printable picture; this undoes that.
char32_t code_point(char32_t c);
/// Whether all the elements are characters, extended or not.
bool is_all_text(const View& b);

/// The text of a character scalar or vector; anything else is an error. The character set is that of the
/// space's dialect, or CDC's if no space is given.
Text text_of(const Value& b);
Text text_of(const Space& space, const Value& b);
/// The rows of a character matrix. A scalar or vector is one row.
std::vector<Text> rows_of(const Space& space, const Value& b);

Value number_array(Space& space, Dimensions shape, std::span<const double> numbers);
Value number_vector(Space& space, std::span<const double> numbers);
inline Value number_vector(Space& space, std::initializer_list<double> numbers) {
    return number_vector(space, std::span(numbers.begin(), numbers.size()));
}

}  // namespace interp
