// Tests indexing on random arrays against section 5, "Indexed selection" and "Indexed specification".
#include <doctest/doctest.h>

#include "interp/primitives/structural/structural.hpp"
#include "tests/interp/support/trial.hpp"

namespace interp::test {
namespace {

/// An index list from left to right. A vacant element is held as all the indices of its coordinate.
struct Subscripts {
    std::vector<Plain> indices;
    std::vector<bool> vacant;

    Subscripts(Trial& t, const Index& shape) {
        const bool all_scalars = t.one_in(4);
        std::size_t room = 3000;
        for (const std::size_t length : shape) {
            vacant.push_back(length == 0 ? !t.one_in(4) : !all_scalars && length <= room && t.one_in(3));
            const Index own =
                vacant.back() ? Index{length} : t.shape(all_scalars ? 0 : t.below(3), 1 + room / 3);
            const std::size_t first = vacant.back() ? 0 : t.below(length + 1);
            const bool consecutive = vacant.back() || t.one_in(4);
            std::vector<Wide> numbers;
            for (std::size_t i = 0; i < count_of(own); ++i)
                numbers.push_back(static_cast<Wide>((consecutive ? first + i : t.below(1 << 20)) %
                                                    std::max<std::size_t>(length, 1)) +
                                  t.origin());
            if (!vacant.back() && !numbers.empty() && t.one_in(25))
                numbers[t.below(numbers.size())] =
                    t.origin() + (t.one_in(2) ? -1 : static_cast<Wide>(length));
            room /= std::max<std::size_t>(numbers.size(), 1);
            indices.push_back(t.stored(own, numbers));
        }
    }

    [[nodiscard]] Index shape() const {
        Index result;
        for (const Plain& index : indices) result = followed_by(result, index.shape);
        return result;
    }

    /// The list in the order of evaluation, from values that begin with those of `indices`.
    [[nodiscard]] Values list(const Values& values) const {
        Values result;
        for (std::size_t k = indices.size(); k-- > 0;) result.push_back(vacant[k] ? Value() : values[k]);
        return result;
    }

    /// Where in B the chosen elements are, in odometer order.
    [[nodiscard]] Index offsets(const Plain& b, Wide origin) const {
        Index counts;
        for (std::size_t k = 0; k < b.rank(); ++k) {
            for (const Wide i : indices[k].elements)
                require(i >= origin && i - origin < static_cast<Wide>(b.shape[k]), Fault::index);
            counts.push_back(indices[k].count());
        }
        Index result;
        Index from(b.rank());
        for_each_index(counts, [&](const Index& at) {
            for (std::size_t k = 0; k < b.rank(); ++k)
                from[k] = static_cast<std::size_t>(indices[k].elements[at[k]] - origin);
            result.push_back(b.offset(from));
        });
        return result;
    }

    [[nodiscard]] std::vector<Plain> and_then(const Plain& last) const {
        std::vector<Plain> arguments = indices;
        arguments.push_back(last);
        return arguments;
    }
};

Plain array_to_index(Trial& t) {
    const Type type = t.any_type();
    return t.array(type, t.shape(1 + t.below(4), 2000));
}

}  // namespace

TEST_CASE("indexed selection has the dimensions of all its indices") {
    for_seeds(3000, [](Trial& t) {
        const Plain b = array_to_index(t);
        const Subscripts subscripts(t, b.shape);
        t.compare(
            subscripts.and_then(b),
            [&](const Values& v) { return select(t.cx(), v.back(), subscripts.list(v)); },
            [&] {
                Plain result{b.type, subscripts.shape()};
                for (const std::size_t at : subscripts.offsets(b, t.origin()))
                    result.elements.push_back(b.elements[at]);
                return result;
            });
    });
}

TEST_CASE("indexed specification lets the last element prevail, and changes no other name") {
    for_seeds(4000, [](Trial& t) {
        const Plain r = array_to_index(t);
        const Subscripts subscripts(t, r.shape);
        Index shape = t.one_in(3) ? Index(t.below(3), 1) : subscripts.shape();
        if (t.one_in(4)) std::erase(shape, 1);
        const Type type = t.one_in(2) ? r.type : t.any_type();
        const Plain b = t.array(type, shape);
        t.compare(
            subscripts.and_then(b),
            [&](const Values& v) {
                Value target = to_value(t.cx().space(), r);
                const Value sharer = t.one_in(3) ? target : Value();
                try {
                    specify(t.cx(), target, subscripts.list(v), v.back());
                } catch (const Error&) {
                    t.expect(difference(to_plain(target), r).empty(), "an error leaves R as it was");
                    throw;
                }
                t.expect(sharer.is_none() || difference(to_plain(sharer), r).empty(),
                         "a sharer is unchanged");
                return target;
            },
            [&] {
                const Index offsets = subscripts.offsets(r, t.origin());
                require(r.is_character() == b.is_character(), Fault::domain);
                Plain result = r;
                result.either_representation = r.type == Type::bit && b.type != Type::bit;
                for (std::size_t i = 0; i < offsets.size(); ++i)
                    result.elements[offsets[i]] = b.elements[i % b.count()];
                return result;
            });
    });
}

}  // namespace interp::test
