// Makes operations from builtins, defined functions and operands, and applies those that need no executor.
#include "interp/workspace/operation.hpp"

#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {
namespace {

std::unique_ptr<Operation> begin_operation(Space& space, const Builtin* builtin, FunctionPtr defined) {
    auto made = std::make_unique<Operation>(space);
    made->builtin = builtin;
    made->kind = builtin != nullptr ? builtin->kind : defined->kind();
    made->defined = std::move(defined);
    if (builtin != nullptr) made->ranks = builtin->ranks;
    if (builtin != nullptr && builtin->scalar) made->scalar = find_pervasive_function(builtin->name.front());
    return made;
}

/// Runs the builtin's `define`, works out `pure` and `depth`, and wraps the operation in a value.
Value finish_operation(Workspace& workspace, std::unique_ptr<Operation> made) {
    if (made->kind == NameKind::function && made->builtin != nullptr && made->builtin->define != nullptr)
        made->builtin->define(workspace, *made);
    made->pure = !made->defined && made->builtin->system.call == nullptr;
    for (const Value* part : {&made->left, &made->right, &made->meaning}) {
        if (!part->is_held()) continue;
        made->pure &= operation_of(*part).pure;
        made->depth = std::max(made->depth, operation_of(*part).depth + 1);
    }
    require(made->depth <= Operation::depth_limit, Fault::limit, Cause::depth);
    return Value::holding(workspace.space(), std::move(made));
}

Value bind_operands(Workspace& workspace, std::unique_ptr<Operation> made, Value left, Value right,
                    Value axis) {
    const auto is_operand = [](const Value& operand) {
        return !operand.is_none() && (!operand.is_held() || operation_of(operand).kind == NameKind::function);
    };
    require(made->kind == (right.is_none() ? NameKind::monadic_operator : NameKind::dyadic_operator) &&
                is_operand(left) && (right.is_none() || is_operand(right)),
            Fault::syntax, Cause::name_class);
    made->kind = NameKind::function;
    made->left = std::move(left);
    made->right = std::move(right);
    made->axis = std::move(axis);
    return finish_operation(workspace, std::move(made));
}

Value apply_monadic_primitive(const Context& cx, const Operation& f, const Value& b) {
    const Builtin& row = *f.builtin;
    if (!f.axis.is_none() && row.monadic_with_axes != nullptr) return row.monadic_with_axes(cx, b, f.axis);
    if (row.primitive.monadic_along != nullptr) return row.primitive.monadic_along(cx, b, f.chosen_axis(cx));
    require(row.primitive.monadic != nullptr || f.monadic_scalar() != nullptr || !f.axis.is_none(),
            Fault::syntax, Cause::valence);
    require(f.axis.is_none(), Fault::index, Cause::axis);
    return row.primitive.monadic != nullptr ? row.primitive.monadic(cx, b) : apply_scalar(cx, *f.scalar, b);
}

Value apply_dyadic_primitive(const Context& cx, const Operation& f, const Value& a, const Value& b) {
    const Builtin& row = *f.builtin;
    if (!f.axis.is_none() && row.dyadic_with_axes != nullptr) return row.dyadic_with_axes(cx, a, b, f.axis);
    if (row.primitive.dyadic_along != nullptr) return row.primitive.dyadic_along(cx, a, b, f.chosen_axis(cx));
    if (row.primitive.dyadic != nullptr) {
        require(f.axis.is_none(), Fault::index, Cause::axis);
        return row.primitive.dyadic(cx, a, b);
    }
    require(f.scalar != nullptr && f.scalar->dyadic.on_numbers != nullptr, Fault::syntax, Cause::valence);
    return f.axis.is_none() ? apply_scalar(cx, *f.scalar, a, b)
                            : scalar_with_axes(cx, *f.scalar, a, b, f.axis);
}

}  // namespace

Axis Operation::chosen_axis(const Context& cx) const {
    if (!axis.is_none()) return Axis::given(cx, axis);
    return builtin->primitive.first_axis ? Axis::first() : Axis::last();
}

const ScalarFunction* Operation::dyadic_scalar() const {
    const bool is_scalar = scalar != nullptr && scalar->dyadic.on_numbers != nullptr;
    return is_scalar && axis.is_none() && !builtin->primitive.has_dyadic() ? scalar : nullptr;
}

const ScalarFunction* Operation::monadic_scalar() const {
    const bool is_scalar = scalar != nullptr && scalar->monadic.on_numbers != nullptr;
    return is_scalar && axis.is_none() && !builtin->primitive.has_monadic() ? scalar : nullptr;
}

Value operation(Workspace& workspace, const Builtin& builtin) {
    return finish_operation(workspace, begin_operation(workspace.space(), &builtin, nullptr));
}

Value operation(Workspace& workspace, const FunctionPtr& function) {
    require(
        function != nullptr && function->kind() != NameKind::niladic && function->kind() != NameKind::shared,
        Fault::syntax, Cause::name_class);
    if (function->is_stand_in()) return function->stands_for();
    return finish_operation(workspace, begin_operation(workspace.space(), nullptr, function));
}

FunctionPtr function_for(Space& space, const Value& f) {
    const Operation& op = operation_of(f);
    return op.builtin == nullptr && op.left.is_none() ? op.defined : Function::stand_in(space, f, op.kind);
}

Binding binding_for(Space& space, const Value& meaning) {
    return meaning.is_held() ? Binding{.function = function_for(space, meaning)} : Binding{.value = meaning};
}

Value derive(Workspace& workspace, const Value& op, Value left, Value right, Value axis) {
    const Operation& given = operation_of(op);
    require(given.left.is_none(), Fault::syntax, Cause::name_class);
    return bind_operands(workspace, begin_operation(workspace.space(), given.builtin, given.defined),
                         std::move(left), std::move(right), std::move(axis));
}

Value derive(Workspace& workspace, const Builtin& op, Value left, Value right, Value axis) {
    return bind_operands(workspace, begin_operation(workspace.space(), &op, nullptr), std::move(left),
                         std::move(right), std::move(axis));
}

Value with_axis(Workspace& workspace, const Value& f, const Value& axis) {
    const Operation& given = operation_of(f);
    const Builtin* row = given.builtin;
    require(row != nullptr && given.axis.is_none() && !axis.is_held() &&
                (row->scalar || row->primitive.dyadic_along != nullptr || row->monadic_with_axes != nullptr ||
                 row->dyadic_with_axes != nullptr),
            Fault::index, Cause::axis);
    if (!given.left.is_none()) return derive(workspace, *row, given.left, given.right, axis);
    std::unique_ptr<Operation> made = begin_operation(workspace.space(), row, nullptr);
    made->axis = axis;
    return finish_operation(workspace, std::move(made));
}

Value apply_now(Workspace& workspace, const Value& f, const Value& a, const Value& b) {
    const Context& cx = workspace.context();
    const Operation& op = operation_of(f);
    require(op.kind == NameKind::function, Fault::syntax, Cause::name_class);
    if (!op.meaning.is_none()) return apply_now(workspace, op.meaning, a, b);
    if (op.builtin->control == nullptr)
        return a.is_none() ? apply_monadic_primitive(cx, op, b) : apply_dyadic_primitive(cx, op, a, b);
    Value kept;
    for (Progress progress{workspace, cx, f, op, a, b, kept, 0, {}};; ++progress.step) {
        Step step = op.builtin->control(progress);
        if (step.kind == Step::Kind::done) return std::move(step.right);
        cx.poll();
        progress.result = apply_now(workspace, step.function, step.left, step.right);
        if (step.kind == Step::Kind::last_call) return std::move(progress.result);
    }
}

}  // namespace interp
