// The base of the telnet and WebSocket connections, which run on the network thread. It passes keys to the
// job's `Wire`, and sends the wire's output at the speed of the line. A connection lives for as long as an
// asynchronous operation of its own is pending.
#pragma once

#include <boost/asio/steady_timer.hpp>

#include "nos/host/net/stream.hpp"
#include "nos/timesharing/service.hpp"
#include "terminal/interrupt_watch.hpp"

namespace nos {

/// What a caller is told when the site has no room, or the host no thread, for another job.
constexpr std::string_view all_lines_busy = "ALL LINES ARE BUSY. TRY AGAIN LATER.";
/// The same, for a request of either page.
constexpr std::string_view too_busy = "The computer is too busy for that. Try again in a moment.";

/// A token that each connection holds a copy of, so that its use count tells how many there are.
using Seat = std::shared_ptr<void>;

class Connection : public std::enable_shared_from_this<Connection> {
public:
    Connection(const asio::any_io_executor& executor, Seat seat)
        : timer_(executor), linger_(executor), seat_(std::move(seat)) {}
    virtual ~Connection() = default;

protected:
    /// Joins the connection to a new job, and starts reading. If no job can be had, it says so and closes.
    void answer(Service& service, const terminal::LineSettings& settings, std::string peer,
                std::optional<Sideband::Call> call = {});

    /// Each `start_` function begins an operation that ends in `received`, `sent` or `lost`.
    virtual void start_receiving() = 0;
    virtual void start_sending(std::string bytes) = 0;
    /// Called after the last output.
    virtual void start_closing() = 0;
    /// Cancels all operations.
    virtual void abort() = 0;
    /// The bytes to send next, given what the job has printed, which may be nothing.
    virtual std::string framed(std::string output) { return output; }

    void received(std::span<const terminal::Key> keys);
    void sent();
    void lost();
    /// Starts whichever of receiving, sending and closing is due.
    void pump();

    [[nodiscard]] Wire& wire() const { return *wire_; }
    [[nodiscard]] bool turned_away() const { return turned_away_; }
    void set_baud(double baud) { baud_ = baud; }

private:
    /// Holds back further output for as long as these characters take at the line's speed.
    void pace(std::size_t characters);
    [[nodiscard]] double characters_a_second() const;
    void abort_unless_done_soon();

    asio::steady_timer timer_;
    asio::steady_timer linger_;
    Seat seat_;
    std::shared_ptr<Wire> wire_;
    terminal::InterruptWatch watch_;
    double baud_ = 0;
    bool receiving_ = false;
    bool sending_ = false;
    bool pacing_ = false;
    bool closing_ = false;
    bool lost_ = false;
    bool turned_away_ = false;
};

}  // namespace nos
