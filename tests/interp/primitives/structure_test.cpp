// Tests the functions that only move elements against their definitions (sections 5 and 6), and that they
// keep an array logical or floating as section 12 says.
#include <doctest/doctest.h>

#include "interp/primitives/structural/structural.hpp"
#include "tests/interp/support/trial.hpp"

namespace interp::test {
namespace {

std::int64_t signed_length(std::size_t length) { return static_cast<std::int64_t>(length); }

/// A count for each coordinate, now and then beyond its length.
std::vector<Wide> cut_counts(Trial& t, const Index& shape) {
    std::vector<Wide> counts;
    for (const std::size_t length : shape) {
        const std::int64_t reach = signed_length(length + (t.one_in(2) ? 0 : shape.size() == 1 ? 130 : 2));
        const Wide any = t.between(-reach, reach);
        counts.push_back(t.one_in(4) ? static_cast<Wide>(length) : t.one_in(3) ? t.between(-1, 1) : any);
    }
    return counts;
}

/// The part of B that begins at `start`, which may lie outside it.
Plain window(const Plain& b, const Index& shape, const std::vector<std::int64_t>& start) {
    Index from(shape.size());
    return tabulate(b.type, shape, [&](const Index& at) {
        for (std::size_t k = 0; k < at.size(); ++k) {
            const std::int64_t position = signed_length(at[k]) + start[k];
            if (position < 0 || position >= signed_length(b.shape[k])) return b.fill();
            from[k] = static_cast<std::size_t>(position);
        }
        return b.at(from);
    });
}

Plain cut_definition(const Plain& a, Plain b, bool taking) {
    if (b.rank() == 0) b.shape.assign(a.count(), 1);
    require(a.count() == b.rank(), Fault::length);
    Index shape;
    std::vector<std::int64_t> start;
    for (std::size_t k = 0; k < b.rank(); ++k) {
        const auto count = static_cast<std::int64_t>(a.elements[k]);
        const std::int64_t length = signed_length(b.shape[k]);
        shape.push_back(taking ? std::abs(count) : std::max<std::int64_t>(length - std::abs(count), 0));
        start.push_back(taking ? (count < 0 ? length + count : 0) : std::max<std::int64_t>(count, 0));
    }
    return window(b, shape, start);
}

Plain transpose_definition(const Plain& b, const Index& targets) {
    Index shape;
    for (std::size_t k = 0; std::ranges::count(targets, k) > 0; ++k) {
        shape.push_back(std::numeric_limits<std::size_t>::max());
        for (std::size_t i = 0; i < b.rank(); ++i)
            if (targets[i] == k) shape[k] = std::min(shape[k], b.shape[i]);
    }
    for (const std::size_t k : targets) require(k < shape.size(), Fault::domain);
    Index from(b.rank());
    return tabulate(b.type, shape, [&](const Index& at) {
        for (std::size_t i = 0; i < b.rank(); ++i) from[i] = at[targets[i]];
        return b.at(from);
    });
}

}  // namespace

TEST_CASE("size and ravel") {
    for_seeds(500, [](Trial& t) {
        const Plain b = t.any_array();
        t.compare(
            {b}, [&](const Values& v) { return ravel(t.cx(), v[0]); },
            [&] { return Plain{b.type, {b.count()}, b.elements}; });
        t.compare(
            {b}, [&](const Values& v) { return size(t.cx(), v[0]); },
            [&] {
                Plain result = numeric_result({b.rank()});
                result.elements.assign(b.shape.begin(), b.shape.end());
                return result;
            });
    });
}

TEST_CASE("the index generator counts from the origin") {
    for_seeds(200, [](Trial& t) {
        const std::size_t length = t.one_in(10) ? 32766 + t.below(4) : t.length();
        t.compare(
            {t.vector_or_scalar({static_cast<Wide>(length)})},
            [&](const Values& v) { return index_generator(t.cx(), v[0]); },
            [&] {
                Plain result = numeric_result({length});
                for (std::size_t i = 0; i < length; ++i)
                    result.elements.push_back(t.origin() + static_cast<Wide>(i));
                return result;
            });
    });
}

TEST_CASE("reshape uses the elements in a cycle") {
    for_seeds(1500, [](Trial& t) {
        const Plain b = t.any_array();
        const Index shape = t.any_shape();
        t.compare(
            {t.vector_or_scalar({shape.begin(), shape.end()}), b},
            [&](const Values& v) { return reshape(t.cx(), v[0], v[1]); },
            [&] {
                std::size_t next = 0;
                return tabulate(b.type, shape, [&](const Index&) {
                    require(b.count() > 0, Fault::domain);
                    return b.elements[next++ % b.count()];
                });
            });
    });
}

TEST_CASE("take and drop work from either end of each coordinate") {
    for_seeds(2500, [](Trial& t) {
        const Plain b = t.any_array();
        std::vector<Wide> counts = cut_counts(t, b.rank() == 0 ? Index(t.below(4), 2) : b.shape);
        if (t.one_in(30)) counts.push_back(1);
        const Plain a = t.vector_or_scalar(counts);
        t.compare(
            {a, b}, [&](const Values& v) { return take(t.cx(), v[0], v[1]); },
            [&] { return cut_definition(a, b, true); });
        t.compare(
            {a, b}, [&](const Values& v) { return drop(t.cx(), v[0], v[1]); },
            [&] { return cut_definition(a, b, false); });
    });
}

TEST_CASE("reverse along any coordinate") {
    for_seeds(1500, [](Trial& t) {
        const Plain b = t.any_array();
        const std::size_t k = b.rank() == 0 ? 0 : t.below(b.rank());
        const Axis axis = t.axis(k, b.rank());
        t.compare(
            {b}, [&](const Values& v) { return reverse(t.cx(), v[0], axis); },
            [&] {
                return tabulate(b.type, b.shape, [&](Index at) {
                    if (b.rank() > 0) at[k] = b.shape[k] - 1 - at[k];
                    return b.at(at);
                });
            });
    });
}

TEST_CASE("rotate by one amount or by one for each vector") {
    for_seeds(2000, [](Trial& t) {
        const Plain b = t.any_array();
        const std::size_t k = b.rank() == 0 ? 0 : t.below(b.rank());
        const Axis axis = t.axis(k, b.rank());
        const Index shape = b.rank() <= 1 ? Index(t.below(2), 1)
                            : t.one_in(2) ? Index()
                                          : removed(b.shape, k);
        const Type type = t.numeric_type();
        Plain a = t.array(type, shape);
        for (Wide& x : a.elements) x = std::floor(x);
        t.compare(
            {a, b}, [&](const Values& v) { return rotate(t.cx(), v[0], v[1], axis); },
            [&] {
                if (b.rank() == 0) return Plain(b);
                std::vector<std::size_t> shifts;
                const auto length = static_cast<Wide>(std::max<std::size_t>(b.shape[k], 1));
                for (const Wide x : a.elements)
                    shifts.push_back(static_cast<std::size_t>(std::fmod(x, length) + length));
                return tabulate(b.type, b.shape, [&](Index at) {
                    at[k] = (at[k] + shifts[a.count() == 1 ? 0 : a.offset(removed(at, k))]) % b.shape[k];
                    return b.at(at);
                });
            });
    });
}

TEST_CASE("monadic transpose reverses the coordinates") {
    for_seeds(1200, [](Trial& t) {
        const Type type = t.any_type();
        const Plain b = t.array(type, t.one_in(8) ? Index{t.length(130), t.length(130)} : t.any_shape());
        Index targets;
        for (std::size_t k = b.rank(); k-- > 0;) targets.push_back(k);
        t.compare(
            {b}, [&](const Values& v) { return monadic_transpose(t.cx(), v[0]); },
            [&] { return transpose_definition(b, targets); });
    });
}

TEST_CASE("dyadic transpose permutes coordinates and takes diagonals") {
    for_seeds(2000, [](Trial& t) {
        const Plain b = t.any_array();
        Index targets;
        for (std::size_t k = 0; k < b.rank(); ++k) targets = inserted(targets, t.below(k + 1), k);
        if (b.rank() > 0 && t.one_in(2)) {
            const std::size_t rank = 1 + t.below(b.rank());
            for (std::size_t& k : targets) k %= rank;
            if (t.one_in(8)) ++targets[0];
        }
        std::vector<Wide> coordinates;
        for (const std::size_t k : targets) coordinates.push_back(static_cast<Wide>(k) + t.origin());
        t.compare(
            {t.vector_or_scalar(coordinates), b},
            [&](const Values& v) { return dyadic_transpose(t.cx(), v[0], v[1]); },
            [&] { return transpose_definition(b, targets); });
    });
}

}  // namespace interp::test
