// The table of Rationalized APL's primitives, with the ranks (see rank.hpp) of appendix A and section J, and
// the choices that make an `ExtendedDialect` this dialect.
#include "interp/dialects/rationalized/rationalized.hpp"

#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/extended.hpp"
#include "interp/dialects/extended/spelling.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/dialects/rationalized/functions.hpp"
#include "interp/dialects/rationalized/operators.hpp"
#include "interp/dialects/rationalized/rank.hpp"
#include "interp/primitives/numeric/numeric.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::rationalized {
namespace {

template <auto function, int rank>
Value monadic_on(const Context& cx, const Value& b) {
    return on_cells(cx, {.monadic = rank}, {}, b,
                    [&cx](const Value&, const Value& cell) { return function(cx, cell); });
}

template <auto function, int left, int right>
Value dyadic_on(const Context& cx, const Value& a, const Value& b) {
    return on_cells(cx, {.left = left, .right = right}, a, b,
                    [&cx](const Value& x, const Value& y) { return function(cx, x, y); });
}

// Monadic ⍳. The paper only suggests an extension to several numbers (the "odometer"), so that is refused.
Value interval(const Context& cx, const Value& b) {
    require(View(b).count() == 1, Fault::domain);
    return index_generator(cx, b);
}

// Index-of, rotate and format each take a shortcut where conventional APL gives the same result without
// splitting the arguments into cells.
Value ranked_index_of(const Context& cx, const Value& a, const Value& b) {
    return View(a).rank() <= 1 ? nested_index_of(cx, a, b) : dyadic_on<nested_index_of, 1, 0>(cx, a, b);
}

Value ranked_rotate(const Context& cx, const Value& a, const Value& b, Axis axis) {
    const View left(a);
    const View right(b);
    const bool one_for_each_vector =
        left.rank() + 1 == right.rank() &&
        joined(left.shape()) == without_axis(right.shape(), axis.within(right.rank()));
    if (left.rank() == 0 || one_for_each_vector) return scalar_extended_rotate(cx, a, b, axis);
    return on_cells(cx, {.left = 1, .right = 2}, a, b,
                    [&](const Value& x, const Value& y) { return scalar_extended_rotate(cx, x, y, axis); });
}

Value ranked_format(const Context& cx, const Value& a, const Value& b) {
    if (View(a).rank() <= 1) return extended::format_as_given(cx, a, b);
    return on_cells(cx, {.left = 2, .right = 1}, a, b, [&cx](const Value& x, const Value& y) {
        return extended::format_as_given(cx, ravel(cx, x), y);
    });
}

/// ⊣ gives its left argument, and so its monadic case has no result.
Step lev(Progress& p) { return Step::done(p.left); }

constexpr Builtin execute_form{.name = U"execute", .system = {.call = extended::execute}};

void define_execute(Workspace& workspace, Operation& op) {
    op.meaning = with_ranks(workspace, operation(workspace, execute_form), op.ranks);
}

constexpr Builtin scalar_row(TextView name) { return {.name = name, .scalar = true, .ranks = {0, 0, 0}}; }

constexpr Builtin dyadic_operator(TextView name, void (*define)(Workspace&, Operation&)) {
    return {.name = name, .kind = NameKind::dyadic_operator, .define = define};
}

constexpr auto primitives = std::to_array<Builtin>({
    scalar_row(U"+"),
    scalar_row(U"-"),
    scalar_row(U"×"),
    scalar_row(U"÷"),
    scalar_row(U"*"),
    scalar_row(U"⍟"),
    scalar_row(U"|"),
    scalar_row(U"⌈"),
    scalar_row(U"⌊"),
    scalar_row(U"!"),
    scalar_row(U"○"),
    scalar_row(U"∧"),
    scalar_row(U"∨"),
    scalar_row(U"⍲"),
    scalar_row(U"⍱"),
    scalar_row(U"≤"),
    scalar_row(U"="),
    scalar_row(U"≥"),
    scalar_row(U"≠"),
    {.name = U"<", .scalar = true, .primitive = {.monadic = enclose}, .ranks = {unbounded, 0, 0}},
    {.name = U">", .scalar = true, .primitive = {.monadic = open}, .ranks = {0, 0, 0}},
    {.name = U"⍴",
     .primitive = {.monadic = size, .dyadic = dyadic_on<reshape, 1, unbounded>},
     .ranks = {.left = 1}},
    {.name = U",", .primitive = {.monadic = ravel, .dyadic_along = join}},
    {.name = U"⌽",
     .primitive = {.monadic_along = reverse, .dyadic_along = ranked_rotate},
     .ranks = {1, 1, 2}},
    {.name = U"⊖",
     .primitive = {.monadic_along = reverse, .dyadic_along = scalar_extended_rotate, .first_axis = true}},
    {.name = U"⍉",
     .primitive = {.monadic = monadic_transpose, .dyadic = dyadic_on<dyadic_transpose, 1, unbounded>},
     .ranks = {.left = 1}},
    {.name = U"↑", .primitive = {.dyadic = dyadic_on<take, 1, unbounded>}, .ranks = {.left = 1}},
    {.name = U"↓", .primitive = {.dyadic = dyadic_on<drop, 1, unbounded>}, .ranks = {.left = 1}},
    {.name = U"⍳",
     .primitive = {.monadic = monadic_on<interval, 1>, .dyadic = ranked_index_of},
     .ranks = {1, 1, 0}},
    {.name = U"∊", .primitive = {.monadic = distribution, .dyadic = nested_membership}, .ranks = {.left = 0}},
    {.name = U"⍋", .primitive = {.monadic = grade_rows_up, .dyadic = collate_up}},
    {.name = U"⍒", .primitive = {.monadic = grade_rows_down, .dyadic = collate_down}},
    {.name = U"?",
     .primitive = {.monadic = ibm_roll, .dyadic = dyadic_on<ibm_deal, 0, 0>},
     .ranks = {0, 0, 0}},
    {.name = U"⌹",
     .primitive = {.monadic = monadic_on<complex_matrix_inverse, 2>,
                   .dyadic = dyadic_on<complex_matrix_divide, unbounded, 2>},
     .ranks = {2, unbounded, 2}},
    {.name = U"⊥", .primitive = {.dyadic = decode}, .ranks = {.left = 1}},
    {.name = U"⊤", .primitive = {.dyadic = encode}},
    {.name = U"⍕",
     .primitive = {.monadic = extended::default_format, .dyadic = ranked_format},
     .ranks = {unbounded, 2, 1}},
    {.name = U"⍎", .define = define_execute, .ranks = {.monadic = 1}},
    {.name = U"≡", .primitive = {.dyadic = match}},
    {.name = U"⊃", .primitive = {.monadic = box_if_simple, .dyadic = link}},
    {.name = U"{",
     .primitive = {.monadic = monadic_on<cartesian_product, 1>, .dyadic = from},
     .ranks = {1, 1, unbounded}},
    {.name = U"⊢", .primitive = {.monadic = same, .dyadic = dex}},
    {.name = U"⊣", .control = lev},
    {.name = U"∪", .primitive = {.monadic = nub, .dyadic = dyadic_on<cup, 1, 1>}, .ranks = {unbounded, 1, 1}},
    {.name = U"∩",
     .primitive = {.monadic = ordered_nub, .dyadic = dyadic_on<cap, 1, 1>},
     .ranks = {unbounded, 1, 1}},
    {.name = U"~",
     .primitive = {.monadic = complement, .dyadic = dyadic_on<without, 1, 1>},
     .ranks = {0, 1, 1}},
    extended::slash_row(U"/", replicate_cells, slash),
    extended::slash_row(U"⌿", replicate_cells, slash),
    extended::slash_row(U"\\", expand_cells, backslash),
    extended::slash_row(U"⍀", expand_cells, backslash),
    {.name = U"⊂", .kind = NameKind::monadic_operator, .define = define_con},
    dyadic_operator(U"⍤", define_on),
    dyadic_operator(U"⍥", define_upon),
    dyadic_operator(U"¨", define_with),
    dyadic_operator(U"}", define_til),
    dyadic_operator(U".", define_dot),
    dyadic_operator(U"∇", define_del),
});

extended::ExtendedDialect::Parts parts() {
    // Every function has both valences, though the domain of one may be empty.
    constexpr EventType domain_error{5, 4};
    extended::ExtendedDialect::Parts all{
        .name = "RAT",
        .library = "APL1RAT",
        .grammar = {.spelling = extended::rationalized_spelling,
                    .symbol_constants = true,
                    .names_anything = true},
        .nesting = Nesting::boxed,
        .events = {extended::FailedLine::dropped, domain_error},
        .builtins = {&cells_form, &over_form, &hook_form, &con_form, &constant_form, &bond_form,
                     &transpose_form, &power_form, &undefined_form, &inner_form, &contraction_form, &cut_form,
                     &each_form, &execute_form},
        .system_variables = extended::system_variables(0)};

    for (const Builtin& row : primitives) all.builtins.push_back(&row);
    return all;
}

}  // namespace

const Dialect& dialect() {
    static const extended::ExtendedDialect rationalized(parts());
    return rationalized;
}

}  // namespace interp::rationalized
