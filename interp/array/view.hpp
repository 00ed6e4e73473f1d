// Read access to any value as a shape and a run of stored elements, so that a primitive need not
// treat scalars apart.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "interp/array/value.hpp"

namespace interp {

/// A position in an array's storage: the elements of `data` from index `first` on.
template <class Pointer>
struct Run {
    Type type;
    Pointer data;
    std::size_t first = 0;
};

void convert_elements(const Run<void*>& to, const Run<const void*>& from, std::size_t count);

class View {
public:
    /// The value must outlive the view.
    explicit View(const Value& value) {
        if (!value.is_array()) {
            hold_scalar(value);
            return;
        }
        const Array& array = value.array();
        type_ = array.type();
        shape_ = array.shape();
        count_ = array.count();
        data_ = array.data();
    }
    explicit View(Value&&) = delete;
    /// The same elements as another type that can hold them. A copy is made only if the type
    /// differs; it is scratch, and not charged to the workspace.
    View(const View& source, Type type);
    View(const View&) = delete;
    View& operator=(const View&) = delete;
    ~View() = default;

    [[nodiscard]] Type type() const { return type_; }
    [[nodiscard]] bool is_character() const { return type_ == Type::character; }
    /// Whether the elements are packed numbers, of any type from `bit` to `wide`.
    [[nodiscard]] bool is_real() const { return type_ < Type::character; }
    [[nodiscard]] Dimensions shape() const { return shape_; }
    [[nodiscard]] std::size_t rank() const { return shape_.size(); }
    [[nodiscard]] std::size_t count() const { return count_; }
    /// In `first_length` and `last_length`, a scalar counts as a one-element vector.
    [[nodiscard]] std::size_t first_length() const { return shape_.empty() ? 1 : shape_.front(); }
    [[nodiscard]] std::size_t last_length() const { return shape_.empty() ? 1 : shape_.back(); }

    [[nodiscard]] const void* data() const { return data_; }
    template <class T>
    [[nodiscard]] std::span<const T> elements() const {
        return {static_cast<const T*>(data_), count_};
    }
    [[nodiscard]] const BitWord* bits() const { return static_cast<const BitWord*>(data_); }

    /// One element of a numeric array.
    [[nodiscard]] Wide number(std::size_t i) const {
        return with_numeric_type(type_, [this, i]<class T> { return static_cast<Wide>(load<T>(data_, i)); });
    }

    /// Writes a run of elements to `out`, from position `at` on, as `type`. A character
    /// converts to its position in the atomic vector.
    void convert(std::size_t first, std::size_t count, Type type, void* out, std::size_t at = 0) const {
        convert_elements({type, out, at}, {type_, data_, first}, count);
    }

private:
    void hold_scalar(const Value& value);

    Type type_ = Type::bit;
    Dimensions shape_;
    std::size_t count_ = 1;
    const void* data_ = nullptr;
    alignas(double) std::array<std::byte, sizeof(double)> scalar_{};
    std::unique_ptr<std::byte[]> scratch_;  // NOLINT(modernize-avoid-c-arrays): a vector would clear it
};

/// A copy with the given type and shape, which must have as many elements.
Value copy_as(Space& space, const View& source, Type type, Dimensions shape);

/// A new array of this shape with the type and prototype of `b`, to be filled with elements of `b`.
inline NewArray like(Space& space, const View& b, Dimensions shape) {
    NewArray result(space, b.type(), shape);
    result.fill_like(b.data());
    return result;
}
inline NewArray like(Space& space, const View& b, const Shape& shape) {
    return like(space, b, dimensions(shape));
}

}  // namespace interp
