// What one language supplies to the arrays, executor, editor and workspace format that all share.
#pragma once

#include <functional>
#include <span>

#include "interp/exec/code.hpp"

namespace interp {

class Printer;
class Session;
class Workspace;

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

struct SystemCall {
    /// No value in a monadic call.
    const Value& left;
    const Value& right;
    /// A parenthesized list on the right, in the order of evaluation; otherwise just `right`.
    std::span<const Value> list;
    /// The result would only be printed.
    bool printed;
};

struct SystemFunction {
    enum class Form : std::uint8_t { monadic, dyadic, either, dyadic_with_list };
    TextView name;
    Form form;
    /// May return no value.
    Value (*call)(Session&, const SystemCall&);
};

/// Where an error is shown.
struct Location {
    /// The function and line number, as in `F[2]`; empty for a statement outside a function.
    Text place;
    Text statement;
    std::size_t column;
};

using NameClassifier = std::function<NameKind(const Symbol&)>;

class Dialect {
public:
    virtual ~Dialect() = default;
    /// As in LANG= on the control card, and in a stored workspace.
    [[nodiscard]] virtual std::string_view name() const = 0;
    [[nodiscard]] virtual std::span<const SystemVariable> system_variables() const = 0;

    /// A typed line, reduced to the characters of this dialect.
    [[nodiscard]] virtual Text keyboard(TextView line) const = 0;
    /// Faults in the statement are compiled too, and raised when execution reaches them.
    [[nodiscard]] virtual CodePtr compile(Workspace& workspace, TextView statement, bool in_function,
                                          const NameClassifier& classify) const = 0;

    /// Prints a value, but does not end its last line.
    virtual void display(Printer& printer, const Workspace& workspace, const Value& value) const = 0;
    [[nodiscard]] virtual Text message(const Error& error) const = 0;
    /// The message, the statement and the pointer.
    [[nodiscard]] virtual std::vector<Text> report(const Error& error, const Location& where) const = 0;
};

}  // namespace interp
