// Padding by the rule of the APL2 Language Reference, that L↑[X]R is ⊃[X](⊂L)↑¨⊂[X]R.
#include "interp/primitives/structural/padding.hpp"

#include "interp/array/items.hpp"
#include "interp/primitives/structural/block_copy.hpp"

namespace interp {

void pad_along(const Context& cx, NewArray& result, const View& b, const Shape& axes) {
    // All the subarrays of a packed array have the same prototype.
    if (b.type() != Type::item || b.count() == 0 || axes.empty() || axes.size() >= b.rank())
        return result.clear();
    Integers steps = steps_of(b.shape());
    for (const std::size_t k : axes) steps[k] = 0;
    const Dimensions shape = result.shape();
    // Each subarray's prototype is made once, and kept by the offset of its first element.
    std::vector<Value> prototypes(b.count());
    for (std::size_t i = 0; i < result.count(); ++i) {
        cx.poll();
        std::size_t first = 0;
        for (std::size_t k = shape.size(), rest = i; k-- > 0; rest /= shape[k])
            first += rest % shape[k] * static_cast<std::size_t>(steps[k]);
        if (prototypes[first].is_none()) prototypes[first] = typical(cx.space(), b.elements<Value>()[first]);
        result.elements<Value>()[i] = prototypes[first];
    }
}

}  // namespace interp
