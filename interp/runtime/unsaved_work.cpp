// The closing of a definition in a copy of the workspace, and the test for change.
#include "interp/runtime/unsaved_work.hpp"

#include "interp/array/conversions.hpp"
#include "interp/workspace/stored.hpp"

namespace interp {
namespace {

std::unique_ptr<Workspace> copy_of(Session& session, Extent extent, Attention& attention) {
    return open_workspace(encode_workspace(session.workspace(), extent).bytes, session.dialects(), attention);
}

/// False if the editor would refuse.
bool close_definition(Session& session, Workspace& copy) {
    const Text name =
        Header::parse(session.editor()->header(), copy.dialect().spelling()).value_or(Header()).name;
    const bool exists = copy.name_class(name, Environment::global) == NameClass::function;
    return !fix_function(copy, {exists ? name : Text(), session.editor()->text()}, session.host().meter.now())
                .refused;
}

}  // namespace

std::unique_ptr<Workspace> with_open_definition(Session& session, Attention& attention) {
    auto copy = copy_of(session, {0, false}, attention);
    if (close_definition(session, *copy)) return copy;
    Text name = U"UNFINISHED";
    for (const Binding* taken = copy->find(name, Environment::global); taken != nullptr && taken->in_use();
         taken = copy->find(name, Environment::global))
        name += U'2';
    copy->rebind(name, {.value = text_matrix(copy->space(), session.editor()->text())}, Environment::global);
    return copy;
}

std::optional<Image> unsaved_work(Session& session, bool cut_short) {
    Workspace& workspace = session.workspace();
    if (workspace.sealed()) return std::nullopt;
    const Extent extent = extent_at_save(workspace.state_indicator());
    if (session.defining()) {
        Attention calm;
        auto copy = copy_of(session, extent, calm);
        if (!close_definition(session, *copy)) copy = with_open_definition(session, calm);
        return encode_workspace(*copy, extent_at_save(copy->state_indicator()));
    }
    const bool under_way = cut_short && extent.depth > 0;
    if (!under_way && !session.assistant().certainly_unsaved()) return std::nullopt;
    return encode_workspace(workspace, extent);
}

}  // namespace interp
