// The system functions that look at, make and erase named objects, and the trace and stop controls.
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp::extended {
namespace {

/// The function or operator of that name, if it has lines of its own.
FunctionPtr defined_function(Workspace& workspace, TextView name) {
    const Binding* object = workspace.find(name, Environment::current);
    return object != nullptr && object->function && !object->function->is_stand_in() ? object->function
                                                                                     : nullptr;
}

/// 1 ⎕AT: whether there is a result, the number of arguments, and the number of operands.
std::vector<double> valences(const Binding& object) {
    if (!object.is_function()) return {1, 0, 0};
    const NameKind kind = object.function->kind();
    const double operands = kind == NameKind::dyadic_operator    ? 2
                            : kind == NameKind::monadic_operator ? 1
                                                                 : 0;
    if (object.function->is_stand_in()) return {1, 2, operands};
    const Locals& locals = object.function->locals();
    return {locals.result != nullptr ? 1.0 : 0.0,
            locals.left != nullptr    ? 2.0
            : locals.right != nullptr ? 1.0
                                      : 0.0,
            operands};
}

/// 4 ⎕AT. Adds to `sizes` the bytes of an array with all that it encloses, and those of its elements alone.
void add_sizes(const Context& cx, const Value& value, std::vector<double>& sizes) {
    cx.poll();
    const View array(value);
    const auto bytes = static_cast<double>(bytes_for(array.type(), array.count()));
    sizes[0] += value.is_counted() ? 8 * static_cast<double>(value.array().words()) : 8;
    sizes[1] += is_simple(value) ? bytes : 0;
    if (!is_simple(value))
        for (const Value& item : array.elements<Value>()) add_sizes(cx, item, sizes);
}

/// `kind` is the left argument of ⎕AT: 1 for valences, 2 the time of fixing, 3 execution properties, 4 sizes.
std::vector<double> attributes_of(const Context& cx, const Binding& object, std::int64_t kind) {
    if (kind == 1) return valences(object);
    std::vector<double> answer;
    if (kind == 4 && !object.value.is_none()) add_sizes(cx, object.value, answer = {0, 0});
    if (!object.is_function()) return answer;
    const auto [year, month, day, hour, minute, second] = object.function->fix_time();
    if (kind == 2)
        for (const int part : {year, month, day, hour, minute, second}) answer.push_back(part);
    for (unsigned bit = 0; kind == 3 && bit < 4; ++bit)
        answer.push_back(object.function->properties() >> bit & 1);
    return answer;
}

/// The left argument of ⎕FX, as bits of `Property`.
unsigned properties_given(const Context& cx, const Value& a) {
    const Integers bits = integer_vector(cx, a);
    require(bits.size() == 1 || bits.size() == 4, Fault::length);
    unsigned properties = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        const std::int64_t bit = bits[i % bits.size()];
        require(bit == 0 || bit == 1, Fault::domain);
        properties |= static_cast<unsigned>(bit) << i;
    }
    return properties;
}

Value line_control(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    const Text name = text_of(cx.space(), call.list.back());
    require(name.size() > 2, Fault::domain);
    const auto control = name.front() == U'T' ? &Line::trace : &Line::stop;
    const FunctionPtr function = defined_function(session.workspace(), TextView(name).substr(2));
    if (call.list.size() == 2) {
        Integers lines = integer_vector(cx, call.list.front());
        lines.erase(std::remove(lines.begin(), lines.end(), 0), lines.end());
        require(function != nullptr, Fault::value);
        function->set_control(control, {lines.data(), lines.size()});
        return call.list.front();
    }
    std::vector<double> lines;
    for (std::size_t line = 1; function && line <= function->last_line(); ++line)
        if (function->line(line).*control) lines.push_back(static_cast<double>(line));
    return number_vector(cx.space(), lines);
}

}  // namespace

const SystemFunction line_control_function{.call = line_control};

Class class_of(Workspace& workspace, TextView name, Environment environment) {
    if (is_distinguished(name)) {
        const Text spelt = characters::capitals(name);
        if (workspace.dialect().find_builtin(spelt) != nullptr) return Class::function;
        if (name.size() > 1 && workspace.symbols().find(spelt) == nullptr) return Class::invalid;
        return name.size() > 1 && workspace.name_class(spelt, environment) == NameClass::available
                   ? Class::unused
                   : Class::variable;
    }
    if (!is_name(name, workspace.dialect().spelling())) return Class::invalid;
    const Binding* object = workspace.find(name, environment);
    if (object == nullptr || !object->in_use()) return Class::unused;
    if (!object->is_function()) return object->locked ? Class::label : Class::variable;
    return object->kind() == NameKind::function || object->kind() == NameKind::niladic ? Class::function
                                                                                       : Class::operator_;
}

std::vector<Text> names_in(Workspace& workspace, std::span<const Class> classes, Environment environment) {
    std::vector<Text> names;
    for (const auto& [name, symbol] : workspace.symbols()) {
        workspace.context().poll();
        if (!is_distinguished(name) &&
            std::ranges::count(classes, class_of(workspace, name, environment)) > 0)
            names.push_back(name);
    }
    return names;
}

std::vector<Text> names_given(Space& space, const Value& list) {
    std::vector<Text> names;
    const View items(list);
    if (is_simple(list)) names = rows_of(space, list);
    require(is_simple(list) || items.rank() <= 1, Fault::rank);
    for (std::size_t i = 0; !is_simple(list) && i < items.count(); ++i)
        names.push_back(text_of(space, item_at(space, items, i)));
    for (Text& name : names) name = characters::trim(characters::fold_symbols(name));
    return names;
}

Value for_each_name(Space& space, const Value& list, std::size_t width, const Answer& answer) {
    const std::vector<Text> names = names_given(space, list);
    std::vector<double> answers;
    for (std::size_t i = 0; i < names.size(); ++i) {
        std::vector<double> one = answer(names[i], i);
        one.resize(width);
        answers.insert(answers.end(), one.begin(), one.end());
    }
    Shape shape;
    if (View(list).rank() == 2 || !is_simple(list)) shape.push_back(names.size());
    if (width > 1) shape.push_back(width);
    // ⎕EX must work in a full workspace, however little it frees.
    const Overdraft overdraft(space, Overdraft::little / 2);
    return number_array(space, dimensions(shape), answers);
}

Value attributes(Session& session, const SystemCall& call) {
    constexpr std::array<std::size_t, 4> widths{3, 7, 4, 2};
    const Context& cx = session.context();
    const std::int64_t kind = single_integer(cx, call.left);
    require(kind >= 1 && kind <= 4, Fault::domain);
    return for_each_name(cx.space(), call.right, widths.at(static_cast<std::size_t>(kind - 1)),
                         [&](const Text& name, std::size_t) {
                             const Binding* object = session.workspace().find(name, Environment::current);
                             return object != nullptr && object->in_use() ? attributes_of(cx, *object, kind)
                                                                          : std::vector<double>();
                         });
}

Value character_representation(Session& session, const SystemCall& call) {
    Space& space = session.context().space();
    const FunctionPtr function = defined_function(
        session.workspace(), characters::trim(characters::fold_symbols(text_of(space, call.right))));
    return text_matrix(space, function && !function->locked() ? function->text() : std::vector<Text>());
}

Value expunge(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    return for_each_name(workspace.space(), call.right, 1, [&](const Text& name, std::size_t) {
        const Class now = class_of(workspace, name);
        const bool freed = now != Class::invalid && now != Class::label && !is_distinguished(name);
        if (freed) workspace.rebind(name, {}, Environment::current);
        return std::vector{freed ? 1.0 : 0.0};
    });
}

// If the function that is replaced is on the state indicator, it goes on there with its old definition.
std::variant<Text, std::size_t> fix_lines(Session& session, std::span<const Text> lines,
                                          unsigned properties) {
    Workspace& workspace = session.workspace();
    if (const auto faulty = Function::faulty_line(workspace.symbols(), lines)) return *faulty;
    const FunctionPtr function = Function::define(workspace.space(), workspace.symbols(), lines);
    const Text& name = function->header().name;
    if (const Class now = class_of(workspace, name); now == Class::label || now == Class::variable)
        return std::size_t{0};
    function->set_properties(properties);
    function->set_fix_time(session.host().meter.now());
    workspace.rebind(name, {.function = function}, Environment::current);
    return name;
}

Value fix(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    const unsigned properties = call.left.is_none() ? 0 : properties_given(cx, call.left);
    std::vector<Text> lines = names_given(cx.space(), call.right);
    // Lines of one character each make a simple vector.
    if (is_simple(call.right) && View(call.right).rank() < 2) {
        lines.clear();
        for (const char32_t c : text_of(cx.space(), call.right)) lines.push_back({c});
        require(lines.size() <= 2, Fault::rank);
    }
    const auto fixed = fix_lines(session, lines, properties);
    if (const Text* name = std::get_if<Text>(&fixed)) return text_vector(cx.space(), *name);
    return Value::integer(static_cast<std::int64_t>(std::get<std::size_t>(fixed)) + cx.origin());
}

Value name_class(Session& session, const SystemCall& call) {
    return for_each_name(session.context().space(), call.right, 1, [&session](const Text& name, std::size_t) {
        return std::vector{static_cast<double>(class_of(session.workspace(), name))};
    });
}

Value name_list(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    std::vector<Class> classes;
    for (const std::int64_t number : integer_vector(cx, call.right)) {
        require(number >= 1 && number <= 4, Fault::domain);
        classes.push_back(static_cast<Class>(number));
    }
    std::vector<Text> names = names_in(session.workspace(), classes, Environment::current);
    if (!call.left.is_none()) {
        const Text letters = characters::fold_look_alikes(text_of(cx.space(), call.left));
        std::erase_if(names,
                      [&letters](const Text& name) { return letters.find(name.front()) == Text::npos; });
    }
    return text_matrix(cx.space(), names);
}

}  // namespace interp::extended
