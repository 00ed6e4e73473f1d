// Between APL values and the text and numbers of C++.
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

/// A run of the elements of a character array.
Text text_run(const View& b, std::size_t first, std::size_t count);
// For the later dialects, which have more characters. What is not a character is a DOMAIN ERROR.
char32_t character_of(const Value& scalar);
Text extended_text_run(const View& b, std::size_t first, std::size_t count);
Value character_scalar(char32_t c);
/// As ⎕UCS gives it: text holds a control character as its picture.
char32_t code_point(char32_t c);
/// Whether all the elements are characters, extended or not.
bool is_all_text(const View& b);

/// A character scalar or vector; anything else is an error. With no space, its characters are CDC's.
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
