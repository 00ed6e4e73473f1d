// The terminal of an import. It types a program's statements to APL, one each time that APL asks for a
// line, and puts its functions and data straight into the workspace in between.
#pragma once

#include "interp/runtime/session.hpp"
#include "nos/job/terminal.hpp"
#include "nos/timesharing/port.hpp"
#include "nos/transfer/data_statements.hpp"

namespace nos::transfer {

class Typist final : public Terminal {
public:
    Typist(const Program& program, Findings& findings, Port& port)
        : program_(program), findings_(findings), port_(port), data_(findings) {}

    void work_in(interp::Session& session) { session_ = &session; }
    [[nodiscard]] bool finished() const { return finished_; }
    [[nodiscard]] std::size_t line() const { return running_ != nullptr ? running_->number : 0; }

    void write(TextView text) override;
    Input read(const terminal::Request& request) override;
    /// Nobody is watching, so ⎕DL has nothing to wait for.
    void wait(Seconds /*duration*/) override {}
    bool wait_for(Seconds /*most*/, const std::function<bool()>& done) override { return done(); }
    void attend() override { port_.throw_if_ending(); }

private:
    /// What is to be typed for a statement; nothing if it has been dealt with already.
    std::optional<Text> for_cdc(const SourceLine& line);
    std::optional<Text> for_later_dialect(const SourceLine& line);
    void establish(const SourceLine& object);
    void review(const SourceLine& line);
    void define(const Piece& piece);

    const Program& program_;
    Findings& findings_;
    Port& port_;
    DataStatements data_;
    interp::Session* session_ = nullptr;
    std::size_t next_ = 0;
    std::size_t housekeeping_line_ = 0;
    const SourceLine* running_ = nullptr;
    Text output_;
    bool finished_ = false;
};

}  // namespace nos::transfer
