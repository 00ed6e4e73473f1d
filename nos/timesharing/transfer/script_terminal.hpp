// A terminal that types prepared lines, and keeps what is printed.
#pragma once

#include <thread>

#include "nos/job/terminal.hpp"

namespace nos {

class ScriptTerminal final : public Terminal {
public:
    explicit ScriptTerminal(std::vector<Text> lines) : lines_(std::move(lines)) {}

    void write(TextView text) override { output_ += text; }
    Input read(const terminal::Request& /*request*/) override {
        if (next_ == lines_.size()) return {Input::Kind::end};
        return {.text = lines_[next_++]};
    }
    void wait(Seconds duration) override { std::this_thread::sleep_for(duration); }

    [[nodiscard]] const Text& output() const { return output_; }

private:
    std::vector<Text> lines_;
    std::size_t next_ = 0;
    Text output_;
};

}  // namespace nos
