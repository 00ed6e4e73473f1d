// The boxing and set functions of Rationalized APL, each made out of other primitives.
#include "interp/dialects/rationalized/functions.hpp"

#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/scalar/extension.hpp"
#include "interp/primitives/searching/searching.hpp"
#include "interp/primitives/structural/structural.hpp"

namespace interp::rationalized {

Value open(const Context& cx, const Value& b) { return mix(cx, b); }

Value box_if_simple(const Context& cx, const Value& b) { return is_simple(b) ? enclose(cx, b) : b; }

Value link(const Context& cx, const Value& a, const Value& b) {
    return join(cx, enclose(cx, a), box_if_simple(cx, b), Axis::last());
}

Value nub(const Context& cx, const Value& b) {
    const Value all = ravel(cx, b);
    const Value first_of_kind = apply_scalar(cx, *find_scalar_function(U'='), nested_index_of(cx, all, all),
                                             index_generator(cx, size(cx, all)));
    return compress(cx, first_of_kind, all, Axis::last());
}

Value ordered_nub(const Context& cx, const Value& b) {
    const Value distinct = nub(cx, b);
    return select(cx, distinct, std::array{grade_up(cx, distinct)});
}

Value distribution(const Context& cx, const Value& b) {
    return outer_product(cx, *find_pervasive_function(U'='), nub(cx, b), b);
}

// As the paper defines it: a plain catenation, so what the two have in common appears twice.
Value cup(const Context& cx, const Value& a, const Value& b) { return join(cx, a, b, Axis::last()); }

Value cap(const Context& cx, const Value& a, const Value& b) {
    return compress(cx, nested_membership(cx, a, b), a, Axis::last());
}

Value complement(const Context& cx, const Value& b) {
    const bool boolean = View(b).type() == Type::bit;
    return boolean ? apply_scalar(cx, *find_scalar_function(U'~'), b)
                   : apply_scalar(cx, *find_pervasive_function(U'-'), Value::integer(1), b);
}

}  // namespace interp::rationalized
