// B[I;J] and R[I;J]←B (section 5, "Indexed selection" and "Indexed specification").
#include <optional>

#include "interp/array/items.hpp"
#include "interp/array/kernels.hpp"
#include "interp/primitives/structural/gather.hpp"
#include "interp/primitives/structural/one_element.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp {
namespace {

using Positions = boost::container::small_vector<std::int32_t, 8>;

/// The positions that one element of an index list chooses along its coordinate. A vacant one chooses all.
class Choice {
public:
    /// The element must outlive the choice.
    Choice(const Context& cx, const Value& element, std::size_t length)
        : length_(length), count_(length), vacant_(element.is_none()) {
        if (vacant_) return;
        const View index(element);
        if (index.count() > 0 || cx.space().rules().nesting != Nesting::floating) require_numeric(index);
        origin_ = static_cast<std::size_t>(cx.origin());
        count_ = index.count();
        if (count_ >= worth_a_kernel && index.type() != Type::bit && is_integer_type(index.type())) {
            const Range range = kernels_for(index.type()).range(index.data(), count_);
            check(range.least);
            check(range.most);
            stored_ = {index.type(), index.data()};
            return;
        }
        // Only an empty array has a coordinate too long for 32 bits, and then no position is ever used.
        for (std::size_t n = 0; n < count_; ++n)
            converted_.push_back(static_cast<std::int32_t>(check(integer_at(cx, index, n))));
    }

    /// The length of the coordinate; `count` is the number of positions chosen.
    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] bool vacant() const { return vacant_; }
    [[nodiscard]] std::size_t origin() const { return origin_; }
    /// The positions as they were given, counted from `origin`.
    [[nodiscard]] Run<const void*> positions() const {
        return stored_.data != nullptr ? stored_ : Run<const void*>{Type::int32, converted_.data()};
    }
    /// Position `i`, in origin 0.
    [[nodiscard]] std::size_t at(std::size_t i) const {
        if (vacant_) return i;
        const Run<const void*> all = positions();
        return with_integer_type(all.type,
                                 [&]<class T> { return static_cast<std::size_t>(load<T>(all.data, i)); }) -
               origin_;
    }

private:
    std::int64_t check(std::int64_t i) const {
        require(static_cast<std::size_t>(i) - origin_ < length_, Fault::index);
        return i;
    }

    std::size_t length_;
    std::size_t count_;
    bool vacant_;
    std::size_t origin_ = 0;
    Run<const void*> stored_{Type::int32, nullptr};
    Positions converted_;
};

/// A checked index list.
class Selection {
public:
    Selection(const Context& cx, Dimensions shape, IndexList list) : cx_(cx) {
        require(list.size() == shape.size(), Fault::rank);
        for (std::size_t k = 0; k < shape.size(); ++k) {
            const Value& element = list[list.size() - 1 - k];
            if (choices_.emplace_back(cx, element, shape[k]).vacant()) shape_.push_back(shape[k]);
            if (element.is_array())
                for (const std::size_t length : element.array().shape()) shape_.push_back(length);
        }
    }

    [[nodiscard]] const Shape& shape() const { return shape_; }

    /// Calls `visit(offset in the indexed array, offset in the selection, choice along the last
    /// coordinate)` for each chosen row, in odometer order.
    template <class Visit>
    void for_each_row(Visit visit) const {
        std::size_t done = 0;
        if (element_count(dimensions(shape_)) > 0) walk(0, 0, done, visit);
    }

private:
    template <class Visit>
    void walk(std::size_t k, std::size_t offset, std::size_t& done, Visit& visit) const {
        const Choice& choice = choices_[k];
        if (k + 1 == choices_.size()) {
            visit(offset * choice.length(), done, choice);
            done += choice.count();
            return;
        }
        for (std::size_t i = 0; i < choice.count(); ++i) {
            cx_.poll();
            walk(k + 1, offset * choice.length() + choice.at(i), done, visit);
        }
    }

    const Context& cx_;
    boost::container::small_vector<Choice, 2> choices_;
    Shape shape_;
};

/// The offset of the one element chosen by a list of exact, valid scalars: the common case in loops.
std::optional<std::size_t> single_offset(const Context& cx, const Value& b, IndexList list) {
    if (!b.is_array() || b.array().rank() != list.size()) return std::nullopt;
    const auto origin = static_cast<double>(cx.origin());
    std::size_t offset = 0;
    auto element = list.rbegin();
    for (const std::size_t length : b.array().shape()) {
        if (!element->is_number() || !index_by(offset, length, element->as_number() - origin))
            return std::nullopt;
        ++element;
    }
    return offset;
}

/// Stores a scalar if the array's type can hold it as it is.
bool store_scalar(Array& array, std::size_t offset, const Value& b) {
    if (array.type() == Type::character) {
        if (b.is_character()) store<Character>(array.data(), offset, b.as_character());
        return b.is_character();
    }
    return b.is_numeric_scalar() && store_number(array, offset, b.as_double());
}

Shape without_ones(Dimensions shape) {
    Shape kept;
    for (const std::size_t length : shape)
        if (length != 1) kept.push_back(length);
    return kept;
}

/// A logical array stays logical when given a single 0 or 1 (inferred).
Type type_after(const Space& space, const View& r, const View& b) {
    const Type common = common_type(space, r.type(), b.type());
    const bool single_bit =
        b.count() == 1 && b.type() == Type::int8 && (b.number(0) == 0 || b.number(0) == 1);
    return (single_bit && r.is_real()) || b.count() == 0 ? r.type() : common;
}

/// Gives `r` an array of its own, of the given type.
void make_changeable(const Context& cx, Value& r, Type type) {
    const View old(r);
    if (r.is_sole_array() && old.type() == type) return;
    // Repacking one kind of floating point as another takes no room on a CYBER.
    if (r.is_sole_array() && old.type() != Type::bit && cx.space().used() <= cx.space().limit())
        r.array().waive_charge();
    r = copy_as(cx.space(), old, type, old.shape());
}

void put_selected(Array& array, const Selection& selection, const View& given) {
    const View source(given, array.type());
    const std::size_t step = given.count() == 1 ? 0 : 1;
    with_type(array.type(), [&, out = array.data(), in = source.data()]<class T> {
        selection.for_each_row([=](std::size_t row, std::size_t from, const Choice& last) {
            for (std::size_t i = 0; i < last.count(); ++i)
                store<T>(out, row + last.at(i), load<T>(in, (from + i) * step));
        });
    });
}

/// Indexed specification whose result is an array of items. It works in a copy, since `normalize` may refuse
/// the result, and `r` must then be unchanged.
void specify_items(const Context& cx, Value& r, const Selection& selection, const View& given) {
    if (element_count(dimensions(selection.shape())) == 0) return;
    const View old(r);
    NewArray copy(cx.space(), Type::item, old.shape());
    old.convert(0, old.count(), Type::item, copy.data());
    Value changed = copy.unfinished();
    put_selected(changed.array(), selection, given);
    normalize(cx.space(), changed);
    r = std::move(changed);
}

/// Stores an enclosed array in place if it is as deep as the deepest there, so that the array keeps its depth
/// and its normal form.
bool store_item(Array& array, std::size_t offset, const Value& b) {
    if (!b.is_array() || b.array().rank() > 0 || b.array().depth() != array.depth()) return false;
    store(array.data(), offset, load<Value>(b.array().data(), 0));
    return true;
}

}  // namespace

Value select(const Context& cx, const Value& b, IndexList list) {
    if (const auto offset = single_offset(cx, b, list))
        return scalar_at(cx.space(), b.array().type(), b.array().data(), *offset);
    const View source(b);
    const Selection selection(cx, source.shape(), list);
    NewArray result = like(cx.space(), source, selection.shape());
    selection.for_each_row([&](std::size_t row, std::size_t to, const Choice& last) {
        if (last.vacant())
            source.convert(row, last.length(), source.type(), result.data(), to);
        else
            gather({source.type(), result.data(), to}, source.data(), row - last.origin(), last.positions(),
                   last.count());
    });
    return result.finish();
}

void specify(const Context& cx, Value& r, IndexList list, const Value& b) {
    if (r.is_sole_array())
        if (const auto offset = single_offset(cx, r, list);
            offset && (r.array().type() == Type::item ? store_item : store_scalar)(r.array(), *offset, b))
            return;
    const Selection selection(cx, View(r).shape(), list);
    const View given(b);
    if (given.count() != 1) {
        const Shape wanted = without_ones(dimensions(selection.shape()));
        const Shape offered = without_ones(given.shape());
        require(wanted.size() == offered.size() || wanted.empty(), Fault::rank);
        require(wanted == offered, Fault::length);
    }
    const Type type = type_after(cx.space(), View(r), given);
    if (type == Type::item) return specify_items(cx, r, selection, given);
    make_changeable(cx, r, type);
    put_selected(r.array(), selection, given);
}

}  // namespace interp
