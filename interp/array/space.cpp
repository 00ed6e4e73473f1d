// The real memory behind a `Space`. Large blocks are aligned for vector instructions.
#include "interp/array/space.hpp"

#include <algorithm>
#include <bit>
#include <new>

namespace interp {
namespace {

constexpr std::size_t large_block = 2048;

}  // namespace

Space::~Space() {
    while (spare_count_ > 0) ::operator delete(spare_blocks_[--spare_count_]);
}

void* Space::allocate_anew(std::size_t bytes) {
    if (bytes < large_block) return ::operator new(std::max(bytes, small_block));
    // Aligned by hand, since the allocator's own aligned blocks are slow and fragment its heap. The byte
    // before the address returned says how far that is from the true start.
    auto* block = static_cast<std::uint8_t*>(::operator new(bytes + vector_alignment));
    const std::size_t moved = vector_alignment - std::bit_cast<std::uintptr_t>(block) % vector_alignment;
    block[moved - 1] = static_cast<std::uint8_t>(moved);
    return block + moved;
}

void Space::give_back(void* block, std::size_t bytes) {
    auto* start = static_cast<std::uint8_t*>(block);
    ::operator delete(bytes < large_block ? start : start - start[-1]);
}

}  // namespace interp
