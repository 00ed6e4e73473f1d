// A defined function in a workspace. A statement from the keyboard or from execute is held as a
// function too: one with no name, whose line 0 is the statement. So is a stand-in, which gives a name
// a meaning that has no lines: a primitive or derived function, or a share in a variable.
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
    bool stop = false;
    bool trace = false;
    bool timed = false;
    double milliseconds = 0;
};

struct Label {
    Symbol* symbol;
    std::size_t line;
};

struct Locals {
    Symbol* result = nullptr;
    Symbol* left = nullptr;
    Symbol* right = nullptr;
    Symbol* left_operand = nullptr;
    Symbol* right_operand = nullptr;
    /// Of a direct definition: ∆, and the sequence control vector.
    Symbol* self = nullptr;
    Symbol* sequence = nullptr;
    /// Those of the header, then the labels.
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
    /// One case of a direct definition (Rationalized APL, section D).
    static FunctionPtr direct(Space& space, SymbolTable& symbols, std::span<const Text> segments);
    static FunctionPtr stand_in(Space& space, Value held, NameKind kind);

    [[nodiscard]] NameKind kind() const { return kind_; }
    [[nodiscard]] bool is_direct() const { return locals_.sequence != nullptr; }
    [[nodiscard]] bool is_stand_in() const { return !stands_for_.is_none(); }
    [[nodiscard]] const Value& stands_for() const { return stands_for_; }
    /// What is compiled of a line: in a segment, the label is blanked out.
    [[nodiscard]] Text statement_of(std::size_t line) const;
    [[nodiscard]] const DateTime& fix_time() const { return fix_time_; }
    void set_fix_time(const DateTime& time) { fix_time_ = time; }

    [[nodiscard]] const Header& header() const { return header_; }
    [[nodiscard]] bool is_statement() const { return header_.name.empty(); }
    [[nodiscard]] const Locals& locals() const { return locals_; }
    [[nodiscard]] std::size_t last_line() const { return lines_.size() - 1; }
    [[nodiscard]] Line& line(std::size_t number) { return lines_[number]; }
    [[nodiscard]] const Line& line(std::size_t number) const { return lines_[number]; }
    [[nodiscard]] std::vector<Text> text() const;
    [[nodiscard]] std::size_t words() const { return words_; }
    /// Section 12 gives about 4 words of overhead for each line.
    static constexpr std::size_t words_for_line(TextView text) { return 4 + words_for_text(text.size()); }

    [[nodiscard]] bool locked() const { return has(Property::hidden); }
    [[nodiscard]] bool has(Property property) const {
        return (properties_ & static_cast<unsigned>(property)) != 0;
    }
    [[nodiscard]] unsigned properties() const { return properties_; }
    /// To hide it also clears the controls, which would show what the function does.
    void set_properties(unsigned properties);
    void lock() { set_properties(all_properties); }

    [[nodiscard]] bool has_controls() const { return has_controls_; }
    /// Sets one kind of control on these lines, and clears it on the others.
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
};

}  // namespace interp
