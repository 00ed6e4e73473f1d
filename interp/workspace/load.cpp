// Reads a stored workspace, in the order in which store.cpp writes it. The bytes may be damaged or forged, so
// everything that the executor relies on is checked.
#include "interp/workspace/encoding.hpp"
#include "interp/workspace/error_handling.hpp"
#include "interp/workspace/operation.hpp"
#include "interp/workspace/stored.hpp"

namespace interp {
namespace {

std::pair<std::uint64_t, const Dialect*> read_heading(Decoder& in, Dialects dialects) {
    in.expect(in.bytes() == workspace_signature);
    const std::uint64_t version = in.number();
    if (version > workspace_version) throw Error(Fault::operating_system, "WORKSPACE FROM A NEWER RELEASE");
    const Dialect* dialect = find_dialect(dialects, in.bytes());
    in.expect(dialect != nullptr);
    return {version, dialect};
}

class WorkspaceReader {
public:
    WorkspaceReader(Workspace& workspace, std::string_view bytes)
        : workspace_(workspace), si_(workspace.state_indicator()), in_(bytes, Fault::ws_not_found) {}

    void read(Dialects dialects) {
        const auto [version, dialect] = read_heading(in_, dialects);
        version_ = version;
        if (dialect != &workspace_.dialect())
            throw Error(Fault::operating_system, "WORKSPACE NEEDS APL,LANG=" + std::string(dialect->name()));
        for (std::size_t count = in_.length(); count > 0; --count) read_binding(read_symbol());
        for (std::size_t count = in_.length(); count > 0; --count) read_frame();
        in_.expect(in_.at_end() && (si_.empty() || si_.top().kind != Frame::Kind::operation));
        workspace_.symbols().functions_changed();
    }

private:
    Symbol& read_symbol() {
        const Text name = in_.text();
        in_.expect(is_name(name, workspace_.symbols().spelling()) &&
                   (!is_distinguished(name) || workspace_.symbols().find(name) != nullptr));
        return workspace_.symbols().intern(name);
    }

    void read_binding(Symbol& symbol) {
        symbol.value = in_.mention(workspace_.space());
        symbol.locked = in_.flag();
        symbol.function = read_function();
        // A function must be under its header's name, except in a dialect whose functions are values.
        in_.expect(!symbol.function ||
                   (symbol.value.is_none() && symbol.system == nullptr && !symbol.function->is_direct() &&
                    (has_operations() || symbol.function->header().name == symbol.name)));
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

    /// Whether functions can be values in this dialect.
    [[nodiscard]] bool has_operations() const { return !workspace_.dialect().builtins().empty(); }

    /// The function or operation that a mention (see `Encoder::mention`) introduces or refers back to. An
    /// object is numbered before its parts are read, but none of them may refer to it.
    template <class Object, class Read>
    Object read_mentioned(std::vector<std::optional<Object>>& earlier, std::size_t mention, Read read) {
        const std::size_t place = mention == 1 ? earlier.size() : mention - 2;
        if (mention == 1) {
            in_.expect(++depth_ <= 2 * Operation::depth_limit);
            earlier.emplace_back();
            Object object = read();
            earlier[place] = std::move(object);
            --depth_;
        }
        in_.expect(place < earlier.size() && earlier[place].has_value());
        return earlier[place].value_or(Object());
    }

    /// An array, an operation, or no value.
    Value read_value() {
        if (version_ < 2 || !in_.flag()) return in_.mention(workspace_.space());
        in_.expect(has_operations());
        return read_mentioned(operations_, in_.number(), [this] { return read_operation(); });
    }

    Value read_operation() {
        const Text name = in_.text();
        const Builtin* builtin = workspace_.dialect().find_builtin(name);
        in_.expect(builtin != nullptr || name.empty());
        const FunctionPtr defined = builtin == nullptr ? read_function() : nullptr;
        in_.expect(!defined || !defined->is_direct());
        const Value op =
            builtin != nullptr ? operation(workspace_, *builtin) : operation(workspace_, defined);
        const Value left = read_value();
        const Value right = read_value();
        const Value axis = read_value();
        if (!left.is_none()) return derive(workspace_, op, left, right, axis);
        return axis.is_none() ? op : with_axis(workspace_, op, axis);
    }

    FunctionPtr read_function() {
        const std::size_t mention = in_.number();
        return mention == 0 ? nullptr
                            : read_mentioned(functions_, mention, [this] { return read_definition(); });
    }

    DateTime read_time() {
        const auto part = [this] { return static_cast<int>(in_.up_to(9999)); };
        return {part(), part(), part(), part(), part(), part()};
    }

    FunctionPtr define(bool direct, std::span<const Text> text) {
        in_.expect(direct ? !text.empty() : !Function::faulty_line(workspace_.symbols(), text));
        return direct ? Function::direct(workspace_.space(), workspace_.symbols(), text.subspan(1))
                      : Function::define(workspace_.space(), workspace_.symbols(), text);
    }

    FunctionPtr read_definition() {
        // 0 is an ordinary function, 1 a direct definition, and 2 a stand-in.
        const std::size_t form = version_ < 2 ? 0 : in_.up_to(has_operations() ? 2 : 0);
        if (form == 2) return function_for(workspace_.space(), read_value());
        const auto properties =
            static_cast<unsigned>(version_ < 2 ? in_.up_to(1) * all_properties : in_.up_to(all_properties));
        const DateTime fix_time = version_ < 2 ? DateTime() : read_time();
        std::vector<Text> text;
        std::array<std::vector<std::int64_t>, 3> controlled;
        std::vector<double> times;
        for (std::size_t count = in_.length(); text.size() < count;) {
            const auto line = static_cast<std::int64_t>(text.size());
            text.push_back(in_.text());
            // A bit each for stop, trace and timing.
            const std::size_t controls = in_.up_to(7);
            for (std::size_t kind = 0; kind < controlled.size(); ++kind)
                if ((controls >> kind & 1) != 0) controlled[kind].push_back(line);
            times.push_back(controls >= 4 ? static_cast<double>(in_.number()) : 0);
        }
        FunctionPtr function = define(form == 1, text);
        function->set_fix_time(fix_time);
        function->set_control(&Line::stop, controlled[0]);
        function->set_control(&Line::trace, controlled[1]);
        function->set_control(&Line::timed, controlled[2]);
        for (std::size_t line = 0; line < times.size(); ++line)
            function->line(line).milliseconds = times[line];
        function->set_properties(properties);
        return function;
    }

    void read_frame() {
        const auto kind =
            static_cast<Frame::Kind>(in_.up_to(static_cast<std::size_t>(Frame::Kind::operation)));
        // A typed line, and nothing else, lies at the bottom or on a suspended frame.
        in_.expect((kind == Frame::Kind::immediate) == si_.at_rest());
        if (kind == Frame::Kind::operation) return read_operation_frame();
        const bool in_function = kind == Frame::Kind::function;
        const FunctionPtr function =
            in_function ? read_function() : Function::statement(workspace_.space(), in_.text());
        in_.expect(function != nullptr && !function->is_stand_in());
        si_.push(function, kind);
        for (Symbol* local : function->locals().all) read_binding(*local);

        Frame& frame = si_.top();
        if (version_ >= 2)
            (frame.is_guard() ? frame.alternate : frame.event) = in_.mention(workspace_.space());
        frame.line = in_.up_to(function->last_line());
        frame.stopped_at = static_cast<std::uint16_t>(in_.up_to(function->line(frame.line).text.size()));
        if (const std::uint64_t trap = in_.number(); trap > 0) frame.trap = trap - 1;
        frame.damaged = in_.flag();
        frame.suspended = in_.flag();
        in_.expect(in_function || !frame.trap);
        in_.expect(in_function || !frame.suspended || kind == Frame::Kind::immediate);
        in_.expect(workspace_.dialect().error_handling().admits(frame));
        if (!frame.suspended && !frame.damaged) read_half_run_line(frame);
    }

    void read_operation_frame() {
        in_.expect(has_operations());
        si_.push(Function::statement(workspace_.space(), {}), Frame::Kind::operation);
        si_.top().line = in_.up_to(dimension_limit);
        for (std::size_t i = 0; i < Frame::operation_values; ++i) si_.values().push_back(read_value());
        const Operation& f = operation_of(si_.values_of(si_.depth() - 1).front());
        in_.expect(f.builtin != nullptr && f.builtin->control != nullptr && f.kind == NameKind::function);
    }

    /// Compiles a pendent line afresh, with the kinds that its names had when it began, and finds the
    /// instruction that was waiting by its column and the number of values under it.
    void read_half_run_line(Frame& frame) {
        std::vector<Assumption> assumptions(in_.length());
        for (auto& [symbol, kind] : assumptions) {
            symbol = &read_symbol();
            kind = static_cast<NameKind>(in_.up_to(
                static_cast<std::size_t>(has_operations() ? NameKind::shared : NameKind::function)));
        }
        const std::size_t computed = in_.length();
        for (std::size_t i = 0; i < computed; ++i) si_.values().push_back(read_value());

        Line& line = frame.function->line(frame.line);
        if (!line.code || line.code->assumptions != assumptions) {
            line.code = workspace_.compile(*frame.function, frame.line, [&](const Symbol& symbol) {
                const auto found = std::ranges::find(assumptions, &symbol, &Assumption::symbol);
                return found == assumptions.end() ? NameKind::variable : found->kind;
            });
        }
        frame.code = line.code;
        for (const Instruction& instruction : frame.code->instructions)
            if (instruction.waits() && instruction.column == frame.stopped_at &&
                instruction.depth == computed)
                frame.at = &instruction;
        // If none matches, only this frame is lost, and the workspace still loads.
        frame.damaged = frame.at == nullptr;
    }

    Workspace& workspace_;
    StateIndicator& si_;
    Decoder in_;
    std::uint64_t version_ = 0;
    std::size_t depth_ = 0;
    std::vector<std::optional<Value>> operations_;
    std::vector<std::optional<FunctionPtr>> functions_;
};

}  // namespace

void decode_workspace(Workspace& workspace, std::string_view bytes, Dialects dialects) {
    // A workspace that was full when it was saved must load in the same field length.
    const Overdraft overdraft(workspace.space());
    WorkspaceReader(workspace, bytes).read(dialects);
}

std::unique_ptr<Workspace> open_workspace(std::string_view bytes, Dialects dialects, Attention& attention) {
    Decoder heading(bytes, Fault::ws_not_found);
    auto workspace =
        std::make_unique<Workspace>(*read_heading(heading, dialects).second, attention, any_stored_size);
    decode_workspace(*workspace, bytes, dialects);
    return workspace;
}

}  // namespace interp
