// The loops of `gather`, for each type of element and of index.
#include "interp/primitives/structural/gather.hpp"

#include <cstring>

namespace interp {
namespace {

template <class T, class Index>
void gather_as(void* out, std::size_t at, const void* table, std::size_t base, const Index* indices,
               std::size_t count) {
    const auto element = [=](std::size_t i) {
        return load<T>(table, base + static_cast<std::size_t>(indices[i]));
    };
    if constexpr (std::is_same_v<T, bool>) {
        write_bits(static_cast<BitWord*>(out), at, count, [=](std::size_t done, std::size_t part) {
            BitWord bits = 0;
            for (std::size_t i = 0; i < part; ++i) bits |= BitWord{element(done + i)} << i;
            return bits;
        });
    } else if constexpr (std::is_same_v<T, Value>) {
        for (std::size_t i = 0; i < count; ++i) store(out, at + i, element(i));
    } else {
        // Narrow elements are stored several at once, since stores are what limit the speed.
        constexpr std::size_t group = sizeof(T) < 4 ? 4 : 1;
        std::size_t i = 0;
#pragma GCC unroll 4
        for (; i + group <= count; i += group) {
            std::array<T, group> elements;
            for (std::size_t k = 0; k < group; ++k) elements[k] = element(i + k);
            std::memcpy(static_cast<T*>(out) + at + i, elements.data(), sizeof elements);
        }
        for (; i < count; ++i) store<T>(out, at + i, element(i));
    }
}

}  // namespace

void gather(Run<void*> result, const void* table, std::size_t base, Run<const void*> indices,
            std::size_t count) {
    with_type(result.type, [&]<class T> {
        with_integer_type(indices.type, [&]<class Index> {
            gather_as<T>(result.data, result.first, table, base,
                         static_cast<const Index*>(indices.data) + indices.first, count);
        });
    });
}

}  // namespace interp
