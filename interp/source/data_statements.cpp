// A small evaluator for data statements: constants, reshape, catenation and indexed assignment.
#include "interp/source/data_statements.hpp"

#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/spelling.hpp"
#include "interp/dialects/cdc/tokens.hpp"
#include "interp/source/quoting.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp::source {
namespace {

using characters::trim;
using Constant = DataStatements::Constant;

/// As many logical values as the largest workspace of a CYBER holds.
constexpr std::size_t most_elements = std::size_t{1} << 22;

std::vector<Wide> take_numbers(TextView& rest) {
    std::size_t length = 0;
    std::vector<Wide> numbers = cdc::scan_numbers(rest, length);
    rest.remove_prefix(length);
    return numbers;
}

bool take(TextView& rest, TextView wanted) {
    rest = characters::trim_left(rest);
    if (!rest.starts_with(wanted)) return false;
    rest.remove_prefix(wanted.size());
    return true;
}

/// The character of CDC's APL that stands for a new line or another control code. Others are unchanged.
char32_t from_code_point(char32_t c) { return c == U'\n' ? characters::unit_separator : pictured(c); }

/// Reads one of GNU APL's strings, such as "one\n".
bool take_double_quoted(TextView& rest, Constant& into) {
    for (std::size_t at = 1; at < rest.size(); ++at) {
        char32_t c = rest[at];
        if (c == U'"') {
            rest.remove_prefix(at + 1);
            return true;
        }
        if (c == U'\\' && at + 1 < rest.size()) c = from_code_point(unescaped(rest[++at]));
        into.elements.emplace_back(c);
    }
    return false;
}

bool take_quoted(TextView& rest, Constant& into) {
    if (rest.front() == U'"') return take_double_quoted(rest, into);
    std::size_t length = 0;
    for (const char32_t c : scan_quoted(rest, length)) into.elements.emplace_back(c);
    rest.remove_prefix(length);
    return true;
}

/// Constants side by side or joined by commas. Strings side by side would be nested, and are refused.
std::optional<Constant> literal(TextView rest) {
    Constant result;
    bool vector = false;
    bool joined = true;
    bool after_string = false;
    for (rest = trim(rest); !rest.empty(); rest = characters::trim_left(rest)) {
        const std::size_t before = result.elements.size();
        bool is_string = false;
        if (take(rest, U",")) {
            vector = joined = true;
            continue;
        }
        if (take(rest, U"⍬") || take(rest, U"⍳0")) {
            is_string = true;
        } else if (rest.front() == U'\'' || rest.front() == U'"') {
            is_string = rest.front() == U'"';
            if (!take_quoted(rest, result)) return std::nullopt;
            is_string |= result.elements.size() != before + 1;
            result.text = true;
        } else if (take(rest, U"(,⎕UCS") || take(rest, U"(⎕UCS")) {
            for (const Wide code : take_numbers(rest))
                result.elements.emplace_back(
                    from_code_point(static_cast<char32_t>(std::clamp<Wide>(code, 0, 0x10FFFF))));
            if (!take(rest, U")")) return std::nullopt;
        } else {
            for (const Wide number : take_numbers(rest)) result.elements.emplace_back(number);
            if (result.elements.size() == before) return std::nullopt;
        }
        if (!std::exchange(joined, false) && (is_string || after_string)) return std::nullopt;
        vector |= after_string = is_string;
    }
    if (joined) return std::nullopt;
    if (vector || result.elements.size() != 1) result.shape = {result.elements.size()};
    return result;
}

std::optional<Shape> whole_numbers(TextView& rest) {
    Shape counts;
    for (const Wide number : take_numbers(rest)) {
        if (number < 0 || number > dimension_limit || number != std::floor(number)) return std::nullopt;
        counts.push_back(static_cast<std::size_t>(number));
    }
    return counts;
}

bool reshape(Constant& array, const Shape& shape) {
    const std::size_t count = element_count(dimensions(shape));
    const std::size_t given = array.elements.size();
    if (count > most_elements || (count > 0 && given == 0)) return false;
    if (given > 0) array.text = std::holds_alternative<char32_t>(array.elements.front());
    array.elements.resize(count);
    for (std::size_t i = given; i < count; ++i) array.elements[i] = array.elements[i - given];
    array.shape = shape;
    return true;
}

/// Carries out array[indices]←items; false if it cannot. The indices are numbers, K+⍳N or ⍳N, into the ravel,
/// or "I;" for a row of a matrix.
bool specify_items(Constant& array, TextView indices, const Constant& items, std::size_t origin) {
    std::optional<Shape> places = whole_numbers(indices);
    if (!places) return false;
    const bool row = places->size() == 1 && array.shape.size() == 2 && take(indices, U";");
    if (row || take(indices, places->empty() ? U"⍳" : U"+⍳")) {
        const std::size_t given = places->empty() ? 0 : places->front();
        const std::size_t first = row ? (given - origin) * array.shape.back() : given;
        const std::optional<Shape> count = row ? Shape{array.shape.back()} : whole_numbers(indices);
        if (!count || count->size() != 1 || count->front() > array.elements.size() || places->size() > 1)
            return false;
        places->clear();
        for (std::size_t i = 0; i < count->front(); ++i) places->push_back(first + i + origin);
    }
    const auto inside = [&](std::size_t place) { return place - origin < array.elements.size(); };
    if (!trim(indices).empty() || places->size() != items.elements.size() ||
        !std::ranges::all_of(*places, inside))
        return false;
    for (std::size_t i = 0; i < places->size(); ++i)
        array.elements[(*places)[i] - origin] = items.elements[i];
    return true;
}

/// No value if the constant mixes characters and numbers, or has a character that the dialect lacks.
Value to_value(Space& space, const Constant& constant) {
    Text text;
    std::vector<Wide> numbers;
    for (const DataStatements::Element& element : constant.elements) {
        if (const auto* c = std::get_if<char32_t>(&element))
            text += characters::capital(*c);
        else
            numbers.push_back(std::get<Wide>(element));
    }
    if ((!text.empty() && !numbers.empty()) || !std::ranges::all_of(text, characters::in_atomic_vector))
        return {};
    const bool is_text = constant.elements.empty() ? constant.text : !text.empty();
    const bool logical =
        !constant.shape.empty() && std::ranges::all_of(numbers, [](Wide x) { return x == 0 || x == 1; });
    const Type numeric = logical ? Type::bit : Type::wide;
    NewArray array(space, is_text ? Type::character : numeric, constant.shape);
    if (is_text)
        put_text(array, 0, text);
    else
        array.generate([&numbers](std::size_t i) { return numbers[i]; });
    return narrowed(space, array.finish());
}

}  // namespace

/// The value of constants, or of the name of an array in the making, perhaps after a shape and ⍴.
std::optional<Constant> DataStatements::evaluate(TextView expression) {
    TextView rest = expression;
    std::optional<Shape> shape = whole_numbers(rest);
    if (!shape || shape->empty() || !source::take(rest, U"⍴")) {
        shape.reset();
        rest = expression;
    }
    const auto known = arrays_.find(trim(rest));
    std::optional<Constant> value = known == arrays_.end() ? literal(rest) : known->second;
    return value && (!shape || reshape(*value, *shape)) ? value : std::nullopt;
}

/// Carries out V←V,constants. False if the expression is not of that form.
bool DataStatements::append(TextView name, TextView expression) {
    const auto found = arrays_.find(name);
    if (found == arrays_.end() || found->second.shape.size() != 1 ||
        !expression.starts_with(Text(name) + U','))
        return false;
    const std::optional<Constant> more = literal(expression.substr(name.size()));
    if (!more) return false;
    Constant& array = found->second;
    array.elements.insert(array.elements.end(), more->elements.begin(), more->elements.end());
    array.shape = {array.elements.size()};
    return true;
}

bool DataStatements::take(const SourceLine& line) {
    const TextView statement = trim(TextView(line.text).substr(0, quoting_of(line.text).find('c')));
    const std::size_t arrow = statement.find(U'←');
    if (arrow == TextView::npos || elements_made_ > 4 * most_elements) return false;
    const TextView target = trim(statement.substr(0, arrow));
    const std::size_t bracket = std::min(target.find(U'['), target.size());
    TextView name = target.substr(0, bracket);
    const bool ravelled = name.starts_with(U"(,") && name.ends_with(U')');
    if (name.starts_with(U'(') && name.ends_with(U')') && bracket < target.size()) {
        name.remove_prefix(ravelled ? 2 : 1);
        name.remove_suffix(1);
    }
    if (!is_dump_temporary(name) && (!is_name(name, cdc_spelling) || is_distinguished(name))) return false;
    try {
        const TextView expression = trim(statement.substr(arrow + 1));
        if (name == target && append(name, expression)) return true;
        std::optional<Constant> value = evaluate(expression);
        if (!value) return false;
        value->line = line.number;
        elements_made_ += value->elements.size();
        if (name == target) {
            arrays_.insert_or_assign(Text(name), std::move(*value));
            return true;
        }
        const auto array = arrays_.find(name);
        const TextView indices = target.substr(std::min(bracket + 1, target.size()));
        const bool flat = array != arrays_.end() &&
                          (ravelled || array->second.shape.size() == 1 || indices.ends_with(U";]"));
        return flat && indices.ends_with(U']') &&
               specify_items(array->second, indices.substr(0, indices.size() - 1), *value,
                             is_dump_temporary(name) ? 0 : 1);
    } catch (const Error&) {
        return false;
    }
}

void DataStatements::settle(Workspace& workspace) {
    for (const auto& [name, constant] : std::exchange(arrays_, {})) {
        if (is_dump_temporary(name)) continue;
        try {
            const NameClass now = workspace.name_class(name, Environment::global);
            require(now == NameClass::available || now == NameClass::variable, Fault::name_in_use);
            workspace.rebind(name, {}, Environment::global);
            Value value = to_value(workspace.space(), constant);
            if (value.is_none()) {
                findings_.fault(
                    constant.line,
                    to_utf8(name) + " mixes characters and numbers, or has a character that CDC's APL lacks",
                    "mixed");
                findings_.suggest(Remedy::apl2);
            }
            workspace.rebind(name, {.value = std::move(value)}, Environment::global);
        } catch (const Error& error) {
            findings_.fault(constant.line, to_utf8(workspace.dialect().message(error) + U", for " + name));
        }
    }
}

}  // namespace interp::source
