// Applies a scalar function to arrays. The arguments are fed to the function's loop a chunk at a time
// (function.hpp), in the narrowest type that holds both. If the loop overflows, the work starts again one
// type wider.
#include "interp/primitives/scalar/extension.hpp"

#include "interp/array/arguments.hpp"

namespace interp {
namespace {

/// Supplies one argument to a loop, converted to the loop's type and repeated as its `Operand` says. Chunks
/// must be asked for in order, since the buffer may be filled only for the first.
class Feed {
public:
    Feed(Operand operand, Type type)
        : view_(operand.view), stretch_(operand.stretch), type_(type),
          as_stored_(view_.type() == type || view_.is_character()) {}

    const void* chunk(std::size_t first, std::size_t count) {
        if (stretch_ == 1 && first + count <= view_.count()) {
            if (as_stored_) return address_of(type_, view_.data(), first);
            view_.convert(first, count, type_, buffer_.data());
        } else if (stretch_ == 1 && type_ != Type::bit && view_.count() > 1 &&
                   2 * view_.count() <= chunk_length(type_)) {
            // A short argument is repeated into the buffer once, with one repetition to spare, so that each
            // chunk can start at its own place in the cycle.
            if (first == 0) repeat(0, count + view_.count());
            return address_of(type_, buffer_.data(), first % view_.count());
        } else if (view_.count() > 1) {
            repeat(first, count);
        } else if (first == 0) {
            with_numeric_type(type_, [&]<class T> { fill_run<T>(buffer_.data(), 0, count, element<T>(0)); });
        }
        return buffer_.data();
    }

private:
    template <class T>
    [[nodiscard]] T element(std::size_t i) const {
        if (as_stored_) return load<T>(view_.data(), i);
        return with_packed_type(view_.type(),
                                [&]<class Stored> { return static_cast<T>(load<Stored>(view_.data(), i)); });
    }

    void repeat(std::size_t first, std::size_t count) {
        const std::size_t period = stretch_ > 1 ? stretch_ : view_.count();
        std::size_t turn = first / period;
        with_numeric_type(type_, [&]<class T> {
            for (std::size_t done = 0, from = first % period; done < count; from = 0, ++turn) {
                const std::size_t run = std::min(period - from, count - done);
                if (stretch_ > 1)
                    fill_run<T>(buffer_.data(), done, run,
                                element<T>(turn < view_.count() ? turn : turn % view_.count()));
                else if (as_stored_)
                    copy_run<T>(buffer_.data(), done, view_.data(), from, run);
                else
                    view_.convert(from, run, type_, buffer_.data(), done);
                done += run;
            }
        });
    }

    const View& view_;
    std::size_t stretch_;
    Type type_;
    bool as_stored_;
    alignas(Space::vector_alignment) std::array<std::byte, chunk_bytes + chunk_bytes / 2> buffer_;
};

/// No value if the function's loop for this type cannot give the result.
Value attempt_in(Type type, const Context& cx, const Valence& f, Operand a, Operand b, Dimensions shape,
                 Tolerance ct) {
    const Loop loop = f.loop(type);
    if (loop == nullptr) return {};
    NewArray result(cx.space(), f.logical ? Type::bit : type, shape);
    Feed left(a, type);
    Feed right(b, type);
    const bool monadic = &a.view == &b.view;
    for (std::size_t first = 0; first < result.count(); first += chunk_length(type)) {
        if (first > 0) cx.poll();
        const std::size_t count = std::min(chunk_length(type), result.count() - first);
        const void* from_b = right.chunk(first, count);
        if (!loop(address_of(result.type(), result.data(), first),
                  monadic ? from_b : left.chunk(first, count), from_b, count, ct))
            return {};
    }
    return result.finish();
}

Value pair_elements(const Context& cx, const Valence& f, Operand a, Operand b, Dimensions shape,
                    Tolerance ct) {
    // Characters are compared as bytes, by the loop for `int8`.
    Type type = b.view.is_character() ? Type::int8 : std::max(a.view.type(), b.view.type());
    for (type = f.first_type(type, ct); type <= Type::wide; type = wider(type)) {
        Value result = attempt_in(type, cx, f, a, b, shape, ct);
        if (result.is_none()) continue;
        // Floor, ceiling and residue mostly give small integers, which are worth packing.
        const bool repack = !f.logical && (type == Type::wide || f.tolerant);
        return repack ? narrowed(cx.space(), std::move(result)) : std::move(result);
    }
    return pervade(cx, f, a, b, shape);
}

/// Applies the function to two numbers. No value if the result is undefined or out of a double's range.
Value on_scalars(const Context& cx, const Valence& f, double a, double b) {
    const double result = f.on_numbers(a, b, f.tolerance(cx));
    if (!in_range(result)) return {};
    return f.logical ? Value::logical(result == 1) : Value::number(settled(result));
}

/// A quick way for arithmetic on short vectors of doubles, or one such and a number, which skips the set-up
/// that only long arrays repay.
class FewDoubles {
public:
    static constexpr std::size_t most = 8;

    /// The length of the result, or nothing if the function or its arguments do not qualify.
    static std::optional<std::size_t> count(const Valence& f, const Value& a, const Value& b) {
        if (f.logical || f.tolerant || !(fits(a) || a.is_number()) || !(fits(b) || b.is_number()) ||
            (a.is_number() && b.is_number()))
            return std::nullopt;
        const std::size_t length = (a.is_array() ? a : b).array().count();
        return b.is_array() && b.array().count() != length ? std::nullopt : std::optional(length);
    }

    /// False if a result is out of range.
    static bool apply(const Context& cx, const Valence& f, const Value& a, const Value& b, void* results,
                      std::size_t length) {
        std::array<double, most> extended;
        extended.fill((a.is_number() ? a : b).as_number());
        const auto elements = [&extended](const Value& v) -> const void* {
            return v.is_array() ? v.array().data() : extended.data();
        };
        return f.loop(Type::real)(results, elements(a), elements(b), length, cx.domain_tolerance());
    }

private:
    static bool fits(const Value& v) {
        return v.is_array() && v.array().type() == Type::real && v.array().rank() == 1 &&
               v.array().count() <= most;
    }
};

}  // namespace

Value pair_arguments(const Context& cx, const ScalarFunction& f, Operand a, Operand b, Dimensions shape) {
    const Tolerance ct = f.dyadic.tolerance(cx);
    if (a.view.is_real() && b.view.is_real()) return pair_elements(cx, f.dyadic, a, b, shape, ct);
    if (!f.takes_characters || a.view.type() == Type::item || b.view.type() == Type::item)
        return pervade(cx, f.dyadic, a, b, shape);
    if (a.view.type() == b.view.type()) return pair_elements(cx, f.dyadic, a, b, shape, 0);
    NewArray result(cx.space(), Type::bit, shape);
    fill_run<bool>(result.data(), 0, result.count(), on_unequal(f));
    return result.finish();
}

Dimensions extended_shape(const View& a, const View& b) {
    if (a.count() == 1 && b.count() == 1) return a.rank() > b.rank() ? a.shape() : b.shape();
    if (a.count() == 1) return b.shape();
    if (b.count() == 1) return a.shape();
    require(a.rank() == b.rank(), Fault::rank);
    require(same_shape(a.shape(), b.shape()), Fault::length);
    return a.shape();
}

Value apply_monadic(const Context& cx, const Valence& f, const Value& b) {
    const View right(b);
    if (!right.is_real()) return pervade(cx, f, {right}, {right}, right.shape());
    return pair_elements(cx, f, {right}, {right}, right.shape(), f.tolerance(cx));
}

Value apply_dyadic(const Context& cx, const Valence& f, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    const Dimensions shape = extended_shape(left, right);
    if (!left.is_real() || !right.is_real()) return pervade(cx, f, {left}, {right}, shape);
    return pair_elements(cx, f, {left}, {right}, shape, f.tolerance(cx));
}

Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& b) {
    if (b.is_numeric_scalar())
        if (Value result = on_scalars(cx, f.monadic, 0, b.as_double()); !result.is_none()) return result;
    return apply_monadic(cx, f.monadic, b);
}

Value apply_scalar(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b) {
    if (a.is_numeric_scalar() && b.is_numeric_scalar())
        if (Value result = on_scalars(cx, f.dyadic, a.as_double(), b.as_double()); !result.is_none())
            return result;
    if (const std::optional<std::size_t> count = FewDoubles::count(f.dyadic, a, b)) {
        NewArray result(cx.space(), Type::real, *count);
        if (FewDoubles::apply(cx, f.dyadic, a, b, result.data(), *count)) return result.finish();
    }
    if (a.is_character() && b.is_character() && f.takes_characters && cx.implicit().tolerance.is_number())
        return Value::logical((a.as_character() != b.as_character()) == on_unequal(f));
    const View left(a);
    const View right(b);
    return pair_arguments(cx, f, {left}, {right}, extended_shape(left, right));
}

bool apply_in_place(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b) {
    const std::optional<std::size_t> count =
        b.is_sole_array() ? FewDoubles::count(f.dyadic, a, b) : std::nullopt;
    std::array<double, FewDoubles::most> results;
    if (!count || !FewDoubles::apply(cx, f.dyadic, a, b, results.data(), *count)) return false;
    for (std::size_t i = 0; i < FewDoubles::most; ++i)
        if (i < *count) store(b.array().data(), i, results[i]);
    return true;
}

Value pair_repeated(const Context& cx, const ScalarFunction& f, const Value& a, std::size_t stretch,
                    const Value& b, Dimensions shape) {
    const View left(a);
    const View right(b);
    return pair_arguments(cx, f, {left, stretch}, {right}, shape);
}

Value outer_product(const Context& cx, const ScalarFunction& f, const Value& a, const Value& b) {
    const View right(b);
    const Shape shape = joined(View(a).shape(), right.shape());
    return pair_repeated(cx, f, a, right.count(), b, dimensions(shape));
}

}  // namespace interp
