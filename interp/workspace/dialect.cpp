// Looks up a dialect, or one of its builtins, by name.
#include "interp/workspace/dialect.hpp"

#include <algorithm>

#include "interp/workspace/operation.hpp"

namespace interp {

const Builtin* Dialect::find_builtin(TextView name) const {
    const std::span<const Builtin* const> rows = builtins();
    const auto found = std::ranges::lower_bound(rows, name, {}, &Builtin::name);
    return found != rows.end() && (*found)->name == name ? *found : nullptr;
}

const Dialect* find_dialect(Dialects dialects, std::string_view name) {
    const auto found = std::ranges::find(dialects, name, &Dialect::name);
    return found == dialects.end() ? nullptr : *found;
}

}  // namespace interp
