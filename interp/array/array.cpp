#include "interp/array/array.hpp"

#include <new>

namespace interp {

Shape joined(Dimensions first, Dimensions second) {
    Shape shape(first.begin(), first.end());
    for (const std::size_t length : second) shape.push_back(length);
    return shape;
}

Shape without_axis(Dimensions shape, std::size_t axis) {
    return shape.empty() ? Shape() : joined(shape.first(axis), shape.subspan(axis + 1));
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
    if (type == Type::bit) std::fill_n(static_cast<BitWord*>(array->data()), words_for_bits(count), 0);
    return array;
}

bool Array::grow(std::size_t count) {
    if (!has_room_for(count)) return false;
    const std::size_t words = workspace_words(type_, 1, count);
    space_->charge(words - words_);
    if (type_ == Type::bit)
        std::fill_n(static_cast<BitWord*>(data()) + words_for_bits(count_),
                    words_for_bits(count) - words_for_bits(count_), 0);
    words_ = words;
    count_ = lengths()[0] = count;
    return true;
}

void Array::destroy() {
    space_->refund(words_);
    space_->deallocate(this, bytes_);
}

}  // namespace interp
