#include "interp/array/view.hpp"

#include <cstring>

namespace interp {
namespace {

template <class To, class From>
void convert_run(void* out, std::size_t at, const void* in, std::size_t first, std::size_t count) {
    if constexpr (std::is_same_v<To, From>) {
        copy_run<To>(out, at, in, first, count);
    } else if constexpr (std::is_same_v<To, bool>) {
        write_bits(static_cast<BitWord*>(out), at, count, [=](std::size_t done, std::size_t part) {
            BitWord bits = 0;
            for (std::size_t i = 0; i < part; ++i)
                bits |= BitWord{load<From>(in, first + done + i) != 0} << i;
            return bits;
        });
    } else {
        for (std::size_t i = 0; i < count; ++i)
            store<To>(out, at + i, static_cast<To>(load<From>(in, first + i)));
    }
}

}  // namespace

View::View(const View& source, Type type)
    : type_(type), shape_(source.shape_), count_(source.count_), data_(source.data_) {
    if (type == source.type_) return;
    void* copy = scalar_.data();
    if (const std::size_t bytes = bytes_for(type, count_); bytes > scalar_.size()) {
        scratch_.resize(bytes / sizeof(Wide) + 1);
        copy = scratch_.data();
    }
    source.convert(0, count_, type, copy);
    data_ = copy;
}

void View::hold_scalar(const Value& value) {
    require(!value.is_none(), Fault::value);
    data_ = scalar_.data();
    const auto hold = [this](auto element) { std::memcpy(scalar_.data(), &element, sizeof element); };
    if (value.is_character()) {
        type_ = Type::character;
        hold(value.as_character());
    } else if (value.is_logical()) {
        hold(BitWord{value.as_logical()});
    } else {
        type_ = type_for(value.as_number());
        with_numeric_type(type_, [&]<class T> {
            if constexpr (sizeof(T) <= sizeof(double)) hold(static_cast<T>(value.as_number()));
        });
    }
}

void View::convert(std::size_t first, std::size_t count, Type type, void* out, std::size_t at) const {
    with_type(type, [&]<class To> {
        with_type(type_, [&]<class From> { convert_run<To, From>(out, at, data_, first, count); });
    });
}

Value copy_as(Space& space, const View& source, Type type, Dimensions shape) {
    NewArray copy(space, type, shape);
    source.convert(0, source.count(), type, copy.data());
    return copy.finish();
}

}  // namespace interp
