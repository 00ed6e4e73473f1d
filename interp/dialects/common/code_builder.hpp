// Collects the instructions that a dialect's parser emits for a line, and replaces common sequences by
// quicker ones.
//
// One rule binds every such change: at an instruction that `waits`, the stack holds exactly the values that
// right-to-left evaluation has computed and not yet used. Stored workspaces rely on it.
#pragma once

#include "interp/dialects/common/watches.hpp"

namespace interp {

class CodeBuilder {
public:
    explicit CodeBuilder(Purpose purpose) : in_function_(purpose == Purpose::function_line) {
        if (purpose == Purpose::explanation) watches_.emplace();
    }

    /// Records that the code is right only while `symbol` is of this kind.
    void assume(Symbol& symbol, NameKind kind);
    void push_constant(Value constant, std::uint16_t column);
    /// Adds an instruction, which takes `consumed` values from the stack and leaves one.
    void emit(Instruction instruction, std::size_t consumed);

    /// Ends a list element or statement, whose last call need not have a result. Returns the `Ending` that
    /// its last instruction gives a statement.
    Ending end_expression();
    /// Takes back the last instruction if it applies this monadic function. An explanation keeps it as a
    /// step,
    /// unless what is compiled next may wait: a line that is stored half run is compiled again as an ordinary
    /// one.
    bool retract(decltype(Primitive::monadic) function, bool next_may_wait);

    /// Ends the line. `list_length` is 0 unless the statement was a list, and has been printed as one.
    CodePtr finish(Ending ending, std::uint16_t list_length, std::uint16_t column);
    /// Ends the line with an error, which is raised after the instructions so far have run.
    CodePtr finish_with(Fault fault, std::uint16_t column, Cause cause = Cause::none);
    /// Like `finish` and `finish_with`, for a statement that is followed by a diamond, at column `diamond`.
    void separate(Ending ending, std::uint16_t column, std::uint16_t diamond);
    void separate_with(Fault fault, std::uint16_t column, Cause cause, std::uint16_t diamond);
    /// How many values are on the stack at this point.
    [[nodiscard]] std::size_t depth() const { return depth_; }

private:
    void fuse_operand(Instruction& instruction);
    void mark_append(const Instruction& assignment);
    void mark_conditional_branch();
    CodePtr finished();

    bool in_function_;
    /// Set for an explanation, whose steps are all kept apart.
    std::optional<Watches> watches_;
    std::size_t depth_ = 0;
    CodePtr code_{new Code};
};

/// Code that gives a whole line, as text, to a system function. That is how a system command and a request
/// to the editor are run (section 3, "Function definition and system commands").
CodePtr call_with_line(Space& space, TextView line, const SystemFunction& function);

}  // namespace interp
