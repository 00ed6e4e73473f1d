// Each addition, in terms of the summary's own primitives, and their table.
#include "interp/dialects/apl2/additions.hpp"

#include "interp/dialects/apl2/operators.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::apl2 {
namespace {

/// ⊣B. The compiler sees to it that the 0 is not printed.
Value discard(const Context& /*cx*/, const Value& /*b*/) { return Value::integer(0); }
Value left_argument(const Context& /*cx*/, const Value& a, const Value& /*b*/) { return a; }

Value tally(const Context& /*cx*/, const Value& b) {
    return Value::integer(static_cast<std::int64_t>(View(b).first_length()));
}

Value not_match(const Context& cx, const Value& a, const Value& b) {
    return apply_scalar(cx, *find_scalar_function(U'~'), match(cx, a, b));
}

/// A scalar counts as a set of one.
Value as_set(const Context& cx, const Value& b) {
    require(View(b).rank() <= 1, Fault::rank);
    return ravel(cx, b);
}

Value unique_items(const Context& cx, const Value& b) {
    const Value items = as_set(cx, b);
    const Value firsts = nested_index_of(cx, items, items);
    const Value places = index_generator(cx, tally(cx, items));
    // Each is exact, so a tolerance large enough to confuse neighbouring places must not apply.
    NewArray kept(cx.space(), Type::bit, View(items).count());
    kept.generate([first = View(firsts), own = View(places)](std::size_t i) {
        return first.number(i) == own.number(i);
    });
    return compress(cx, kept.finish(), items, Axis::last());
}

Value set_union(const Context& cx, const Value& a, const Value& b) {
    const Value left = as_set(cx, a);
    return join(cx, left, without(cx, as_set(cx, b), left), Axis::last());
}

Value set_intersection(const Context& cx, const Value& a, const Value& b) {
    const Value left = as_set(cx, a);
    return compress(cx, nested_membership(cx, left, as_set(cx, b)), left, Axis::last());
}

/// A f⍨B is B f A, and f⍨B is B f B.
Step commute(Progress& progress) {
    require(progress.self.left.is_held(), Fault::domain);
    // In V/⍨M the slash, being an operator, has already taken V. It is given M instead.
    if (const Operation* f = progress.monadic() ? slash_with_array(progress.self.left) : nullptr)
        return Step::last_call(derive(progress.workspace, *f->builtin, progress.right, {}, f->axis), {},
                               f->left);
    return Step::last_call(progress.self.left, progress.right,
                           progress.monadic() ? progress.right : progress.left);
}

constexpr auto added_rows = std::to_array<Builtin>({
    {.name = U"⍪", .primitive = {.monadic = table, .dyadic_along = join, .first_axis = true}},
    {.name = U"⊣", .primitive = {.monadic = discard, .dyadic = left_argument}},
    {.name = U"⊢", .primitive = {.monadic = same, .dyadic = dex}},
    {.name = U"≢", .primitive = {.monadic = tally, .dyadic = not_match}},
    {.name = U"∪", .primitive = {.monadic = unique_items, .dyadic = set_union}},
    {.name = U"∩", .primitive = {.dyadic = set_intersection}},
    {.name = U"⍨", .kind = NameKind::monadic_operator, .control = commute},
    // The parser takes ⍬ for a constant.
    {.name = U"⍬"},
});

}  // namespace

std::span<const Builtin> additions() { return added_rows; }

}  // namespace interp::apl2
