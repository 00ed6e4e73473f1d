// The fill functions. Most primitives are their own; the table has those that would refuse the zeros of a
// prototype, or have an effect. The APL2 Language Reference gives those of the scalar functions and of ⌹, and
// the rest are inferred.
#include "interp/dialects/extended/fill.hpp"

#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {
namespace {

/// An array of this shape, with `item` for every element.
Value array_full_of(const Context& cx, const Shape& shape, const Value& item) {
    return spread(cx, View(item), dimensions(shape), {});
}

Value zeros_for_scalars(const Context& cx, const Value& b) {
    return apply_scalar(cx, *find_pervasive_function(U'≠'), b, Value(b));
}

Value quotient_fill(const Context& cx, const Value& a, const Value& b) {
    const auto columns = [](const View& matrix) {
        return matrix.shape().subspan(matrix.rank() == 0 ? 0 : 1);
    };
    return array_full_of(cx, joined(columns(View(b)), columns(View(a))), Value::logical(false));
}

Value inverse_fill(const Context& cx, const Value& b) {
    return zeros_for_scalars(cx, monadic_transpose(cx, b));
}

Value deal_fill(const Context& cx, const Value& a, const Value& /*b*/) {
    return array_full_of(cx, {single_count(cx, a)}, Value::logical(false));
}

/// For ⎕AF and ⎕UCS, which turn text into numbers, and numbers into text.
Value code_fill(const Context& cx, const Value& b) {
    const View right(b);
    return array_full_of(cx, joined(right.shape()),
                         is_all_text(right) ? Value::logical(false) : Value::character(' '));
}

/// For the system functions that give a number for each name.
Value name_fill(const Context& cx, const Value& b) {
    const View names(b);
    const bool several = names.rank() == 2 || !is_simple(b);
    return array_full_of(cx, several ? Shape{names.first_length()} : Shape(), Value::logical(false));
}

Value representation_fill(const Context& cx, const Value& /*b*/) { return text_matrix(cx.space(), {}); }

/// For ⎕EC: its three items, as for a statement with no value.
Value controlled_fill(const Context& cx, const Value& /*b*/) {
    const Value zero = Value::logical(false);
    return vector_of(cx.space(),
                     std::array{zero, array_full_of(cx, {2}, zero), array_full_of(cx, {0, 0}, zero)});
}

constexpr Builtin scalar_fill{.name = U"≠", .scalar = true, .primitive = {.monadic = zeros_for_scalars}};
/// A defined function is not run for a prototype, and is taken to keep that of its right argument.
constexpr Builtin defined_fill{.name = U"⊢", .primitive = {.monadic = same, .dyadic = dex}};

constexpr auto fill_functions = std::to_array<Builtin>({
    {.name = U"⌹", .primitive = {.monadic = inverse_fill, .dyadic = quotient_fill}},
    {.name = U"?", .primitive = {.monadic = zeros_for_scalars, .dyadic = deal_fill}},
    {.name = U"⎕AF", .primitive = {.monadic = code_fill}},
    {.name = U"⎕UCS", .primitive = {.monadic = code_fill}},
    {.name = U"⎕EX", .primitive = {.monadic = name_fill}},
    {.name = U"⎕NC", .primitive = {.monadic = name_fill}},
    {.name = U"⎕CR", .primitive = {.monadic = representation_fill}},
    {.name = U"⎕EC", .primitive = {.monadic = controlled_fill}},
});

/// The result is always `pure`. That of a derived function is derived from those of its operands.
Value fill_function(Workspace& workspace, const Value& f, bool dyadic) {
    if (!f.is_held()) return f;
    const Operation& op = operation_of(f);
    if (op.builtin == nullptr) return operation(workspace, defined_fill);
    if (!op.meaning.is_none()) return fill_function(workspace, op.meaning, dyadic);
    if (!op.left.is_none()) {
        const bool left_is_dyadic = op.is(U"¨") ? dyadic : op.builtin != &atop_form;
        return derive(workspace, *op.builtin, fill_function(workspace, op.left, left_is_dyadic),
                      fill_function(workspace, op.right, dyadic), op.axis);
    }
    if ((dyadic ? op.dyadic_scalar() : op.monadic_scalar()) != nullptr)
        return operation(workspace, scalar_fill);
    const auto* row = std::ranges::find(fill_functions, op.builtin->name, &Builtin::name);
    if (row != fill_functions.end()) return operation(workspace, *row);
    return op.pure ? f : operation(workspace, defined_fill);
}

}  // namespace

Value empty_result(Workspace& workspace, const Value& f, const Value& a, const Value& b, Dimensions shape) {
    Space& space = workspace.space();
    if (space.rules().nesting == Nesting::boxed) return empty_of(space, shape, b);
    try {
        return empty_of(space, shape, apply_now(workspace, fill_function(workspace, f, !a.is_none()), a, b));
    } catch (const Error& error) {
        // As in '5.0'⍕¨0⍴⊂'AB'. There is no item that is outside the domain, so it is not an error
        // (inferred).
        if (error.fault() != Fault::domain) throw;
        return empty_of(space, shape, b);
    }
}

}  // namespace interp
