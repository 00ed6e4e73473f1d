#include "interp/array/value.hpp"

namespace interp {

Value wide_scalar(Space& space, Wide number) {
    if (std::abs(number) <= std::numeric_limits<double>::max())
        return Value::number(static_cast<double>(number));
    Value value = Value::adopt(Array::create(space, Type::wide, {}));
    store<Wide>(value.array().data(), 0, number);
    return value;
}

Value scalar_at(Space& space, Type type, const void* data, std::size_t i) {
    return with_type(type, [&]<class T> {
        const T element = load<T>(data, i);
        if constexpr (std::is_same_v<T, bool>)
            return Value::logical(element);
        else if constexpr (std::is_same_v<T, Character>)
            return Value::character(element);
        else if constexpr (std::is_same_v<T, Wide>)
            return wide_scalar(space, element);
        else
            return Value::number(element);
    });
}

Value NewArray::finish_scalar() {
    value_.array().waive_charge();
    return scalar_at(space_, type(), data(), 0);
}

}  // namespace interp
