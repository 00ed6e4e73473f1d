// The APL control card (appendix D).
#pragma once

#include "interp/runtime/field_length.hpp"
#include "interp/workspace/dialect.hpp"
#include "nos/job/job.hpp"

namespace nos {

class ParameterError : public StepEnded {
public:
    explicit ParameterError(std::string option) : StepEnded("PARAMETER ERROR"), option_(std::move(option)) {}
    [[nodiscard]] const std::string& option() const { return option_; }

private:
    std::string option_;
};

struct AplOptions {
    const interp::Dialect* dialect = nullptr;
    terminal::TerminalType terminal_type = terminal::TerminalType::ascapl;
    // LO=E, P and B.
    bool echo = false;
    bool prohibit_prompts = false;
    bool blank_first_column = false;
    /// Local files; empty for the terminal.
    std::string input{};
    std::string output{};
    bool discard_output = false;
    interp::FileName workspace{};
    interp::FieldLength field_length{};
    bool heading = true;

    /// Each word is KEYWORD or KEYWORD=VALUE, in capitals. A later one overrides an earlier.
    static AplOptions parse(const Job& job, const std::vector<std::string>& words);
    /// Words that give the same input and output again.
    [[nodiscard]] std::vector<std::string> console_words() const;
};

}  // namespace nos
