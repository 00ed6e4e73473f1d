// The system functions of section 8, "Program libraries": ⎕SAVE, ⎕LOAD, ⎕NAMES, ⎕COPY, ⎕DROP and ⎕LIB.
#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/file_argument.hpp"
#include "interp/dialects/cdc/libraries.hpp"
#include "interp/dialects/cdc/name_lists.hpp"
#include "interp/dialects/cdc/system_names.hpp"

namespace interp::cdc {
namespace {

/// If a locked function is on a stored workspace's state indicator, only global names may be seen, so that
/// its locals stay secret.
Environment visible_environment(Workspace& stored, Environment wanted) {
    const auto locked = [](const Frame& frame) { return frame.function->locked(); };
    return std::ranges::any_of(stored.state_indicator().frames(), locked) ? Environment::global : wanted;
}

}  // namespace

Value save(Session& session, const SystemCall& call) {
    StateIndicator& si = session.workspace().state_indicator();
    const Text argument = text_of(call.right);
    if (!call.left.is_none()) {
        // 0 clears the state indicator, and 1 drops only the latest typed line and what it led to, both in
        // the stored workspace and in the active one.
        const std::int64_t kept = single_integer(session.context(), call.left);
        require(kept == 0 || kept == 1, Fault::domain);
        const std::size_t depth = kept == 0 ? 0 : si.depth_of_last_suspension();
        session.printer().print_line(save_workspace(session, argument, {depth, false}, Environment::current));
        session.cut_state_indicator(depth);
    }
    const Text message = save_workspace(session, argument, extent_at_save(si), Environment::current);
    if (si.top().kind != Frame::Kind::immediate) {
        const Overdraft overdraft(session.context().space());
        return text_vector(session.context().space(), message);
    }
    session.printer().print_line(message);
    return {};
}

Value load(Session& session, const SystemCall& call) { load_workspace(session, text_of(call.right)); }

Value stored_names(Session& session, const SystemCall& call) {
    const Environment scope = environment(session.workspace());
    const Integers classes =
        call.left.is_none() ? Integers{1, 2, 3} : integer_vector(session.context(), call.left);
    const auto stored = open_named(session, plain_file_name(text_of(call.right)));
    std::vector<Text> names = names_of_classes(*stored, classes, visible_environment(*stored, scope));
    std::erase_if(names, [&](const Text& name) {
        const SystemVariable* variable = stored->symbols().find(name)->system;
        return variable != nullptr && variable->of_session;
    });
    return text_matrix(session.context().space(), names);
}

Value copy(Session& session, const SystemCall& call) {
    Workspace& active = session.workspace();
    const Environment scope = environment(active);
    const auto stored = open_named(session, plain_file_name(text_of(call.right)));
    if (visible_environment(*stored, scope) != scope) stored->state_indicator().pop_to(0);
    const std::vector<Text> names = call.left.is_none() ? names_of_classes(*stored, {1, 2, 3}, scope)
                                                        : listed_names(active.space(), call.left);
    const std::vector<Text> not_copied =
        copy_objects(*stored, active, names, scope, Protection::keep_active_objects);
    const Overdraft overdraft(active.space());
    return text_matrix(active.space(), not_copied);
}

Value drop_file(Session& session, const SystemCall& call) {
    session.host().library.drop(plain_file_name(text_of(call.right)));
    return {};
}

Value library_list(Session& session, const SystemCall& call) {
    constexpr std::size_t row_width = 17;
    return text_matrix(session.context().space(), library_rows(session, text_of(call.right)), row_width);
}

}  // namespace interp::cdc
