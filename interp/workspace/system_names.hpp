// The rows of a dialect's tables of system variables and system functions: the names that begin with ⎕.
#pragma once

#include <span>

#include "interp/array/context.hpp"

namespace interp {

/// This layer only passes a session on to the rows' functions. It is defined in runtime/session.hpp.
class Session;

struct SystemVariable {
    TextView name;
    /// Its value in a clear workspace; undefined there if this is null.
    Value (*initial)(Space&) = nullptr;
    /// Checks a value that is being assigned, and returns it in the form in which it is kept.
    Value (*check)(const Context&, const Value&) = nullptr;
    /// For a variable whose assignment has an effect on the session.
    void (*assigned)(Session&, const Value&) = nullptr;
    /// For a variable that the system resets before it is read.
    Value (*read)(Session&) = nullptr;
    /// It stays in effect when another workspace is loaded, and is not stored (section 8).
    bool of_session = false;
};

/// The arguments of a call of a system function.
struct SystemCall {
    /// No value in a monadic call.
    const Value& left;
    const Value& right;
    /// A parenthesized list on the right, in the order of evaluation; otherwise just `right`.
    std::span<const Value> list;
    /// The result would only be printed, so the function may print it itself and return no value.
    bool printed;
};

struct SystemFunction {
    /// `dyadic_with_list` takes a list on the right, as in A ⎕FRMT (B1;B2).
    enum class Form : std::uint8_t { monadic, dyadic, either, dyadic_with_list };
    TextView name{};
    Form form = Form::monadic;
    /// May return no value. It may instead push a statement on the state indicator; the executor then runs
    /// that, and takes its value as the result.
    Value (*call)(Session&, const SystemCall&) = nullptr;
    /// Its result is only for the compiler's use, so )EXPLAIN does not show it.
    bool internal = false;

    [[nodiscard]] bool accepts(bool has_left) const {
        return form == Form::either || has_left != (form == Form::monadic);
    }
};

}  // namespace interp
