// The arguments are fed to a function's loop a chunk at a time, in the narrowest type that holds
// both. If the loop overflows, the work starts again one type wider.
#include "interp/scalar/extension.hpp"

#include "interp/array/arguments.hpp"

namespace interp {
namespace {

/// An argument as the sequence of elements that lines up with the result: each element `stretch`
/// times, and then the whole again.
struct Operand {
    const View& view;
    std::size_t stretch = 1;
};

class Feed {
public:
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): the buffer is written before it is read
    Feed(Operand operand, Type type) : view_(operand.view), stretch_(operand.stretch), type_(type) {}

    const void* chunk(std::size_t first, std::size_t count) {
        if (stretch_ == 1 && first + count <= view_.count()) return direct(first, count);
        if (view_.count() == 1 && first > 0) return buffer_.data();
        if (stretch_ > 1 || view_.count() == 1)
            stretched(first, count);
        else
            cycled(first, count);
        return buffer_.data();
    }

private:
    const void* direct(std::size_t first, std::size_t count) {
        if (view_.type() == type_)
            return static_cast<const std::byte*>(view_.data()) + bytes_for(type_, first);
        view_.convert(first, count, type_, buffer_.data());
        return buffer_.data();
    }

    void stretched(std::size_t first, std::size_t count) {
        const std::size_t stretch = view_.count() == 1 ? count : stretch_;
        with_numeric_type(type_, [&]<class T> {
            for (std::size_t done = 0; done < count;) {
                const std::size_t run = std::min(stretch - (first + done) % stretch, count - done);
                view_.convert((first + done) / stretch, 1, type_, buffer_.data(), done);
                fill_run<T>(buffer_.data(), done, run, load<T>(buffer_.data(), done));
                done += run;
            }
        });
    }

    void cycled(std::size_t first, std::size_t count) {
        for (std::size_t done = 0, from = first % view_.count(); done < count; from = 0) {
            const std::size_t run = std::min(view_.count() - from, count - done);
            view_.convert(from, run, type_, buffer_.data(), done);
            done += run;
        }
    }

    const View& view_;
    std::size_t stretch_;
    Type type_;
    alignas(Wide) std::array<std::byte, chunk_size * sizeof(Wide)> buffer_;
};

/// No value if the function's loop for this type cannot give the result.
Value attempt_in(Type type, const Context& cx, const Valence& f, Operand a, Operand b, Dimensions shape,
                 Tolerance ct) {
    const Loop loop = f.loops[static_cast<std::size_t>(type)];
    if (loop == nullptr) return {};
    NewArray result(cx.space(), f.logical ? Type::bit : type, shape);
    Feed left(a, type);
    Feed right(b, type);
    const bool monadic = &a.view == &b.view;
    for (std::size_t first = 0; first < result.count(); first += chunk_size) {
        if (first > 0) cx.poll();
        const std::size_t count = std::min(chunk_size, result.count() - first);
        void* out = static_cast<std::byte*>(result.data()) + bytes_for(result.type(), first);
        const void* from_b = right.chunk(first, count);
        if (!loop(out, monadic ? from_b : left.chunk(first, count), from_b, count, ct)) return {};
    }
    return result.finish();
}

Value pair_elements(const Context& cx, const Valence& f, Operand a, Operand b, Dimensions shape,
                    Tolerance ct) {
    // Characters are compared as the bytes that they are.
    Type type = b.view.is_character() ? Type::int8 : std::max(a.view.type(), b.view.type());
    if (f.tolerant && !exact_on_integers(ct)) type = std::max(type, Type::real);
    for (; type <= Type::wide; type = static_cast<Type>(static_cast<int>(type) + 1)) {
        Value result = attempt_in(type, cx, f, a, b, shape, ct);
        if (result.is_none()) continue;
        // Floor, ceiling and residue mostly give integers, which are worth packing.
        const bool repack = type == Type::wide || (type == Type::real && f.tolerant);
        return repack ? narrowed(cx.space(), std::move(result)) : result;
    }
    fail(Fault::domain);
}

Value pair_arguments(const Context& cx, const ScalarFunction& f, Operand a, Operand b, Dimensions shape) {
    const Tolerance ct = f.dyadic.tolerance(cx);
    if (!a.view.is_character() && !b.view.is_character()) return pair_elements(cx, f.dyadic, a, b, shape, ct);
    require(f.takes_characters, Fault::domain);
    if (a.view.type() == b.view.type()) return pair_elements(cx, f.dyadic, a, b, shape, 0);
    NewArray result(cx.space(), Type::bit, shape);
    fill_run<bool>(result.data(), 0, result.count(), on_unequal(f));
    return result.finish();
}

// Section 4, rules 1 to 3.
Dimensions extended_shape(const View& a, const View& b) {
    if (a.count() == 1 && b.count() == 1) return a.rank() > b.rank() ? a.shape() : b.shape();
    if (a.count() == 1) return b.shape();
    if (b.count() == 1) return a.shape();
    require(a.rank() == b.rank(), Fault::rank);
    require(same_shape(a.shape(), b.shape()), Fault::length);
    return a.shape();
}

/// No value if the result is not an ordinary number.
Value on_scalars(const Context& cx, const Valence& f, double a, double b) {
    const double result = f.on_numbers(a, b, f.tolerance(cx));
    if (!in_range(result)) return {};
    return f.logical ? Value::logical(result == 1) : Value::number(settled(result));
}

}  // namespace

Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& b) {
    if (b.is_numeric_scalar())
        if (Value result = on_scalars(cx, f.monadic, 0, b.as_double()); !result.is_none()) return result;
    const View right(b);
    require_numeric(right);
    return pair_elements(cx, f.monadic, {right}, {right}, right.shape(), f.monadic.tolerance(cx));
}

Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b) {
    if (a.is_numeric_scalar() && b.is_numeric_scalar())
        if (Value result = on_scalars(cx, f.dyadic, a.as_double(), b.as_double()); !result.is_none())
            return result;
    const View left(a);
    const View right(b);
    return pair_arguments(cx, f, {left}, {right}, extended_shape(left, right));
}

Value outer_product(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    const Shape shape = joined(left.shape(), right.shape());
    return pair_arguments(cx, f, {left, right.count()}, {right}, dimensions(shape));
}

}  // namespace interp
