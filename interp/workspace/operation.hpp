// Functions and operators as values, for the dialects in which an operator takes any function.
//
// A derived function does not call its operands. Its `Control` is asked, step by step, what to call
// next, and keeps all its state in values. So the executor can run it as frames of the state indicator
// when an operand is a defined function, and `apply_now` can run it at once when none is.
#pragma once

#include "interp/workspace/dialect.hpp"
#include "interp/workspace/symbols.hpp"

namespace interp {

struct Operation;

/// Rationalized APL, section F. A negative rank counts the axes that are left out.
struct Ranks {
    static constexpr int unbounded = 99;

    int monadic = unbounded;
    int left = unbounded;
    int right = unbounded;
};

/// In a call, `left` has no value if it is monadic.
struct Step {
    enum class Kind : std::uint8_t { call, last_call, done };

    static Step call(Value f, Value a, Value b) {
        return {Kind::call, std::move(f), std::move(a), std::move(b)};
    }
    /// A call whose result is the result.
    static Step last_call(Value f, Value a, Value b) {
        return {Kind::last_call, std::move(f), std::move(a), std::move(b)};
    }
    static Step done(Value result) { return {Kind::done, {}, {}, std::move(result)}; }

    Kind kind;
    Value function;
    Value left;
    Value right;
};

/// One application of a derived function. It may have come from a stored workspace, so no control
/// trusts its parts to agree with one another.
struct Progress {
    Workspace& workspace;
    const Context& cx;
    const Value& function;
    const Operation& self;
    const Value& left;
    const Value& right;
    Value& kept;
    /// How many calls have returned.
    std::size_t step;
    /// Of the last of them.
    Value result;

    [[nodiscard]] bool monadic() const { return left.is_none(); }
    /// VALUE ERROR if there was none.
    Value take_result() {
        require(!result.is_none(), Fault::value, Cause::no_result);
        return std::move(result);
    }
};

using Control = Step (*)(Progress&);

/// A primitive function or operator, a system function, or one of the forms that operators are built of.
/// Stored workspaces know it by its name.
struct Builtin {
    TextView name;
    NameKind kind = NameKind::function;
    /// Where `primitive` lacks a valence, it is the scalar function of this name.
    bool scalar = false;
    Primitive primitive{};
    /// The forms with an axis, where that may be more than one coordinate.
    Value (*monadic_with_axes)(const Context&, const Value& b, const Value& axes) = nullptr;
    Value (*dyadic_with_axes)(const Context&, const Value& a, const Value& b, const Value& axes) = nullptr;
    SystemFunction system{};
    Control control = nullptr;
    /// Checks the operands, and gives the operation its ranks and perhaps a meaning.
    void (*define)(Workspace&, Operation&) = nullptr;
    Ranks ranks{};
};

struct Operation final : Held {
    /// It bounds the recursion of `apply_now`.
    static constexpr std::size_t depth_limit = 256;

    explicit Operation(Space& space) : charge(space, 12) {}

    /// Null for a defined function or operator.
    const Builtin* builtin = nullptr;
    const ScalarFunction* scalar = nullptr;
    FunctionPtr defined{};
    /// Only a direct definition has a dyadic case of its own.
    FunctionPtr dyadic_case{};
    /// The operands; none while it is an operator.
    Value left{};
    Value right{};
    Value axis{};
    /// Another operation, which does the work of this one.
    Value meaning{};
    Ranks ranks{};
    NameKind kind = NameKind::function;
    /// It calls no defined or system function.
    bool pure = false;
    std::size_t depth = 1;
    Charge charge;

    [[nodiscard]] bool is(TextView name) const { return builtin != nullptr && builtin->name == name; }
    /// As in f/[K], f⌿ or ⌽.
    [[nodiscard]] Axis chosen_axis(const Context& cx) const;
    /// Null unless it is a primitive with no axis whose dyadic form is a scalar function.
    [[nodiscard]] const ScalarFunction* dyadic_scalar() const;
    [[nodiscard]] const ScalarFunction* monadic_scalar() const;
};

/// SYNTAX ERROR if it is an array.
inline const Operation& operation_of(const Value& f) {
    require(f.is_held(), Fault::syntax, Cause::name_class);
    return static_cast<const Operation&>(f.held());
}

Value operation(Workspace& workspace, const Builtin& builtin);
/// What a name that has this function stands for.
Value operation(Workspace& workspace, const FunctionPtr& function);
/// The reverse: what a name must have, to stand for an operation.
FunctionPtr function_for(Space& space, const Value& f);

/// The same for an operation or an array.
Binding binding_for(Space& space, const Value& meaning);

/// A monadic operator has no right operand.
Value derive(Workspace& workspace, const Value& op, Value left, Value right = {}, Value axis = {});
Value derive(Workspace& workspace, const Builtin& op, Value left, Value right = {}, Value axis = {});
Value with_axis(Workspace& workspace, const Value& f, const Value& axis);

/// For a pure function.
Value apply_now(Workspace& workspace, const Value& f, const Value& a, const Value& b);

}  // namespace interp
