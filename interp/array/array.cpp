#include "interp/array/array.hpp"

#include <new>

namespace interp {

std::size_t workspace_words(Type type, std::size_t rank, std::size_t count) {
    if (type == Type::bit) return 2 + rank + (count + 31) / 32;
    return 2 + rank + (type == Type::character ? words_for_text(count) : count);
}

Shape joined(Dimensions first, Dimensions second) {
    Shape shape(first.begin(), first.end());
    for (const std::size_t length : second) shape.push_back(length);
    return shape;
}

Shape without_axis(Dimensions shape, std::size_t axis) {
    return shape.empty() ? Shape() : joined(shape.first(axis), shape.subspan(axis + 1));
}

std::size_t element_count(Dimensions shape) {
    constexpr std::size_t too_many = std::size_t{1} << 56;
    std::size_t count = 1;
    for (const std::size_t length : shape)
        if (__builtin_mul_overflow(count, length, &count) || count > too_many) count = too_many;
    return count;
}

Array::Array(Space& space, Type type, Dimensions shape, std::size_t count)
    : type_(type), rank_(static_cast<std::uint8_t>(shape.size())), count_(count), space_(&space) {
    std::size_t* length = lengths();
    for (const std::size_t given : shape) *length++ = given;
}

Array* Array::create(Space& space, Type type, Dimensions shape, std::size_t room) {
    require(shape.size() <= rank_limit, Fault::limit);
    const std::size_t count = element_count(shape);
    const std::size_t words = workspace_words(type, shape.size(), count);
    require(words <= space.available(), Fault::ws_full);
    if (count == 0) require(std::ranges::max(shape) <= dimension_limit, Fault::limit);

    const std::size_t data_bytes = bytes_for(type, std::max(count, room));
    const std::size_t bytes = std::max(data_offset(shape.size()) + data_bytes, Space::small_block);
    auto* array = new (space.allocate(bytes)) Array(space, type, shape, count);
    space.charge(words);
    array->words_ = words;
    array->bytes_ = bytes;
    // Bits are set by changing part of a word, so the rest of it must be defined.
    if (type == Type::bit)
        std::fill_n(static_cast<std::byte*>(array->data()), bytes - data_offset(shape.size()), std::byte{});
    return array;
}

bool Array::grow(std::size_t count) {
    if (data_offset(1) + bytes_for(type_, count) > bytes_) return false;
    const std::size_t words = workspace_words(type_, 1, count);
    space_->charge(words - words_);
    words_ = words;
    count_ = lengths()[0] = count;
    return true;
}

void Array::destroy() {
    space_->refund(words_);
    space_->deallocate(this, bytes_);
}

}  // namespace interp
