// Section 6, "Index-of" and "Membership". Both ask, for each element sought, where it first occurs;
// equality is relative to the element sought.
#include "interp/mixed/mixed.hpp"

namespace interp {
namespace {

/// Up to this many elements on either side, setting up anything better costs more than it saves.
constexpr std::size_t few_elements = 8;

/// Sets each element of the result to `answer(first index, or the length if absent)`.
template <class Answer>
class Search {
public:
    Search(const Context& cx, const View& among, const View& sought, NewArray& result, Answer answer)
        : cx_(cx), among_(among), sought_(sought), result_(result), answer_(answer), ct_(cx.tolerance()) {}

    void run() {
        const Type type = std::max(among_.type(), sought_.type());
        if (among_.is_character() != sought_.is_character())
            report([this](std::size_t) { return among_.count(); });
        else if (type == Type::character)
            exactly<Character>(type);
        else if (is_integer_type(type) && exact_on_integers(ct_))
            exactly<std::int32_t>(Type::int32);
        else if (type == Type::wide)
            tolerantly<Wide>();
        else
            tolerantly<double>();
    }

private:
    [[nodiscard]] bool small() const { return std::min(among_.count(), sought_.count()) <= few_elements; }

    template <class Find>
    void report(Find find) {
        result_.generate([&](std::size_t i) {
            cx_.poll();
            return answer_(find(i));
        });
    }

    template <class T, class Equal>
    void by_scanning(std::span<const T> among, std::span<const T> sought, Equal equal) {
        report([=](std::size_t i) {
            const auto found = std::ranges::find_if(among, [&](T x) { return equal(x, sought[i]); });
            return static_cast<std::size_t>(found - among.begin());
        });
    }

    /// By a table over the range of the values, if that is not much longer than the arguments.
    template <class T>
    void exactly(Type type) {
        const View among_view(among_, type);
        const View sought_view(sought_, type);
        const std::span<const T> among = among_view.elements<T>();
        const std::span<const T> sought = sought_view.elements<T>();
        if (small()) return by_scanning(among, sought, std::equal_to());
        const auto [least, most] = std::ranges::minmax(among);
        const auto slot = [base = std::int64_t{least}](T x) { return static_cast<std::size_t>(x - base); };
        if (slot(most) > 256 + 16 * (among.size() + sought.size())) return by_sorting(among, sought, 0);

        std::vector<std::uint32_t> first(slot(most) + 1, static_cast<std::uint32_t>(among.size()));
        for (std::size_t i = among.size(); i-- > 0;) first[slot(among[i])] = static_cast<std::uint32_t>(i);
        report([&](std::size_t i) {
            return slot(sought[i]) < first.size() ? first[slot(sought[i])] : among.size();
        });
    }

    template <class R>
    void tolerantly() {
        const View among(among_, real_type<R>);
        const View sought(sought_, real_type<R>);
        if (!small()) return by_sorting(among.elements<R>(), sought.elements<R>(), ct_);
        by_scanning(among.elements<R>(), sought.elements<R>(),
                    [this](R a, R b) { return tolerantly_equal(a, b, ct_); });
    }

    /// The values equal to one sought lie side by side once sorted.
    template <class T>
    void by_sorting(std::span<const T> among, std::span<const T> sought, Tolerance ct) {
        using R = std::common_type_t<T, double>;
        using Entry = std::pair<R, std::size_t>;
        std::vector<Entry> sorted;
        sorted.reserve(among.size());
        for (const T x : among) sorted.emplace_back(x, sorted.size());
        std::ranges::sort(sorted, [this](const Entry& a, const Entry& b) {
            cx_.poll();
            return a < b;
        });
        sorted.erase(std::ranges::unique(sorted, {}, &Entry::first).begin(), sorted.end());
        report([&](std::size_t i) {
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
    Answer answer_;
    Tolerance ct_;
};

}  // namespace

Value index_of(const Context& cx, const Value& a, const Value& b) {
    const auto origin = static_cast<std::size_t>(cx.origin());
    const View left(a);
    const View right(b);
    require(left.rank() == 1, Fault::rank);
    NewArray result(cx.space(), integer_type(0, static_cast<std::int64_t>(left.count() + 1)), right.shape());
    Search(cx, left, right, result, [origin](std::size_t first) { return first + origin; }).run();
    return result.finish();
}

Value membership(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    NewArray result(cx.space(), Type::bit, left.shape());
    Search(cx, right, left, result, [absent = right.count()](std::size_t first) {
        return first != absent;
    }).run();
    return result.finish();
}

}  // namespace interp
