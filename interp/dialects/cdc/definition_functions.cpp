// The system functions of section 8, "Function definition" (⎕CR, ⎕FX, ⎕EX, ⎕NC, ⎕NL, ⎕LOCK) and "Stop, trace,
// and timing control" (⎕STOP, ⎕TRACE, ⎕LTIME).
#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/name_lists.hpp"
#include "interp/dialects/cdc/spelling.hpp"
#include "interp/dialects/cdc/system_names.hpp"
#include "interp/runtime/session.hpp"

namespace interp::cdc {
namespace {

/// A vector with `answer(name, environment)` for each name of a list.
template <class Answer>
Value for_each_name(Session& session, const Value& list, Type type, Answer answer) {
    const Environment scope = environment(session.workspace());
    const std::vector<Text> names = listed_names(session.context().space(), list);
    std::vector<int> answers;
    answers.reserve(names.size());
    for (const Text& name : names) answers.push_back(static_cast<int>(answer(name, scope)));
    // ⎕EX must work in a full workspace, however little it frees.
    const Overdraft overdraft(session.context().space(), Overdraft::little / 2);
    NewArray result(session.context().space(), type, names.size());
    result.generate([&](std::size_t i) { return answers[i]; });
    return result.finish();
}

const Binding& named_object(Session& session, const Value& argument) {
    const Environment scope = environment(session.workspace());
    const Text name(characters::trim(text_of(argument)));
    const Binding* object = session.workspace().find(name, scope);
    require(object != nullptr && object->in_use(), Fault::name_not_found);
    return *object;
}

/// Sets the control if there is a left argument; otherwise gives the lines that have it, and for timing their
/// milliseconds too.
Value line_control(Session& session, const SystemCall& call, bool Line::* control) {
    const FunctionPtr function = named_object(session, call.right).function;
    require(function != nullptr, Fault::domain);
    const bool timing = control == &Line::timed;
    if (!call.left.is_none()) {
        const Integers lines =
            View(call.left).count() == 0 ? Integers() : integer_vector(session.context(), call.left);
        for (const std::int64_t line : lines) require(line >= (timing ? 1 : 0), Fault::domain);
        function->set_control(control, {lines.data(), lines.size()});
        return {};
    }
    std::vector<double> found;
    for (std::size_t number = 0; number <= function->last_line(); ++number) {
        if (!(function->line(number).*control)) continue;
        found.push_back(static_cast<double>(number));
        if (timing) found.push_back(std::round(function->line(number).milliseconds));
    }
    const Shape shape = timing ? Shape{found.size() / 2, 2} : Shape{found.size()};
    return number_array(session.context().space(), dimensions(shape), found);
}

}  // namespace

Value canonical_representation(Session& session, const SystemCall& call) {
    const FunctionPtr& function = named_object(session, call.right).function;
    std::vector<Text> rows = function && !function->locked() ? function->text() : std::vector<Text>();
    for (Text& row : rows)
        if (label_of(row, cdc_spelling).empty()) row.insert(0, U" ");
    return text_matrix(session.context().space(), rows);
}

Value fix(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    const Environment scope = environment(workspace);
    const std::vector<Text> text = rows_of(workspace.space(), call.right);
    require(View(call.right).rank() == 2, Fault::rank);
    const auto row_index = [&](std::size_t row) {
        return Value::integer(static_cast<std::int64_t>(row) + workspace.context().origin());
    };
    if (const auto faulty = Function::faulty_line(workspace.symbols(), text)) return row_index(*faulty);

    const FunctionPtr function = Function::define(workspace.space(), workspace.symbols(), text);
    const NameClass now = workspace.name_class(function->header().name, scope);
    if (now != NameClass::available && now != NameClass::function) return row_index(0);
    Value name = text_vector(workspace.space(), function->header().name);
    require(!workspace.fix(function, scope), Fault::si_damage);
    return name;
}

Value expunge(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    return for_each_name(session, call.right, Type::bit, [&](const Text& name, Environment scope) {
        if (!is_name(name, cdc_spelling) ||
            (is_distinguished(name) && workspace.symbols().find(name) == nullptr))
            return false;
        workspace.rebind(name, {}, scope);
        return true;
    });
}

Value name_class(Session& session, const SystemCall& call) {
    return for_each_name(session, call.right, Type::int8, [&](const Text& name, Environment scope) {
        require(is_name(name, cdc_spelling) || name == U"⎕" || name == U"⍞", Fault::domain);
        if (!is_name(name, cdc_spelling) || find_system_function(name) != nullptr)
            return NameClass::distinguished;
        return session.workspace().name_class(name, scope);
    });
}

Value name_list(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    const Environment scope = environment(workspace);
    std::vector<Text> names =
        names_of_classes(workspace, integer_vector(workspace.context(), call.right), scope);
    if (!call.left.is_none()) {
        const Text letters = text_of(call.left);
        std::erase_if(names, [&](const Text& name) { return letters.find(name.front()) == Text::npos; });
    }
    return text_matrix(workspace.space(), names);
}

Value lock(Session& session, const SystemCall& call) {
    return for_each_name(session, call.right, Type::bit, [&](const Text& name, Environment scope) {
        Binding* object = session.workspace().find(name, scope);
        if (object == nullptr || !object->in_use()) return false;
        if (object->function)
            object->function->lock();
        else
            object->locked = true;
        return true;
    });
}

Value stop_control(Session& session, const SystemCall& call) {
    return line_control(session, call, &Line::stop);
}

Value trace_control(Session& session, const SystemCall& call) {
    return line_control(session, call, &Line::trace);
}

Value timing_control(Session& session, const SystemCall& call) {
    return line_control(session, call, &Line::timed);
}

}  // namespace interp::cdc
