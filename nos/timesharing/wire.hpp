// A wire joins a connection, on the network thread, to a job, on its own thread. It is two bounded queues, of
// keys and of output bytes, and the state that each side tells the other. Either side may outlive the other.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "nos/timesharing/sideband.hpp"
#include "terminal/terminal_type.hpp"

namespace nos {

class Port;

class Wire {
public:
    /// Beyond these, the connection stops reading and the job stops printing until the other catches up.
    static constexpr std::size_t type_ahead_limit = std::size_t{256} * 1024;
    static constexpr std::size_t output_limit = std::size_t{16} * 1024;

    /// What each side tells the other.
    struct State {
        /// The line's settings and code, as the job's `terminal::Station` has found or chosen them.
        terminal::LineSettings settings{};
        terminal::LineCode code{};
        bool identified = false;
        bool keyboard_open = false;
        /// As the telnet client has agreed and reported.
        bool client_echo = false;
        std::size_t width = 0;
        /// The type of terminal that the browser page is imitating.
        std::optional<terminal::TerminalType> imitated_type{};
        /// The client will send no more, but may still be listening.
        bool input_ended = false;
        bool hung_up = false;
        /// The job has finished with the line.
        bool released = false;
    };

    /// `wake_connection` is called from the job's thread.
    Wire(const terminal::LineSettings& settings, std::string peer, std::function<void()> wake_connection,
         std::optional<Sideband::Call> call = {});

    [[nodiscard]] const std::string& peer() const { return peer_; }
    /// Null unless the page has asked for one. Whoever puts something in it calls `nudge`.
    [[nodiscard]] Sideband* sideband() const { return sideband_.get(); }
    /// Wakes both sides.
    void nudge() const;
    [[nodiscard]] State state() const;
    [[nodiscard]] std::size_t type_ahead() const;
    /// Whether more has been typed than the NUL or LF that a client sends after the RETURN of the last line.
    [[nodiscard]] bool has_more_input() const;
    [[nodiscard]] std::size_t pending_output() const;

    // For the connection.
    /// An interrupt among the keys also reaches a running job, and drops its pending output.
    void deliver(std::span<const terminal::Key> keys);
    void set_client(bool echo, std::size_t width);
    void set_imitated_type(std::optional<terminal::TerminalType> imitated_type);
    /// Who is logged in on this line; empty if no one is.
    [[nodiscard]] std::string user() const;
    void end_input();
    void hang_up();
    std::string take_output(std::size_t most);
    void drop_output();

    // For the job.
    /// Chooses the job that input wakes and interrupts; null for none.
    void plug_into(std::shared_ptr<Port> port);
    /// Tells the connection what the job's station knows of the terminal.
    void describe(const terminal::LineSettings& settings, terminal::LineCode code, bool identified);
    void set_keyboard_open(bool open);
    std::optional<terminal::Key> next_key();
    /// Once a running job has taken an interrupt, what was typed before it is no longer wanted.
    void discard_if_interrupted();
    void discard_type_ahead();
    /// Whether an interrupt has come since this was last asked.
    bool take_break();
    void send(std::string_view bytes);
    /// With a sideband: all that has been printed lately, whether it has been sent or not.
    [[nodiscard]] Tape tape() const;
    /// The job has finished with the line: the connection sends what is left, and closes.
    void release();

private:
    void wake_job() const;
    void record(std::string_view bytes);

    const std::string peer_;
    const std::function<void()> wake_connection_;
    const std::unique_ptr<Sideband> sideband_;
    mutable std::mutex mutex_;
    State state_;
    std::shared_ptr<Port> port_;
    std::deque<terminal::Key> input_;
    std::size_t interrupts_queued_ = 0;
    bool broken_ = false;
    std::string output_;
    Tape tape_;
};

}  // namespace nos
