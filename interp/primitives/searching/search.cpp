// A⍳B and A∊B on packed arrays (section 6, "Index-of" and "Membership"). Both ask, for each element sought,
// where it first occurs; the tolerance is relative to the element sought. The method is a scan, a table,
// hashing or sorting, according to the sizes and types.
#include "interp/array/kernels.hpp"
#include "interp/primitives/searching/searching.hpp"
#include "interp/primitives/searching/tolerant_hash.hpp"
#include "interp/primitives/structural/gather.hpp"

namespace interp {
namespace {

/// Sets each element of the result to `offset` plus the first index in `among` of the element sought, or plus
/// the length of `among` if it is absent.
class Search {
public:
    Search(const Context& cx, const View& among, const View& sought, NewArray& result, std::int64_t offset)
        : cx_(cx), among_(among), sought_(sought), result_(result),
          offset_(static_cast<std::int32_t>(offset)), ct_(cx.tolerance()) {}

    void run() {
        const Type type = std::max({among_.type(), sought_.type(), Type::int8});
        if (among_.is_character() != sought_.is_character() || among_.count() == 0)
            report([this](std::size_t) { return among_.count(); });
        else if (type == Type::character)
            exactly<Character>(type);
        else if (is_integer_type(type) && exact_on_integers(ct_))
            with_integer_type(type, [this, type]<class T> { exactly<T>(type); });
        else if (type == Type::wide)
            tolerantly<Wide>(ct_);
        else
            tolerantly<double>(ct_);
    }

private:
    /// Whether setting up anything better than a scan would cost more than it saved.
    [[nodiscard]] bool small() const {
        return sought_.count() <= 8 || sought_.count() * among_.count() <= 256;
    }

    /// Fills the result from `find(i)`, the place in origin 0 of element `i` of those sought.
    template <class Find>
    void report(Find find) {
        constexpr std::size_t at_once = 512;
        std::array<std::int32_t, at_once> answers;
        for (std::size_t first = 0; first < sought_.count(); first += at_once) {
            cx_.poll();
            const std::size_t count = std::min(at_once, sought_.count() - first);
            const std::int32_t offset = offset_;
#pragma GCC unroll 4
            for (std::size_t i = 0; i < count; ++i)
                answers[i] = static_cast<std::int32_t>(find(first + i)) + offset;
            convert_elements({result_.type(), result_.data(), first}, {Type::int32, answers.data()}, count);
        }
    }

    /// For integers and characters. Uses a table over the range of the values, if that is not much longer
    /// than the arguments.
    template <class T>
    void exactly(Type type) {
        const View among_view(among_, type);
        const View sought_view(sought_, type);
        const std::span<const T> among = among_view.elements<T>();
        const T* sought = sought_view.elements<T>().data();
        if (small() && among.size() < worth_a_kernel)
            return report([=](std::size_t i) { return std::ranges::find(among, sought[i]) - among.begin(); });
        if (small())
            return report([=, find = kernels_for(type).find](std::size_t i) {
                return find(among.data(), among.size(), sought + i);
            });

        // Characters are looked up as signed bytes, which is how the kernels take them.
        using Key = std::make_signed_t<T>;
        const Type key_type = type == Type::character ? Type::int8 : type;
        const Range of_among = kernels_for(type).range(among.data(), among.size());
        const Range of_sought = kernels_for(type).range(sought, sought_.count());
        const std::int64_t least = std::min(of_among.least, of_sought.least);
        const auto slots = static_cast<std::size_t>(std::max(of_among.most, of_sought.most) - least) + 1;
        if (slots > 256 + 16 * (among.size() + sought_.count())) return tolerantly<double>(0);
        with_integer_type(std::max(result_.type(), Type::int8), [&]<class Answer> {
            const bool as_bits = result_.type() == Type::bit;
            const auto answer = [=, offset = offset_](std::size_t i) {
                return static_cast<Answer>(static_cast<std::int32_t>(i) + offset);
            };
            std::vector<Answer> table(slots, answer(among.size()));
            for (std::size_t i = among.size(); i-- > 0;)
                table[static_cast<std::size_t>(static_cast<Key>(among[i]) - least)] = as_bits ? 1 : answer(i);
            look_up(table.data(), static_cast<std::size_t>(-least), {key_type, sought});
        });
    }

    /// Fills the result from the table. For a result of bits, the table has bytes, which are then packed.
    void look_up(const void* table, std::size_t base, Run<const void*> keys) {
        if (result_.type() != Type::bit)
            return gather({result_.type(), result_.data()}, table, base, keys, sought_.count());
        std::array<std::int8_t, 1024> bytes;
        for (; keys.first < sought_.count(); keys.first += bytes.size()) {
            const std::size_t count = std::min(bytes.size(), sought_.count() - keys.first);
            gather({Type::int8, bytes.data()}, table, base, keys, count);
            convert_elements({Type::bit, result_.data(), keys.first}, {Type::int8, bytes.data()}, count);
        }
    }

    template <class R>
    void tolerantly(Tolerance ct) {
        const View among_view(among_, real_type<R>);
        const View sought_view(sought_, real_type<R>);
        const std::span<const R> among = among_view.elements<R>();
        const std::span<const R> sought = sought_view.elements<R>();
        if (small()) {
            return report([=](std::size_t i) {
                return std::ranges::find_if(among, [&](R a) { return tolerantly_equal(a, sought[i], ct); }) -
                       among.begin();
            });
        }
        if constexpr (std::is_same_v<R, double>)
            if (const TolerantHash hash(among, ct); hash.usable())
                return report([&](std::size_t i) { return hash.find(sought[i]); });
        by_sorting(among, sought, ct);
    }

    /// The values equal to one sought lie side by side once sorted.
    template <class R>
    void by_sorting(std::span<const R> among, std::span<const R> sought, Tolerance ct) {
        using Entry = std::pair<R, std::size_t>;
        std::vector<Entry> sorted;
        sorted.reserve(among.size());
        for (const R x : among) sorted.emplace_back(x, sorted.size());
        std::ranges::sort(sorted, [this](const Entry& a, const Entry& b) {
            cx_.poll();
            return a < b;
        });
        sorted.erase(std::ranges::unique(sorted, {}, &Entry::first).begin(), sorted.end());
        report([&](std::size_t i) {
            cx_.poll();
            const R b = sought[i];
            auto entry = std::ranges::partition_point(
                sorted, [=](const Entry& e) { return e.first < b && !tolerantly_equal(e.first, b, ct); });
            std::size_t first = among.size();
            for (; entry != sorted.end() && tolerantly_equal(entry->first, b, ct); ++entry)
                first = std::min(first, entry->second);
            return first;
        });
    }

    const Context& cx_;
    const View& among_;
    const View& sought_;
    NewArray& result_;
    std::int32_t offset_;
    Tolerance ct_;
};

}  // namespace

Value index_of(const Context& cx, const Value& a, const Value& b) {
    const std::int64_t origin = cx.origin();
    const View left(a);
    const View right(b);
    require(left.rank() == 1, Fault::rank);
    NewArray result(cx.space(), integer_type(0, static_cast<std::int64_t>(left.count() + 1)), right.shape());
    Search(cx, left, right, result, origin).run();
    return result.finish();
}

Value membership(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    NewArray result(cx.space(), Type::bit, left.shape());
    // With this offset, only what is absent gives zero.
    Search(cx, right, left, result, -static_cast<std::int64_t>(right.count())).run();
    return result.finish();
}

}  // namespace interp
