// A short picture of any value, for )EXPLAIN and )WHY. It is not the dialect's display: text is in quotes,
// nesting is in parentheses, what is large is cut short, and nothing is charged to the workspace.
#pragma once

#include <vector>

#include "interp/array/context.hpp"

namespace interp::help {

/// Stands for what is left out.
constexpr TextView ellipsis = U"...";

/// At most a few lines, of at most `width` characters.
std::vector<Text> sketch(const Context& cx, const Value& value, std::size_t width);
/// On one short line, whatever its rank.
Text glimpse(const Context& cx, const Value& value);
/// As ⍴ would print it.
Text shape_text(Dimensions shape);

}  // namespace interp::help
