// The ∇ editor, or function definition mode (section 2). It never waits for input: the session gives it each
// typed line in turn, and it remembers what it had asked for. A "request" is one thing asked of it, such as a
// new line, [3⎕] or a closing ∇.
#pragma once

#include <deque>
#include <variant>

#include "interp/runtime/editor/context_editing.hpp"
#include "interp/runtime/editor/draft.hpp"
#include "interp/runtime/editor/line_editing.hpp"
#include "interp/runtime/paper/printer.hpp"
#include "interp/runtime/paper/reporter.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "interp/workspace/encoding.hpp"

namespace interp {

class Editor {
public:
    Editor(Workspace& workspace, Printer& printer, Reporter& reporter, const Host& host)
        : workspace_(workspace), rules_(workspace.dialect().editing()), printer_(printer),
          reporter_(reporter), console_(host.console), meter_(host.meter) {}

    /// `request` begins with ∇ or ⍫. If it is refused, the editor says why and is not open.
    void open(TextView request);
    [[nodiscard]] bool is_open() const { return draft_.has_value(); }

    /// Whether the next line is a request, and not the answer to something that the editor has asked.
    [[nodiscard]] bool awaits_request() const { return std::holds_alternative<AwaitingRequest>(state_); }
    /// Whether this line has only a piece for another: an insertion, or the phrases of context editing.
    [[nodiscard]] bool takes_piece(TextView line) const;
    /// That of the open definition.
    [[nodiscard]] const Text& header() const { return draft_->lines().begin()->second; }
    /// Its lines as they stand, from the header on.
    [[nodiscard]] std::vector<Text> text() const;
    [[nodiscard]] Text prompt() const;
    void accept(const Input& input);
    /// Gives up a half-made request; the definition stays open.
    void interrupt();
    /// What followed the closing ∇ on its line.
    [[nodiscard]] Text unused_input() const;

    /// Stores the open definition for a checkpoint, without any request that is half made.
    void encode(Encoder& out) const;
    void decode(Decoder& in);

private:
    /// The `Awaiting` types, `Revision` and `Search` are the states: they say what the next typed line is.
    struct AwaitingRequest {};
    /// A line that the terminal is editing in place.
    struct AwaitingLine {};
    /// Line editing has printed `line`, and wants the marks under it.
    struct AwaitingMarks {
        Text line;
        std::size_t position;
    };
    /// Context editing that is under way, and perhaps waiting for Y or N.
    struct Search {
        Substitution substitution;
        LineNumber line;
        std::size_t column = 0;
        std::size_t matches = 0;
        bool line_changed = false;
    };

    /// Runs `action`, and reports any error against `request`.
    template <class Action>
    void guarded(TextView request, Action action);
    void queue(TextView line);
    void take_queued();
    void begin(TextView request);
    void take_request(TextView request);
    void take_bracket(TextView inside);
    void abandon();
    void delete_lines(TextView numbers);
    void close(bool lock);
    void report(const Error& error, TextView request);
    void refuse(TextView culprit);

    // revising.cpp
    [[nodiscard]] const Text& existing(LineNumber number) const;
    /// As `Draft::listed`, in the spelling of the dialect.
    [[nodiscard]] Text listed(LineNumber number, TextView text) const;
    void display(LineNumber number);
    void display_from(LineNumber first);
    void begin_line_editing(LineNumber number, std::size_t position);
    [[nodiscard]] std::size_t first_mark(const AwaitingMarks& marks, const Input& input) const;
    void offer(Revision revision);
    void take_revision(const Revision& revision, TextView typed);
    void begin_search(TextView request);
    void continue_search(Search search);
    bool find_match(Search& search);
    void change(Search& search);
    void take_answer(Search search, TextView answer);

    Workspace& workspace_;
    const EditingRules& rules_;
    Printer& printer_;
    Reporter& reporter_;
    Console& console_;
    const Meter& meter_;
    std::optional<Draft> draft_;
    /// The definition was opened with ⍫, so closing it locks the function.
    bool lock_ = false;
    /// The line that is being prompted for.
    LineNumber current_;
    /// The parts of the typed line that are still to be used.
    std::deque<Text> queued_;
    std::variant<AwaitingRequest, AwaitingLine, AwaitingMarks, Revision, Search> state_;
};

}  // namespace interp
