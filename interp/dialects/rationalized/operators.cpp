// What each operator of Rationalized APL means, in terms of the forms, and the inverses of functions. An
// operator has up to four cases, by whether its operands are functions or arrays (appendix B). An operand
// that `is_held` is a function.
#include "interp/dialects/rationalized/operators.hpp"

#include "interp/array/conversions.hpp"
#include "interp/dialects/rationalized/rank.hpp"
#include "interp/workspace/workspace.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::rationalized {
namespace {

Ranks ranks_of(const Value& f) { return operation_of(f).ranks; }

int bounded(std::int64_t rank) {
    return static_cast<int>(std::clamp<std::int64_t>(rank, -unbounded, unbounded));
}

/// The monadic, left and right ranks that f⍤r gives. One number or two stand for ⌽3⍴⌽r (section F).
Ranks ranks_given(const Context& cx, const Value& r) {
    const Integers numbers = integer_vector(cx, r);
    require(!numbers.empty() && numbers.size() <= 3, Fault::length);
    const auto from_end = [&numbers](std::size_t i) {
        return bounded(numbers[numbers.size() - 1 - i % numbers.size()]);
    };
    return {from_end(2), from_end(1), from_end(0)};
}

/// Whether `f` is a scalar function in both valences, and so needs no help to be applied to each element.
bool is_elementwise(const Value& f) {
    const Operation& op = operation_of(f);
    return op.scalar != nullptr && op.axis.is_none() && !op.builtin->primitive.has_monadic() &&
           !op.builtin->primitive.has_dyadic();
}

void set_meaning(Workspace& workspace, Operation& op, const Value& f, Ranks ranks) {
    op.meaning = with_ranks(workspace, f, ranks);
    op.ranks = ranks;
}

/// Makes `op` mean its two operands combined by `form`, and applied to cells of these ranks.
void set_composition(Workspace& workspace, Operation& op, const Builtin& form, Ranks ranks) {
    const Value composed = derive(workspace, form, op.left, op.right);
    op.meaning = is_elementwise(op.left) && is_elementwise(op.right) ? composed
                                                                     : with_ranks(workspace, composed, ranks);
    op.ranks = ranks;
}

Ranks all_monadic(const Value& g) { return {ranks_of(g).monadic, ranks_of(g).monadic, ranks_of(g).monadic}; }

/// Each function of a pair undoes the other. The paper names the first three pairs, and the rest are
/// inferred.
constexpr auto inverse_pairs = std::to_array<TextView>(
    {U"*⍟", U"<>", U"⍉⍉", U"++", U"--", U"÷÷", U"⌽⌽", U"⊖⊖", U"⌹⌹", U"⊢⊢", U"~~", U"⍕⍎"});

/// A primitive with a scalar bound to one side of it, as in 2¨+. `on_left` is the side of the scalar.
struct Bond {
    TextView function;
    bool on_left;
};

/// The second of each pair undoes the first, given the same scalar: 2+⍵ is undone by ⍵-2.
constexpr auto inverse_bonds = std::to_array<std::pair<Bond, Bond>>({
    {{U"+", true}, {U"-", false}},
    {{U"+", false}, {U"-", false}},
    {{U"-", false}, {U"+", false}},
    {{U"-", true}, {U"-", true}},
    {{U"×", true}, {U"÷", false}},
    {{U"×", false}, {U"÷", false}},
    {{U"÷", false}, {U"×", false}},
    {{U"÷", true}, {U"÷", true}},
    {{U"*", true}, {U"⍟", true}},
    {{U"⍟", true}, {U"*", true}},
});

Value inverse_of_bond(Workspace& workspace, const Operation& bond) {
    const bool on_left = bond.right.is_held();
    const Operation& f = operation_of(on_left ? bond.right : bond.left);
    const Value& constant = on_left ? bond.left : bond.right;
    for (const auto& [given, undoing] : inverse_bonds) {
        if (!f.is(given.function) || given.on_left != on_left || View(constant).rank() > 0) continue;
        const Value g = named(workspace, undoing.function);
        return derive(workspace, *bond.builtin, undoing.on_left ? constant : g,
                      undoing.on_left ? g : constant);
    }
    return operation(workspace, undefined_form);
}

/// If no inverse is known, the result is a function that fails only when it is applied.
Value inverse(Workspace& workspace, const Value& function) {
    workspace.context().poll();
    const Operation& f = operation_of(function);
    for (const TextView pair : inverse_pairs) {
        if (f.is(pair.substr(0, 1))) return named(workspace, pair.substr(1));
        if (f.is(pair.substr(1))) return named(workspace, pair.substr(0, 1));
    }
    if (f.is(U"⊂")) return f.left;
    const bool of_functions = f.left.is_held() && f.right.is_held();
    if (!of_functions && f.is(U"¨")) return inverse_of_bond(workspace, f);
    if (of_functions && (f.is(U"⍤") || f.is(U"⍥")))
        return derive(workspace, atop_form, inverse(workspace, f.right), inverse(workspace, f.left));
    // A dual, a rank or a power is undone by undoing its left operand.
    if (f.left.is_held() && (of_functions ? f.is(U"¨") : f.is(U"⍤") || f.is(U"}")))
        return derive(workspace, *f.builtin, inverse(workspace, f.left), f.right);
    return operation(workspace, undefined_form);
}

/// The segments (the lines) of one case of a direct definition. Section D, item 7: a simple vector is one
/// segment, and ∘ is as empty as ''.
std::vector<Text> segments_of(Space& space, const Value& representation) {
    const View given(representation);
    require(given.rank() <= 1, Fault::rank);
    if (is_simple(representation)) return {characters::fold_symbols(text_of(space, representation))};
    std::vector<Text> segments;
    for (std::size_t i = 0; i < given.count(); ++i)
        segments.push_back(characters::fold_symbols(text_of(space, item_at(space, given, i))));
    return segments;
}

}  // namespace

Value named(Workspace& workspace, TextView name) {
    return operation(workspace, *workspace.dialect().find_builtin(name));
}

void define_on(Workspace& workspace, Operation& op) {
    const Context& cx = workspace.context();
    if (op.left.is_held() && op.right.is_held())
        return set_composition(workspace, op, over_form, all_monadic(op.right));
    if (!op.right.is_held())
        return set_meaning(workspace, op,
                           op.left.is_held() ? op.left : derive(workspace, constant_form, op.left),
                           ranks_given(cx, op.right));
    const std::int64_t kind = std::abs(single_integer(cx, op.left));
    require(kind <= 3, Fault::domain);
    set_meaning(workspace, op, derive(workspace, cut_form, op.left, op.right),
                {.left = kind == 1 || kind == 2 ? 1 : 2});
}

void define_upon(Workspace& workspace, Operation& op) {
    require(op.left.is_held() || op.right.is_held(), Fault::domain);
    if (op.left.is_held() && op.right.is_held())
        return set_composition(workspace, op, atop_form, ranks_of(op.right));
    op.meaning = derive(workspace, transpose_form, op.left, op.right);
}

void define_with(Workspace& workspace, Operation& op) {
    require(op.left.is_held() || op.right.is_held(), Fault::domain);
    if (op.left.is_held() && op.right.is_held()) {
        const Value dual = derive(workspace, atop_form, inverse(workspace, op.right),
                                  derive(workspace, over_form, op.left, op.right));
        return set_meaning(workspace, op, dual, all_monadic(op.right));
    }
    // Section K: a bound array of more than the function's rank brings axes of its own, after those of the
    // argument.
    const bool on_left = op.right.is_held();
    const Ranks ranks = ranks_of(on_left ? op.right : op.left);
    const int own = on_left ? ranks.left : ranks.right;
    const Value bonded = derive(workspace, bond_form, op.left, op.right);
    op.ranks = {.monadic = on_left ? ranks.right : ranks.left};
    // Section H: the right argument of take with a filler is that filler.
    if (!on_left && operation_of(op.left).is(U"↑")) op.ranks = {op.ranks.monadic, 1, 0};
    const bool one_cell = own >= static_cast<int>(View(on_left ? op.left : op.right).rank());
    op.meaning = one_cell ? bonded : with_ranks(workspace, bonded, op.ranks);
}

void define_con(Workspace& workspace, Operation& op) {
    require(op.left.is_held(), Fault::domain);
    const Value undoing = inverse(workspace, op.left);
    op.meaning = derive(workspace, con_form, undoing, op.left);
    op.ranks = {ranks_of(undoing).monadic, ranks_of(op.left).right, ranks_of(op.left).left};
}

void define_til(Workspace& workspace, Operation& op) {
    require(op.left.is_held(), Fault::domain);
    if (op.right.is_held())
        return set_composition(
            workspace, op, hook_form,
            {ranks_of(op.right).monadic, ranks_of(op.left).right, ranks_of(op.right).monadic});
    const std::int64_t times = single_integer(workspace.context(), op.right);
    const Value f = times < 0 ? inverse(workspace, op.left) : op.left;
    const Value power = derive(workspace, power_form, f, Value::integer(std::abs(times)));
    op.ranks = {.monadic = ranks_of(f).monadic};
    op.meaning = is_elementwise(f) ? power : with_ranks(workspace, power, op.ranks);
}

void define_dot(Workspace& workspace, Operation& op) {
    if (!op.left.is_held()) {
        require(is_jot(op.left) && op.right.is_held(), Fault::domain);
        const Value outer = with_ranks(workspace, op.right, ranks_of(op.right), 0);
        // The outer product ∘.g has no monadic case. Commuting g twice with `con_form` leaves the dyadic case
        // as it was, and lets the monadic one be undefined.
        op.meaning = derive(workspace, con_form, operation(workspace, undefined_form),
                            derive(workspace, con_form, outer, outer));
        return;
    }
    if (!op.right.is_held()) single_count(workspace.context(), op.right);
    op.ranks = op.right.is_held() ? Ranks{.monadic = 2}
                                  : Ranks{unbounded, ranks_of(op.left).left, ranks_of(op.left).right};
    op.meaning = derive(workspace, op.right.is_held() ? inner_form : contraction_form, op.left, op.right);
}

// The derivative, f∇j, is only named in the paper, so both operands must be arrays.
void define_del(Workspace& workspace, Operation& op) {
    require(!op.left.is_held() && !op.right.is_held(), Fault::domain);
    Space& space = workspace.space();
    op.defined = Function::direct(space, workspace.symbols(), segments_of(space, op.left));
    op.dyadic_case = Function::direct(space, workspace.symbols(), segments_of(space, op.right));
}

}  // namespace interp::rationalized
