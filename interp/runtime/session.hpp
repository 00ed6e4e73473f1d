// One use of APL, from its control card to its exit. A session owns the active workspace and the printer. It
// reads each line that is asked for, and hands it to the executor or the editor.
#pragma once

#include <functional>
#include <memory>

#include "interp/runtime/assistant.hpp"
#include "interp/runtime/editor/editor.hpp"
#include "interp/runtime/field_length.hpp"
#include "interp/runtime/paper/printer.hpp"
#include "interp/runtime/paper/reporter.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {

/// Why a session ended.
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
    /// The same, for one that never will. It prints nothing.
    void restore_silently(std::string_view bytes) { decode(bytes); }

    /// `action` is called just before a clear or a loaded workspace takes the place of the active one.
    void before_replacing(std::function<void(bool cleared)> action) { before_replacing_ = std::move(action); }

    [[nodiscard]] const Host& host() const { return host_; }
    [[nodiscard]] Workspace& workspace() { return *workspace_; }
    [[nodiscard]] const Context& context() const { return workspace_->context(); }
    [[nodiscard]] Dialects dialects() const { return dialects_; }
    [[nodiscard]] Printer& printer() { return printer_; }
    [[nodiscard]] Reporter& reporter() { return reporter_; }
    [[nodiscard]] Assistant& assistant() { return assistant_; }
    /// Whether the console is being read for a line of input, and not for the pause at the end of a page.
    [[nodiscard]] bool awaiting_line() const { return awaiting_line_; }
    /// The latest line, before its characters were mapped into the dialect's.
    [[nodiscard]] const Text& as_typed() const { return as_typed_; }
    [[nodiscard]] const FieldLength& field_length() const { return field_length_; }
    /// Also sets the limit of the workspace's space.
    void set_field_length(FieldLength field_length);

    /// Prints a value and leaves its last line open, as ⍞← does.
    void display(const Value& value);
    void print(const Value& value);
    /// Prints a statement that is a list, as in A;B. `list` is in the order of evaluation, the rightmost
    /// first.
    void print_list(std::span<const Value> list);

    /// Reads or assigns a system variable, through the functions in its row of the dialect's table.
    [[nodiscard]] Value read(const Symbol& symbol);
    void assign(Symbol& symbol, const Value& value);

    /// Enters function definition mode with a line that begins with ∇ or ⍫.
    void open_definition(TextView request);
    [[nodiscard]] bool defining() const { return editor_ && editor_->is_open(); }
    /// Null unless a definition is open.
    [[nodiscard]] const Editor* editor() const { return editor_ && editor_->is_open() ? &*editor_ : nullptr; }

    // `clear`, `load`, `cut_state_indicator` and `leave` abandon the running line, by throwing to `run`.
    [[noreturn]] void clear();
    /// Raises an error instead, and changes nothing, if the workspace cannot be had.
    [[noreturn]] void load(const FileName& name);
    /// The same for one that is not in the library. `announce` prints what is to be said of it.
    [[noreturn]] void load(const FileName& name, const StoredWorkspace& stored,
                           const std::function<void()>& announce);
    [[noreturn]] void cut_state_indicator(std::size_t depth);
    [[noreturn]] static void leave(Exit exit);

private:
    /// A cleared or loaded workspace, and the line that announces it. It takes the place of the active one
    /// only after the running line, which still refers to that, has been abandoned.
    struct Replacement {
        std::unique_ptr<Workspace> workspace;
        Text message;
        bool cleared = false;
    };

    /// What a restored session begins by printing.
    struct Resumption {
        std::vector<Text> report;
        Text open_line;
    };

    Resumption decode(std::string_view bytes);
    /// Installs a replacement, or else reads the next line and gives it to whatever is waiting for it.
    void step();
    void prepare_load(const FileName& name, const StoredWorkspace& stored);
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
    Assistant assistant_{*this};
    std::optional<Editor> editor_;
    std::optional<Replacement> replacement_;
    std::function<void(bool)> before_replacing_;

    Text as_typed_;
    bool awaiting_line_ = false;
};

}  // namespace interp
