// Splits arguments into cells and applies a function to them, all at once where that gives the same result.
#include "interp/dialects/rationalized/rank.hpp"

#include "interp/array/conversions.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::rationalized {
namespace {

/// The shape that two conforming shapes give. They conform if they agree, or if one has just one element.
Dimensions conformed(Dimensions a, Dimensions b) {
    const bool single_a = element_count(a) == 1;
    if (single_a && element_count(b) == 1) return a.size() > b.size() ? a : b;
    require(single_a || element_count(b) == 1 || same_shape(a, b), Fault::length);
    return single_a ? b : a;
}

/// An argument of a scalar function, made to line up with the result, as an `Operand` does.
///
/// The result's axes fall into four parts: bound, left free, right free and cell. `sizes` has the number of
/// elements in each part, and `own` the argument's, which is 1 for a part that it lacks. To lack leading or
/// trailing parts only makes it repeat or stretch; to lack one in the middle (a gap) makes it be copied out
/// in full.
class Aligned {
public:
    using Parts = std::array<std::size_t, 4>;

    Aligned(const Context& cx, const Value& array, const Parts& own, const Parts& sizes) : array_(array) {
        Shape places;
        Shape shape;
        bool gap = false;
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            if (own[k] == 1) {
                stretch_ *= sizes[k];
                continue;
            }
            gap |= stretch_ > 1 && !places.empty();
            stretch_ = 1;
            places.push_back(k);
            shape.push_back(own[k]);
        }
        if (places.empty() || gap) stretch_ = 1;
        if (!gap) return;
        const Value parts = shaped(cx.space(), array, dimensions(shape));
        array_ = spread(cx, View(parts), sizes, places);
    }

    [[nodiscard]] const Value& array() const { return array_; }
    [[nodiscard]] std::size_t stretch() const { return stretch_; }

private:
    Value array_;
    std::size_t stretch_ = 1;
};

/// f/ or f⌿ of each cell is a reduction of the whole, along one axis. No value if that cannot be used.
Value reduced_at_once(const Context& cx, const Operation& f, const Value& b, std::size_t outer_rank) {
    const std::size_t rank = View(b).rank();
    if (!(f.is(U"/") || f.is(U"⌿")) || !f.left.is_held() || !f.axis.is_none() || outer_rank == rank)
        return {};
    return reduce_if_flat(cx, operation_of(f.left), b, Axis::at(f.is(U"/") ? rank - 1 : outer_rank));
}

/// The result for all the cells in one operation, where `f` allows that; otherwise no value.
Value at_once(const Progress& p, const Operation& f, const Cells& cells) {
    if (!p.monadic()) {
        const ScalarFunction* scalar = f.dyadic_scalar();
        return scalar != nullptr && View(p.left).count() > 0 && View(p.right).count() > 0
                   ? cells.paired(p.cx, *scalar)
                   : Value();
    }
    if (const ScalarFunction* scalar = f.monadic_scalar()) return apply_scalar(p.cx, *scalar, p.right);
    return reduced_at_once(p.cx, f, p.right, cells.frame().size());
}

Step by_cells(Progress& p) {
    const Value& function = p.self.left;
    const Operation& f = operation_of(function);
    const Cells cells(p.left, p.right, p.self.ranks, static_cast<std::size_t>(View(p.self.right).number(3)));
    if (cells.frame().empty()) return Step::last_call(function, p.left, p.right);
    if (p.step == 0)
        if (Value result = at_once(p, f, cells); !result.is_none()) return Step::done(std::move(result));
    if (element_count(cells.frame()) == 0)
        return Step::done(cells.empty_result(p.cx, [&](const Value& a, const Value& b) {
            return f.pure ? apply_now(p.workspace, function, a, b) : Value();
        }));
    Step step = for_each_element(p, cells.frame(), [&](std::size_t i) {
        return Step::call(function, cells.left(p.cx.space(), i), cells.right(p.cx.space(), i));
    });
    if (step.kind == Step::Kind::done && !step.right.is_none()) step.right = mix(p.cx, step.right);
    return step;
}

void define_cells(Workspace& workspace, Operation& op) {
    const Integers numbers = integer_vector(workspace.context(), op.right);
    require(numbers.size() == 4 &&
                std::ranges::all_of(numbers, [](std::int64_t n) { return std::abs(n) <= unbounded; }) &&
                numbers[3] >= 0,
            Fault::domain);
    op.ranks = {static_cast<int>(numbers[0]), static_cast<int>(numbers[1]), static_cast<int>(numbers[2])};
}

}  // namespace

const Builtin cells_form{
    .name = U"cells", .kind = NameKind::dyadic_operator, .control = by_cells, .define = define_cells};

Value with_ranks(Workspace& workspace, const Value& f, Ranks ranks, int conformance) {
    if (std::min({ranks.monadic, ranks.left, ranks.right}) == unbounded) return f;
    const std::array numbers{ranks.monadic, ranks.left, ranks.right, conformance};
    return derive(workspace, cells_form, f,
                  number_vector(workspace.space(), std::vector<double>(numbers.begin(), numbers.end())));
}

Cells::Side Cells::side_of(const Value& array, int rank, std::size_t conformance) {
    const Dimensions shape = array.is_array() ? array.array().shape() : Dimensions();
    const std::size_t reach = std::min(shape.size(), static_cast<std::size_t>(std::abs(rank)));
    const Dimensions outer = shape.first(rank < 0 ? reach : shape.size() - reach);
    const std::size_t bound = std::min(conformance, outer.size());
    return {array, outer.first(bound), outer.subspan(bound), shape.subspan(outer.size())};
}

Cells::Cells(const Value& a, const Value& b, Ranks ranks, std::size_t conformance)
    : a_(side_of(a, ranks.left, conformance)),
      b_(side_of(b, a.is_none() ? ranks.monadic : ranks.right, conformance)),
      frame_(joined(dimensions(joined(conformed(a_.bound, b_.bound), a_.free)), b_.free)) {}

Value Cells::left(Space& space, std::size_t i) const {
    if (a_.array.is_none() || a_.bound.size() + a_.free.size() == 0) return a_.array;
    return cell_at(space, View(a_.array),
                   i / element_count(b_.free) % (element_count(a_.bound) * element_count(a_.free)), a_.cell);
}

Value Cells::right(Space& space, std::size_t i) const {
    if (b_.bound.size() + b_.free.size() == 0) return b_.array;
    const std::size_t free = element_count(b_.free);
    const std::size_t bound = i / free / element_count(a_.free) % element_count(b_.bound);
    return cell_at(space, View(b_.array), bound * free + i % free, b_.cell);
}

Value Cells::empty_result(const Context& cx,
                          const std::function<Value(const Value&, const Value&)>& function) const {
    Space& space = cx.space();
    const auto model_of = [&space](const Side& side) {
        return side.array.is_none() || side.bound.size() + side.free.size() == 0
                   ? side.array
                   : filled_like(space, View(side.array), side.cell);
    };
    Value model;
    try {
        model = function(model_of(a_), model_of(b_));
    } catch (const Error& error) {
        if (error.fault() == Fault::interrupt) throw;
    }
    if (model.is_none()) model = Value::integer(0);
    return like(space, View(model), joined(frame(), View(model).shape())).finish();
}

Value Cells::paired(const Context& cx, const ScalarFunction& f) const {
    const Dimensions cell = conformed(a_.cell, b_.cell);
    const Aligned::Parts sizes{element_count(conformed(a_.bound, b_.bound)), element_count(a_.free),
                               element_count(b_.free), element_count(cell)};
    const Aligned left(cx, a_.array, {element_count(a_.bound), sizes[1], 1, element_count(a_.cell)}, sizes);
    const Aligned right(cx, b_.array, {element_count(b_.bound), 1, sizes[2], element_count(b_.cell)}, sizes);
    return pair_arguments(cx, f, {View(left.array()), left.stretch()}, {View(right.array()), right.stretch()},
                          dimensions(joined(frame(), cell)));
}

}  // namespace interp::rationalized
