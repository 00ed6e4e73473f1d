// `Reply`, which every command gives back to its job, and `JobStep`, the interface of a command that goes on
// for long.
#pragma once

#include <string>

#include "nos/job/stored_files.hpp"

namespace interp {
class Assistant;
}

namespace nos {

/// How a command ended, and what the job's owner is to do next.
struct Reply {
    enum class Next : std::uint8_t { command, log_off, log_in_again, end_of_deck };

    Next next = Next::command;
    /// For the dayfile; the BATCH subsystem shows it too, and any subsystem shows an error.
    std::string message{};
    bool failed = false;

    static Reply done(std::string message = {}) { return {.message = std::move(message)}; }
    static Reply error(std::string message) { return {.message = std::move(message), .failed = true}; }
};

/// A program, such as APL, that holds a dialogue of its own. The job keeps it while it runs, so that it can
/// be metered, and be put in a checkpoint for RECOVER.
class JobStep {
public:
    virtual ~JobStep() = default;

    /// A step that came from a checkpoint takes up where it was.
    virtual Reply run() = 0;
    /// Writes the step into a checkpoint, for `Repertoire::decode_step` to read. May be called while `run` is
    /// waiting or computing.
    virtual void encode(CheckpointWriter& out) = 0;
    /// The words of memory for which it is charged SRUs.
    [[nodiscard]] virtual std::size_t field_length() const = 0;
    /// What the user is told if it ends by a fault of ours.
    [[nodiscard]] virtual std::string abort_message() const = 0;
    /// The terminal has gone, and the user may never come back for the job.
    virtual void line_lost() {}
    /// It has ended, and will not be run again. Nothing can be printed or read.
    virtual void abandoned(permfiles::Loss /*loss*/) {}
    /// What can describe the step to the browser's guide, if anything. This layer only passes it on.
    [[nodiscard]] virtual interp::Assistant* assistant() { return nullptr; }
};

}  // namespace nos
