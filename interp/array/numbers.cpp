#include "interp/array/numbers.hpp"

namespace interp {
namespace {

template <class T>
Type narrowest(std::span<const T> numbers) {
    T least = 0;
    T most = 0;
    for (const T x : numbers) {
        if constexpr (std::is_floating_point_v<T>) {
            if (!(std::abs(x) < 0x1p31) || static_cast<T>(static_cast<std::int32_t>(x)) != x) {
                const auto fits = [](T y) { return std::abs(y) <= std::numeric_limits<double>::max(); };
                return std::is_same_v<T, double> || std::ranges::all_of(numbers, fits) ? Type::real
                                                                                       : Type::wide;
            }
        }
        least = std::min(least, x);
        most = std::max(most, x);
    }
    return integer_type(static_cast<std::int64_t>(least), static_cast<std::int64_t>(most));
}

}  // namespace

Value narrowed(Space& space, Value result) {
    if (!result.is_sole_array()) return result;
    const View view(result);
    if (view.type() <= Type::int8 || view.is_character()) return result;
    const Type type = with_numeric_type(view.type(), [&]<class T> { return narrowest(view.elements<T>()); });
    if (type == view.type()) return result;
    result.array().waive_charge();
    return copy_as(space, view, type, view.shape());
}

}  // namespace interp
