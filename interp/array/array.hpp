// An array on the heap: one block holding this header, the dimensions and the elements.
//
// Arrays are counted by the `Value`s that refer to them, and changed only while there is one.
// They belong to a single job, so the count is not atomic.
#pragma once

#include <boost/container/small_vector.hpp>
#include <span>

#include "interp/array/element.hpp"
#include "interp/array/space.hpp"

namespace interp {

/// `Dimensions` refers to the lengths of an array's coordinates; a `Shape` owns them.
using Dimensions = std::span<const std::size_t>;
using Shape = boost::container::small_vector<std::size_t, 4>;

/// The largest length that a CYBER word counts exactly. Only an empty array can have a dimension so long.
constexpr std::size_t dimension_limit = std::size_t{1} << 48;

inline Dimensions dimensions(const Shape& shape) { return {shape.data(), shape.size()}; }
inline bool same_shape(Dimensions a, Dimensions b) {
    return std::ranges::equal(a, b, [](std::size_t x, std::size_t y) { return x == y; });
}
/// The dimensions of `first` and then those of `second`. With one argument, it makes a copy.
Shape joined(Dimensions first, Dimensions second = {});
Shape without_axis(Dimensions shape, std::size_t axis);
/// The product of the dimensions, or a number too large for any workspace.
inline std::size_t element_count(Dimensions shape) {
    constexpr std::size_t too_many = std::size_t{1} << 56;
    std::size_t count = 1;
    for (const std::size_t length : shape)
        if (__builtin_mul_overflow(count, length, &count) || count > too_many) count = too_many;
    return count;
}
/// The base of anything other than an array that a `Value` can hold: a function or operator, or a share in a
/// variable. Such a value is called "held".
class Held {
public:
    virtual ~Held() = default;
};

class alignas(Wide) Array {
public:
    /// Charges the space, or throws WS FULL. Bits start as zeros and items as no value; other elements are
    /// left unset. `room` reserves memory for that many elements, so that a vector can `grow` in place.
    static Array* create(Space& space, Type type, Dimensions shape, std::size_t room = 0);

    void retain() { ++references_; }
    void release() {
        if (--references_ == 0) destroy();
    }
    [[nodiscard]] bool shared() const { return references_ > 1; }

    [[nodiscard]] Type type() const { return type_; }
    [[nodiscard]] std::size_t rank() const { return rank_; }
    /// The levels of nesting: 1 for a simple array.
    [[nodiscard]] std::size_t depth() const { return depth_; }
    void set_depth(std::size_t depth) { depth_ = static_cast<std::uint8_t>(depth); }
    /// The CYBER words that the array takes, apart from any arrays that it encloses.
    [[nodiscard]] std::size_t words() const { return space_->words_for(type_, rank_, count_); }
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] Dimensions shape() const { return {reinterpret_cast<const std::size_t*>(this + 1), rank_}; }
    [[nodiscard]] const void* data() const {
        return reinterpret_cast<const std::byte*>(this) + data_offset(rank_);
    }
    [[nodiscard]] void* data() { return reinterpret_cast<std::byte*>(this) + data_offset(rank_); }

    [[nodiscard]] bool has_room_for(std::size_t count) const {
        return data_offset(rank_) + bytes_for(type_, count) <= bytes_;
    }
    /// Lengthens a vector within its block, if there is room.
    bool grow(std::size_t count);

    /// Refunds the words of a temporary that a repacked copy is about to replace, so that the workspace is
    /// charged for only one of the two.
    void waive_charge() { space_->refund(std::exchange(words_, 0)); }

private:
    Array(Space& space, Type type, Dimensions shape, std::size_t count);
    void destroy();
    void destroy_contents();
    std::size_t* lengths() { return reinterpret_cast<std::size_t*>(this + 1); }

    /// The dimensions are padded to an even number, to keep the elements aligned for `Wide`.
    static constexpr std::size_t data_offset(std::size_t rank) {
        return sizeof(Array) + (rank + rank % 2) * sizeof(std::size_t);
    }

    std::uint32_t references_ = 1;
    Type type_;
    std::uint8_t rank_;
    std::uint8_t depth_ = 1;
    std::size_t count_;
    std::size_t words_ = 0;
    std::size_t bytes_ = 0;
    Space* space_;
};

}  // namespace interp
