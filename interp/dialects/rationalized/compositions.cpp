// The forms that combine two functions, or a function and an array. operators.hpp says what each computes.
#include "interp/dialects/rationalized/functions.hpp"
#include "interp/dialects/rationalized/operators.hpp"
#include "interp/dialects/rationalized/rank.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::rationalized {
namespace {

Step over(Progress& p) {
    if (p.step == 0) return Step::call(p.self.right, {}, p.right);
    if (p.monadic()) return Step::last_call(p.self.left, {}, p.take_result());
    if (p.step > 1) return Step::last_call(p.self.left, p.take_result(), p.kept);
    p.kept = p.take_result();
    return Step::call(p.self.right, {}, p.left);
}

Step hook(Progress& p) {
    if (p.step == 0) return Step::call(p.self.right, {}, p.right);
    return Step::last_call(p.self.left, p.take_result(), p.monadic() ? p.right : p.left);
}

Step con(Progress& p) {
    return p.monadic() ? Step::last_call(p.self.left, {}, p.right)
                       : Step::last_call(p.self.right, p.right, p.left);
}

Step constant(Progress& p) { return Step::done(p.self.left); }

// With a left argument too, the only cases are merge, V (I¨{) B (section A), and take with a filler,
// N (↑¨B) F (section H).
Step bond(Progress& p) {
    const Value& left = p.self.left;
    const Value& right = p.self.right;
    if (p.monadic())
        return right.is_held() ? Step::last_call(right, left, p.right)
                               : Step::last_call(left, p.right, right);
    if (right.is_held() && operation_of(right).is(U"{"))
        return Step::done(merged(p.cx, p.left, left, p.right));
    require(left.is_held() && operation_of(left).is(U"↑"), Fault::domain);
    return Step::done(on_cells(
        p.cx, {.left = 1, .right = 0}, p.left, p.right, [&](const Value& counts, const Value& filler) {
            return with_filler(p.cx, right, filler,
                               [&](const Value& places) { return take(p.cx, counts, places); });
        }));
}

/// The argument with some of its axes moved to the front or the rear. `lists` is one list of axes, or up to
/// three in boxes. `which` counts those from the end: 0 for the right argument, 1 the left, 2 a monadic one.
Value moved(const Context& cx, const Value& argument, const Value& lists, std::size_t which, bool to_front) {
    if (!argument.is_array() || argument.array().rank() == 0) return argument;
    const View all(lists);
    require(is_simple(lists) || all.count() <= 3, Fault::length);
    const Value list =
        is_simple(lists) ? lists : item_at(cx.space(), all, all.count() - 1 - which % all.count());
    const std::size_t rank = argument.array().rank();
    Shape axes;
    for (const std::int64_t given : View(list).count() == 0 ? Integers() : integer_vector(cx, list)) {
        const std::size_t axis = static_cast<std::size_t>(given) + (given < 0 ? rank : 0);
        require(axis < rank && std::ranges::count(axes, axis) == 0, Fault::domain);
        axes.push_back(axis);
    }
    return to_front ? axes_to_front(cx, argument, axes) : axes_to_rear(cx, argument, axes);
}

Step transpose(Progress& p) {
    const bool to_front = p.self.right.is_held();
    const Value& lists = to_front ? p.self.left : p.self.right;
    return Step::last_call(to_front ? p.self.right : p.self.left, moved(p.cx, p.left, lists, 1, to_front),
                           moved(p.cx, p.right, lists, p.monadic() ? 2 : 0, to_front));
}

Step power(Progress& p) {
    require(p.monadic(), Fault::domain);
    Value so_far = p.step == 0 ? p.right : p.take_result();
    return p.step >= single_count(p.cx, p.self.right) ? Step::done(std::move(so_far))
                                                      : Step::call(p.self.left, {}, std::move(so_far));
}

}  // namespace

const Builtin over_form{.name = U"over", .kind = NameKind::dyadic_operator, .control = over};
const Builtin hook_form{.name = U"hook", .kind = NameKind::dyadic_operator, .control = hook};
const Builtin con_form{.name = U"con", .kind = NameKind::dyadic_operator, .control = con};
const Builtin constant_form{.name = U"constant", .kind = NameKind::monadic_operator, .control = constant};
const Builtin bond_form{.name = U"bond", .kind = NameKind::dyadic_operator, .control = bond};
const Builtin transpose_form{.name = U"transpose", .kind = NameKind::dyadic_operator, .control = transpose};
const Builtin power_form{.name = U"power", .kind = NameKind::dyadic_operator, .control = power};
const Builtin undefined_form{.name = U"undefined"};

}  // namespace interp::rationalized
