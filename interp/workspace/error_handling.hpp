// What a dialect does when a statement fails: whether the error is caught, what is shown, and what is left
// on the state indicator. CDC's APL has traps (dialects/cdc/traps.cpp), and the others have APL2's events
// (dialects/extended/event_handling.cpp).
#pragma once

#include "interp/workspace/continuation.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {

class ErrorHandling {
public:
    virtual ~ErrorHandling() = default;

    /// The frame on top of the state indicator has failed. An error that this raises is handled in its turn.
    [[nodiscard]] virtual Continuation handle(Session& session, const Error& error) const = 0;

    /// The result of ⎕EC, when the statement in its `controlled` frame has ended without an error. `quiet`
    /// says that the statement's value would not have been printed.
    [[nodiscard]] virtual Value controlled_result(Workspace& /*workspace*/, Ending /*ending*/, bool /*quiet*/,
                                                  const Value& value) const {
        return value;
    }

    /// Whether `handle` knows frames of this kind and state. A stored workspace with any other is refused.
    [[nodiscard]] virtual bool admits(const Frame& frame) const = 0;
};

}  // namespace interp
