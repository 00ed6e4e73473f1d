// Repacking a numeric result in the narrowest type that holds it.
#include "interp/array/numbers.hpp"

#include "interp/array/kernels.hpp"

namespace interp {
namespace {

Type narrowest(const View& numbers) {
    if (numbers.count() == 0) return Type::int8;
    if (numbers.type() == Type::wide) {
        const auto fits = [](Wide x) { return std::abs(x) <= std::numeric_limits<double>::max(); };
        return std::ranges::all_of(numbers.elements<Wide>(), fits) ? narrowest(View(numbers, Type::real))
                                                                   : Type::wide;
    }
    // If the last element is no integer, the array cannot be narrowed, and need not be scanned.
    if (numbers.type() == Type::real && type_for(numbers.elements<double>().back()) == Type::real)
        return Type::real;
    const auto [least, most] = kernels_for(numbers.type()).range(numbers.data(), numbers.count());
    return integer_type(least, most);
}

}  // namespace

Value narrowed(Space& space, Value result) {
    if (!result.is_sole_array()) return result;
    const View view(result);
    if (view.type() <= Type::int8 || !view.is_real()) return result;
    const Type type = narrowest(view);
    require(type != Type::wide || space.rules().wide_numbers, Fault::domain);
    if (type == view.type()) return result;
    result.array().waive_charge();
    return copy_as(space, view, type, view.shape());
}

}  // namespace interp
