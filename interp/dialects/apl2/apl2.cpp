// The table of APL2's primitives, and the choices that make an `ExtendedDialect` APL2.
#include "interp/dialects/apl2/apl2.hpp"

#include "interp/dialects/apl2/additions.hpp"
#include "interp/dialects/apl2/operators.hpp"
#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/extended.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/dialects/extended/spelling.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/numeric/numeric.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::apl2 {
namespace {

constexpr Builtin scalar_row(TextView name) { return {.name = name, .scalar = true}; }

constexpr Builtin rotate_row(TextView name) {
    return {.name = name,
            .primitive = {.monadic_along = reverse,
                          .dyadic_along = scalar_extended_rotate,
                          .first_axis = name == U"⊖"},
            .monadic_with_axes = reverse_axis,
            .dyadic_with_axes = rotate_axis};
}

constexpr auto primitives = std::to_array<Builtin>({
    scalar_row(U"+"),
    scalar_row(U"-"),
    scalar_row(U"×"),
    scalar_row(U"÷"),
    scalar_row(U"*"),
    scalar_row(U"⍟"),
    scalar_row(U"|"),
    scalar_row(U"⌈"),
    scalar_row(U"⌊"),
    scalar_row(U"!"),
    scalar_row(U"○"),
    scalar_row(U"∧"),
    scalar_row(U"∨"),
    scalar_row(U"⍲"),
    scalar_row(U"⍱"),
    scalar_row(U"<"),
    scalar_row(U"≤"),
    scalar_row(U"="),
    scalar_row(U"≥"),
    scalar_row(U">"),
    scalar_row(U"≠"),
    {.name = U"~", .scalar = true, .primitive = {.dyadic = without}},
    {.name = U"?", .primitive = {.monadic = ibm_roll, .dyadic = ibm_deal}},
    {.name = U"⌹", .primitive = {.monadic = complex_matrix_inverse, .dyadic = complex_matrix_divide}},
    {.name = U"≡", .primitive = {.monadic = depth, .dyadic = match}},
    {.name = U",", .primitive = {.monadic = ravel, .dyadic_along = join}, .monadic_with_axes = ravel_axes},
    {.name = U"⍴", .primitive = {.monadic = size, .dyadic = reshape}},
    {.name = U"⊃", .primitive = {.monadic = disclose, .dyadic = pick}, .monadic_with_axes = disclose_axes},
    {.name = U"⊂",
     .primitive = {.monadic = enclose, .dyadic_along = partition},
     .monadic_with_axes = enclose_axes},
    rotate_row(U"⌽"),
    rotate_row(U"⊖"),
    {.name = U"⍉", .primitive = {.monadic = monadic_transpose, .dyadic = dyadic_transpose}},
    {.name = U"↓", .primitive = {.dyadic = drop}, .dyadic_with_axes = drop_axes},
    {.name = U"↑", .primitive = {.monadic = first, .dyadic = take}, .dyadic_with_axes = take_axes},
    {.name = U"⌷", .primitive = {.dyadic = index_all}, .dyadic_with_axes = index_axes},
    {.name = U"⍋", .primitive = {.monadic = grade_rows_up, .dyadic = collate_up}},
    {.name = U"⍒", .primitive = {.monadic = grade_rows_down, .dyadic = collate_down}},
    {.name = U"⍳", .primitive = {.monadic = ibm_interval, .dyadic = nested_index_of}},
    {.name = U"⍷", .primitive = {.dyadic = find_pattern}},
    {.name = U"∊", .primitive = {.monadic = enlist, .dyadic = nested_membership}},
    {.name = U"⍎", .system = {.call = extended::execute}},
    {.name = U"⍕", .primitive = {.monadic = extended::default_format, .dyadic = extended::format_as_given}},
    {.name = U"⊥", .primitive = {.dyadic = decode}},
    {.name = U"⊤", .primitive = {.dyadic = encode}},
    // ∘ has no use but as the left operand of an outer product, ∘.f.
    {.name = U"∘"},
    {.name = U"¨", .kind = NameKind::monadic_operator, .control = dieresis},
    extended::slash_row(U"/", replicate, slash),
    extended::slash_row(U"⌿", replicate, slash),
    extended::slash_row(U"\\", scalar_extended_expand, backslash),
    extended::slash_row(U"⍀", scalar_extended_expand, backslash),
    {.name = U".", .kind = NameKind::dyadic_operator, .control = product},
});

extended::ExtendedDialect::Parts parts() {
    constexpr EventType valence_error{5, 1};
    extended::ExtendedDialect::Parts all{
        .name = "APL2",
        .library = "APL1IBM",
        .grammar = {.spelling = extended::apl2_spelling, .vector_notation = true, .polar_constants = true},
        .nesting = Nesting::floating,
        .events = {extended::FailedLine::suspended, valence_error},
        .builtins = {},
        .system_variables = extended::system_variables(1)};

    for (const Builtin& row : primitives) all.builtins.push_back(&row);
    for (const Builtin& row : additions()) all.builtins.push_back(&row);
    return all;
}

}  // namespace

const Dialect& dialect() {
    static const extended::ExtendedDialect apl2(parts());
    return apl2;
}

}  // namespace interp::apl2
