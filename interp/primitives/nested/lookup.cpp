// Index-of, membership, without and find, among items of any kind. Two items are equal if they match (≡).
#include <unordered_map>

#include "interp/array/complex.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/primitives/searching/searching.hpp"
#include "interp/primitives/structural/block_copy.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

/// A hash on which items that match agree, unless the one sought is `doubtful`: it has a number so near the
/// edge of a bucket that a tolerantly equal one may hash differently, and must be sought by a scan.
class Digest {
public:
    Digest(const Context& cx, const Value& b) : cx_(cx), ct_(cx.tolerance()) { add(b, 0); }

    [[nodiscard]] std::uint64_t hash() const { return hash_; }
    [[nodiscard]] bool doubtful() const { return doubtful_; }

private:
    void mix(std::uint64_t part) { hash_ = (hash_ ^ part ^ hash_ >> 29) * 0x9E3779B97F4A7C15; }

    /// Numbers are hashed in buckets 1÷1024 wide, whose edges are set away from round numbers.
    void add_number(double x, double magnitude) {
        const double place = 1024 * x + 0.318;
        const double margin = 4096 * (ct_ + 1e-15) * magnitude;
        doubtful_ |= std::floor(place - margin) != std::floor(place + margin) || !in_range(place);
        mix(std::bit_cast<std::uint64_t>(std::floor(place)));
    }

    void add(const Value& b, int level) {
        constexpr int deepest_level = 3;
        if (b.is_character() || b.is_extended())
            return mix(b.is_extended() ? b.as_extended() : b.as_character());
        if (!b.is_array()) return add_number(complex_of(b).real(), std::abs(complex_of(b)));
        const View array(b);
        for (const std::size_t length : array.shape()) mix(length);
        if (level == deepest_level) return;
        cx_.poll();
        const View items(array, Type::item);
        for (const Value& item : items.elements<Value>()) add(item, level + 1);
    }

    const Context& cx_;
    Tolerance ct_;
    std::uint64_t hash_ = 0;
    bool doubtful_ = false;
};

/// Calls `found(i, place)` for each element sought. If it is absent, `place` is the number searched.
template <class Found>
void search_items(const Context& cx, const View& among_view, const View& sought_view, Found found) {
    const View among_items(among_view, Type::item);
    const View sought_items(sought_view, Type::item);
    const std::span<const Value> among = among_items.elements<Value>();
    const std::span<const Value> sought = sought_items.elements<Value>();
    const bool hashing = std::min(among.size(), sought.size()) > 8;
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> places;
    for (std::size_t i = 0; hashing && i < among.size(); ++i)
        places[Digest(cx, among[i]).hash()].push_back(i);
    for (std::size_t i = 0; i < sought.size(); ++i) {
        cx.poll();
        const auto is_it = [&](const Value& item) { return matches(cx, item, sought[i]); };
        if (const auto digest = hashing ? std::optional<Digest>(std::in_place, cx, sought[i]) : std::nullopt;
            digest && !digest->doubtful()) {
            const std::vector<std::size_t>& alike = places[digest->hash()];
            const auto place = std::ranges::find_if(alike, [&](std::size_t at) { return is_it(among[at]); });
            found(i, place == alike.end() ? among.size() : *place);
        } else {
            found(i, static_cast<std::size_t>(std::ranges::find_if(among, is_it) - among.begin()));
        }
    }
}

bool are_packed(const View& a, const View& b) { return a.type() != Type::item && b.type() != Type::item; }

/// Whether a pattern of this shape lies at the start of `array`, whose axes have these steps.
bool lies_at(const Context& cx, std::span<const Value> pattern, Dimensions shape,
             std::span<const Value> array, std::span<const std::int64_t> steps) {
    if (shape.empty()) return matches(cx, array.front(), pattern.front());
    const std::size_t part = pattern.size() / shape.front();
    for (std::size_t i = 0; i < shape.front(); ++i)
        if (!lies_at(cx, pattern.subspan(i * part, part), shape.subspan(1),
                     array.subspan(i * static_cast<std::size_t>(steps.front())), steps.subspan(1)))
            return false;
    return true;
}

/// Whether a pattern that starts at this offset in the array stays within it along every axis.
bool fits_at(std::size_t offset, Dimensions pattern, Dimensions array) {
    for (std::size_t k = array.size(); k-- > 0; offset /= array[k])
        if (offset % array[k] + pattern[k] > array[k]) return false;
    return true;
}

}  // namespace

Value nested_index_of(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    if (are_packed(left, right)) return index_of(cx, a, b);
    const auto origin = static_cast<std::size_t>(cx.origin());
    require(left.rank() == 1, Fault::rank);
    NewArray result(cx.space(), Type::int32, right.shape());
    search_items(cx, left, right, [&](std::size_t i, std::size_t place) {
        store(result.data(), i, static_cast<std::int32_t>(place + origin));
    });
    return result.finish();
}

Value nested_membership(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    if (are_packed(left, right)) return membership(cx, a, b);
    NewArray result(cx.space(), Type::bit, left.shape());
    search_items(cx, right, left,
                 [&](std::size_t i, std::size_t place) { store(result.data(), i, place < right.count()); });
    return result.finish();
}

Value without(const Context& cx, const Value& a, const Value& b) {
    require(View(a).rank() <= 1, Fault::rank);
    return compress(cx, apply_scalar(cx, *find_scalar_function(U'~'), nested_membership(cx, a, b)), a,
                    Axis::last());
}

Value find_pattern(const Context& cx, const Value& a, const Value& b) {
    const View left(a);
    const View right(b);
    NewArray result(cx.space(), Type::bit, right.shape());
    if (left.rank() > right.rank() || right.count() == 0) return result.finish();
    const Shape shape = joined(dimensions(Shape(right.rank() - left.rank(), 1)), left.shape());
    const View pattern(left, Type::item);
    const View array(right, Type::item);
    const Integers steps = steps_of(right.shape());
    for (std::size_t i = 0; i < right.count(); ++i) {
        cx.poll();
        store(result.data(), i,
              fits_at(i, dimensions(shape), right.shape()) &&
                  (left.count() == 0 ||
                   lies_at(cx, pattern.elements<Value>(), dimensions(shape),
                           array.elements<Value>().subspan(i), {steps.data(), steps.size()})));
    }
    return result.finish();
}

}  // namespace interp
