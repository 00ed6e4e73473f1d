// Puts a program that was read from text into the workspace of a running session, as someone at its keyboard
// would.
//
// Whoever owns the session's console asks `next_statement` what to type each time that APL wants a line.
// Functions, and arrays that no statement could hold, go straight into the workspace in between. What goes
// wrong is entered in the findings, under the line of the text that caused it.
#pragma once

#include <memory>

#include "interp/runtime/session.hpp"
#include "interp/source/program_text.hpp"

namespace interp::source {

class Importer {
public:
    virtual ~Importer() = default;

    /// The next line to type; nothing once the whole program is in. Throws `TransferError` if the last
    /// statement is waiting for input.
    std::optional<Text> next_statement(Session& session);
    /// Makes the checks that need the whole program to be in the workspace.
    virtual void check(Workspace& /*workspace*/) {}

    /// What the user must do to load the workspace, if it takes `words` and the user may have `limit`; or
    /// empty.
    [[nodiscard]] virtual std::string advice(std::size_t words, std::size_t limit) const = 0;

    [[nodiscard]] bool finished() const { return finished_; }
    /// The line number in the text of the latest statement that was typed; 0 before the first.
    [[nodiscard]] std::size_t line() const { return running_ != nullptr ? running_->number : 0; }

protected:
    Importer(const Program& program, Findings& findings) : program_(program), findings_(findings) {}

    /// What is to be typed for a statement; nothing if it has been dealt with in another way.
    virtual std::optional<Text> prepare(Session& session, const SourceLine& line) = 0;
    /// Puts into the workspace whatever `prepare` has held back, before anything can refer to it.
    virtual void settle(Workspace& /*workspace*/) {}
    /// The finding for a statement that has failed.
    [[nodiscard]] virtual Text describe(const Failure& failure, const SourceLine& line) const;

    /// Whether a statement only concerns the system that wrote the text, or makes no sense in an import.
    static bool is_irrelevant(TextView statement);
    /// Notes that a statement is left out, and returns the nothing that `prepare` then gives.
    std::nullopt_t leave_out(const SourceLine& line);

    [[nodiscard]] const Program& program() const { return program_; }
    [[nodiscard]] Findings& findings() const { return findings_; }

private:
    /// Records how the statement that was typed last has ended, and clears the state indicator.
    void review(Session& session, const SourceLine& line);
    void define(Session& session, const Piece& piece);

    const Program& program_;
    Findings& findings_;
    std::size_t next_ = 0;
    const SourceLine* running_ = nullptr;
    bool finished_ = false;
};

// These are in cdc_importer.cpp and extended_importer.cpp. The program must outlive the importer, which may
// first change its text.
std::unique_ptr<Importer> cdc_importer(Program& program, Findings& findings);
std::unique_ptr<Importer> extended_importer(Program& program, Findings& findings);

}  // namespace interp::source
