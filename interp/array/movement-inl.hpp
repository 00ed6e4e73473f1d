// The kernels that find and move elements. kernels.hpp says what each does, and kernels.cpp includes this
// once for each instruction set.
HWY_BEFORE_NAMESPACE();
namespace interp::HWY_NAMESPACE {

template <class T>
std::size_t find(const void* in, std::size_t count, const void* sought) {
    T wanted{};
    std::memcpy(&wanted, sought, sizeof wanted);
    std::size_t i = 0;
    for (; i + lane_count<T> <= count; i += lane_count<T>)
        if (const BitWord found = bits_of<T>(hn::Eq(load_lanes<T>(in, i), hn::Set(Lanes<T>(), wanted)));
            found != 0)
            return i + static_cast<std::size_t>(std::countr_zero(found));
    while (i < count && load<T>(in, i) != wanted) ++i;
    return i;
}

/// Stores the elements that the mask marks. `vector_at(i)` gives a vector of them and `element_at(i)` one.
template <class T, class Vector, class Element>
HWY_INLINE void keep_marked(T* out, const BitWord* mask, std::size_t count, std::size_t ones,
                            Vector vector_at, Element element_at) {
    constexpr std::size_t lanes = lane_count<T>;
    const T* const end = out + ones;
    std::size_t i = 0;
    // A whole vector is stored each time, so this stops short of the end of the result. Few ones are
    // quicker to visit singly.
    if (ones * lanes > count) {
        for (; i + lanes <= count && end - out >= std::ptrdiff_t{lanes}; i += lanes) {
            const BitWord bits = mask[i / word_bits] >> i % word_bits & low_bits(lanes);
            hn::StoreU(hn::Compress(vector_at(i), mask_of<T>(bits)), Lanes<T>(), out);
            out += hwy::PopCount(bits);
        }
    }
    for (; out != end; i += word_bits - i % word_bits)
        for (BitWord bits = mask[i / word_bits] >> i % word_bits; bits != 0 && out != end; bits &= bits - 1)
            *out++ = element_at(i + static_cast<std::size_t>(std::countr_zero(bits)));
}

template <class T>
void compress(void* out, const void* in, const BitWord* mask, std::size_t count, std::size_t ones) {
    keep_marked(
        static_cast<T*>(out), mask, count, ones,
        [in](std::size_t i) HWY_ATTR { return load_lanes<T>(in, i); },
        [in](std::size_t i) { return load<T>(in, i); });
}

/// A quicker start to `where`, if one instruction can compress 64 bytes: the indices of a word's ones are
/// found as bytes and then widened, which takes fewer stores. Advances `out`, stopping short of `end`, and
/// returns how many bits of the mask it has dealt with.
template <class T>
HWY_INLINE std::size_t where_by_bytes(T*& out, const T* end, std::size_t origin, const BitWord* mask) {
    std::size_t done = 0;
    if constexpr (sizeof(T) > 1 && lane_count<std::uint8_t> == word_bits) {
        const Lanes<std::uint8_t> bytes;
        const hn::Rebind<std::uint8_t, Lanes<T>> some_bytes;
        alignas(word_bits) std::array<std::uint8_t, word_bits> places{};
        for (; end - out >= std::ptrdiff_t{word_bits}; done += word_bits) {
            const BitWord word = mask[done / word_bits];
            hn::Store(hn::Compress(hn::Iota(bytes, 0), mask_of<std::uint8_t>(word)), bytes, places.data());
            const auto first = hn::Set(Lanes<T>(), static_cast<T>(done + origin));
            const auto widen = [&](std::size_t at) HWY_ATTR {
                hn::StoreU(hn::Add(first, hn::PromoteTo(Lanes<T>(), hn::Load(some_bytes, &places[at]))),
                           Lanes<T>(), out + at);
            };
            for (std::size_t at = 0; at < word_bits / 2; at += lane_count<T>) widen(at);
            if (hwy::PopCount(word) > word_bits / 2)
                for (std::size_t at = word_bits / 2; at < word_bits; at += lane_count<T>) widen(at);
            out += hwy::PopCount(word);
        }
    }
    return done;
}

template <class T>
void where(void* results, std::int32_t origin, const BitWord* mask, std::size_t count, std::size_t ones) {
    T* out = static_cast<T*>(results);
    const T* const end = out + ones;
    const std::size_t done = where_by_bytes(out, end, static_cast<std::size_t>(origin), mask);
    const std::size_t start = done + static_cast<std::size_t>(origin);
    const auto first = hn::Iota(Lanes<T>(), static_cast<T>(start));
    keep_marked(
        out, mask + done / word_bits, count - done, static_cast<std::size_t>(end - out),
        [first](std::size_t i) HWY_ATTR { return hn::Add(first, hn::Set(Lanes<T>(), static_cast<T>(i))); },
        [start](std::size_t i) { return static_cast<T>(i + start); });
}

template <class T>
void reverse(void* out, const void* in, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) store(out, i, load<T>(in, count - 1 - i));
}

inline void reverse_bits(BitWord* HWY_RESTRICT out, const BitWord* in, std::size_t end, std::size_t words) {
    const BitWord* last = in + end / word_bits - 1;
    if (const std::size_t shift = end % word_bits; shift == 0)
        for (std::size_t i = 0; i < words; ++i) out[i] = reversed(*(last - i));
    else
        for (std::size_t i = 0; i < words; ++i)
            out[i] = reversed(*(last - i) >> shift | *(last - i + 1) << (word_bits - shift));
}

#if HWY_TARGET == HWY_SCALAR
template <class T>
constexpr std::size_t tile = 1;

template <class T>
HWY_INLINE void transpose_tile(Rows<T*> out, Rows<const T*> in) {
    *out.first = *in.first;
}
#else
template <class T>
constexpr std::size_t tile = 16 / sizeof(T);

/// Transposes a square of n rows by interleaving the first half of the rows with the second, log2(n) times.
template <class T>
HWY_INLINE void transpose_tile(Rows<T*> out, Rows<const T*> in) {
    constexpr std::size_t n = tile<T>;
    const hn::Full128<T> d;
    std::array<hn::Vec<hn::Full128<T>>, n> rows;
    for (std::size_t i = 0; i < n; ++i) rows[i] = hn::LoadU(d, in.first + i * in.step);
    for (std::size_t round = 1; round < n; round *= 2) {
        const auto before = rows;
        for (std::size_t i = 0; i < n / 2; ++i) {
            rows[2 * i] = hn::InterleaveLower(d, before[i], before[i + n / 2]);
            rows[2 * i + 1] = hn::InterleaveUpper(d, before[i], before[i + n / 2]);
        }
    }
    for (std::size_t i = 0; i < n; ++i) hn::StoreU(rows[i], d, out.first + i * out.step);
}
#endif

template <class T>
void transpose(Rows<void*> out, Rows<const void*> in, std::size_t rows, std::size_t columns) {
    constexpr std::size_t n = tile<T>;
    const auto to = [=](std::size_t i, std::size_t j) {
        return static_cast<T*>(out.first) + j * out.step + i;
    };
    const auto from = [=](std::size_t i, std::size_t j) {
        return static_cast<const T*>(in.first) + i * in.step + j;
    };
    if (rows < n || columns < n) {
        for (std::size_t j = 0; j < columns; ++j)
            for (std::size_t i = 0; i < rows; ++i) *to(i, j) = *from(i, j);
        return;
    }
    // The last tile of a row or column overlaps the one before.
    for (std::size_t column = 0; column < columns; column += n) {
        for (std::size_t row = 0; row < rows; row += n) {
            const std::size_t i = std::min(row, rows - n);
            const std::size_t j = std::min(column, columns - n);
            transpose_tile<T>({to(i, j), out.step}, {from(i, j), in.step});
        }
    }
}

}  // namespace interp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
