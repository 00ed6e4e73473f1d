// Numbers the locations of an array, and replaces the items at those that were selected.
#include "interp/dialects/extended/specification.hpp"

#include <unordered_map>

#include "interp/array/conversions.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/operation.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::extended {
namespace {

Value item_for_name(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    const View given(call.list[0]);
    const std::size_t place = single_count(cx, call.list[1]);
    require(given.rank() <= 1, Fault::rank);
    require(given.rank() == 0 || (given.count() == single_count(cx, call.list[2]) && place < given.count()),
            Fault::length);
    return item_at(cx.space(), given, given.rank() == 0 ? 0 : place);
}

/// Locations are numbered from 1, so that the 0 with which ↑ or expand may pad a selection is none of them.
Value locations_in(const Context& cx, const Value& b, bool deep, std::size_t& count) {
    cx.poll();
    const View array(b);
    const bool inside = deep && !is_simple(b) && array.count() > 0;
    NewArray result(cx.space(), inside ? Type::item : Type::int32, array.shape());
    if (inside)
        std::ranges::transform(array.elements<Value>(), result.elements<Value>().begin(),
                               [&](const Value& item) { return locations_in(cx, item, true, count); });
    else
        result.generate([&count](std::size_t) { return ++count; });
    return result.finish();
}

template <bool deep>
Value locations(Session& session, const SystemCall& call) {
    std::size_t count = 0;
    return locations_in(session.context(), call.right, deep, count);
}

/// The shape without its axes of length 1, which need not agree.
Shape long_axes(Dimensions shape) {
    Shape kept;
    std::ranges::copy_if(shape, std::back_inserter(kept), [](std::size_t length) { return length != 1; });
    return kept;
}

void require_one_for_each(const View& chosen, const View& given) {
    if (given.count() == 1) return;
    const Shape wanted = long_axes(chosen.shape());
    const Shape offered = long_axes(given.shape());
    require(wanted.size() == offered.size() || wanted.empty(), Fault::rank);
    require(wanted == offered, Fault::length);
}

/// Whether `chosen` has no location in it, but only the zeros with which a selection was padded.
bool is_padding(const Context& cx, const Value& chosen) {
    const Value numbers = enlist(cx, chosen);
    const View all(numbers);
    require_numeric(all);
    for (std::size_t i = 0; i < all.count(); ++i)
        if (all.number(i) != 0) return false;
    return true;
}

/// The new items, by location. A simple location is known by its number, and a nested one by the address of
/// the array of locations that stands for it.
class Replacements {
public:
    Replacements(const Context& cx, const Value& locations) : cx_(cx) { enter_arrays(locations); }

    /// Pairs the locations that lie so many `levels` down in `chosen` with the items as far down in `given`.
    void add(const Value& chosen, const Value& given, std::size_t levels) {
        if (levels == 0 && !is_group(chosen)) return add_one(chosen, given);
        cx_.poll();
        const View places(chosen);
        const View items(given);
        require_one_for_each(places, items);
        for (std::size_t i = 0; i < places.count(); ++i) {
            const Value place = item_at(cx_.space(), places, i);
            const Value item = item_at(cx_.space(), items, items.count() == 1 ? 0 : i);
            // Where ¨ has chosen a scalar, as in 2⌷¨V, that one location can take any array.
            const bool whole = levels > 1 && View(place).rank() == 0 && View(item).rank() > 0;
            add(place, whole ? enclose(cx_, item) : item, std::max<std::size_t>(levels, 1) - 1);
        }
    }

    /// The variable with the new items in it. A simple scalar's one location is its item, not the whole of
    /// it.
    [[nodiscard]] Value result(const Value& locations, const Value& old) const {
        return locations.is_array() ? applied(locations, old) : applied_within(locations, old);
    }

private:
    /// `old` with the new items in it.
    [[nodiscard]] Value applied(const Value& locations, const Value& old) const {
        if (Value item = replacement(locations); !item.is_none()) return item;
        return locations.is_array() ? applied_within(locations, old) : old;
    }

    /// Like `applied`, but it replaces only items of `old`, never the whole.
    [[nodiscard]] Value applied_within(const Value& locations, const Value& old) const {
        cx_.poll();
        const View places(locations);
        const View items(old);
        require(same_shape(places.shape(), items.shape()), Fault::index);
        std::vector<Value> changed;
        bool any = false;
        for (std::size_t i = 0; i < items.count(); ++i) {
            const Value item = item_at(cx_.space(), items, i);
            any |= !changed.emplace_back(applied(item_at(cx_.space(), places, i), item)).is_identical(item);
        }
        return any ? array_of(cx_.space(), items.shape(), changed) : old;
    }

    void enter_arrays(const Value& locations) {
        if (!locations.is_array()) return;
        cx_.poll();
        for_arrays_.try_emplace(&locations.array());
        if (is_simple(locations)) return;
        const View array(locations);
        for (const Value& item : array.elements<Value>()) enter_arrays(item);
    }

    /// Whether ¨ has made this array out of some locations, so that it is not one itself.
    [[nodiscard]] bool is_group(const Value& chosen) const {
        return chosen.is_array() && !for_arrays_.contains(&chosen.array()) && !is_padding(cx_, chosen);
    }

    void add_one(const Value& location, const Value& item) {
        if (location.is_numeric_scalar())
            for_scalars_.insert_or_assign(location.as_double(), item);
        else if (location.is_array() && for_arrays_.contains(&location.array()))
            for_arrays_.at(&location.array()) = item;
    }

    /// No value if the location keeps what it has.
    [[nodiscard]] Value replacement(const Value& location) const {
        const auto in = [](const auto& map, auto key) { return map.contains(key) ? map.at(key) : Value(); };
        return location.is_array() ? in(for_arrays_, &location.array())
                                   : in(for_scalars_, location.as_double());
    }

    const Context& cx_;
    std::unordered_map<const Array*, Value> for_arrays_;
    std::unordered_map<double, Value> for_scalars_;
};

Value replace_items(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    Replacements replacements(cx, call.list[0]);
    replacements.add(call.list[1], call.list[3], single_count(cx, call.list[4]));
    return replacements.result(call.list[0], call.list[2]);
}

Value replace_picked(Session& session, const SystemCall& call) {
    return with_picked(session.context(), call.list[1], call.list[0], call.list[2]);
}

// Rationalized APL, section E, item 6.
Value assign_indirectly(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    const Value& meaning = call.list[0];
    const Text name(characters::trim(characters::fold_symbols(text_of(workspace.space(), call.list[1]))));
    require(is_name(name, workspace.dialect().spelling()) && !is_distinguished(name), Fault::domain);
    require(!workspace.symbols().intern(name).locked, Fault::locked_object);
    workspace.rebind(name, binding_for(workspace.space(), meaning), Environment::current);
    return meaning;
}

}  // namespace

const SystemFunction item_for_name_function{.call = item_for_name};
const SystemFunction locations_function{.call = locations<false>, .internal = true};
const SystemFunction deep_locations_function{.call = locations<true>, .internal = true};
const SystemFunction replace_items_function{.call = replace_items};
const SystemFunction replace_picked_function{.call = replace_picked};
const SystemFunction indirect_assignment_function{.call = assign_indirectly};

}  // namespace interp::extended
