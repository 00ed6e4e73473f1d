// Building `Plain` arrays, converting them to and from values, and comparing them.
#include "tests/interp/support/plain.hpp"

#include <cstdio>

namespace interp::test {
namespace {

std::string spelled(Wide number) {
    std::array<char, 48> text{};
    std::snprintf(text.data(), text.size(), "%.19Lg", number);
    return text.data();
}

}  // namespace

std::size_t Plain::offset(const Index& index) const {
    std::size_t result = 0;
    for (std::size_t k = 0; k < rank(); ++k) result = result * shape[k] + index[k];
    return result;
}

std::size_t count_of(const Index& shape) {
    std::size_t count = 1;
    for (const std::size_t length : shape) count *= length;
    return count;
}

Index inserted(Index index, std::size_t k, std::size_t element) {
    index.insert(index.begin() + static_cast<std::ptrdiff_t>(k), element);
    return index;
}

Index removed(Index index, std::size_t k) {
    index.erase(index.begin() + static_cast<std::ptrdiff_t>(k));
    return index;
}

Index followed_by(Index first, const Index& second) {
    for (const std::size_t element : second) first.push_back(element);
    return first;
}

void for_each_index(const Index& shape, const std::function<void(const Index&)>& visit) {
    Index index(shape.size());
    for (std::size_t left = count_of(shape); left > 0; --left) {
        visit(index);
        for (std::size_t k = shape.size(); k-- > 0;) {
            if (++index[k] < shape[k]) break;
            index[k] = 0;
        }
    }
}

Plain tabulate(Type type, const Index& shape, const std::function<Wide(const Index&)>& element) {
    Plain result{.type = type, .shape = shape};
    for_each_index(shape, [&](const Index& index) { result.elements.push_back(element(index)); });
    return result;
}

Plain numeric_result(Index shape) { return {.shape = std::move(shape), .either_representation = true}; }

Plain at_least_vector(Plain array) {
    if (array.rank() == 0) array.shape.push_back(1);
    return array;
}

bool can_hold(Type type, Wide number) {
    if (type == Type::wide) return true;
    if (type == Type::real) return std::abs(number) <= std::numeric_limits<double>::max();
    if (type == Type::bit) return number == 0 || number == 1;
    const Wide reach = type == Type::int8 ? 0x1p7L : type == Type::int16 ? 0x1p15L : 0x1p31L;
    return number == std::floor(number) && number >= -reach && number < reach;
}

Value to_value(Space& space, const Plain& array) {
    NewArray result(space, array.type, Dimensions(array.shape));
    with_packed_type(array.type, [&]<class T> {
        // No APL number is a negative zero.
        for (std::size_t i = 0; i < array.count(); ++i)
            store<T>(result.data(), i, array.elements[i] == 0 ? T{} : static_cast<T>(array.elements[i]));
    });
    return result.finish();
}

Plain to_plain(const Value& value) {
    const View view(value);
    Plain result{.type = view.type(), .shape = Index(view.shape().begin(), view.shape().end())};
    for (std::size_t i = 0; i < view.count(); ++i)
        result.elements.push_back(view.is_character() ? Wide(view.elements<Character>()[i]) : view.number(i));
    return result;
}

std::string difference(const Plain& actual, const Plain& expected) {
    const auto both = [&] { return ": got " + describe(actual) + "\n  expected " + describe(expected); };
    if (actual.shape != expected.shape) return "wrong shape" + both();
    if (actual.is_character() != expected.is_character()) return "wrong type" + both();
    if (!expected.either_representation && (actual.type == Type::bit) != (expected.type == Type::bit))
        return "wrong representation" + both();
    for (std::size_t i = 0; i < actual.count(); ++i) {
        const Wide x = actual.elements[i];
        const bool legal = x == 0 ? !std::signbit(x) : in_range(x) && std::abs(x) >= smallest_number;
        if (!legal ||
            std::abs(x - expected.elements.at(i)) > (expected.slack.empty() ? 0 : expected.slack[i]))
            return "element " + std::to_string(i) + " is " + spelled(x) + ", not " +
                   spelled(expected.elements[i]) + both();
    }
    return {};
}

std::string describe(const Plain& array) {
    constexpr std::array names{"bit", "int8", "int16", "int32", "real", "wide", "character"};
    constexpr std::size_t most_shown = 12;
    std::string text = names[static_cast<std::size_t>(array.type)];
    for (const std::size_t length : array.shape) text += '[' + std::to_string(length) + ']';
    for (std::size_t i = 0; i < std::min(array.count(), most_shown); ++i)
        text += ' ' + spelled(array.elements[i]);
    return array.count() > most_shown ? text + " ..." : text;
}

}  // namespace interp::test
