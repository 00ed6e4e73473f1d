// Function definition mode (section 2). The editor never waits: it is given each typed line in turn,
// and remembers what it had asked for.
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

    [[nodiscard]] Text prompt() const;
    void accept(const Input& input);
    /// Gives up a half-made request; the definition stays open.
    void interrupt();
    /// What followed the closing ∇ on its line.
    [[nodiscard]] Text unused_input() const;

    /// The open definition, without any request that is half made.
    void encode(Encoder& out) const;
    void decode(Decoder& in);

private:
    struct AwaitingRequest {};
    /// A line that the terminal is editing in place.
    struct AwaitingLine {};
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

    // editor.cpp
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
    bool lock_ = false;
    LineNumber current_;
    /// The parts of the typed line that are still to be used.
    std::deque<Text> queued_;
    std::variant<AwaitingRequest, AwaitingLine, AwaitingMarks, Revision, Search> state_;
};

}  // namespace interp
