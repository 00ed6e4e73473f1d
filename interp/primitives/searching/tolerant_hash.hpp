// Finds the first of many numbers that is tolerantly equal to another.
//
// Numbers are hashed by their leading bits, into buckets much wider than the tolerance. All that can
// equal a number then lie in one bucket, or rarely two.
#pragma once

#include <vector>

#include "interp/array/numbers.hpp"

namespace interp {

class TolerantHash {
public:
    /// The numbers must outlive this.
    TolerantHash(std::span<const double> among, Tolerance ct)
        : among_(among), ct_(ct), ignored_bits_(ct == 0 ? 0 : std::clamp(std::ilogb(ct) + 61, 0, 52)),
          slot_bits_(static_cast<int>(std::bit_width(among.size())) + 2),
          slots_((std::size_t{1} << slot_bits_) + longest_run + 1, vacant) {
        for (std::uint32_t i = 0; i < among.size() && usable_; ++i) insert(i);
    }

    /// False if so many different numbers share a bucket that searches would be slow.
    [[nodiscard]] bool usable() const { return usable_; }

    /// The index of the first number equal to `b`, or the count of numbers if there is none.
    [[nodiscard]] std::size_t find(double b) const {
        const std::uint64_t low = bucket(b * (1 - 2 * ct_));
        const std::uint64_t high = bucket(b * (1 + 2 * ct_));
        const std::size_t first = first_in(low, b);
        return low == high ? first : std::min(first, first_in(high, b));
    }

private:
    static constexpr std::uint32_t vacant = ~std::uint32_t{0};
    static constexpr std::size_t longest_run = 64;

    /// The edges of buckets fall between round numbers, so that seeking a round number looks in only one.
    [[nodiscard]] std::uint64_t bucket(double x) const {
        return (std::bit_cast<std::uint64_t>(x) + (std::uint64_t{1} << ignored_bits_ >> 1)) >> ignored_bits_;
    }
    [[nodiscard]] std::size_t home(std::uint64_t bucket) const {
        constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
        return (bucket ^ bucket >> 29) * golden >> (64 - slot_bits_);
    }

    void insert(std::uint32_t i) {
        const std::size_t start = home(bucket(among_[i]));
        std::size_t slot = start;
        for (; slots_[slot] != vacant; ++slot)
            if (among_[slots_[slot]] == among_[i]) return;
        usable_ = slot - start < longest_run;
        if (usable_) slots_[slot] = i;
    }

    /// The numbers of one bucket were inserted in order, so the first that matches is the earliest.
    [[nodiscard]] std::size_t first_in(std::uint64_t bucket, double b) const {
        for (std::size_t slot = home(bucket); slots_[slot] != vacant; ++slot)
            if (const double a = among_[slots_[slot]];
                tolerantly_equal(a, b, ct_) && this->bucket(a) == bucket)
                return slots_[slot];
        return among_.size();
    }

    std::span<const double> among_;
    Tolerance ct_;
    int ignored_bits_;
    int slot_bits_;
    std::vector<std::uint32_t> slots_;
    /// A tolerance above 0.01 would reach past the next bucket.
    bool usable_ = ct_ <= 0.01;
};

}  // namespace interp
