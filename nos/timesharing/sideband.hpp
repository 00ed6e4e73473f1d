// What passes between a job and the browser's page beside the paper: reports of the job's state for the
// guide, the edit box's errands, and the token with which the page resumes the job when its line has dropped.
// A `Wire` has one only if the page has asked for it. The job and the network thread both use it.
#pragma once

#include <mutex>

#include "interp/runtime/assistant.hpp"
#include "nos/job/terminal.hpp"

namespace nos {

/// The state of a terminal's session.
struct Situation {
    /// Why the job is about to let go of the line, other than by logging off.
    enum class Parting : std::uint8_t { none, timed_out, taken_over, shutdown };

    /// Nothing if no line is being asked for.
    std::optional<Question> question{};
    Parting parting = Parting::none;
    /// Empty before log-in.
    std::string user{};
    int terminal = 0;
    /// Goes up by one with each line that is read, by which the page knows whether its last one arrived.
    std::uint64_t turn = 0;
    std::optional<interp::Outlook> apl{};
};

/// The edit box wants a function's text, or has some to be fixed.
struct Errand {
    bool fix = false;
    interp::FunctionText function{};
};

/// The end of all that has been printed on a line, so that a page which has missed some can be sent it again.
class Tape {
public:
    /// `length` is the count of bytes that came before.
    explicit Tape(std::uint64_t length = 0) : length_(length) {}

    void append(std::string_view bytes);
    /// What followed the first `received` bytes, as far as it is kept, without the keyboard's signals.
    [[nodiscard]] std::string after(std::uint64_t received) const;

private:
    std::string end_;
    std::uint64_t length_;
};

class Sideband {
public:
    /// What the page asked for when it dialled.
    struct Call {
        /// The job is the tour's. It ends with its line, and is never held.
        bool visit = false;
        /// The job to resume, and how many bytes of its output the page has had.
        std::string token{};
        std::uint64_t received = 0;
    };

    explicit Sideband(Call call) : call_(std::move(call)), token_(call_.token) {}

    [[nodiscard]] const Call& call() const { return call_; }

    /// Empty if the page may resume no job.
    [[nodiscard]] std::string token() const;
    /// Makes a new token, and gives its digest.
    std::string issue_token();
    void revoke_token();

    /// Takes the place of any report that has not been sent. Unless it is `urgent`, it waits to go just
    /// before the keyboard's signal, so that a slow line's guide does not run ahead of its paper.
    void report(Situation situation, bool urgent);
    std::optional<Situation> take_report(bool keyboard_opening);

    void send_errand(Errand errand);
    std::optional<Errand> take_errand();
    void answer_errand(interp::FunctionText answer);
    std::optional<interp::FunctionText> take_answer();

private:
    const Call call_;
    mutable std::mutex mutex_;
    std::string token_;
    std::optional<Situation> report_;
    bool urgent_ = false;
    std::optional<Errand> errand_;
    std::optional<interp::FunctionText> answer_;
};

}  // namespace nos
