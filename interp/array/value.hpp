// An APL value in one machine word.
//
// No APL number is ever a NaN, so the NaN bit patterns are free to mean something else: no value,
// a logical or character scalar, or a counted reference to an array. A scalar is therefore never
// on the heap, unless it is too large for a double.
#pragma once

#include <bit>
#include <cstdint>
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
    /// Takes over one reference.
    static Value adopt(Array* array) { return Value(array_tag | std::bit_cast<std::uintptr_t>(array)); }

    Value(const Value& other) : bits_(other.bits_) {
        if (is_array()) array().retain();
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
        if (is_array()) array().release();
    }

    [[nodiscard]] bool is_none() const { return bits_ == none_tag; }
    [[nodiscard]] bool is_number() const { return bits_ < none_tag; }
    [[nodiscard]] bool is_logical() const { return (bits_ & tag_mask) == logical_tag; }
    [[nodiscard]] bool is_character() const { return (bits_ & tag_mask) == character_tag; }
    [[nodiscard]] bool is_array() const { return bits_ >= array_tag; }
    /// A number or a logical scalar: what `as_double` accepts.
    [[nodiscard]] bool is_numeric_scalar() const { return is_number() || is_logical(); }

    [[nodiscard]] double as_number() const { return std::bit_cast<double>(bits_); }
    [[nodiscard]] bool as_logical() const { return (bits_ & 1) != 0; }
    [[nodiscard]] double as_double() const {
        return is_number() ? as_number() : static_cast<double>(as_logical());
    }
    [[nodiscard]] Character as_character() const { return static_cast<Character>(bits_); }
    [[nodiscard]] Array& array() const { return *std::bit_cast<Array*>(bits_ & ~tag_mask); }

    /// An array that nothing else refers to, and that may therefore be changed.
    [[nodiscard]] bool is_sole_array() const { return is_array() && !array().shared(); }

private:
    static constexpr std::uint64_t tag_mask = 0xFFFFULL << 48;
    static constexpr std::uint64_t none_tag = 0xFFF9ULL << 48;
    static constexpr std::uint64_t logical_tag = 0xFFFAULL << 48;
    static constexpr std::uint64_t character_tag = 0xFFFBULL << 48;
    static constexpr std::uint64_t array_tag = 0xFFFCULL << 48;

    explicit Value(std::uint64_t bits) : bits_(bits) {}

    std::uint64_t bits_ = none_tag;
};

/// One stored element as a scalar.
Value scalar_at(Space& space, Type type, const void* data, std::size_t i);
/// A number that is within the CYBER's range.
Value wide_scalar(Space& space, Wide number);

/// A result under construction.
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

    /// Sets every element to a blank or zero.
    void clear() {
        with_type(type(), [this]<class T> { fill_run<T>(data(), 0, count(), fill_element<T>); });
    }

    /// Sets each element of a numeric array to `element(i)`.
    template <class F>
    void generate(F element) {
        with_numeric_type(type(), [&element, out = data(), size = count()]<class T> {
            for (std::size_t i = 0; i < size; ++i) store<T>(out, i, static_cast<T>(element(i)));
        });
    }

    Value finish() { return shape().empty() ? finish_scalar() : std::move(value_); }

private:
    Value finish_scalar();

    Space& space_;
    Value value_;
};

}  // namespace interp
