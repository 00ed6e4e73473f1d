// Reads lists of names from arrays, selects names by class, and expands groups.
#include "interp/dialects/cdc/name_lists.hpp"

#include <set>

#include "interp/array/conversions.hpp"

namespace interp::cdc {

Environment environment(const Workspace& workspace) {
    const Value& control = workspace.system_value(U"⎕ENV");
    require(control.is_number(), Fault::implicit);
    return control.as_number() == 0 ? Environment::global : Environment::current;
}

std::vector<Text> listed_names(const Space& space, const Value& list) {
    std::vector<Text> rows = rows_of(space, list);
    if (View(list).rank() < 2) return characters::words(rows.front());
    for (Text& row : rows) row = Text(characters::trim(row));
    return rows;
}

std::vector<Text> names_of_classes(Workspace& workspace, const Integers& classes, Environment environment) {
    std::set<Text> names;
    for (const std::int64_t number : std::set(classes.begin(), classes.end())) {
        require(number >= 1 && number <= 4, Fault::domain);
        for (Text& name : workspace.names(static_cast<NameClass>(number), environment))
            names.insert(std::move(name));
    }
    return {names.begin(), names.end()};
}

std::optional<std::vector<Text>> group_members(Workspace& workspace, TextView group) {
    const Binding* definition = workspace.find(group, Environment::global);
    if (definition == nullptr || definition->value.is_none()) return std::nullopt;
    const View list(definition->value);
    if (!list.is_character() || list.rank() > 2) return std::nullopt;
    std::vector<Text> members = listed_names(workspace.space(), definition->value);
    std::erase(members, Text());
    return members;
}

std::vector<Text> with_group_members(Workspace& workspace, std::vector<Text> names) {
    std::vector<Text> all;
    std::set<Text> seen;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Text name = names[i];
        if (!seen.insert(name).second) continue;
        if (!name.starts_with(U'.')) {
            all.push_back(name);
            continue;
        }
        names.push_back(name.substr(1));
        if (const auto members = group_members(workspace, name.substr(1)))
            names.insert(names.end(), members->begin(), members->end());
    }
    return all;
}

}  // namespace interp::cdc
