// The interface that each dialect of APL implements: its grammar, vocabulary, display and messages. The
// arrays, executor, editor and workspace format are shared by all.
//
// Shared code never asks which dialect it is running. Wherever the languages differ, it calls a `Dialect`, or
// one of the objects that a `Dialect` returns.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "interp/base/host.hpp"
#include "interp/workspace/code.hpp"
#include "interp/workspace/header.hpp"
#include "interp/workspace/location.hpp"
#include "interp/workspace/system_names.hpp"

namespace interp {

struct Builtin;
class ControlFlow;
class EditingRules;
class ErrorHandling;
class Workspace;
/// Defined in runtime/paper/printer.hpp. This layer only passes it on.
class Printer;

/// Tells the compiler what kind each name is: normally its present kind, but the kind that it had then when a
/// half-run line is loaded.
using NameClassifier = std::function<NameKind(const Symbol&)>;

class Dialect {
public:
    virtual ~Dialect() = default;

    /// The name used in LANG= on the control card, and in a stored workspace.
    [[nodiscard]] virtual std::string_view name() const = 0;

    // Its rules.

    [[nodiscard]] virtual const ArrayRules& arrays() const = 0;
    [[nodiscard]] const characters::CharacterSet& character_set() const { return *arrays().characters; }
    [[nodiscard]] virtual const Spelling& spelling() const = 0;
    [[nodiscard]] virtual const ErrorHandling& error_handling() const = 0;
    [[nodiscard]] virtual const ControlFlow& control_flow() const = 0;
    [[nodiscard]] virtual const EditingRules& editing() const = 0;

    // Its vocabulary and grammar.

    /// The primitives and system functions that can be values, such as operands, sorted by name. Empty in a
    /// dialect whose functions are never values.
    [[nodiscard]] virtual std::span<const Builtin* const> builtins() const = 0;
    /// Null if there is none of that name.
    [[nodiscard]] const Builtin* find_builtin(TextView name) const;
    [[nodiscard]] virtual std::span<const SystemVariable> system_variables() const = 0;

    /// The name of every row of its tables: primitives, operators, system names, and commands such as )SAVE.
    [[nodiscard]] virtual std::vector<Text> vocabulary() const = 0;
    /// A typed or executed statement is cut off at this length, so `compile` must refuse one that reaches it.
    [[nodiscard]] virtual std::size_t longest_statement() const = 0;
    /// A fault in the statement is compiled as `Op::fail`, and raised when execution reaches it.
    [[nodiscard]] virtual CodePtr compile(Workspace& workspace, TextView statement, Purpose purpose,
                                          const NameClassifier& classify) const = 0;

    // Its input and output.

    /// Prints a value, but does not end its last line. False if it has no lines at all.
    virtual bool display(Printer& printer, const Workspace& workspace, const Value& value) const = 0;
    /// The value of ⍞, when a line has been typed after a prompt.
    [[nodiscard]] virtual Value character_input(Workspace& workspace, TextView prompt,
                                                TextView typed) const = 0;
    /// Converts a simple array from another dialect's workspace. An error if this dialect has no such array.
    [[nodiscard]] virtual Value adopt(Space& space, const Value& foreign) const = 0;

    /// The line that announces a loaded workspace, whose ⎕LX is `latent`. Nothing is printed if it is empty.
    [[nodiscard]] virtual Text load_message(const FileName& name, const DateTime& saved, const Meter& meter,
                                            TextView latent) const = 0;
    [[nodiscard]] virtual Text message(const Error& error) const = 0;
    /// The lines of an error report: the message, the statement, and the pointer under it.
    [[nodiscard]] virtual std::vector<Text> report(const Error& error, const Location& where) const = 0;

    // What it asks of the operating system.

    /// What the control card needs to start it, such as LANG=APL2; empty for the dialect that needs nothing.
    [[nodiscard]] virtual std::string control_card_option() const = 0;
    /// The field length, in words, when the control card has no MX= and the user may have `limit`.
    [[nodiscard]] virtual std::size_t default_field_length(std::size_t limit) const = 0;
    /// The user number whose workspaces this dialect loads in place of the public library's workspaces of the
    /// same names; empty if there is none.
    [[nodiscard]] virtual std::string_view own_library() const = 0;
};

/// All the dialects that there are. A stored workspace may be in any of them.
using Dialects = std::span<const Dialect* const>;

/// Null if there is none of that name.
const Dialect* find_dialect(Dialects dialects, std::string_view name);

}  // namespace interp
