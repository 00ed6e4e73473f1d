// Reads the workspace format, trusting none of it.
#include "interp/workspace/encoding.hpp"
#include "interp/workspace/stored.hpp"

namespace interp {
namespace {

class WorkspaceReader {
public:
    WorkspaceReader(Workspace& workspace, std::string_view bytes)
        : workspace_(workspace), si_(workspace.state_indicator()), in_(bytes, Fault::ws_not_found) {}

    void read() {
        in_.expect(in_.bytes() == workspace_signature);
        if (in_.number() > workspace_version)
            throw Error(Fault::operating_system, "WORKSPACE FROM A NEWER RELEASE");
        in_.expect(in_.bytes() == workspace_.dialect().name());
        for (std::size_t count = in_.length(); count > 0; --count) read_binding(read_symbol());
        for (std::size_t count = in_.length(); count > 0; --count) read_frame();
        in_.expect(in_.at_end());
        workspace_.symbols().functions_changed();
    }

private:
    Symbol& read_symbol() {
        const Text name = in_.text();
        in_.expect(is_name(name) && (!is_distinguished(name) || workspace_.symbols().find(name) != nullptr));
        return workspace_.symbols().intern(name);
    }

    void read_binding(Symbol& symbol) {
        symbol.value = read_value();
        symbol.locked = in_.flag();
        symbol.function = read_function();
        in_.expect(!symbol.function ||
                   (symbol.value.is_none() && symbol.function->header().name == symbol.name));
        if (symbol.system != nullptr && !symbol.value.is_none()) check_system_value(symbol);
    }

    void check_system_value(Symbol& symbol) {
        if (symbol.system->check == nullptr) return;
        try {
            symbol.value = symbol.system->check(workspace_.context(), symbol.value);
        } catch (const Error& error) {
            in_.expect(error.fault() == Fault::ws_full);
            throw;
        }
    }

    Value read_value() {
        const std::size_t mention = in_.up_to(values_.size() + 1);
        if (mention == 1) return values_.emplace_back(in_.array(workspace_.space()));
        return mention == 0 ? Value() : values_[mention - 2];
    }

    FunctionPtr read_function() {
        const std::size_t mention = in_.up_to(functions_.size() + 1);
        if (mention == 1) return functions_.emplace_back(read_definition());
        return mention == 0 ? nullptr : functions_[mention - 2];
    }

    FunctionPtr read_definition() {
        const bool locked = in_.flag();
        std::vector<Text> text;
        std::array<std::vector<std::int64_t>, 3> controlled;
        std::vector<double> times;
        for (std::size_t count = in_.length(); text.size() < count;) {
            const auto line = static_cast<std::int64_t>(text.size());
            text.push_back(in_.text());
            const std::size_t controls = in_.up_to(7);
            for (std::size_t kind = 0; kind < controlled.size(); ++kind)
                if ((controls >> kind & 1) != 0) controlled[kind].push_back(line);
            times.push_back(controls >= 4 ? static_cast<double>(in_.number()) : 0);
        }
        in_.expect(!Function::faulty_line(workspace_.symbols(), text));
        FunctionPtr function = Function::define(workspace_.space(), workspace_.symbols(), text);
        function->set_control(&Line::stop, controlled[0]);
        function->set_control(&Line::trace, controlled[1]);
        function->set_control(&Line::timed, controlled[2]);
        for (std::size_t line = 0; line < times.size(); ++line)
            function->line(line).milliseconds = times[line];
        if (locked) function->lock();
        return function;
    }

    void read_frame() {
        const auto kind = static_cast<Frame::Kind>(in_.up_to(static_cast<std::size_t>(Frame::Kind::quad)));
        in_.expect((kind == Frame::Kind::immediate) == si_.at_rest());
        const bool in_function = kind == Frame::Kind::function;
        const FunctionPtr function =
            in_function ? read_function() : Function::statement(workspace_.space(), in_.text());
        in_.expect(function != nullptr);
        si_.push(function, kind);
        for (Symbol* local : function->locals().all) read_binding(*local);

        Frame& frame = si_.top();
        frame.line = in_.up_to(function->last_line());
        frame.stopped_at = static_cast<std::uint16_t>(in_.up_to(function->line(frame.line).text.size()));
        if (const std::uint64_t trap = in_.number(); trap > 0) frame.trap = trap - 1;
        frame.damaged = in_.flag();
        frame.suspended = in_.flag();
        in_.expect(in_function || (!frame.trap && !frame.suspended));
        if (!frame.suspended && !frame.damaged) read_half_run_line(frame);
    }

    /// The line is compiled afresh, as its names then were, and taken up at the same column.
    void read_half_run_line(Frame& frame) {
        std::vector<Assumption> assumptions(in_.length());
        for (auto& [symbol, kind] : assumptions) {
            symbol = &read_symbol();
            kind = static_cast<NameKind>(in_.up_to(static_cast<std::size_t>(NameKind::function)));
        }
        const std::size_t computed = in_.length();
        for (std::size_t i = 0; i < computed; ++i) si_.values().push_back(read_value());

        Line& line = frame.function->line(frame.line);
        if (!line.code || line.code->assumptions != assumptions) {
            line.code = workspace_.dialect().compile(
                workspace_, line.text, frame.kind == Frame::Kind::function, [&](const Symbol& symbol) {
                    const auto found = std::ranges::find(assumptions, &symbol, &Assumption::symbol);
                    return found == assumptions.end() ? NameKind::variable : found->kind;
                });
        }
        frame.code = line.code;
        for (const Instruction& instruction : frame.code->instructions)
            if (instruction.waits() && instruction.column == frame.stopped_at &&
                instruction.depth == computed)
                frame.at = &instruction;
        // The rest of the workspace is still worth having.
        frame.damaged = frame.at == nullptr;
    }

    Workspace& workspace_;
    StateIndicator& si_;
    Decoder in_;
    std::vector<Value> values_;
    std::vector<FunctionPtr> functions_;
};

}  // namespace

void decode_workspace(Workspace& workspace, std::string_view bytes) {
    // A workspace that was full when it was saved must load in the same field length.
    const Overdraft overdraft(workspace.space());
    WorkspaceReader(workspace, bytes).read();
}

}  // namespace interp
