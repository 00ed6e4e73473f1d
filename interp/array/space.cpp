#include "interp/array/space.hpp"

#include <algorithm>
#include <new>

namespace interp {

Space::~Space() {
    while (spare_count_ > 0) ::operator delete(spare_blocks_[--spare_count_]);
}

void* Space::allocate(std::size_t bytes) {
    if (bytes <= small_block && spare_count_ > 0) return spare_blocks_[--spare_count_];
    return ::operator new(std::max(bytes, small_block));
}

void Space::deallocate(void* block, std::size_t bytes) {
    if (bytes <= small_block && spare_count_ < spare_limit)
        spare_blocks_[spare_count_++] = block;
    else
        ::operator delete(block);
}

}  // namespace interp
