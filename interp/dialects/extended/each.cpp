// The two forms that go through an array item by item: each and fold.
#include "interp/dialects/extended/fill.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/primitives/scalar/extension.hpp"

namespace interp {
namespace {

Step fold(Progress& p) {
    const View items(p.right);
    require(p.step < items.count(), Fault::domain);
    Value total = p.step == 0 ? item_at(p.cx.space(), items, items.count() - 1) : p.take_result();
    if (p.step + 1 == items.count()) return Step::done(std::move(total));
    return Step::call(p.self.left, item_at(p.cx.space(), items, items.count() - 2 - p.step),
                      std::move(total));
}

}  // namespace

const Builtin each_form{.name = U"each", .kind = NameKind::monadic_operator, .control = each};
const Builtin fold_form{.name = U"fold", .kind = NameKind::monadic_operator, .control = fold};

Step each(Progress& p) {
    require(p.self.left.is_held(), Fault::domain);
    const Operation& f = operation_of(p.self.left);
    Space& space = p.cx.space();
    // In APL2 a scalar function already reaches into every item, so ¨ adds nothing to it.
    if (space.rules().nesting == Nesting::floating &&
        (p.monadic() ? f.monadic_scalar() : f.dyadic_scalar()) != nullptr)
        return Step::last_call(p.self.left, p.left, p.right);
    const View left(p.monadic() ? p.right : p.left);
    const View right(p.right);
    const Dimensions shape = extended_shape(left, right);
    if (element_count(shape) == 0)
        return Step::done(empty_result(p.workspace, p.self.left,
                                       p.monadic() ? Value() : first_item(space, left),
                                       first_item(space, right), shape));
    return for_each_element(p, shape, [&](std::size_t i) {
        const auto item = [&](const View& of) { return item_at(space, of, of.count() == 1 ? 0 : i); };
        return Step::call(p.self.left, p.monadic() ? Value() : item(left), item(right));
    });
}

}  // namespace interp
