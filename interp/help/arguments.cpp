// Finds the shapes that differ, the index that is out of range, or the element that a function refuses.
#include "interp/help/arguments.hpp"

#include "interp/array/items.hpp"
#include "interp/help/sketch.hpp"
#include "interp/help/writer.hpp"
#include "interp/primitives/scalar/function.hpp"
#include "interp/workspace/operation.hpp"

namespace interp::help {
namespace {

/// An application of a function. `left` has no value if it was monadic.
struct Application {
    /// The function, or the operator of a derived one.
    char32_t symbol;
    Value left;
    Value right;
    /// It works on each element, or each pair of them.
    bool scalar;
    /// It is applied to the items of the arguments, by ¨.
    bool each = false;
};

bool is_one_of(char32_t symbol, TextView symbols) { return symbols.find(symbol) != TextView::npos; }

std::optional<Application> application_of(const Instruction& in, std::span<const Value> stack,
                                          char32_t written) {
    const auto from_top = [stack](std::size_t n) {
        return n < stack.size() ? stack.end()[-1 - static_cast<long>(n)] : Value();
    };
    const Value left = in.operand != nullptr ? *in.operand : from_top(0);
    const Value right = from_top(in.operand != nullptr ? 0 : 1);
    if (is_arithmetic(in.op)) return {{written, left, right, true}};
    switch (in.op) {
    case Op::scalar_monadic:
    case Op::reduce:
    case Op::scan: return {{written, {}, from_top(0), true}};
    case Op::monadic: return {{written, {}, from_top(0), false}};
    case Op::append:
    case Op::dyadic: return {{written, left, right, false}};
    case Op::compress_indices: return {{U'/', left, {}, false}};
    case Op::inner_product:
    case Op::outer_product:
        return {{in.op == Op::inner_product ? U'.' : in.scalar->glyph, left, right, false}};
    case Op::apply: break;
    default: return std::nullopt;
    }
    // The arguments of a function that runs as a frame have left the stack.
    if (stack.size() != in.depth + in.count + std::size_t{1} || !from_top(in.count - 1).is_held())
        return std::nullopt;
    const Operation& f = operation_of(from_top(in.count - 1));
    if (f.builtin == nullptr) return std::nullopt;
    const bool each = f.is(U"¨") && f.right.is_none();
    const bool reduces = in.count == 1 && is_one_of(f.builtin->name.front(), U"/⌿\\⍀");
    const bool outer = f.is(U".") && (!f.left.is_held() || operation_of(f.left).is(U"∘"));
    // The function to blame is the operand, where that is a primitive.
    const Value& operand = outer ? f.right : f.left;
    const Operation& g =
        (each || reduces || outer) && operand.is_held() && operation_of(operand).left.is_none()
            ? operation_of(operand)
            : f;
    if (g.builtin == nullptr) return std::nullopt;
    return {{g.builtin->name.size() == 1 ? g.builtin->name.front() : written,
             in.count == 2 ? from_top(0) : Value(), from_top(in.count), g.scalar != nullptr, each}};
}

Text has_shape(const Value& value) {
    const View b(value);
    return b.rank() == 0 ? U"is a scalar" : U"has shape " + code(shape_text(b.shape()));
}

bool can_pair(const Value& left, const Value& right) {
    const View a(left);
    const View b(right);
    return a.rank() == 0 || b.rank() == 0 || same_shape(a.shape(), b.shape());
}

/// Goes into nested arguments that agree, as far as the first pair of items that do not. True if it went in.
bool find_disagreement(Value& left, Value& right) {
    const View a(left);
    const View b(right);
    if (a.type() != Type::item || b.type() != Type::item || !same_shape(a.shape(), b.shape())) return false;
    for (std::size_t i = 0; i < a.count(); ++i) {
        Value x = a.elements<Value>()[i];
        Value y = b.elements<Value>()[i];
        if (View(x).count() == 1 || View(y).count() == 1 || same_shape(View(x).shape(), View(y).shape()))
            continue;
        left = std::move(x);
        right = std::move(y);
        return true;
    }
    return false;
}

TextView rule_of_shapes(const Application& call) {
    if (call.scalar || call.each)
        return U"It pairs them element by element, so they must have the same shape, or one must be a scalar.";
    switch (call.symbol) {
    case U'/':
    case U'⌿': return U"The left must have one number for each place along the axis of the right.";
    case U'\\':
    case U'⍀': return U"The left must have as many ones as the right has places along the axis.";
    case U',':
    case U'⍪': return U"Their lengths must agree along every axis but the one on which they are joined.";
    case U'↑':
    case U'↓':
    case U'⍉':
    case U'⌷': return U"The left must have one item for each axis of the right.";
    case U'⌽':
    case U'⊖': return U"The left must be one number, or have one for each row or column that is turned.";
    case U'.':
    case U'⊥': return U"The last length of the left must be the first length of the right.";
    case U'⌹': return U"They must have the same number of rows, and the right no more columns than rows.";
    case U'⍴':
    case U'⍳': return U"The left must be a vector.";
    default: return {};
    }
}

Text shapes_differ(Application call) {
    const Text f = code(call.each && call.symbol != U'¨' ? Text{call.symbol, U'¨'} : Text{call.symbol});
    const bool inside = call.scalar && !call.left.is_none() && find_disagreement(call.left, call.right);
    if ((call.each || call.scalar) && (call.left.is_none() || can_pair(call.left, call.right)))
        return f +
               U" works on each item in turn, and the shape of one of them did not suit. `⍴¨` shows their shapes.";
    if (call.left.is_none() || call.right.is_none())
        return (call.right.is_none() ? U"The left argument of " : U"The argument of ") + f + U' ' +
               has_shape(call.right.is_none() ? call.left : call.right) + U", which does not suit it.";

    return (inside ? U"An item of the left argument of " : U"The left argument of ") + f + U' ' +
           has_shape(call.left) + (inside ? U", and its partner on the right " : U", and the right ") +
           has_shape(call.right) + U". " + Text(rule_of_shapes(call));
}

/// The first element that is `wanted`.
template <class Predicate>
std::optional<Wide> first_number(const Value& value, Predicate wanted) {
    if (value.is_none()) return std::nullopt;
    const View b(value);
    for (std::size_t i = 0; b.is_real() && i < b.count(); ++i)
        if (wanted(b.number(i))) return b.number(i);
    return std::nullopt;
}

Text number_in_code(const Context& cx, Wide n) {
    constexpr Wide largest = std::numeric_limits<double>::max();
    return code(glimpse(cx, Value::number(static_cast<double>(std::clamp(n, -largest, largest)))));
}

bool is_text(const Value& value) { return !value.is_none() && View(value).is_character(); }
bool is_fraction(Wide n) { return std::abs(n - std::round(n)) > 1e-9; }

/// What a function asks of the numbers on one side.
struct Demand {
    TextView symbols;
    bool dyadic;
    bool of_left;
    bool (*refuses)(Wide);
    TextView wants;
    /// With complex numbers there is no such demand.
    bool only_of_reals = false;
};

constexpr auto not_logical = [](Wide n) { return n != 0 && n != 1; };
constexpr auto not_count = [](Wide n) { return n < 0 || is_fraction(n); };
constexpr auto demands = std::to_array<Demand>({
    {U"÷", true, false, [](Wide n) { return n == 0; }, U"needs a divisor other than zero"},
    {U"÷", false, false, [](Wide n) { return n == 0; }, U"needs a divisor other than zero"},
    {U"∧∨⍲⍱", true, true, not_logical, U"takes only 0 and 1"},
    {U"∧∨⍲⍱", true, false, not_logical, U"takes only 0 and 1"},
    {U"~∧∨", false, false, not_logical, U"takes only 0 and 1"},
    {U"⍟", false, false, [](Wide n) { return n == 0; }, U"needs a number other than zero"},
    {U"⍟", true, false, [](Wide n) { return n == 0; }, U"needs a number other than zero"},
    {U"⍟", false, false, [](Wide n) { return n < 0; }, U"takes only numbers above zero", true},
    {U"⍟", true, false, [](Wide n) { return n < 0; }, U"takes only numbers above zero", true},
    {U"*", true, true, [](Wide n) { return n < 0; }, U"cannot take a root of a negative number", true},
    {U"⍳", false, false, not_count, U"needs a whole number that is not negative"},
    {U"?", false, false, [](Wide n) { return n < 1 || is_fraction(n); }, U"needs whole numbers above zero"},
    {U"⍴", true, true, not_count, U"needs whole numbers that are not negative on its left"},
    {U"↑↓⌽⊖/⌿", true, true, is_fraction, U"needs whole numbers on its left"},
    {U"/⌿\\⍀", true, true, not_logical, U"needs ones and zeros on its left"},
});

TextView usual_reason(char32_t symbol, bool dyadic) {
    if (is_one_of(symbol, U"+-×*!")) return U" Most likely the result is too large a number.";
    if (symbol == U'⌹')
        return U" Most likely the matrix is singular: one column can be made from the others.";
    return symbol == U'?' && dyadic ? U" It cannot deal more different numbers than there are." : U"";
}

Text outside_domain(const Context& cx, const Application& call) {
    const Text f = code({&call.symbol, 1});
    const bool dyadic = !call.left.is_none();
    if (call.symbol == U',' && is_text(call.left) != is_text(call.right))
        return U"`,` cannot join text to numbers. Turn the numbers into text first, as in `'N IS ',⍕N`.";
    if (call.scalar && cx.space().rules().nesting == Nesting::boxed &&
        (!is_simple(call.left) || !is_simple(call.right)))
        return f + U" cannot look inside a box. Open it first, with `>`.";
    if ((call.scalar || (!dyadic && is_one_of(call.symbol, U"⍋⍒⍳?⌹"))) &&
        (is_text(call.left) || is_text(call.right)))
        return f + U" works on numbers, but was given the text " +
               code(glimpse(cx, is_text(call.left) ? call.left : call.right)) + U'.';
    for (const Demand& demand : demands) {
        if (demand.dyadic != dyadic ||
            (demand.only_of_reals && cx.space().rules().nesting != Nesting::none) ||
            !is_one_of(call.symbol, demand.symbols))
            continue;
        if (const auto refused = first_number(demand.of_left ? call.left : call.right, demand.refuses))
            return f + U' ' + Text(demand.wants) + U", but was given " + number_in_code(cx, *refused) + U'.';
    }
    if (call.right.is_none()) return {};
    return f + U" has no result for " +
           (dyadic ? code(glimpse(cx, call.left)) + U" on its left and " : Text()) +
           code(glimpse(cx, call.right)) + U" on its right." + Text(usual_reason(call.symbol, dyadic));
}

/// `indices` are in the order of the axes. One that is left out has no value.
Text bad_index(const Context& cx, const Text& name, const Value& array, std::span<const Value> indices) {
    const View b(array);
    if (!cx.implicit().origin.is_number()) return {};
    const std::int64_t origin = cx.origin();
    for (std::size_t axis = 0; axis < std::min(indices.size(), b.rank()); ++axis) {
        if (is_text(indices[axis])) return U"An index must be a number, not text.";
        if (const auto fraction = first_number(indices[axis], is_fraction))
            return U"An index must be a whole number, not " + number_in_code(cx, *fraction) + U'.';
        const std::int64_t last = static_cast<std::int64_t>(b.shape()[axis]) + origin - 1;
        const auto outside = first_number(indices[axis], [&](Wide n) { return n < origin || n > last; });
        if (!outside) continue;
        const Text subject = U"The index " + number_in_code(cx, *outside) + U" is outside " + name +
                             U", which " + has_shape(array) + U". ";
        if (last < origin) return subject + U"It is empty.";
        return subject +
               (b.rank() > 1 ? U"Along axis " + number(std::int64_t(axis) + origin) + U" its" : U"Its") +
               U" indices run from " + number(origin) + U" to " + number(last) +
               (*outside < origin || origin == 0 ? U", since `⎕IO` is " + number(origin) : Text()) + U'.';
    }
    return {};
}

/// The name that stands before the bracket of an index, or at the place of an indexed assignment.
Text indexed_name(const Instruction& in, TextView statement, const Spelling& spelling) {
    if (in.symbol != nullptr) return code(in.symbol->name);
    const TextView before = characters::trim_right(statement.substr(0, in.column));
    std::size_t first = before.size();
    while (first > 0 && spelling.continues_name(before[first - 1])) --first;
    if (before.substr(0, first).ends_with(U'⎕')) --first;
    return is_name(before.substr(first), spelling) ? code(before.substr(first)) : U"the array";
}

Text failed_indexing(Workspace& workspace, const Instruction& in, std::span<const Value> stack,
                     TextView statement) {
    const bool on_stack = in.op == Op::index && in.operand == nullptr;
    if (stack.size() < in.count + (in.operand == nullptr ? 1U : 0U)) return {};
    const Value& array = on_stack ? stack.back() : in.op == Op::index ? *in.operand : in.symbol->value;
    if (array.is_none()) return {};
    const auto last = stack.rbegin() + (on_stack ? 1 : 0);
    const std::vector<Value> indices(last, last + in.count);
    const Text name = indexed_name(in, statement, workspace.dialect().spelling());
    const View b(array);
    if (b.rank() == 0)
        return U"A scalar cannot be indexed, and " + name + U" is one. `,` makes a vector of it.";
    if (b.rank() != indices.size())
        return U"There must be one index for each axis, with semicolons between them. Here there " +
               (in.count == 1 ? U"is 1" : U"are " + number(in.count)) + U", but " + name + U' ' +
               has_shape(array) + U'.';
    if (Text why = bad_index(workspace.context(), name, array, indices); !why.empty() || in.op == Op::index)
        return why;

    const Value& given = last[in.count];
    Shape chosen;
    for (std::size_t axis = 0; axis < indices.size(); ++axis)
        chosen = joined(dimensions(chosen),
                        indices[axis].is_none() ? b.shape().subspan(axis, 1) : View(indices[axis]).shape());
    if (View(given).count() == 1 || same_shape(dimensions(chosen), View(given).shape()))
        return is_text(given) == is_text(array) ? Text()
                                                : U"Text and numbers cannot be mixed in " + name + U'.';
    return U"The indices choose " +
           (chosen.empty() ? U"one place" : U"places of shape " + code(shape_text(dimensions(chosen)))) +
           U" in " + name + U", but the value " + has_shape(given) + U'.';
}

/// For functions such as ⌷, whose left argument has an index for each axis.
Text failed_choice(const Context& cx, const Application& call) {
    if (call.left.is_none() || call.right.is_none()) return {};
    const View a(call.left);
    std::vector<Value> indices;
    for (std::size_t i = 0; i < std::min(a.count(), View(call.right).rank()); ++i)
        indices.push_back(item_at(cx.space(), a, i));
    return bad_index(cx, U"the right argument", call.right, indices);
}

}  // namespace

Diagnosis diagnose_operator(Workspace& workspace, const Error& error) {
    const StateIndicator& si = workspace.state_indicator();
    const std::span<const Value> state = si.values_of(si.depth() - 1);
    if ((error.fault() != Fault::length && error.fault() != Fault::rank) ||
        state.size() < Frame::operation_values || state[1].is_none() || state[1].is_held() ||
        state[2].is_held())
        return {};
    return {U"The left argument " + has_shape(state[1]) + U", and the right " + has_shape(state[2]) +
            U". The operator cannot pair them."};
}

Diagnosis diagnose_arguments(Workspace& workspace, const Error& error) {
    StateIndicator& si = workspace.state_indicator();
    const Frame& frame = si.top();
    const TextView statement = frame.function->line(frame.line).text;
    if (frame.at == nullptr || frame.at->column >= statement.size()) return {};
    const Instruction& in = *frame.at;
    const std::span<const Value> stack = si.values_of(si.depth() - 1);
    const Context& cx = workspace.context();
    if (in.op == Op::index || in.op == Op::assign_indexed)
        return {failed_indexing(workspace, in, stack, statement), U"["};
    if (in.op == Op::assign_system && !stack.empty() && !stack.back().is_held())
        return {code(in.symbol->name) + U" cannot be " + code(glimpse(cx, stack.back())) + U'.',
                Text(in.symbol->name), true};
    if (statement[in.column] == U'⍎' && error.fault() == Fault::domain)
        return {U"`⍎` needs the text of a statement.", U"⍎"};

    const std::optional<Application> call = application_of(in, stack, statement[in.column]);
    if (!call || call->left.is_held() || call->right.is_held() ||
        (call->left.is_none() && call->right.is_none()))
        return {};
    const Text topic(1, call->symbol);
    if (error.cause() == Cause::valence)
        return {code(topic) + U" cannot be used with that number of arguments.", topic};
    if (error.cause() == Cause::axis || (error.fault() == Fault::index && in.axis == AxisChoice::given))
        return {U"There is no such axis for " + code(topic) + U". Its right argument " +
                    has_shape(call->right) + U'.',
                U"axis"};
    if (error.fault() == Fault::index) return {failed_choice(cx, *call), topic};
    return {error.fault() == Fault::domain ? outside_domain(cx, *call) : shapes_differ(*call), topic};
}

}  // namespace interp::help
