// The closing of a definition in a copy of the workspace, and the test for change.
#include "interp/runtime/unsaved_work.hpp"

#include "interp/workspace/stored.hpp"

namespace interp {

std::unique_ptr<Workspace> with_open_definition(Session& session, Attention& attention) {
    auto copy = open_workspace(encode_workspace(session.workspace(), {0, false}).bytes, session.dialects(),
                               attention);
    const Text name =
        Header::parse(session.editor()->header(), copy->dialect().spelling()).value_or(Header()).name;
    const bool exists = copy->name_class(name, Environment::global) == NameClass::function;
    fix_function(*copy, {exists ? name : Text(), session.editor()->text()}, session.host().meter.now());
    return copy;
}

std::optional<Image> unsaved_work(Session& session) {
    Workspace& workspace = session.workspace();
    if (workspace.sealed()) return std::nullopt;
    if (session.defining()) {
        Attention calm;
        return encode_workspace(*with_open_definition(session, calm), {0, false});
    }
    if (!session.assistant().certainly_unsaved()) return std::nullopt;
    return encode_workspace(workspace, extent_at_save(workspace.state_indicator()));
}

}  // namespace interp
