// Allocating, growing and freeing an array's block, and charging its words to the workspace.
#include "interp/array/array.hpp"

#include <memory>
#include <new>

#include "interp/array/value.hpp"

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
    require(shape.size() <= space.rules().greatest_rank, Fault::limit, Cause::rank);
    const std::size_t count = element_count(shape);
    const std::size_t words = space.words_for(type, shape.size(), count);
    require(words <= space.available(), Fault::ws_full);
    if (count == 0) require(std::ranges::max(shape) <= dimension_limit, Fault::limit);

    const std::size_t data_bytes = bytes_for(type, std::max({count, room, std::size_t{1}}));
    const std::size_t bytes = std::max(data_offset(shape.size()) + data_bytes, Space::small_block);
    auto* array = new (space.allocate(bytes)) Array(space, type, shape, count);
    space.charge(words);
    array->words_ = words;
    array->bytes_ = bytes;
    // Bits are set by changing part of a word, so the rest of it must be defined.
    if (type == Type::bit) std::fill_n(static_cast<BitWord*>(array->data()), words_for_bits(count), 0);
    // An empty array of items keeps its prototype where its first element would be.
    if (type == Type::item)
        std::uninitialized_default_construct_n(static_cast<Value*>(array->data()),
                                               std::max<std::size_t>(count, 1));
    return array;
}

bool Array::grow(std::size_t count) {
    if (!has_room_for(count)) return false;
    const std::size_t words = space_->words_for(type_, 1, count);
    space_->charge(words - words_);
    if (type_ == Type::bit)
        std::fill_n(static_cast<BitWord*>(data()) + words_for_bits(count_),
                    words_for_bits(count) - words_for_bits(count_), 0);
    words_ = words;
    count_ = lengths()[0] = count;
    return true;
}

[[gnu::noinline]] void Array::destroy_contents() {
    if (type_ == Type::item)
        std::destroy_n(static_cast<Value*>(data()), std::max<std::size_t>(count_, 1));
    else
        std::destroy_at(static_cast<std::unique_ptr<Held>*>(data()));
}

void Array::destroy() {
    if (type_ >= Type::item) [[unlikely]]
        destroy_contents();
    space_->refund(words_);
    space_->deallocate(this, bytes_);
}

}  // namespace interp
