// The storage of one workspace, counted in CYBER words (section 12, "Storage requirements").
//
// Everything is charged before it is allocated, so the limit that gives WS FULL also bounds the
// real memory of a job.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "interp/array/element.hpp"
#include "interp/base/error.hpp"
#include "terminal/characters/character_set.hpp"

namespace interp {

/// Whether and how a dialect's arrays can contain arrays.
enum class Nesting : std::uint8_t {
    none,
    /// As in APL2: a simple scalar is its own enclosure, any items may be mixed, and empty arrays have
    /// prototypes.
    floating,
    /// As in Rationalized APL: an array is all numbers, all characters or all boxes.
    boxed,
};

/// CDC's greatest rank (section 5). No dialect allows a greater one.
constexpr std::size_t rank_limit = 75;

/// What arrays a dialect has, and what they are charged. The defaults are those of CDC's APL.
struct ArrayRules {
    const characters::CharacterSet* characters = &characters::cdc_set();
    Nesting nesting = Nesting::none;
    /// Whether numbers go beyond a double's range.
    bool wide_numbers = true;
    /// Whether the largest number stands for infinity, and is shown so.
    bool has_infinity = false;
    /// How near a number must be to a whole one to count as that; 0 if ⎕CT decides.
    double fixed_tolerance = 0;
    std::uint8_t greatest_rank = rank_limit;
    /// The 64ths of a word that an element takes, by its type. Section 12: a word holds one floating point
    /// value, 4 characters or 32 logical values.
    std::array<std::uint8_t, 9> element_bits{2, 64, 64, 64, 64, 64, 16, 64, 64};
};

class Space {
public:
    explicit Space(std::size_t limit, const ArrayRules& rules = {}) : limit_(limit), rules_(rules) {}
    Space(const Space&) = delete;
    Space& operator=(const Space&) = delete;
    ~Space();

    [[nodiscard]] const ArrayRules& rules() const { return rules_; }
    [[nodiscard]] std::size_t words_for(Type type, std::size_t rank, std::size_t count) const {
        return 2 + rank + (count * rules_.element_bits[static_cast<std::size_t>(type)] + 63) / 64;
    }

    [[nodiscard]] std::size_t used() const { return used_; }
    [[nodiscard]] std::size_t limit() const { return limit_; }
    [[nodiscard]] std::size_t available() const {
        return used_ < limit_ + lent_ ? limit_ + lent_ - used_ : 0;
    }
    void set_limit(std::size_t words) { limit_ = words; }

    void charge(std::size_t words) {
        require(words <= available(), Fault::ws_full);
        used_ += words;
    }
    void refund(std::size_t words) { used_ -= words; }

    /// Real memory. Small blocks are recycled, since short vectors come and go on every line.
    void* allocate(std::size_t bytes) {
        return bytes <= small_block && spare_count_ > 0 ? spare_blocks_[--spare_count_]
                                                        : allocate_anew(bytes);
    }
    void deallocate(void* block, std::size_t bytes) {
        if (bytes <= small_block && spare_count_ < spare_limit)
            spare_blocks_[spare_count_++] = block;
        else
            give_back(block, bytes);
    }

    static constexpr std::size_t small_block = 128;
    /// The alignment of a large block. The elements of an array of rank 1 or 2 begin this far into its block,
    /// so they are aligned too.
    static constexpr std::size_t vector_alignment = 64;

private:
    friend class Overdraft;
    static constexpr std::size_t spare_limit = 32;

    static void* allocate_anew(std::size_t bytes);
    static void give_back(void* block, std::size_t bytes);

    std::size_t limit_;
    std::size_t lent_ = 0;
    std::size_t used_ = 0;
    ArrayRules rules_;
    std::array<void*, spare_limit> spare_blocks_{};
    std::size_t spare_count_ = 0;
};

/// Words that stay charged for as long as this object lives.
class Charge {
public:
    Charge(Space& space, std::size_t words) : space_(&space), words_(words) { space.charge(words); }
    Charge(Charge&& other) noexcept : space_(other.space_), words_(std::exchange(other.words_, 0)) {}
    Charge& operator=(Charge&& other) noexcept {
        std::swap(space_, other.space_);
        std::swap(words_, other.words_);
        return *this;
    }
    ~Charge() { space_->refund(words_); }

    void resize(std::size_t words) {
        if (words > words_)
            space_->charge(words - words_);
        else
            space_->refund(words_ - words);
        words_ = words;
    }

private:
    Space* space_;
    std::size_t words_;
};

/// Lends a little extra space while it lives, so that a full workspace can still report an
/// error, be given a larger field length, and be loaded again.
class Overdraft {
public:
    static constexpr std::size_t little = 1024;

    explicit Overdraft(Space& space, std::size_t words = little) : space_(space), words_(words) {
        space_.lent_ += words;
    }
    Overdraft(const Overdraft&) = delete;
    Overdraft& operator=(const Overdraft&) = delete;
    ~Overdraft() { space_.lent_ -= words_; }

private:
    Space& space_;
    std::size_t words_;
};

/// The words that a name or a line of text takes.
constexpr std::size_t words_for_text(std::size_t characters) { return (characters + 3) / 4; }

}  // namespace interp
