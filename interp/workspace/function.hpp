// A defined function in a workspace: its lines, their compiled code, and its local names.
//
// Two other things are held as a `Function`, so that frames and names need no other type. A statement from
// the keyboard or from ⍎ is a function with no name, whose line 0 is the statement. A "stand-in" is a
// function that only carries a value, to give a name a meaning that has no lines: a primitive or derived
// function, or a share in a shared variable.
#pragma once

#include "interp/base/host.hpp"
#include "interp/workspace/code.hpp"
#include "interp/workspace/header.hpp"

namespace interp {

class Function;
class SymbolTable;
using FunctionPtr = boost::intrusive_ptr<Function>;

struct Line {
    Text text{};
    /// Compiled when it is first run.
    CodePtr code{};
    /// The line's "controls": stop, trace and timing (section 8).
    bool stop = false;
    bool trace = false;
    bool timed = false;
    /// The processor time spent in the line while it has been timed.
    double milliseconds = 0;
};

struct Label {
    Symbol* symbol;
    std::size_t line;
};

/// The symbols that a function makes local. One that it does not have is null.
struct Locals {
    Symbol* result = nullptr;
    Symbol* left = nullptr;
    Symbol* right = nullptr;
    Symbol* left_operand = nullptr;
    Symbol* right_operand = nullptr;
    /// Only for a direct definition: ∆, which names the function itself, and the sequence control vector,
    /// which lists the segments still to be run.
    Symbol* self = nullptr;
    Symbol* sequence = nullptr;
    /// Every local once: those of the header, then the labels.
    std::vector<Symbol*> all{};
    std::vector<Label> labels{};
};

/// APL2's execution properties. A function that is locked has them all.
enum class Property : std::uint8_t { hidden = 1, unsuspendable = 2, ignores_stops = 4, converts_errors = 8 };
constexpr unsigned all_properties = 15;

class Function : public boost::intrusive_ref_counter<Function, boost::thread_unsafe_counter> {
public:
    /// The first line that keeps `text` from being a function: 0 for the header, or one whose label
    /// repeats a name.
    static std::optional<std::size_t> faulty_line(const SymbolTable& symbols, std::span<const Text> text);
    /// `text` has the header first, and no faulty line.
    static FunctionPtr define(Space& space, SymbolTable& symbols, std::span<const Text> text);
    static FunctionPtr statement(Space& space, TextView text);
    /// The monadic or the dyadic case of a direct definition (Rationalized APL, section D). Its segments
    /// become lines 1 onward, and the names that they assign are local.
    static FunctionPtr direct(Space& space, SymbolTable& symbols, std::span<const Text> segments);
    static FunctionPtr stand_in(Space& space, Value held, NameKind kind);

    [[nodiscard]] NameKind kind() const { return kind_; }
    [[nodiscard]] bool is_direct() const { return locals_.sequence != nullptr; }
    [[nodiscard]] bool is_stand_in() const { return !stands_for_.is_none(); }
    [[nodiscard]] const Value& stands_for() const { return stands_for_; }
    /// The text to compile for a line. In a segment of a direct definition, the label is blanked out.
    [[nodiscard]] Text statement_of(std::size_t line) const;
    /// When the function was defined or last edited.
    [[nodiscard]] const DateTime& fix_time() const { return fix_time_; }
    void set_fix_time(const DateTime& time) { fix_time_ = time; }

    [[nodiscard]] const Header& header() const { return header_; }
    [[nodiscard]] bool is_statement() const { return header_.name.empty(); }
    /// For a statement: )EXPLAIN is to show its steps. That is not stored.
    void explain() { explained_ = true; }
    [[nodiscard]] Purpose purpose() const {
        if (explained_) return Purpose::explanation;
        return is_statement() || is_direct() ? Purpose::statement : Purpose::function_line;
    }
    [[nodiscard]] const Locals& locals() const { return locals_; }
    [[nodiscard]] std::size_t last_line() const { return lines_.size() - 1; }
    [[nodiscard]] Line& line(std::size_t number) { return lines_[number]; }
    [[nodiscard]] const Line& line(std::size_t number) const { return lines_[number]; }
    [[nodiscard]] std::vector<Text> text() const;
    /// The CYBER words that it is charged.
    [[nodiscard]] std::size_t words() const { return words_; }
    /// Section 12 gives about 4 words of overhead for each line.
    static constexpr std::size_t words_for_line(TextView text) { return 4 + words_for_text(text.size()); }

    [[nodiscard]] bool locked() const { return has(Property::hidden); }
    [[nodiscard]] bool has(Property property) const {
        return (properties_ & static_cast<unsigned>(property)) != 0;
    }
    [[nodiscard]] unsigned properties() const { return properties_; }
    /// Takes `Property` bits. Hiding a function also clears its controls, which would show what it does.
    void set_properties(unsigned properties);
    void lock() { set_properties(all_properties); }

    /// Whether any line has a stop, trace or timing control.
    [[nodiscard]] bool has_controls() const { return has_controls_; }
    /// Sets one kind of control on these lines, and clears it on the others. A locked function is left alone.
    void set_control(bool Line::* control, std::span<const std::int64_t> lines);

private:
    Function(Space& space, std::span<const Text> text);
    Function(Space& space, TextView statement);

    std::size_t words_;
    Charge charge_;
    Header header_;
    Locals locals_;
    std::vector<Line> lines_;
    Value stands_for_;
    DateTime fix_time_;
    unsigned properties_ = 0;
    NameKind kind_ = NameKind::niladic;
    bool has_controls_ = false;
    bool explained_ = false;
};

}  // namespace interp
