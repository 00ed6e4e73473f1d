// A defined function in a workspace. A statement from the keyboard or from execute is held as a
// function too: one with no name, whose line 0 is the statement.
#pragma once

#include "interp/exec/code.hpp"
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
    /// Those of the header, then the labels.
    std::vector<Symbol*> all{};
    std::vector<Label> labels{};
};

class Function : public boost::intrusive_ref_counter<Function, boost::thread_unsafe_counter> {
public:
    /// The first line that keeps `text` from being a function: 0 for the header, or one whose label
    /// repeats a name.
    static std::optional<std::size_t> faulty_line(const SymbolTable& symbols, std::span<const Text> text);
    /// `text` has the header first, and no faulty line.
    static FunctionPtr define(Space& space, SymbolTable& symbols, std::span<const Text> text);
    static FunctionPtr statement(Space& space, TextView text);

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

    [[nodiscard]] bool locked() const { return locked_; }
    /// Also clears the controls, which would show what the function does.
    void lock();

    [[nodiscard]] bool has_controls() const { return has_controls_; }
    /// Sets one kind of control on these lines, and clears it on the others.
    void set_control(bool Line::* control, std::span<const std::int64_t> lines);

private:
    Function(Space& space, std::span<const Text> text);

    std::size_t words_;
    Charge charge_;
    Header header_;
    Locals locals_;
    std::vector<Line> lines_;
    bool locked_ = false;
    bool has_controls_ = false;
};

}  // namespace interp
