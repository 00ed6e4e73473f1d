// What may stand in the parentheses of a selective specification such as (2↑V)←0, and what the compiler must
// know of it. specification.hpp says how the assignment is then made.
#pragma once

#include "interp/dialects/extended/grammar.hpp"

namespace interp::extended {

struct Selection {
    /// The name whose items are chosen.
    const Node* variable = nullptr;
    /// The A of a selection that is just A⊃V.
    const Node* path = nullptr;
    /// It looks inside items.
    bool deep = false;
    /// How far down in its value the chosen items lie: 1 in 2↑V, 2 in 2↑¨V, and 0 in ↑V, whose value is
    /// itself the item.
    std::size_t levels = 1;
};

/// Throws `Malformed` unless every step only chooses among the items of its right argument.
Selection examine_selection(const Node& expression);

/// Whether a function is a slash or backslash with an array as its operand, and no axis, as in 1 0 1/V.
bool replicates_or_expands(const Node& function);

}  // namespace interp::extended
