// An APL value in one machine word.
//
// No APL number is ever a NaN, so the NaN bit patterns are free to mean something else: no value,
// a logical or character scalar, or a counted reference to an array. A scalar is therefore never
// on the heap, unless it is too large for a double, or is complex.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <utility>

#include "interp/array/array.hpp"

namespace interp {

class Value {
public:
    /// No value: an undefined name, a vacant list element, or the result of a function that has none.
    Value() = default;

    static Value number(double finite) { return Value(std::bit_cast<std::uint64_t>(finite)); }
    static Value integer(std::integral auto whole) { return number(static_cast<double>(whole)); }
    static Value logical(bool truth) { return Value(logical_tag | std::uint64_t{truth}); }
    static Value character(Character c) { return Value(character_tag | c); }
    /// A character that is not in the atomic vector, by its code point.
    static Value extended(char32_t c) { return Value(extended_tag | c); }
    /// A "held" value, which owns an object that is not an array (see `Held`).
    static Value holding(Space& space, std::unique_ptr<Held> object);
    /// `adopt_complex` and `adopt` take over the caller's reference to the array.
    static Value adopt_complex(Array* parts) {
        return Value(complex_tag | std::bit_cast<std::uintptr_t>(parts));
    }
    static Value adopt(Array* array) { return Value(array_tag | std::bit_cast<std::uintptr_t>(array)); }

    Value(const Value& other) : bits_(other.bits_) {
        if (is_counted()) array().retain();
    }
    Value(Value&& other) noexcept : bits_(std::exchange(other.bits_, none_tag)) {}
    Value& operator=(const Value& other) {
        Value copy(other);
        std::swap(bits_, copy.bits_);
        return *this;
    }
    Value& operator=(Value&& other) noexcept {
        Value taken(std::move(other));
        std::swap(bits_, taken.bits_);
        return *this;
    }
    ~Value() {
        if (is_counted()) array().release();
    }

    [[nodiscard]] bool is_none() const { return bits_ == none_tag; }
    [[nodiscard]] bool is_number() const { return bits_ < none_tag; }
    [[nodiscard]] bool is_logical() const { return (bits_ & tag_mask) == logical_tag; }
    [[nodiscard]] bool is_character() const { return (bits_ & tag_mask) == character_tag; }
    [[nodiscard]] bool is_array() const { return bits_ >= array_tag; }
    [[nodiscard]] bool is_extended() const { return (bits_ & tag_mask) == extended_tag; }
    [[nodiscard]] bool is_complex() const { return (bits_ & tag_mask) == complex_tag; }
    [[nodiscard]] bool is_held() const { return (bits_ & tag_mask) == held_tag; }
    /// Whether it is a counted reference to a block on the heap: an array, a complex number or a held object.
    [[nodiscard]] bool is_counted() const { return bits_ >= complex_tag; }
    /// The same scalar, or the very same array.
    [[nodiscard]] bool is_identical(const Value& other) const { return bits_ == other.bits_; }
    /// A number or a logical scalar: what `as_double` accepts.
    [[nodiscard]] bool is_numeric_scalar() const { return is_number() || is_logical(); }

    [[nodiscard]] double as_number() const { return std::bit_cast<double>(bits_); }
    [[nodiscard]] bool as_logical() const { return (bits_ & 1) != 0; }
    [[nodiscard]] double as_double() const {
        return is_number() ? as_number() : static_cast<double>(as_logical());
    }
    [[nodiscard]] Character as_character() const { return static_cast<Character>(bits_); }
    [[nodiscard]] char32_t as_extended() const { return static_cast<char32_t>(bits_); }
    [[nodiscard]] Held& held() const { return **static_cast<std::unique_ptr<Held>*>(array().data()); }
    [[nodiscard]] Array& array() const { return *std::bit_cast<Array*>(bits_ & ~tag_mask); }

    /// An array that nothing else refers to, and that may therefore be changed.
    [[nodiscard]] bool is_sole_array() const { return is_array() && !array().shared(); }

private:
    static constexpr std::uint64_t tag_mask = 0xFFFFULL << 48;
    static constexpr std::uint64_t none_tag = 0xFFF9ULL << 48;
    static constexpr std::uint64_t logical_tag = 0xFFFAULL << 48;
    static constexpr std::uint64_t character_tag = 0xFFFBULL << 48;
    static constexpr std::uint64_t extended_tag = 0xFFFCULL << 48;
    static constexpr std::uint64_t complex_tag = 0xFFFDULL << 48;
    static constexpr std::uint64_t held_tag = 0xFFFEULL << 48;
    static constexpr std::uint64_t array_tag = 0xFFFFULL << 48;

    explicit Value(std::uint64_t bits) : bits_(bits) {}

    std::uint64_t bits_ = none_tag;
};

/// Calls `f.operator()<T>()` with the C++ type of any element.
template <class F>
decltype(auto) with_type(Type type, F f) {
    if (type == Type::item) return f.template operator()<Value>();
    return with_packed_type(type, f);
}

/// One stored element as a scalar.
Value scalar_at(Space& space, Type type, const void* data, std::size_t i);
/// A scalar for a number within the CYBER's range. It takes an array only if it is too large for a double.
Value wide_scalar(Space& space, Wide number);

/// A result under construction: make it, set its elements, and `finish` it.
class NewArray {
public:
    NewArray(Space& space, Type type, Dimensions shape)
        : space_(space), value_(Value::adopt(Array::create(space, type, shape))) {}
    NewArray(Space& space, Type type, const Shape& shape) : NewArray(space, type, dimensions(shape)) {}
    /// A vector.
    NewArray(Space& space, Type type, std::size_t length) : NewArray(space, type, Dimensions(&length, 1)) {}

    [[nodiscard]] Type type() const { return value_.array().type(); }
    [[nodiscard]] std::size_t count() const { return value_.array().count(); }
    [[nodiscard]] Dimensions shape() const { return value_.array().shape(); }
    [[nodiscard]] void* data() { return value_.array().data(); }
    template <class T>
    [[nodiscard]] std::span<T> elements() {
        return {static_cast<T*>(data()), count()};
    }

    /// For an array of items: names the element from which its prototype is made, usually the first of the
    /// argument. That must outlive this. It is not looked at unless the type is `item`.
    void fill_like(const void* element) { model_ = static_cast<const Value*>(element); }
    /// Sets every element to a blank, a zero or the prototype.
    void clear();
    /// Sets each element of a numeric array to `element(i)`.
    template <class F>
    void generate(F element) {
        with_numeric_type(type(), [&element, out = data(), size = count()]<class T> {
            for (std::size_t i = 0; i < size; ++i) store<T>(out, i, static_cast<T>(element(i)));
        });
    }

    /// Gives up the result: a simple scalar as `scalar_at` makes it, an array of items in its normal form.
    Value finish() {
        return shape().empty() || type() == Type::item ? finish_specially() : std::move(value_);
    }
    /// Gives up the array just as it is, even if it is a scalar or not in its normal form.
    Value unfinished() { return std::move(value_); }

private:
    Value finish_specially();

    Space& space_;
    Value value_;
    const Value* model_ = nullptr;
};

}  // namespace interp
