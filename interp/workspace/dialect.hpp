// What one language supplies to the arrays, executor, editor and workspace format that all share.
#pragma once

#include <functional>
#include <span>

#include "interp/base/host.hpp"
#include "interp/workspace/code.hpp"
#include "interp/workspace/header.hpp"

namespace interp {

struct Builtin;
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
    TextView name{};
    Form form = Form::monadic;
    /// May return no value. It may instead put a statement on the state indicator, whose value is then its
    /// own.
    Value (*call)(Session&, const SystemCall&) = nullptr;

    [[nodiscard]] bool accepts(bool has_left) const {
        return form == Form::either || has_left != (form == Form::monadic);
    }
};

/// Where an error is shown.
struct Location {
    /// The function and line number, as in `F[2]`; empty for a statement outside a function.
    Text place;
    Text statement;
    std::size_t column;
    /// Of the function that wanted it, when the fault is that its left argument has no value.
    std::optional<std::size_t> function_column{};
    /// The statement is that of a function that may not be displayed.
    bool hidden = false;
};

enum class ErrorProcessing : std::uint8_t {
    /// Section 8's: ⎕TRAP, ⎕ERR and SI DAMAGE.
    traps,
    /// APL2's: ⎕EA, ⎕EC and ⎕ES, execution properties, and statements that can be resumed.
    events,
};

/// The choices that shared code leaves to a dialect. The defaults are those of CDC's APL.
struct Rules {
    ArrayRules arrays{};
    Spelling spelling = classic_spelling;
    /// Any more of a statement is cut off; its grammar must refuse one long before that.
    std::size_t longest_statement = 1000;
    /// For tests of domain; 0 if they use ⎕CT.
    Tolerance fixed_tolerance = 0;
    ErrorProcessing errors = ErrorProcessing::traps;
    bool suspends_typed_lines = false;
    /// A function that is called has the execution properties of its callers too.
    bool inherits_properties = false;
    /// An edited function keeps its controls and, where it can, its place on the state indicator. One
    /// that is replaced in any other way goes on there as it was.
    bool revises_functions = false;
    /// A del at the end of a comment closes the definition.
    bool del_ends_comment = true;
    /// Otherwise a latent expression runs in place of the message of )LOAD.
    bool message_before_latent = false;
    /// A branch may be executed, may be to a negative line, and if it is empty resumes a suspended statement.
    bool free_branches = false;
    /// The diamond separates statements, and so not the lines that are typed to the editor.
    bool has_diamond = false;
    /// The editor refuses these, outside quotes and comments.
    TextView invalid_characters{};
    /// A valence that a function lacks is an empty domain.
    bool ambivalent = false;
    /// The field length is the user's limit unless MX= is given.
    bool takes_all_memory = false;
};

using NameClassifier = std::function<NameKind(const Symbol&)>;

class Dialect {
public:
    virtual ~Dialect() = default;
    /// As in LANG= on the control card, and in a stored workspace.
    [[nodiscard]] virtual std::string_view name() const = 0;
    [[nodiscard]] virtual const Rules& rules() const = 0;
    /// Whether it is one of those with nested arrays, small letters and the symbols that CDC's lacks.
    [[nodiscard]] bool is_later() const { return rules().arrays.nesting != Nesting::none; }
    /// By the name that a stored workspace has for it; null if there is none.
    [[nodiscard]] virtual const Builtin* find_builtin(TextView name) const = 0;
    [[nodiscard]] virtual std::span<const SystemVariable> system_variables() const = 0;

    /// A typed line, reduced to the characters of this dialect.
    [[nodiscard]] virtual Text keyboard(TextView line) const = 0;
    /// Faults in the statement are compiled too, and raised when execution reaches them.
    [[nodiscard]] virtual CodePtr compile(Workspace& workspace, TextView statement, bool in_function,
                                          const NameClassifier& classify) const = 0;

    /// Prints a value, but does not end its last line. False if it has no lines at all.
    virtual bool display(Printer& printer, const Workspace& workspace, const Value& value) const = 0;
    /// The value of ⍞, when a line has been typed after a prompt.
    [[nodiscard]] virtual Value character_input(Workspace& workspace, TextView prompt,
                                                TextView typed) const = 0;
    /// The place is as in F[2].
    [[nodiscard]] virtual Text stop_message(TextView place) const = 0;
    [[nodiscard]] virtual Text load_message(const FileName& name, const DateTime& saved,
                                            const Meter& meter) const = 0;
    [[nodiscard]] virtual Text message(const Error& error) const = 0;
    /// The message, the statement and the pointer.
    [[nodiscard]] virtual std::vector<Text> report(const Error& error, const Location& where) const = 0;
};

}  // namespace interp
