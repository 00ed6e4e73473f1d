// A connection's flow control, its pacing to a baud rate, and its closing.
#include "nos/host/net/connection.hpp"

#include <boost/asio/post.hpp>

#include "terminal/screen/paste.hpp"

namespace nos {
namespace {

constexpr std::size_t largest_write = 4096;
/// A paced line is fed about this often.
constexpr double pacing_interval = 0.02;
/// How long a client may keep a finished connection open without taking anything from it.
constexpr std::chrono::seconds patience(5);

}  // namespace

void Connection::answer(Service& service, const terminal::LineSettings& settings, std::string peer,
                        std::optional<Sideband::Call> call) {
    baud_ = settings.baud;
    const bool resuming = call && !call->token.empty();
    wire_ = std::make_shared<Wire>(
        settings, std::move(peer),
        [executor = timer_.get_executor(), weak = weak_from_this()] {
            asio::post(executor, [weak] {
                if (const auto self = weak.lock()) self->pump();
            });
        },
        std::move(call));
    turned_away_ = !service.answer(wire_);
    if (turned_away_) {
        // A page that is resuming tries again by itself, and would count these bytes as its job's.
        if (!resuming) wire_->send(std::string(all_lines_busy) + "\r\n");
        wire_->release();
    }
    // This keeps the connection alive while it has no other operation pending.
    linger_.expires_at(asio::steady_timer::time_point::max());
    linger_.async_wait([self = shared_from_this()](const boost::system::error_code&) {});
    pump();
}

void Connection::received(std::span<const terminal::Key> keys) {
    receiving_ = false;
    const Wire::State line = wire_->state();
    std::vector<terminal::Key> watched;
    for (const terminal::Key key : keys) {
        const bool plain = key > 0xFF || !line.identified;
        if (const auto passed =
                plain ? key : watch_.receive(static_cast<std::uint8_t>(key), line.code, line.keyboard_open))
            watched.push_back(*passed);
    }
    if (line.code == terminal::LineCode::utf8) terminal::blank_pasted_tabs(watched);
    if (!line.released) wire_->deliver(watched);
    pump();
}

void Connection::sent() {
    sending_ = false;
    pump();
}

void Connection::lost() {
    lost_ = true;
    wire_->hang_up();
    timer_.cancel();
    linger_.cancel();
    abort();
}

// A character takes 11 bits on a Teletype, 9 on a 2741, and otherwise 10.
double Connection::characters_a_second() const {
    if (baud_ <= 110) return baud_ / 11;
    return baud_ / (baud_ < 150 ? 9 : 10);
}

void Connection::pace(std::size_t characters) {
    const auto taken = std::chrono::duration_cast<asio::steady_timer::duration>(
        Seconds(static_cast<double>(characters) / characters_a_second()));
    // Counting on from the last expiry keeps the timer's lateness from adding up.
    const auto now = asio::steady_timer::clock_type::now();
    timer_.expires_at((now - timer_.expiry() < taken ? timer_.expiry() : now) + taken);
    pacing_ = true;
    timer_.async_wait([self = shared_from_this()](const boost::system::error_code&) {
        self->pacing_ = false;
        self->pump();
    });
}

void Connection::abort_unless_done_soon() {
    linger_.expires_after(patience);
    linger_.async_wait([self = shared_from_this()](const boost::system::error_code& cancelled) {
        if (!cancelled) self->lost();
    });
}

void Connection::pump() {
    if (lost_) return;
    const Wire::State line = wire_->state();
    if (!receiving_ && !line.input_ended && (line.released || wire_->type_ahead() < Wire::type_ahead_limit)) {
        receiving_ = true;
        start_receiving();
    }
    const bool first_sight_of_release =
        line.released && linger_.expiry() == asio::steady_timer::time_point::max();
    if (first_sight_of_release) abort_unless_done_soon();
    if (sending_ || closing_) return;

    const std::size_t most =
        baud_ > 0
            ? std::max<std::size_t>(1, static_cast<std::size_t>(characters_a_second() * pacing_interval))
            : largest_write;
    std::string output = pacing_ ? "" : wire_->take_output(most);
    if (baud_ > 0 && !output.empty()) pace(std::min(output.size(), most));
    if (std::string bytes = framed(std::move(output)); !bytes.empty()) {
        sending_ = true;
        if (line.released) abort_unless_done_soon();
        start_sending(std::move(bytes));
    } else if (line.released && wire_->pending_output() == 0) {
        closing_ = true;
        start_closing();
    }
}

}  // namespace nos
