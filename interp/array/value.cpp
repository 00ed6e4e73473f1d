// Making scalars from stored elements, and filling and finishing a `NewArray`.
#include "interp/array/value.hpp"

#include "interp/array/items.hpp"

namespace interp {

Value Value::holding(Space& space, std::unique_ptr<Held> object) {
    Array* cell = Array::create(space, Type::held, {});
    std::construct_at(static_cast<std::unique_ptr<Held>*>(cell->data()), std::move(object));
    return Value(held_tag | std::bit_cast<std::uintptr_t>(cell));
}

Value wide_scalar(Space& space, Wide number) {
    if (std::abs(number) <= std::numeric_limits<double>::max())
        return Value::number(static_cast<double>(number));
    Value value = Value::adopt(Array::create(space, Type::wide, {}));
    store<Wide>(value.array().data(), 0, number);
    return value;
}

Value scalar_at(Space& space, Type type, const void* data, std::size_t i) {
    if (type == Type::item) {
        NewArray scalar(space, type, Dimensions());
        store(scalar.data(), 0, load<Value>(data, i));
        return scalar.finish();
    }
    return with_packed_type(type, [&]<class T> {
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

void NewArray::clear() {
    if (type() != Type::item)
        with_packed_type(type(), [this]<class T> { fill_run<T>(data(), 0, count(), fill_element<T>); });
    else if (count() > 0)
        fill_run(data(), 0, count(), model_ != nullptr ? typical(space_, *model_) : Value::logical(false));
}

Value NewArray::finish_specially() {
    if (type() == Type::item) {
        if (count() == 0)
            store(data(), 0, model_ != nullptr ? typical(space_, *model_) : Value::logical(false));
        normalize(space_, value_);
        return std::move(value_);
    }
    value_.array().waive_charge();
    return scalar_at(space_, type(), data(), 0);
}

}  // namespace interp
