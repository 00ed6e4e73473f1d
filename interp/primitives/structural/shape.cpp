// Size, reshape and ravel (section 5), and the index generator (section 6).
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

Shape requested_shape(const Context& cx, const Value& a) {
    const View left(a);
    Shape shape;
    if (left.rank() == 1 && left.count() == 0) return shape;  // even '' (section 6, "Exception rules")
    for (const std::int64_t length : integer_vector(cx, a)) {
        require(length >= 0, Fault::domain);
        shape.push_back(static_cast<std::size_t>(length));
    }
    return shape;
}

}  // namespace

Value size(const Context& cx, const Value& b) {
    const View right(b);
    const std::size_t longest = right.rank() == 0 ? 0 : std::ranges::max(right.shape());
    NewArray result(cx.space(), integer_type(0, static_cast<std::int64_t>(longest)), right.rank());
    result.generate([&](std::size_t k) { return right.shape()[k]; });
    return result.finish();
}

Value reshape(const Context& cx, const Value& a, const Value& b) {
    const Shape shape = requested_shape(cx, a);
    const View right(b);
    const bool filled = right.count() == 0 && element_count(dimensions(shape)) > 0;
    require(!filled || cx.space().rules().nesting == Nesting::floating, Fault::domain);
    NewArray result = like(cx.space(), right, shape);
    if (filled) {
        result.clear();
        return result.finish();
    }
    with_type(right.type(), [&]<class T> {
        std::size_t done = std::min(right.count(), result.count());
        copy_run<T>(result.data(), 0, right.data(), 0, done);
        // The elements are repeated by doubling what the result has so far.
        for (; done < result.count(); done *= 2)
            copy_run<T>(result.data(), done, result.data(), 0, std::min(done, result.count() - done));
    });
    return result.finish();
}

Value ravel(const Context& cx, const Value& b) {
    const View right(b);
    const std::size_t length = right.count();
    return right.rank() == 1 ? b : copy_as(cx.space(), right, right.type(), Dimensions(&length, 1));
}

Value table(const Context& cx, const Value& b) {
    const View right(b);
    const Shape shape{right.first_length(), along(right.shape(), 0).after};
    return right.rank() == 2 ? b : copy_as(cx.space(), right, right.type(), dimensions(shape));
}

Value index_generator(const Context& cx, const Value& b) {
    const std::int64_t origin = cx.origin();
    const std::size_t length = single_count(cx, b);
    NewArray result(cx.space(), integer_type(0, static_cast<std::int64_t>(length)), length);
    with_integer_type(result.type(), [&]<class T> {
        T next = static_cast<T>(origin - 1);
        for (T& element : result.elements<T>()) element = ++next;
    });
    return result.finish();
}

Value ibm_interval(const Context& cx, const Value& b) {
    require(!b.is_array() || b.array().rank() <= 1, Fault::rank);
    return index_generator(cx, b);
}

}  // namespace interp
