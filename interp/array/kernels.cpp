// Builds the tables of kernels, and picks those for this processor. Highway includes this file again for each
// instruction set.
#include "interp/array/kernels.hpp"

#include <cstring>

#include "interp/array/numbers.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interp/array/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "interp/array/lanes-inl.hpp"
#include "interp/array/movement-inl.hpp"
#include "interp/array/numbers-inl.hpp"
// clang-format on

namespace interp::HWY_NAMESPACE {
namespace {

template <class T>
constexpr TypedKernels typed_kernels() {
    TypedKernels row{.convert = {convert<bool, T>, convert<std::int8_t, T>, convert<std::int16_t, T>,
                                 convert<std::int32_t, T>, convert<double, T>}};
    if constexpr (!std::is_same_v<T, bool>) {
        row.maxima = extremes<T, true>;
        row.minima = extremes<T, false>;
        row.find = find<T>;
        row.compress = compress<T>;
        row.reverse = reverse<T>;
        row.transpose = transpose<T>;
        if constexpr (std::is_integral_v<T>) {
            row.range = integer_range<T>;
            row.sums = sums<T>;
            row.running_sums = running_sums<T>;
            row.where = where<T>;
            if constexpr (sizeof(T) <= 2) row.add_rows = add_rows<T>;
        } else {
            row.range = real_range;
        }
    }
    return row;
}

const Kernels* all_kernels() {
    static constexpr Kernels all{
        .by_type = {typed_kernels<bool>(), typed_kernels<std::int8_t>(), typed_kernels<std::int16_t>(),
                    typed_kernels<std::int32_t>(), typed_kernels<double>()},
        .count_ones = count_ones,
        .reverse_bits = reverse_bits,
        .matrix_product = matrix_product,
        .settle = settle};
    return &all;
}

}  // namespace
}  // namespace interp::HWY_NAMESPACE

#if HWY_ONCE
namespace interp {

HWY_EXPORT(all_kernels);

const Kernels& choose_kernels() { return *HWY_DYNAMIC_DISPATCH(all_kernels)(); }

}  // namespace interp
#endif
