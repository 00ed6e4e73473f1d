// The options of the APL command, as in APL,TT=ASCII,WS=MYWORK (appendix D).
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
    // The listing options LO=E, LO=P and LO=B.
    bool echo = false;
    bool prohibit_prompts = false;
    bool blank_first_column = false;
    /// I= and L=: the names of local files, or empty for the terminal.
    std::string input{};
    std::string output{};
    bool discard_output = false;
    interp::FileName workspace{};
    /// MN= and MX=: the bounds on APL's memory, in words.
    interp::FieldLength field_length{};
    bool heading = true;

    /// Each word is KEYWORD or KEYWORD=VALUE, in capitals. A later one overrides an earlier.
    static AplOptions parse(const Job& job, const std::vector<std::string>& words);
    /// Words from which `parse` gives the same dialect, input and output again, for a checkpoint.
    [[nodiscard]] std::vector<std::string> console_words() const;
};

}  // namespace nos
