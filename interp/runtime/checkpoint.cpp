// Stores a whole session as bytes and restores it, for RECOVER: the workspace with its state indicator, the
// session's system variables, and an open definition.
#include "interp/runtime/session.hpp"
#include "interp/workspace/stored.hpp"

namespace interp {
namespace {

/// The report to print on recovery, for a line that was running and is stored as if interrupted.
std::vector<Text> interruption_report(Workspace& workspace) {
    const std::span<const Frame> frames = workspace.state_indicator().frames();
    const auto shown =
        std::find_if_not(frames.rbegin(), frames.rend(), std::mem_fn(&Frame::passes_errors_on));
    if (workspace.state_indicator().at_rest() || workspace.sealed()) return {};
    return workspace.dialect().report(Error(Fault::interrupt), shown->location());
}

}  // namespace

std::string Session::checkpoint() {
    const StateIndicator& si = workspace_->state_indicator();
    const bool waiting = awaiting_line_ || defining();
    Encoder out;
    out.number(field_length_.minimum);
    out.number(field_length_.maximum);
    out.bytes(encode_workspace(*workspace_, waiting ? Extent{si.depth(), false} : extent_at_save(si)).bytes);
    out.flag(workspace_->sealed());
    for (const auto& [name, symbol] : workspace_->symbols()) {
        const Value* value = symbol.system != nullptr && symbol.system->of_session
                                 ? &workspace_->find(name, Environment::global)->value
                                 : nullptr;
        if (value == nullptr || value->is_none()) continue;
        out.text(name);
        out.array(*value);
    }
    out.text({});

    const std::vector<Text> report = waiting ? std::vector<Text>() : interruption_report(*workspace_);
    out.number(report.size());
    for (const Text& line : report) out.text(line);
    out.text(awaiting_line_ && !defining() ? printer_.open_line() : Text());
    out.flag(defining());
    if (defining()) editor_->encode(out);
    return out.take();
}

void Session::restore(std::string_view bytes) {
    const Resumption resumption = decode(bytes);
    printer_.print_report(resumption.report);
    printer_.write(resumption.open_line);
}

Session::Resumption Session::decode(std::string_view bytes) {
    Decoder in(bytes, Fault::ws_not_found);
    FieldLength field = field_length_;
    field.minimum = in.number();
    field.maximum = in.number();
    in.expect(field.minimum <= field.maximum && field.maximum >= FieldLength::least);
    set_field_length(field);
    decode_workspace(*workspace_, in.bytes(), dialects_);
    if (in.flag()) workspace_->seal();
    for (Text name = in.text(); !name.empty(); name = in.text()) {
        const Overdraft overdraft(workspace_->space());
        const Symbol* symbol = workspace_->symbols().find(name);
        in.expect(symbol != nullptr && symbol->system != nullptr && symbol->system->check != nullptr);
        workspace_->rebind(name, {.value = symbol->system->check(context(), in.array(workspace_->space()))},
                           Environment::global);
    }

    std::vector<Text> report(in.length());
    for (Text& line : report) line = in.text();
    const Text open_line = in.text();
    if (in.flag()) editor_.emplace(*workspace_, printer_, reporter_, host_).decode(in);

    // A line that was waiting for input but has come back damaged is given up, with the lines that led to it.
    StateIndicator& si = workspace_->state_indicator();
    if (!si.at_rest() && si.top().damaged && !defining()) si.pop_to(si.depth_of_last_suspension());
    return {std::move(report), open_line};
}

}  // namespace interp
