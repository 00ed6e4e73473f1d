// Reading integers, logical vectors and axes out of arguments, with the errors for bad ones.
#include "interp/array/arguments.hpp"

#include "interp/array/kernels.hpp"

namespace interp {

Wide whole_number_at(const Context& cx, const View& b, std::size_t i) {
    require_numeric(b);
    if (is_integer_type(b.type())) return b.number(i);
    const Wide whole = tolerant_integer(b.number(i), cx.domain_tolerance());
    require(!std::isnan(whole), Fault::domain);
    return whole;
}

std::int64_t integer_at(const Context& cx, const View& b, std::size_t i) {
    if (is_integer_type(b.type()))
        return with_numeric_type(b.type(),
                                 [&]<class T> { return static_cast<std::int64_t>(load<T>(b.data(), i)); });
    return static_cast<std::int64_t>(std::clamp(whole_number_at(cx, b, i), -0x1p60L, 0x1p60L));
}

std::int64_t single_integer(const Context& cx, const Value& b) {
    if (const std::optional<std::int32_t> exact = exact_integer(b)) return *exact;
    const View view(b);
    require(view.count() == 1, Fault::rank,
            view.rank() == 1 ? Cause::length : Cause::none);  // appendix A gives this class for ⍳1 1
    return integer_at(cx, view, 0);
}

std::size_t single_count(const Context& cx, const Value& b) {
    const std::int64_t count = single_integer(cx, b);
    require(count >= 0, Fault::domain);
    return static_cast<std::size_t>(count);
}

Integers integer_vector(const Context& cx, const Value& b) {
    const View view(b);
    require(view.rank() <= 1, Fault::rank);
    require_numbers(cx, view);
    Integers integers;
    for (std::size_t i = 0; i < view.count(); ++i) integers.push_back(integer_at(cx, view, i));
    return integers;
}

boost::container::small_vector<BitWord, 2> logical_vector(const Context& cx, const View& b) {
    require_numbers(cx, b);
    boost::container::small_vector<BitWord, 2> bits(words_for_bits(b.count()));
    if (b.count() >= worth_a_kernel && b.type() != Type::wide) {
        if (const Range range = kernels_for(b.type()).range(b.data(), b.count());
            range.least >= 0 && range.most <= 1) {
            b.convert(0, b.count(), Type::bit, bits.data());
            return bits;
        }
    }
    for (std::size_t i = 0; i < b.count(); ++i) {
        const std::int64_t element = integer_at(cx, b, i);
        require(element == 0 || element == 1, Fault::domain);
        store<bool>(bits.data(), i, element == 1);
    }
    return bits;
}

// Inferred: the manual names no class for a bad axis.
Axis Axis::given(const Context& cx, const Value& k) {
    const auto origin = static_cast<double>(cx.origin());
    const View view(k);
    require(view.count() == 1 && view.is_real() && std::abs(view.number(0)) < 1e6L, Fault::index,
            Cause::axis);
    const auto number = static_cast<double>(view.number(0));
    const double whole = tolerant_integer(number, cx.domain_tolerance());
    return {Kind::given, (std::isnan(whole) ? number : whole) - origin};
}

std::size_t Axis::within(std::size_t rank) const {
    const std::size_t coordinates = std::max<std::size_t>(rank, 1);
    if (kind_ != Kind::given) return kind_ == Kind::first ? 0 : coordinates - 1;
    require(!fractional() && position_ >= 0 && position_ < static_cast<double>(coordinates), Fault::index,
            Cause::axis);
    return static_cast<std::size_t>(position_);
}

std::size_t Axis::between(std::size_t rank) const {
    require(position_ > -1 && position_ < static_cast<double>(std::max<std::size_t>(rank, 1)), Fault::index,
            Cause::axis);
    return std::min(static_cast<std::size_t>(std::floor(position_) + 1), rank);
}

Along along(Dimensions shape, std::size_t axis) {
    if (shape.empty()) return {1, 1, 1};
    return {element_count(shape.first(axis)), shape[axis], element_count(shape.subspan(axis + 1))};
}

}  // namespace interp
