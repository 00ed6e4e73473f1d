// The byte layouts of numbers, arrays and file records.
#include "interp/workspace/encoding.hpp"

#include <cstring>

#include "interp/array/complex.hpp"
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/array/numbers.hpp"

namespace interp {
namespace {

static_assert(std::endian::native == std::endian::little, "elements are stored as they lie in memory");

// A type's code is its place in this list, which may only be added to.
constexpr std::array stored_types{Type::bit,  Type::int8, Type::int16,     Type::int32,
                                  Type::real, Type::wide, Type::character, Type::item};
// The next codes are for the two kinds of scalar that have no `Type` of their own.
constexpr std::size_t complex_code = 8;
constexpr std::size_t extended_code = 9;

constexpr int exponent_bias = 2048;
constexpr std::uint64_t record_version = 1;

std::size_t stored_bytes(Type type, std::size_t count) {
    return type == Type::bit ? (count + 7) / 8 : bytes_for(type, count);
}

}  // namespace

void Encoder::number(std::uint64_t n) {
    for (; n >= 0x80; n >>= 7) bytes_ += static_cast<char>(n | 0x80);
    bytes_ += static_cast<char>(n);
}

void Encoder::bytes(std::string_view b) {
    number(b.size());
    bytes_ += b;
}

void Encoder::wide(Wide x) {
    int exponent = 0;
    const Wide fraction = std::frexp(std::abs(x), &exponent);
    flag(x < 0);
    number(static_cast<unsigned>(exponent + exponent_bias));
    number(static_cast<std::uint64_t>(std::ldexp(fraction, 64)));
}

void Encoder::mention(const Value& value) {
    if (value.is_none()) return number(0);
    const auto [entry, fresh] = mentioned_.emplace(
        value.is_array() ? static_cast<const void*>(&value.array()) : &value, mentioned_.size());
    number(fresh ? 1 : entry->second + 2);
    if (fresh) array(value);
}

void Encoder::array(const Value& value) {
    if (value.is_counted()) words_ += value.array().words();
    if (value.is_complex()) {
        number(complex_code);
        wide(complex_of(value).real());
        return wide(complex_of(value).imag());
    }
    if (value.is_extended()) {
        number(extended_code);
        return number(value.as_extended());
    }
    const View view(value);
    number(static_cast<std::uint64_t>(std::ranges::find(stored_types, view.type()) - stored_types.begin()));
    number(view.rank());
    for (const std::size_t length : view.shape()) number(length);
    if (view.type() == Type::item) {
        // An empty array still has one element: its prototype.
        for (const Value& element :
             std::span(static_cast<const Value*>(view.data()), std::max<std::size_t>(view.count(), 1))) {
            flag(element.is_array());
            if (element.is_array())
                mention(element);
            else
                array(element);
        }
        return;
    }
    if (view.type() == Type::wide) {
        for (const Wide x : view.elements<Wide>()) wide(x);
        return;
    }
    bytes_.append(static_cast<const char*>(view.data()), stored_bytes(view.type(), view.count()));
    // The unused bits of the last byte are cleared.
    if (const std::size_t odd_bits = view.count() % 8; view.type() == Type::bit && odd_bits > 0)
        bytes_.back() = static_cast<char>(static_cast<BitWord>(bytes_.back()) & low_bits(odd_bits));
}

std::string_view Decoder::raw(std::size_t count) {
    expect(count <= rest_.size());
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
}

std::uint64_t Decoder::number() {
    std::uint64_t n = 0;
    for (unsigned shift = 0;; shift += 7) {
        expect(shift < 64);
        const auto byte = static_cast<unsigned char>(raw(1).front());
        n |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80) return n;
    }
}

std::size_t Decoder::up_to(std::size_t most) {
    const std::uint64_t n = number();
    expect(n <= most);
    return n;
}

Text Decoder::text() {
    std::optional<Text> decoded = characters::from_utf8(bytes());
    if (!decoded) fail(fault_);
    return std::move(*decoded);
}

Wide Decoder::wide() {
    const bool negative = flag();
    const int exponent = static_cast<int>(up_to(std::size_t{2} * exponent_bias)) - exponent_bias;
    const Wide magnitude = std::ldexp(static_cast<Wide>(number()), exponent - 64);
    return negative ? -magnitude : magnitude;
}

Value Decoder::mention(Space& space) {
    const std::size_t mention = up_to(mentioned_.size() + 1);
    if (mention == 0) return {};
    const std::size_t place = mention == 1 ? mentioned_.size() : mention - 2;
    if (mention == 1) {
        // An array is numbered before its items, none of which may refer to it.
        mentioned_.emplace_back();
        Value read = array(space);
        mentioned_[place] = std::move(read);
    }
    expect(!mentioned_[place].is_none());
    return mentioned_[place];
}

Value Decoder::scalar(Space& space, std::size_t code) {
    if (code == extended_code) {
        const auto c = static_cast<char32_t>(number());
        expect(characters::is_code_point(c));
        return character_scalar(c);
    }
    const auto real = static_cast<double>(wide());
    return complex_scalar(space, {real, static_cast<double>(wide())});
}

void Decoder::elements(Space& space, NewArray& array) {
    expect(++depth_ <= depth_limit + 1);
    for (Value& element :
         std::span(static_cast<Value*>(array.data()), std::max<std::size_t>(array.count(), 1))) {
        const bool enclosed = flag();
        element = enclosed ? mention(space) : this->array(space);
        expect(!element.is_none());
        if (enclosed) element = as_element(space, element);
    }
    --depth_;
}

Value Decoder::array(Space& space) {
    const std::size_t code = up_to(extended_code);
    // `Type::item` and the codes after it are only for dialects with nested arrays.
    expect(code < stored_types.size() - 1 || space.rules().nesting != Nesting::none);
    if (code >= complex_code) return scalar(space, code);
    const Type type = stored_types[code];
    expect(type != Type::wide || space.rules().wide_numbers);
    Shape shape(up_to(rank_limit));
    for (std::size_t& length : shape) length = up_to(dimension_limit);
    // Each element takes at least a bit, so a false shape is refused before anything is allocated.
    expect(element_count(dimensions(shape)) / 8 <= rest_.size());
    // A scalar is charged only while it is being read.
    std::optional<Overdraft> overdraft;
    if (shape.empty()) overdraft.emplace(space);
    NewArray result(space, type, shape);
    if (type == Type::item) {
        elements(space, result);
        Value array = result.unfinished();
        normalize(space, array);
        return array;
    }
    if (type == Type::wide) {
        for (Wide& x : result.elements<Wide>()) x = wide();
        expect(settle(result.elements<Wide>()));
    } else {
        const std::string_view elements = raw(stored_bytes(type, result.count()));
        std::memcpy(result.data(), elements.data(), elements.size());
        if (type == Type::real) expect(settle(result.elements<double>()));
    }
    return result.finish();
}

Value copy_into(Space& space, const Value& value) {
    const View source(value);
    if (source.type() != Type::item)
        return value.is_array() ? copy_as(space, source, source.type(), source.shape()) : value;
    // Encoding and decoding it keeps shared items shared in the copy.
    Encoder encoder;
    encoder.array(value);
    const std::string bytes = encoder.take();
    return Decoder(bytes, Fault::domain).array(space);
}

// Section 10, "File efficiency": a word holds one floating point value, 7.5 characters or 60 bits.
Image encode_record(const Value& value) {
    Encoder encoder;
    encoder.number(record_version);
    encoder.array(value);
    const View view(value);
    std::size_t element_words = view.count();
    if (view.type() == Type::bit) element_words = (view.count() + 59) / 60;
    if (view.is_character()) element_words = (2 * view.count() + 14) / 15;
    return {encoder.take(), 4 + view.rank() + element_words};
}

Value decode_record(Space& space, std::string_view bytes) {
    Decoder decoder(bytes, Fault::file_damage);
    decoder.expect(decoder.number() == record_version);
    Value value = decoder.array(space);
    decoder.expect(decoder.at_end());
    return value;
}

}  // namespace interp
