// How a running computation is stopped from outside: one atomic flag word, which every long loop polls.
//
// It carries two requests. An interrupt from the user becomes an APL error. A call for the "supervisor" runs
// a function that the operating system has supplied, which attends to the terminal, limits and shutdown.
#pragma once

#include <atomic>
#include <functional>
#include <utility>

#include "interp/base/error.hpp"

namespace interp {

class Attention {
public:
    /// From any thread, or a signal handler: the user asks to stop what is running.
    void interrupt() { flags_.fetch_or(interrupt_flag); }
    /// From any thread: run the supervisor at the next poll.
    void call_supervisor() { flags_.fetch_or(supervisor_flag); }
    /// The supervisor runs on the interpreter's thread. It may wait, or throw to end the session.
    void set_supervisor(std::function<void()> supervisor) { supervisor_ = std::move(supervisor); }

    [[nodiscard]] bool raised() const { return flags_.load(std::memory_order_relaxed) != 0; }

    /// Runs the supervisor if it was called for, and throws `Fault::interrupt` if an interrupt is pending.
    void poll() {
        if (raised()) [[unlikely]]
            attend();
    }

    /// For the places where section 8 defers an interrupt, which must not defer the supervisor.
    void poll_supervisor() {
        if (take(supervisor_flag) && supervisor_) supervisor_();
    }

    [[nodiscard]] bool interrupt_pending() const { return (flags_.load() & interrupt_flag) != 0; }
    /// Clears a pending interrupt, and says whether there was one.
    bool take_interrupt() { return take(interrupt_flag); }

private:
    static constexpr unsigned interrupt_flag = 1;
    static constexpr unsigned supervisor_flag = 2;

    bool take(unsigned flag) { return (flags_.fetch_and(~flag) & flag) != 0; }

    [[gnu::cold, gnu::noinline]] void attend() {
        poll_supervisor();
        if (take_interrupt()) fail(Fault::interrupt);
    }

    std::atomic<unsigned> flags_{0};
    std::function<void()> supervisor_;
};

}  // namespace interp
