// One use of APL, from its control card to its exit: reads each line that is asked for, and hands it
// to the executor or the editor.
#pragma once

#include <memory>

#include "interp/runtime/editor/editor.hpp"
#include "interp/runtime/field_length.hpp"
#include "interp/runtime/paper/printer.hpp"
#include "interp/runtime/paper/reporter.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {

enum class Exit : std::uint8_t { system, off, abort, end_of_input, protected_workspace };

class Session {
public:
    /// `dialects` are those from whose workspaces objects can be copied.
    Session(const Host& host, const Dialect& dialect, Dialects dialects, FieldLength field_length);

    /// Has the session begin with a stored workspace. If that fails, it says why and begins clear.
    void begin_with(const FileName& name);
    Exit run();

    /// All that `restore` needs to take the session up again (checkpoint.cpp). It may be called from
    /// within the console or the supervisor; a line that is running is stored as if interrupted.
    [[nodiscard]] std::string checkpoint();
    /// For a session that has not yet run.
    void restore(std::string_view bytes);

    [[nodiscard]] const Host& host() const { return host_; }
    [[nodiscard]] Workspace& workspace() { return *workspace_; }
    [[nodiscard]] const Context& context() const { return workspace_->context(); }
    [[nodiscard]] Dialects dialects() const { return dialects_; }
    [[nodiscard]] Printer& printer() { return printer_; }
    [[nodiscard]] Reporter& reporter() { return reporter_; }
    /// Whether the console is being read for a line of input, and not for the pause at the end of a page.
    [[nodiscard]] bool awaiting_line() const { return awaiting_line_; }
    [[nodiscard]] const FieldLength& field_length() const { return field_length_; }
    void set_field_length(FieldLength field_length);

    /// Leaves the last line open, as for ⍞.
    void display(const Value& value);
    void print(const Value& value);
    /// `list` is in the order of evaluation.
    void print_list(std::span<const Value> list);

    /// Of system variables.
    [[nodiscard]] Value read(const Symbol& symbol);
    void assign(Symbol& symbol, const Value& value);

    /// Enters function definition mode with a line that begins with ∇ or ⍫.
    void open_definition(TextView request);
    [[nodiscard]] bool defining() const { return editor_ && editor_->is_open(); }

    // These four abandon the running line.
    [[noreturn]] void clear();
    /// Raises an error instead, and changes nothing, if the workspace cannot be had.
    [[noreturn]] void load(const FileName& name);
    [[noreturn]] void cut_state_indicator(std::size_t depth);
    [[noreturn]] static void leave(Exit exit);

private:
    /// What is to be done once the running line has been abandoned.
    struct Replacement {
        std::unique_ptr<Workspace> workspace;
        Text message;
    };

    void step();
    void prepare_load(const FileName& name);
    void activate(Replacement replacement);
    Input read_line(TextView prompt, bool is_statement);
    void take_statement();
    void take_quad();
    void take_quote_quad();
    void take_definition();

    Host host_;
    Dialects dialects_;
    FieldLength field_length_;
    std::unique_ptr<Workspace> workspace_;
    Printer printer_;
    Reporter reporter_;
    std::optional<Editor> editor_;
    std::optional<Replacement> replacement_;

    bool awaiting_line_ = false;
};

}  // namespace interp
