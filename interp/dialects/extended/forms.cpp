// The atop and axis forms, the gathering of an operator's results, and the shortcuts for simple arrays.
#include "interp/dialects/extended/forms.hpp"

#include "interp/primitives/reductions/reductions.hpp"

namespace interp {
namespace {

Step atop(Progress& p) {
    if (p.step == 0) return Step::call(p.self.right, p.left, p.right);
    return Step::last_call(p.self.left, {}, p.take_result());
}

void define_axis(Workspace& workspace, Operation& op) {
    op.meaning = with_axis(workspace, op.left, op.right);
}

/// Makes `p.kept` an unshared array of items, into which the next result can be stored. When it is first
/// made, every element is a copy of `first`.
void make_room(Progress& p, Dimensions shape, const Value& first) {
    if (p.kept.is_sole_array() && p.kept.array().type() == Type::item &&
        same_shape(p.kept.array().shape(), shape))
        return;
    NewArray all(p.cx.space(), Type::item, shape);
    if (p.step == 1) {
        fill_run(all.data(), 0, all.count(), first);
    } else {
        // If the workspace was saved and loaded between calls, the results have come back in a packed type.
        const View so_far(p.kept);
        require(so_far.count() == all.count(), Fault::value, Cause::no_result);
        so_far.convert(0, all.count(), Type::item, all.data());
    }
    p.kept = all.unfinished();
}

const ScalarFunction* flat_function(const Operation& f, const View& b) {
    const ScalarFunction* scalar = f.dyadic_scalar();
    return scalar != nullptr && scalar->has_real_steps && b.is_real() ? scalar : nullptr;
}

}  // namespace

const Builtin atop_form{.name = U"atop", .kind = NameKind::dyadic_operator, .control = atop};
const Builtin axis_form{.name = U"axis", .kind = NameKind::dyadic_operator, .define = define_axis};

bool gather(Progress& p, Dimensions shape) {
    const std::size_t count = element_count(shape);
    require(p.step <= count, Fault::length);
    if (p.result.is_none() && p.kept.is_none()) return p.step == count;
    Value element = as_element(p.cx.space(), p.take_result());
    make_room(p, shape, element);
    store(p.kept.array().data(), p.step - 1, std::move(element));
    if (p.step == count) normalize(p.cx.space(), p.kept);
    return p.step == count;
}

Value reduce_if_flat(const Context& cx, const Operation& f, const Value& b, Axis axis) {
    const ScalarFunction* scalar = flat_function(f, View(b));
    return scalar != nullptr ? reduce(cx, *scalar, b, axis) : Value();
}

Value scan_if_flat(const Context& cx, const Operation& f, const Value& b, Axis axis) {
    const ScalarFunction* scalar = flat_function(f, View(b));
    return scalar != nullptr ? scan(cx, *scalar, b, axis) : Value();
}

Value inner_product_if_flat(const Context& cx, const Operation& f, const Operation& g, const Value& a,
                            const Value& b) {
    const View left(a);
    const View right(b);
    const ScalarFunction* outer = f.dyadic_scalar();
    const ScalarFunction* inner = g.dyadic_scalar();
    if (outer == nullptr || inner == nullptr || !outer->has_real_steps || !inner->has_real_steps) return {};
    const bool flat = inner->takes_characters ? std::max(left.type(), right.type()) <= Type::character
                                              : left.is_real() && right.is_real();
    return flat ? inner_product(cx, *outer, *inner, a, b) : Value();
}

}  // namespace interp
