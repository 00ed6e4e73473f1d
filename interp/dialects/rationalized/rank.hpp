// Function rank (Rationalized APL, section F), by which any function extends to arrays with more axes.
//
// A function of rank R applies to each "cell" of its argument: each subarray along the last R axes. The axes
// before those are the "frame", and the results are assembled in its shape. So +/⍤1 on an array of shape
// 2 3 4 sums vectors of length 4, in a frame of 2 3.
//
// With two arguments, the function's "conformance" is how many leading axes of the two frames are "bound":
// they must agree, and their cells are paired. The others are "free", and combine as in an outer product.
#pragma once

#include "interp/dialects/extended/forms.hpp"
#include "interp/primitives/nested/nested.hpp"

namespace interp::rationalized {

constexpr int unbounded = Ranks::unbounded;

/// How the cells of one argument or two are paired, and the shape in which their results are set.
class Cells {
public:
    /// `a` has no value for a monadic function. The arguments must outlive this.
    Cells(const Value& a, const Value& b, Ranks ranks, std::size_t conformance = unbounded);

    [[nodiscard]] Dimensions frame() const { return dimensions(frame_); }
    /// The left and right cells for element `i` of the frame.
    [[nodiscard]] Value left(Space& space, std::size_t i) const;
    [[nodiscard]] Value right(Space& space, std::size_t i) const;
    /// The result when the frame is empty. The shape that a cell's result would have is sought by applying
    /// `function` to cells of fill elements (inferred).
    [[nodiscard]] Value empty_result(const Context& cx,
                                     const std::function<Value(const Value&, const Value&)>& function) const;
    /// Applies a scalar function to all the pairs of cells at once. The frame and the cells must not be
    /// empty.
    [[nodiscard]] Value paired(const Context& cx, const ScalarFunction& f) const;

private:
    /// An argument, with its shape in three parts.
    struct Side {
        const Value& array;
        Dimensions bound{};
        Dimensions free{};
        Dimensions cell{};
    };

    static Side side_of(const Value& array, int rank, std::size_t conformance);

    Side a_;
    Side b_;
    Shape frame_;
};

/// Applies a primitive to the cells of its arguments, and sets the results side by side.
template <class Function>
Value on_cells(const Context& cx, Ranks ranks, const Value& a, const Value& b, Function function) {
    const Cells cells(a, b, ranks);
    if (cells.frame().empty()) return function(a, b);
    if (element_count(cells.frame()) == 0) return cells.empty_result(cx, function);
    Space& space = cx.space();
    NewArray results(space, Type::item, cells.frame());
    for (std::size_t i = 0; i < results.count(); ++i) {
        cx.poll();
        store(results.data(), i, as_element(space, function(cells.left(space, i), cells.right(space, i))));
    }
    return mix(cx, results.finish());
}

/// Applies a function to cells. Its operands are the function and four numbers: three ranks, and the
/// conformance.
extern const Builtin cells_form;
/// `f` as applied to cells of these ranks; `f` itself if they are all unbounded.
Value with_ranks(Workspace& workspace, const Value& f, Ranks ranks, int conformance = unbounded);

}  // namespace interp::rationalized
