// What an operator gives when there are no items to apply its operand to. The result is empty, but it has a
// prototype: the item that it would be padded with. The operand's "fill function" finds that.
#pragma once

#include "interp/workspace/operation.hpp"

namespace interp {

/// The empty array of this shape that applying `f` item by item gives. `a` and `b` are the first items or
/// the prototypes of the arguments, and `a` has no value if the call is monadic.
Value empty_result(Workspace& workspace, const Value& f, const Value& a, const Value& b, Dimensions shape);

}  // namespace interp
