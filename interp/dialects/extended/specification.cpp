// Numbers the locations of an array, and replaces the items at those that were selected.
#include "interp/dialects/extended/specification.hpp"

#include <unordered_map>

#include "interp/array/conversions.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/operation.hpp"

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

/// The new items, by location. A simple location is known by its number, and a nested one by the address of
/// the array of locations that stands for it.
class Replacements {
public:
    explicit Replacements(const Context& cx) : cx_(cx) {}

    void add(const Value& location, Value item) {
        if (location.is_array())
            for_arrays_.insert_or_assign(&location.array(), std::move(item));
        else if (location.is_numeric_scalar())
            for_scalars_.insert_or_assign(location.as_double(), std::move(item));
    }

    /// `old` with the new items in it.
    Value applied(const Value& locations, const Value& old) const {
        if (const Value* item = find(locations)) return *item;
        return locations.is_array() ? applied_within(locations, old) : old;
    }

    /// Like `applied`, but it replaces only items of `old`, never the whole.
    Value applied_within(const Value& locations, const Value& old) const {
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

private:
    [[nodiscard]] const Value* find(const Value& location) const {
        const auto in = [](const auto& map, auto key) { return map.contains(key) ? &map.at(key) : nullptr; };
        if (location.is_array()) return in(for_arrays_, &location.array());
        return location.is_numeric_scalar() ? in(for_scalars_, location.as_double()) : nullptr;
    }

    const Context& cx_;
    std::unordered_map<const Array*, Value> for_arrays_;
    std::unordered_map<double, Value> for_scalars_;
};

/// The shape without its axes of length 1, which need not agree.
Shape long_axes(Dimensions shape) {
    Shape kept;
    std::ranges::copy_if(shape, std::back_inserter(kept), [](std::size_t length) { return length != 1; });
    return kept;
}

Value replace_items(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    const View chosen(call.list[1]);
    const View given(call.list[3]);
    if (given.count() != 1) {
        const Shape wanted = long_axes(chosen.shape());
        const Shape offered = long_axes(given.shape());
        require(wanted.size() == offered.size() || wanted.empty(), Fault::rank);
        require(wanted == offered, Fault::length);
    }
    Replacements replacements(cx);
    for (std::size_t i = 0; i < chosen.count(); ++i)
        replacements.add(item_at(cx.space(), chosen, i),
                         item_at(cx.space(), given, given.count() == 1 ? 0 : i));
    return replacements.applied_within(call.list[0], call.list[2]);
}

Value replace_item(Session& session, const SystemCall& call) {
    Replacements replacements(session.context());
    replacements.add(call.list[1], call.list[3]);
    const bool root = call.list[1].is_array() && call.list[1].is_identical(call.list[0]);
    return root ? call.list[3] : replacements.applied_within(call.list[0], call.list[2]);
}

Value replace_picked(Session& session, const SystemCall& call) {
    return with_picked(session.context(), call.list[1], call.list[0], call.list[2]);
}

// Rationalized APL, section E, item 6.
Value assign_indirectly(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    const Value& meaning = call.list[0];
    const Text name(characters::trim(text_of(workspace.space(), call.list[1])));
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
const SystemFunction replace_item_function{.call = replace_item};
const SystemFunction replace_picked_function{.call = replace_picked};
const SystemFunction indirect_assignment_function{.call = assign_indirectly};

}  // namespace interp::extended
