// The table of CDC's primitive functions that are not scalar.
#include "interp/dialects/cdc/primitives.hpp"

#include "interp/primitives/format/dyadic_format.hpp"
#include "interp/primitives/format/number_table.hpp"
#include "interp/primitives/numeric/numeric.hpp"
#include "interp/primitives/searching/searching.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::cdc {
namespace {

// Tables 5-1 and 6-1, and roll.
constexpr auto primitives = std::to_array<Primitive>({
    {.glyph = U'⍴', .monadic = size, .dyadic = reshape},
    {.glyph = U'⍳', .monadic = index_generator, .dyadic = index_of},
    {.glyph = U'∊', .dyadic = membership},
    {.glyph = U'?', .monadic = roll, .dyadic = deal},
    {.glyph = U'⍋', .monadic = grade_up},
    {.glyph = U'⍒', .monadic = grade_down},
    {.glyph = U',', .monadic = ravel, .dyadic_along = join},
    {.glyph = U'⍪', .dyadic_along = join, .first_axis = true},
    {.glyph = U'/', .dyadic_along = compress},
    {.glyph = U'⌿', .dyadic_along = compress, .first_axis = true},
    {.glyph = U'\\', .dyadic_along = expand},
    {.glyph = U'⍀', .dyadic_along = expand, .first_axis = true},
    {.glyph = U'↑', .dyadic = take},
    {.glyph = U'↓', .dyadic = drop},
    {.glyph = U'⌽', .monadic_along = reverse, .dyadic_along = rotate},
    {.glyph = U'⊖', .monadic_along = reverse, .dyadic_along = rotate, .first_axis = true},
    {.glyph = U'⍉', .monadic = monadic_transpose, .dyadic = dyadic_transpose},
    {.glyph = U'⊥', .dyadic = base_value},
    {.glyph = U'⊤', .dyadic = represent},
    {.glyph = U'⍕', .monadic = monadic_format, .dyadic = dyadic_format},
    {.glyph = U'⌹', .monadic = matrix_inverse, .dyadic = matrix_divide},
    // Execute is an instruction of its own.
    {.glyph = U'⍎'},
    // These are on the keyboard, and are an UNDEFINED FUNCTION.
    {.glyph = U'⍺'},
    {.glyph = U'⍵'},
    {.glyph = U'⊂'},
    {.glyph = U'⊃'},
    {.glyph = U'∩'},
    {.glyph = U'∪'},
    {.glyph = U'⊢'},
    {.glyph = U'⊣'},
    {.glyph = U'⌶'},
});

}  // namespace

const Primitive* find_primitive(char32_t glyph) {
    const auto* found = std::ranges::find(primitives, glyph, &Primitive::glyph);
    return found == primitives.end() ? nullptr : found;
}

}  // namespace interp::cdc
