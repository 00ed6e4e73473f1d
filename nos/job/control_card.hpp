// Parses a control card, which is NOS's name for a command line, whether typed or punched:
// NAME,p1,p2/KEY=value,KEY. or NAME(p1,p2). What follows the period or the closing parenthesis is a comment.
// A fault in the arguments is thrown as `StepEnded`.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace nos {

[[noreturn]] void argument_error();

/// A word, or two joined by an equals sign.
struct Parameter {
    std::string key;
    std::optional<std::string> value;
};

class ControlCard {
public:
    explicit ControlCard(std::string_view text);

    [[nodiscard]] const std::string& name() const { return name_; }
    /// The parameters before the slash. Those after it are the options.
    [[nodiscard]] const std::vector<Parameter>& parameters() const { return parameters_; }
    /// Checks the number of parameters, and that there are no options but these.
    void expect(std::size_t least, std::size_t most,
                std::initializer_list<std::string_view> options = {}) const;
    /// For a command whose parameters are all options, with or without a slash: a copy of the card that has
    /// them as options. Checks that there are none but these.
    [[nodiscard]] ControlCard as_options(std::initializer_list<std::string_view> options) const;

    /// A parameter that is a single file name, password or user number.
    [[nodiscard]] std::string file_name(std::size_t index) const;
    [[nodiscard]] bool has(std::string_view option) const;
    /// The value of an option, which must be 1 to 7 letters and digits.
    [[nodiscard]] std::optional<std::string> option(std::string_view key) const;

    /// All that follows the name, for commands that take free text or passwords.
    [[nodiscard]] const std::string& text() const { return text_; }
    /// That text divided at its commas, less the terminator.
    [[nodiscard]] std::vector<std::string> fields() const;
    /// The card as the job's log shows it.
    [[nodiscard]] std::string without_passwords() const;

private:
    std::string name_;
    std::string text_;
    bool in_parentheses_ = false;
    std::vector<Parameter> parameters_;
    std::vector<Parameter> options_;
};

/// Throws unless it is 1 to 7 letters and digits.
std::string checked_name(std::string name);

}  // namespace nos
