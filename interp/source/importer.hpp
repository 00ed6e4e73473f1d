// Puts a program that was read from text into the workspace of a running session, as someone at its keyboard
// would.
//
// Whoever owns the session's console asks `next_statement` what to type each time that APL wants a line.
// Functions, and arrays that no statement could hold, go straight into the workspace in between. What goes
// wrong is entered in the findings, under the line of the text that caused it, and the import goes on. A
// piece that already has a fault is passed over.
#pragma once

#include <memory>

#include "interp/runtime/session.hpp"
#include "interp/source/obstacles.hpp"
#include "interp/source/settings.hpp"

namespace interp::source {

class Importer {
public:
    virtual ~Importer() = default;

    /// The next line to type; nothing once the whole program is in. Throws `TransferError` if a statement
    /// will not stop asking for input.
    std::optional<Text> next_statement(Session& session);

    /// What the user must do to load the workspace, if it takes `words` and the user may have `limit`; or
    /// empty.
    [[nodiscard]] virtual std::string advice(std::size_t words, std::size_t limit) const = 0;

    [[nodiscard]] bool finished() const { return finished_; }
    /// The line number in the text of the latest statement that was typed; 0 before the first.
    [[nodiscard]] std::size_t line() const {
        return running_ != nullptr ? running_->lines.front().number : 0;
    }

protected:
    Importer(const Program& program, Findings& findings)
        : program_(program), findings_(findings), obstacles_(program.dialect) {}

    /// What is to be typed for a statement; nothing if it has been dealt with in another way.
    virtual std::optional<Text> prepare(Session& session, const SourceLine& line, Source source) = 0;
    /// Puts into the workspace whatever `prepare` has held back, before anything can refer to it.
    virtual void settle(Workspace& /*workspace*/) {}

    /// Notes that a statement is left out, and returns the nothing that `prepare` then gives.
    std::nullopt_t leave_out(const SourceLine& line);
    /// Enters a fault, whose words begin with `about`, and the remedy if there is one.
    void refuse(std::size_t line, const Obstacle& obstacle, const std::string& about);

    [[nodiscard]] const Program& program() const { return program_; }
    [[nodiscard]] Findings& findings() const { return findings_; }
    [[nodiscard]] const Obstacles& obstacles() const { return obstacles_; }

private:
    /// Whether a piece has a fault already, and so is left out.
    bool passes_over(const Piece& piece);
    /// The function's name, or the name that the statement begins with.
    [[nodiscard]] Text name_made_by(const Piece& piece) const;
    std::optional<Text> take(Session& session, const Piece& piece);
    /// The reply to a statement that is waiting for input.
    Text escape_from_input();
    /// Records how the statement that was typed last has ended, and clears the state indicator.
    void review(Session& session, const Piece& piece);
    void report(const Failure& failure, const SourceLine& line);
    void define(Session& session, const Piece& piece);
    void finish(Workspace& workspace);

    const Program& program_;
    Findings& findings_;
    Obstacles obstacles_;
    SettingsGuard settings_;
    std::size_t next_ = 0;
    const Piece* running_ = nullptr;
    std::size_t escapes_ = 0;
    /// The line at which a dump began its latest variable.
    std::size_t dumping_from_ = 0;
    /// The names that faults have left without a meaning.
    std::set<Text> lost_;
    /// The commands and settings that have been left out, for one note at the first of their lines.
    std::vector<std::string> left_out_;
    std::size_t first_left_out_ = 0;
    bool finished_ = false;
};

// These are in cdc_importer.cpp and extended_importer.cpp. The program must outlive the importer, which may
// first change its text.
std::unique_ptr<Importer> cdc_importer(Program& program, Findings& findings);
std::unique_ptr<Importer> apl2_importer(Program& program, Findings& findings);
std::unique_ptr<Importer> rationalized_importer(Program& program, Findings& findings);

/// Whether the workspace has no variable or function of the user's.
bool is_empty(Workspace& workspace);

}  // namespace interp::source
