// The editing of a function as one piece of text, as the browser's edit box does it. The rules are those of
// ∇, since both work through a `Draft`.
#pragma once

#include "interp/workspace/workspace.hpp"

namespace interp {

/// A function's text, or why it cannot be had or fixed.
struct FunctionText {
    static constexpr std::size_t most_lines = 2000;
    /// Empty for a function that is new.
    Text name{};
    /// The header first.
    std::vector<Text> lines{};
    /// Prose, with APL between backticks.
    Text remark{};
    bool refused = false;
    /// Which of the lines was refused.
    std::size_t faulty_line = 0;
};

FunctionText text_of_function(Workspace& workspace, TextView name);
/// Changes nothing if it is refused. The result has the function's name, which the header may have changed.
FunctionText fix_function(Workspace& workspace, const FunctionText& edited, const DateTime& now);

}  // namespace interp
