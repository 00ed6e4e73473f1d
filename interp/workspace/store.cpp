// Writes a workspace in its stored form: a heading, the global names, then each frame of the state indicator
// with its locals. load.cpp reads it, in the same order.
#include "interp/workspace/encoding.hpp"
#include "interp/workspace/fingerprint.hpp"
#include "interp/workspace/operation.hpp"
#include "interp/workspace/stored.hpp"

namespace interp {
namespace {

class WorkspaceWriter {
public:
    WorkspaceWriter(Workspace& workspace, Extent extent)
        : workspace_(workspace), si_(workspace.state_indicator()), extent_(extent) {}

    Image write() {
        out_.bytes(workspace_signature);
        out_.number(workspace_version);
        out_.bytes(workspace_.dialect().name());
        write_globals();
        out_.number(extent_.depth);
        const std::vector<std::vector<const Binding*>> locals = locals_by_frame();
        for (std::size_t i = 0; i < extent_.depth; ++i) write_frame(i, locals[i]);
        return {out_.take(), words_ + out_.words()};
    }

    std::string write_user_globals() {
        for (const auto& [name, meaning] : user_globals(workspace_)) {
            if (!is_stored(*meaning)) continue;
            out_.text(name);
            write_binding(*meaning);
        }
        return out_.take();
    }

private:
    using Meanings = std::unordered_map<const Symbol*, const Binding*>;

    static const Binding& meaning(const Meanings& hidden, const Symbol& symbol) {
        const auto found = hidden.find(&symbol);
        return found == hidden.end() ? symbol : *found->second;
    }

    /// A shared variable's share does not outlast its session, so only a value or a true function counts.
    static bool is_stored(const Binding& binding) {
        return binding.is_function() || !binding.value.is_none();
    }

    void write_globals() {
        const Meanings hidden = si_.hidden_above(0);
        std::vector<const Symbol*> stored;
        for (const auto& [name, symbol] : workspace_.symbols())
            if (symbol.system != nullptr ? !symbol.system->of_session : is_stored(meaning(hidden, symbol)))
                stored.push_back(&symbol);
        out_.number(stored.size());
        for (const Symbol* symbol : stored) {
            out_.text(symbol->name);
            words_ += SymbolTable::words_for_name(symbol->name);
            write_binding(meaning(hidden, *symbol));
        }
    }

    /// The meanings of each stored frame's locals. A local's meaning is in the shadow of the next frame that
    /// hides it, or in the symbol if none does, so the frames are taken from the top down.
    [[nodiscard]] std::vector<std::vector<const Binding*>> locals_by_frame() const {
        Meanings hidden = si_.hidden_above(extent_.depth);
        std::vector<std::vector<const Binding*>> locals(extent_.depth);
        for (std::size_t i = extent_.depth; i-- > 0;) {
            for (const Shadow& shadow : si_.shadows_of(i)) {
                locals[i].push_back(&meaning(hidden, *shadow.symbol));
                hidden[shadow.symbol] = &shadow.hidden;
            }
        }
        return locals;
    }

    void write_frame(std::size_t index, const std::vector<const Binding*>& locals) {
        const Frame& frame = si_.frames()[index];
        const bool suspended = frame.suspended || (extent_.suspended && index + 1 == extent_.depth);
        out_.number(static_cast<std::uint64_t>(frame.kind));
        words_ += StateIndicator::words_for_frame(*frame.function);
        if (frame.kind == Frame::Kind::operation) {
            out_.number(frame.line);
            for (const Value& value : si_.values_of(index)) write_value(value);
            return;
        }
        if (frame.kind == Frame::Kind::function)
            write_function(frame.function.get());
        else
            out_.text(frame.function->line(0).text);
        for (const Binding* local : locals) write_binding(*local);
        out_.mention(frame.is_guard() ? frame.alternate : frame.event);
        out_.number(frame.line);
        out_.number(frame.column());
        out_.number(frame.trap ? *frame.trap + 1 : 0);
        out_.flag(frame.damaged);
        out_.flag(suspended);
        if (!suspended && !frame.damaged) write_half_run_line(frame, si_.values_of(index));
    }

    /// What a pendent line needs to be compiled again and taken up: its names' kinds, and its values so far.
    void write_half_run_line(const Frame& frame, std::span<const Value> values) {
        out_.number(frame.code->assumptions.size());
        for (const auto& [symbol, kind] : frame.code->assumptions) {
            out_.text(symbol->name);
            out_.number(static_cast<std::uint64_t>(kind));
        }
        out_.number(values.size());
        for (const Value& value : values) write_value(value);
    }

    void write_binding(const Binding& binding) {
        out_.mention(binding.value);
        out_.flag(binding.locked);
        write_function(binding.is_function() ? binding.function.get() : nullptr);
    }

    /// Writes 1 and returns true if the object is new, and must follow; otherwise writes 2 more than the
    /// number that it already has. As in `Encoder::mention`, 0 is kept for no object.
    bool first_mention(std::unordered_map<const void*, std::size_t>& written, const void* object) {
        const auto [entry, fresh] = written.emplace(object, written.size());
        out_.number(fresh ? 1 : entry->second + 2);
        return fresh;
    }

    /// An array, an operation, or nothing.
    void write_value(const Value& value) {
        out_.flag(value.is_held());
        if (!value.is_held()) return out_.mention(value);
        const Operation& op = operation_of(value);
        if (!first_mention(operations_, &op)) return;
        out_.text(op.builtin != nullptr ? op.builtin->name : TextView());
        if (op.builtin == nullptr) write_function(op.defined.get());
        for (const Value* part : {&op.left, &op.right, &op.axis}) write_value(*part);
    }

    void write_function(const Function* function) {
        if (function == nullptr) return out_.number(0);
        if (!first_mention(functions_, function)) return;
        words_ += function->words();
        out_.number(function->is_stand_in() ? 2 : function->is_direct() ? 1 : 0);
        if (function->is_stand_in()) return write_value(function->stands_for());
        out_.number(function->properties());
        const auto [year, month, day, hour, minute, second] = function->fix_time();
        for (const int part : {year, month, day, hour, minute, second})
            out_.number(static_cast<std::uint64_t>(part));
        out_.number(function->last_line() + 1);
        for (std::size_t i = 0; i <= function->last_line(); ++i) {
            const Line& line = function->line(i);
            out_.text(line.text);
            out_.number((line.stop ? 1 : 0) | (line.trace ? 2 : 0) | (line.timed ? 4 : 0));
            if (line.timed) out_.number(static_cast<std::uint64_t>(line.milliseconds));
        }
    }

    Workspace& workspace_;
    const StateIndicator& si_;
    Extent extent_;
    Encoder out_;
    std::size_t words_ = 0;
    std::unordered_map<const void*, std::size_t> operations_;
    std::unordered_map<const void*, std::size_t> functions_;
};

}  // namespace

Extent extent_at_save(const StateIndicator& si) {
    // A locked function is never suspended: that would lay its locals open.
    const auto can_be_suspended = [](const Frame& frame) {
        return frame.suspended || (frame.kind == Frame::Kind::function && !frame.passes_errors_on());
    };
    std::size_t depth = si.depth();
    while (depth > 0 && !can_be_suspended(si.frames()[depth - 1])) --depth;
    return {depth, true};
}

Image encode_workspace(Workspace& workspace, Extent extent) {
    return WorkspaceWriter(workspace, extent).write();
}

std::size_t digest_of_globals(Workspace& workspace) {
    const std::string bytes = WorkspaceWriter(workspace, {0, false}).write_user_globals();
    return bytes.empty() ? 0 : std::hash<std::string>()(bytes);
}

}  // namespace interp
