// A dialect's answer when the executor asks it what comes next, after an error or an unusual branch. The
// dialect first leaves the state indicator as it wants it, and the executor then carries this out.
#pragma once

#include "interp/array/value.hpp"

namespace interp {

struct Continuation {
    enum class Kind : std::uint8_t {
        /// Stop, and let the session read a line.
        await_input,
        /// Discard the typed line that is on top of the state indicator, and stop.
        drop_line,
        /// Clear the state indicator back to the latest typed line, as a niladic branch does.
        escape,
        /// Go on at `line` of the function on top.
        restart,
        /// Take up the suspended statement on top where it stopped.
        resume,
        /// Give `value` to the instruction on top, which is waiting for a result.
        deliver,
        /// End the statement on top as a branch to `value`.
        branch,
        /// Run the text in `value`, as ⍎ does, for the instruction on top.
        execute,
    };

    Kind kind;
    Value value{};
    std::size_t line = 0;
};

}  // namespace interp
