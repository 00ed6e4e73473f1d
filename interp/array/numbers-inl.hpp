// The kernels that convert and total numbers. kernels.hpp says what each does, and kernels.cpp includes this
// once for each instruction set.
HWY_BEFORE_NAMESPACE();
namespace interp::HWY_NAMESPACE {

template <class To, class From>
void convert(void* out, const void* in, std::size_t count) {
    if constexpr (std::is_same_v<To, From>) {
        copy_run<To>(out, 0, in, 0, count);
    } else if constexpr (std::is_same_v<To, bool>) {
        for (std::size_t i = 0; i < count; i += word_bits)
            store(out, i / word_bits, nonzero_word<From>(in, i));
    } else if constexpr (std::is_same_v<From, bool>) {
        for (std::size_t i = 0; i < count; i += lane_count<To>) {
            const auto ones = mask_of<To>(load<BitWord>(in, i / word_bits) >> i % word_bits);
            hn::StoreU(hn::IfThenElseZero(ones, hn::Set(Lanes<To>(), 1)), Lanes<To>(),
                       static_cast<To*>(out) + i);
        }
    } else {
        for (std::size_t i = 0; i < count; ++i) store(out, i, static_cast<To>(load<From>(in, i)));
    }
}

template <class T>
Range integer_range(const void* in, std::size_t count) {
    T least = load<T>(in, 0);
    T most = least;
    for (std::size_t i = 0; i < count; ++i) {
        least = std::min(least, load<T>(in, i));
        most = std::max(most, load<T>(in, i));
    }
    return {least, most};
}

inline Range real_range(const void* in, std::size_t count) {
    constexpr std::size_t between_checks = 256;
    std::int32_t least = std::numeric_limits<std::int32_t>::max();
    std::int32_t most = -least;
    for (std::size_t first = 0; first < count; first += between_checks) {
        std::uint64_t differences = 0;
        for (std::size_t i = first; i < std::min(count, first + between_checks); ++i) {
            const auto x = load<double>(in, i);
            const auto whole = static_cast<std::int32_t>(std::abs(x) < 0x1p31 ? x : 0);
            differences |= std::bit_cast<std::uint64_t>(x - whole);
            least = std::min(least, whole);
            most = std::max(most, whole);
        }
        if (differences != 0)
            return {std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max()};
    }
    return {least, most};
}

/// Sums 16-bit integers: at least a vector of them, and too few to overflow 32 bits. Multiplying by one
/// widens and adds in a single step.
HWY_INLINE std::int32_t sum_of_halves(const std::int16_t* elements, std::size_t count) {
    constexpr std::size_t lanes = lane_count<std::int16_t>;
    const Lanes<std::int16_t> d;
    const hn::Repartition<std::int32_t, Lanes<std::int16_t>> wide;
    const auto ones = hn::Set(d, 1);
    auto odd = hn::Zero(wide);
    const auto head = hn::IfThenElseZero(hn::FirstN(d, count % lanes), hn::LoadU(d, elements));
    auto even = hn::ReorderWidenMulAccumulate(wide, head, ones, hn::Zero(wide), odd);
    for (std::size_t i = count % lanes; i < count; i += lanes)
        even = hn::ReorderWidenMulAccumulate(wide, hn::LoadU(d, elements + i), ones, even, odd);
    return hn::GetLane(hn::SumOfLanes(wide, hn::Add(even, odd)));
}

template <class T>
void sums(double* out, const void* in, std::size_t rows, std::size_t length) {
    // Small integers are summed in 32 bits, which gives more lanes, in runs too short to overflow.
    using Partial = std::conditional_t<sizeof(T) <= 2, std::int32_t, std::int64_t>;
    constexpr std::size_t safe_run = 32768;
    for (std::size_t row = 0; row < rows; ++row) {
        const T* elements = static_cast<const T*>(in) + row * length;
        if constexpr (sizeof(T) == 2 && lane_count<T> > 1) {
            if (length >= lane_count<T> && length <= safe_run) {
                out[row] = sum_of_halves(elements, length);
                continue;
            }
        }
        std::int64_t sum = 0;
        for (std::size_t first = 0; first < length; first += safe_run) {
            Partial partial = 0;
            for (std::size_t i = first; i < std::min(length, first + safe_run); ++i) partial += elements[i];
            sum += partial;
        }
        out[row] = static_cast<double>(sum);
    }
}

template <class T, bool greatest>
void extremes(double* out, const void* in, std::size_t rows, std::size_t length) {
    constexpr std::size_t lanes = lane_count<T>;
    const auto extreme_of = [](const T* elements, std::size_t count) HWY_ATTR {
        T extreme = elements[0];
        for (std::size_t i = 0; i < count; ++i)
            extreme = greatest ? std::max(extreme, elements[i]) : std::min(extreme, elements[i]);
        return extreme;
    };
    for (std::size_t row = 0; row < rows; ++row) {
        const T* elements = static_cast<const T*>(in) + row * length;
        if (length < 2 * lanes) {
            out[row] = extreme_of(elements, length);
            continue;
        }
        // Meeting an element twice does no harm, so the last vector may overlap the one before.
        auto running = load_lanes<T>(elements, length - lanes);
        for (std::size_t i = 0; i + lanes < length; i += lanes)
            running = greatest ? hn::Max(running, load_lanes<T>(elements, i))
                               : hn::Min(running, load_lanes<T>(elements, i));
        if constexpr (sizeof(T) > 1) {
            out[row] = hn::GetLane(greatest ? hn::MaxOfLanes(Lanes<T>(), running)
                                            : hn::MinOfLanes(Lanes<T>(), running));
        } else {
            std::array<T, lanes> finalists{};
            hn::StoreU(running, Lanes<T>(), finalists.data());
            out[row] = extreme_of(finalists.data(), lanes);
        }
    }
}

template <class T>
void add_rows(std::int32_t* HWY_RESTRICT totals, const void* in, std::size_t rows, std::size_t length) {
    const T* row = static_cast<const T*>(in);
    // Four at once, so that the totals are read and written less often.
    for (; rows >= 4; rows -= 4, row += 4 * length)
        for (std::size_t i = 0; i < length; ++i)
            totals[i] += row[i] + row[length + i] + row[2 * length + i] + row[3 * length + i];
    for (; rows > 0; --rows, row += length)
        for (std::size_t i = 0; i < length; ++i) totals[i] += row[i];
}

/// Each lane becomes the sum of itself and all before it. On entry each is the sum of `distance` lanes.
template <std::size_t distance = 1>
HWY_INLINE auto summed_lanes(hn::Vec<Lanes<std::int32_t>> sums) {
    if constexpr (distance < lane_count<std::int32_t>) {
        const Lanes<std::int32_t> d;
        const auto from = hn::Iota(d, -static_cast<std::int32_t>(distance));
        const auto moved = hn::TableLookupLanes(sums, hn::IndicesFromVec(d, hn::Max(from, hn::Zero(d))));
        return summed_lanes<2 * distance>(
            hn::Add(sums, hn::IfThenZeroElse(hn::Lt(from, hn::Zero(d)), moved)));
    } else {
        return sums;
    }
}

template <class T>
void running_sums(void* data, std::size_t count, std::int32_t before) {
    constexpr std::size_t lanes = lane_count<std::int32_t>;
    const Lanes<std::int32_t> d;
    const hn::Rebind<T, Lanes<std::int32_t>> stored;
    const auto last_lane = hn::IndicesFromVec(d, hn::Set(d, lanes - 1));
    T* elements = static_cast<T*>(data);
    auto carried = hn::Set(d, before);
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        hn::Vec<Lanes<std::int32_t>> sums;
        if constexpr (sizeof(T) == 4) {
            sums = summed_lanes(hn::LoadU(d, elements + i));
            hn::StoreU(hn::Add(sums, carried), d, elements + i);
        } else {
            sums = summed_lanes(hn::PromoteTo(d, hn::LoadU(stored, elements + i)));
            hn::StoreU(hn::DemoteTo(stored, hn::Add(sums, carried)), stored, elements + i);
        }
        carried = hn::Add(carried, hn::TableLookupLanes(sums, last_lane));
    }
    for (std::int32_t sum = hn::GetLane(carried); i < count; ++i)
        elements[i] = static_cast<T>(sum += elements[i]);
}

inline std::size_t count_ones(const BitWord* words, std::size_t first, std::size_t count) {
    if (count == 0) return 0;
    const std::size_t last = first + count - 1;
    std::size_t ones = 0;
    for (std::size_t i = first / word_bits; i <= last / word_bits; ++i) ones += hwy::PopCount(words[i]);
    return ones - hwy::PopCount(words[first / word_bits] & ~(~BitWord{0} << first % word_bits)) -
           hwy::PopCount(words[last / word_bits] & ~low_bits(last % word_bits + 1));
}

inline bool settle(double* numbers, std::size_t count) {
    return generate_settled(numbers, count, [numbers](std::size_t i) { return numbers[i]; });
}

struct Product {
    double* out;
    const double* a;
    const double* b;
    std::size_t length;
    std::size_t columns;
};

/// Computes a block of the product, which stays in registers until all its terms have been added.
template <class D, std::size_t rows, std::size_t vectors>
HWY_INLINE void multiply_block(const Product& p, std::size_t row, std::size_t column) {
    const D d;
    constexpr std::size_t lanes = hn::MaxLanes(D());
    std::array<hn::Vec<D>, rows * vectors> totals;
    totals.fill(hn::Zero(d));
    for (std::size_t k = p.length; k-- > 0;) {
        for (std::size_t i = 0; i < rows; ++i) {
            const auto factor = hn::Set(d, p.a[(row + i) * p.length + k]);
            for (std::size_t j = 0; j < vectors; ++j) {
                const auto terms = hn::Mul(factor, hn::LoadU(d, p.b + k * p.columns + column + j * lanes));
                totals[i * vectors + j] = hn::Add(totals[i * vectors + j], terms);
            }
        }
    }
    for (std::size_t i = 0; i < rows; ++i)
        for (std::size_t j = 0; j < vectors; ++j)
            hn::StoreU(totals[i * vectors + j], d, p.out + (row + i) * p.columns + column + j * lanes);
}

/// Computes as many panels of columns, each `vectors` wide, as fit from `column` on. Returns the next column.
template <class D, std::size_t vectors>
std::size_t multiply_panels(const Product& p, std::size_t rows, std::size_t column) {
    constexpr std::size_t height = 4;
    constexpr std::size_t width = vectors * hn::MaxLanes(D());
    for (; column + width <= p.columns; column += width) {
        std::size_t row = 0;
        for (; row + height <= rows; row += height) multiply_block<D, height, vectors>(p, row, column);
        for (; row < rows; ++row) multiply_block<D, 1, vectors>(p, row, column);
    }
    return column;
}

inline void matrix_product(double* out, const double* a, const double* b, std::size_t rows,
                           std::size_t length, std::size_t columns) {
    const Product p{out, a, b, length, columns};
    const std::size_t after_wide = multiply_panels<Lanes<double>, 3>(p, rows, 0);
    multiply_panels<hn::CappedTag<double, 1>, 1>(p, rows,
                                                 multiply_panels<Lanes<double>, 1>(p, rows, after_wide));
}

}  // namespace interp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
