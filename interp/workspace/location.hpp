// The place at which execution has stopped, as an error report or the state indicator shows it.
#pragma once

#include <optional>

#include "interp/base/error.hpp"

namespace interp {

struct Location {
    /// The function and line number, as in `F[2]`; empty for a statement outside a function.
    Text place;
    Text statement;
    /// Where in `statement` the pointer goes.
    std::size_t column;
    /// When the fault is that a left argument has no value: the column of the function that wanted it.
    std::optional<std::size_t> function_column{};
    /// The statement is that of a function that may not be displayed.
    bool hidden = false;
};

}  // namespace interp
