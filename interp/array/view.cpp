// Converting runs of elements from one storage type to another, and viewing a scalar as an array.
#include "interp/array/view.hpp"

#include <cstring>

#include "interp/array/kernels.hpp"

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

/// Nothing at `out` is destroyed, so it may be raw memory, but must not hold counted values.
template <class From>
void convert_to_items(Value* out, const void* in, std::size_t first, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        if constexpr (std::is_same_v<From, Character>)
            std::construct_at(out + i, Value::character(load<From>(in, first + i)));
        else
            std::construct_at(out + i, Value::number(static_cast<double>(load<From>(in, first + i))));
    }
}

/// Converts as many elements as a kernel can, and returns how many. Kernels take bits only in whole words.
std::size_t convert_most(Run<void*> to, Run<const void*> from, std::size_t count) {
    const auto kernel = kernels_for(from.type).convert[static_cast<std::size_t>(to.type)];
    if (to.type == Type::bit && to.first % word_bits != 0) return 0;
    if (to.type == Type::bit || from.type == Type::bit) count -= count % word_bits;
    if (from.type != Type::bit || from.first % word_bits == 0) {
        kernel(address_of(to.type, to.data, to.first), address_of(from.type, from.data, from.first), count);
        return count;
    }
    for (std::size_t i = 0; i < count; i += word_bits) {
        const BitWord word = read_bits(static_cast<const BitWord*>(from.data), from.first + i, word_bits);
        kernel(address_of(to.type, to.data, to.first + i), &word, word_bits);
    }
    return count;
}

}  // namespace

View::View(const View& source, Type type)
    : type_(type), shape_(source.shape_), count_(source.count_), data_(source.data_) {
    if (type == source.type_) return;
    void* copy = scalar_.data();
    if (const std::size_t bytes = bytes_for(type, count_); bytes > scalar_.size()) {
        scratch_ = std::make_unique_for_overwrite<std::byte[]>(bytes);  // NOLINT(modernize-avoid-c-arrays)
        copy = scratch_.get();
        if (type == Type::bit) store<BitWord>(copy, words_for_bits(count_) - 1, 0);
    }
    source.convert(0, count_, type, copy);
    data_ = copy;
}

void View::hold_scalar(const Value& value) {
    require(!value.is_none() && !value.is_held(), Fault::value);
    data_ = scalar_.data();
    const auto hold = [this](auto element) { std::memcpy(scalar_.data(), &element, sizeof element); };
    if (value.is_character()) {
        type_ = Type::character;
        hold(value.as_character());
    } else if (value.is_logical()) {
        hold(BitWord{value.as_logical()});
    } else if (!value.is_number()) [[unlikely]] {
        type_ = Type::item;
        data_ = &value;
    } else {
        type_ = type_for(value.as_number());
        with_numeric_type(type_, [&]<class T> {
            if constexpr (sizeof(T) <= sizeof(double)) hold(static_cast<T>(value.as_number()));
        });
    }
}

void convert_elements(const Run<void*>& to, const Run<const void*>& from, std::size_t count) {
    if (to.type == from.type)
        return with_type(to.type,
                         [&]<class T> { copy_run<T>(to.data, to.first, from.data, from.first, count); });
    const bool for_kernel = count >= worth_a_kernel && std::max(to.type, from.type) <= Type::real;
    const std::size_t done = for_kernel ? convert_most(to, from, count) : 0;
    if (done == count) return;
    if (to.type == Type::item)
        return with_packed_type(from.type, [&]<class From> {
            convert_to_items<From>(static_cast<Value*>(to.data) + to.first, from.data, from.first, count);
        });
    with_packed_type(to.type, [&]<class To> {
        with_packed_type(from.type, [&]<class From> {
            convert_run<To, From>(to.data, to.first + done, from.data, from.first + done, count - done);
        });
    });
}

Value copy_as(Space& space, const View& source, Type type, Dimensions shape) {
    NewArray copy(space, type, shape);
    if (source.type() == type) copy.fill_like(source.data());
    source.convert(0, source.count(), type, copy.data());
    return copy.finish();
}

}  // namespace interp
