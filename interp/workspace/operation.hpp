// Functions and operators as values, for the extended dialects, in which an operator takes any function. Such
// a value is an `Operation`: a primitive, a defined function, or an operator with or without its operands.
//
// A derived function does not call its operands. Its `Control` is asked, step by step, what to call next, and
// keeps all its state in values. So the executor can run it as frames of the state indicator when an operand
// is a defined function, and `apply_now` can run it at once when none is.
#pragma once

#include "interp/workspace/dialect.hpp"
#include "interp/workspace/symbols.hpp"

namespace interp {

struct Operation;

/// The ranks of the cells to which a function applies (Rationalized APL, section F). A negative rank counts
/// the axes that are left out.
struct Ranks {
    static constexpr int unbounded = 99;

    int monadic = unbounded;
    int left = unbounded;
    int right = unbounded;
};

/// What a `Control` wants next: a call of `function`, in which `left` has no value if it is monadic, or to
/// finish with the result in `right`.
struct Step {
    enum class Kind : std::uint8_t { call, last_call, done };

    static Step call(Value f, Value a, Value b) {
        return {Kind::call, std::move(f), std::move(a), std::move(b)};
    }
    /// A call whose result is also that of the derived function, so the control is not asked again.
    static Step last_call(Value f, Value a, Value b) {
        return {Kind::last_call, std::move(f), std::move(a), std::move(b)};
    }
    static Step done(Value result) { return {Kind::done, {}, {}, std::move(result)}; }

    Kind kind;
    Value function;
    Value left;
    Value right;
};

/// The state of one application of a derived function, as its `Control` sees it. It may have come from a
/// stored workspace, so no control trusts its parts to agree with one another.
struct Progress {
    Workspace& workspace;
    const Context& cx;
    /// The derived function as a value; `self` is the operation that it holds.
    const Value& function;
    const Operation& self;
    /// The arguments. The operands are in `self`.
    const Value& left;
    const Value& right;
    /// Whatever the control wants to keep from one step to the next.
    Value& kept;
    /// How many calls have returned.
    std::size_t step;
    /// The result of the latest call.
    Value result;

    [[nodiscard]] bool monadic() const { return left.is_none(); }
    /// VALUE ERROR if the latest call had no result.
    Value take_result() {
        require(!result.is_none(), Fault::value, Cause::no_result);
        return std::move(result);
    }
};

/// Decides the next step of a derived function. It has nothing to do with stop and trace controls.
using Control = Step (*)(Progress&);

/// A row of a dialect's table: a primitive function or operator, a system function, or one of the internal
/// forms that operators are built of. Stored workspaces know it by its name.
struct Builtin {
    TextView name;
    NameKind kind = NameKind::function;
    /// The name is also that of a scalar function, which serves for any valence that `primitive` lacks.
    bool scalar = false;
    Primitive primitive{};
    /// The forms whose axis specification may name several axes.
    Value (*monadic_with_axes)(const Context&, const Value& b, const Value& axes) = nullptr;
    Value (*dyadic_with_axes)(const Context&, const Value& a, const Value& b, const Value& axes) = nullptr;
    SystemFunction system{};
    Control control = nullptr;
    /// Checks the operands, and gives the operation its ranks and perhaps a meaning.
    void (*define)(Workspace&, Operation&) = nullptr;
    Ranks ranks{};
};

/// A function or operator, as a `Value` holds it.
struct Operation final : Held {
    /// How deeply operations may be nested. It bounds the recursion of `apply_now`.
    static constexpr std::size_t depth_limit = 256;

    explicit Operation(Space& space) : charge(space, 12) {}

    /// Null for a defined function or operator.
    const Builtin* builtin = nullptr;
    const ScalarFunction* scalar = nullptr;
    FunctionPtr defined{};
    /// Only a direct definition has a dyadic case of its own.
    FunctionPtr dyadic_case{};
    /// The operands of a derived function. A primitive, or an operator not yet given any, has none.
    Value left{};
    Value right{};
    Value axis{};
    /// If set, another operation, which is applied in the place of this one.
    Value meaning{};
    Ranks ranks{};
    NameKind kind = NameKind::function;
    /// It calls no defined or system function, so `apply_now` can run it.
    bool pure = false;
    std::size_t depth = 1;
    Charge charge;

    [[nodiscard]] bool is(TextView name) const { return builtin != nullptr && builtin->name == name; }
    /// The axis in brackets, as in f/[K], or else the one that the symbol implies, as in f⌿ or ⌽.
    [[nodiscard]] Axis chosen_axis(const Context& cx) const;
    /// Null unless it is a primitive with no axis whose dyadic form is a scalar function.
    [[nodiscard]] const ScalarFunction* dyadic_scalar() const;
    [[nodiscard]] const ScalarFunction* monadic_scalar() const;
};

/// The operation that `f` holds. SYNTAX ERROR if it is an array.
inline const Operation& operation_of(const Value& f) {
    require(f.is_held(), Fault::syntax, Cause::name_class);
    return static_cast<const Operation&>(f.held());
}

Value operation(Workspace& workspace, const Builtin& builtin);
/// A name's function as a value: a defined function or operator, or what a stand-in carries.
Value operation(Workspace& workspace, const FunctionPtr& function);
/// The reverse: the function to bind to a name so that it means `f`. That is a stand-in, unless `f` is just a
/// defined function or operator.
FunctionPtr function_for(Space& space, const Value& f);

/// The binding that makes a name mean an operation or an array.
Binding binding_for(Space& space, const Value& meaning);

/// The function that an operator derives from its operands. A monadic operator has no right operand.
Value derive(Workspace& workspace, const Value& op, Value left, Value right = {}, Value axis = {});
Value derive(Workspace& workspace, const Builtin& op, Value left, Value right = {}, Value axis = {});
/// f[axis]. An error if `f` takes no axis, or already has one.
Value with_axis(Workspace& workspace, const Value& f, const Value& axis);

/// Applies a `pure` function at once, without the executor. `a` has no value in a monadic call.
Value apply_now(Workspace& workspace, const Value& f, const Value& a, const Value& b);

}  // namespace interp
