// Rebuilds arrays, functions and operations in another workspace, to whose space they are then charged.
#include "interp/dialects/common/copying.hpp"

#include "interp/array/items.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/encoding.hpp"
#include "interp/workspace/operation.hpp"
#include "interp/workspace/stored.hpp"

namespace interp {
namespace {

Value copy_value(Workspace& to, const Value& value);

FunctionPtr copy_function(Workspace& to, const Function& original) {
    if (original.is_stand_in()) return function_for(to.space(), copy_value(to, original.stands_for()));
    FunctionPtr function = Function::define(to.space(), to.symbols(), original.text());
    function->set_properties(original.properties());
    function->set_fix_time(original.fix_time());
    return function;
}

Value copy_value(Workspace& to, const Value& value) {
    if (!value.is_held()) return value.is_none() ? value : copy_into(to.space(), value);
    to.context().poll();
    const Operation& original = operation_of(value);
    Value copy = original.builtin != nullptr ? operation(to, *original.builtin)
                                             : operation(to, copy_function(to, *original.defined));
    return original.left.is_none()
               ? copy
               : derive(to, copy, copy_value(to, original.left), copy_value(to, original.right));
}

/// Copies an array from another dialect's workspace. No value if this dialect has no such array.
Value copy_across(Workspace& to, const Value& value) {
    const View source(value);
    const ArrayRules& rules = to.space().rules();
    if (!is_simple(value) || (source.type() == Type::wide && !rules.wide_numbers)) return {};
    try {
        return to.dialect().adopt(to.space(), value);
    } catch (const Error& error) {
        if (error.fault() == Fault::ws_full) throw;
        return {};
    }
}

/// An empty binding if the object cannot be copied.
Binding copy_of(const Binding& object, TextView name, Workspace& from, Workspace& to) {
    if (&from.dialect() == &to.dialect())
        return object.is_function() ? Binding{.function = copy_function(to, *object.function)}
                                    : Binding{.value = copy_value(to, object.value), .locked = object.locked};
    if (object.function || is_distinguished(name) || !is_name(name, to.symbols().spelling())) return {};
    return {.value = copy_across(to, object.value)};
}

}  // namespace

std::unique_ptr<Workspace> open_stored(Session& session, const FileName& name) {
    const StoredWorkspace stored = session.host().library.load(name);
    require(!stored.sealed, Fault::protected_workspace);
    return open_workspace(stored.bytes, session.dialects(), session.host().attention);
}

std::vector<Text> copy_objects(Workspace& from, Workspace& to, const std::vector<Text>& names,
                               Environment environment, Protection protection) {
    std::vector<Text> not_copied;
    bool damage = false;
    for (const Text& name : names) {
        const Binding* object = from.find(name, environment);
        const bool in_the_way = protection == Protection::keep_active_objects &&
                                to.name_class(name, environment) != NameClass::available;
        try {
            Binding copy = object == nullptr || in_the_way ? Binding() : copy_of(*object, name, from, to);
            if (!copy.in_use())
                not_copied.push_back(name);
            else if (copy.function)
                damage |= to.dialect().editing().establish_copied(to, name, copy.function, environment);
            else
                to.rebind(name, std::move(copy), environment);
        } catch (const Error& error) {
            if (error.fault() != Fault::ws_full) throw;
            not_copied.push_back(name);
        }
    }
    require(!damage, Fault::si_damage);
    return not_copied;
}

}  // namespace interp
