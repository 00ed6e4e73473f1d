// The limits on connections, the start of TLS, and the words with which a caller is turned away.
#include "nos/host/net/reception.hpp"

#include <netinet/tcp.h>

#include <utility>

#include "nos/host/net/http_exchange.hpp"
#include "nos/host/net/http_response.hpp"
#include "nos/host/net/tcp_connection.hpp"

namespace nos {
namespace {

using boost::system::error_code;

/// For the client to begin its handshake, and again to end it.
constexpr std::chrono::seconds handshake_time(10);
/// RFC 8446, section 5.1: the first byte that a TLS client sends.
constexpr char handshake_record = 22;
/// Telling a caller that the site is full takes a descriptor for a while, so only so many are told at once.
constexpr long most_on_doorstep = 256;

void tune(Socket& socket) {
    const int on = 1;
    // Little is left with the system to send, so that an interrupt can drop the rest.
    const int unsent_bytes = 4096;
    ::setsockopt(socket.native_handle(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    ::setsockopt(socket.native_handle(), IPPROTO_TCP, TCP_NOTSENT_LOWAT, &unsent_bytes, sizeof unsent_bytes);
    ::setsockopt(socket.native_handle(), SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
    // Telnet's Synch sends the first byte of its command as urgent data.
    ::setsockopt(socket.native_handle(), SOL_SOCKET, SO_OOBINLINE, &on, sizeof on);
}

/// Says that the site is full, as well as that can be done without waiting for the caller.
void dismiss(const Line& line, Socket& socket) {
    if (line.encrypted) return;
    std::string words = std::string(all_lines_busy) + "\r\n";
    if (line.kind == LineKind::web)
        words = response_text(http::status::service_unavailable, {}, {"text/plain", words}, true);
    ::send(socket.native_handle(), words.data(), words.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
}

}  // namespace

/// A connection, until it is handed to the protocol of its line.
class Reception::Arrival : public std::enable_shared_from_this<Arrival> {
public:
    Arrival(Reception& reception, const Line& line, Socket socket, Welcome welcome)
        : reception_(reception), line_(line), stream_(std::move(socket)), silence_(stream_.get_executor()),
          seat_(welcome == Welcome::busy ? reception.doorstep_ : reception.seats_), welcome_(welcome) {}

    // A telnet client without TLS says nothing, as it waits for the banner.
    void start() {
        if (!line_.encrypted) return hand_on(welcome_);
        silence_.expires_after(handshake_time);
        silence_.async_wait([self = shared_from_this()](const error_code&) {
            if (!self->heard_) self->stream_.socket().cancel();
        });
        stream_.socket().async_receive(
            asio::buffer(&first_byte_, 1), Socket::message_peek,
            [self = shared_from_this()](const error_code&, std::size_t) { self->begin_tls(); });
    }

private:
    void begin_tls() {
        heard_ = true;
        silence_.cancel();
        if (first_byte_ != handshake_record) return hand_on(Welcome::needs_tls);
        stream_.expire_after(handshake_time);
        stream_.encrypt(*reception_.certificate_->context(),
                        [self = shared_from_this()](const error_code& error) {
                            self->stream_.never_expire();
                            if (!error) self->hand_on(self->welcome_);
                        });
    }

    void hand_on(Welcome welcome) {
        if (line_.kind == LineKind::web)
            return answer_web(reception_.service_, reception_.office_, std::move(stream_), std::move(seat_),
                              line_.settings, welcome);
        if (welcome == Welcome::served)
            return answer_tcp(reception_.service_, std::move(stream_), std::move(seat_), line_.settings);
        const std::string words(welcome == Welcome::busy ? all_lines_busy
                                                         : "THIS LINE IS ENCRYPTED. CONNECT WITH TLS.");
        stream_.finish_with(words + "\r\n", [self = shared_from_this()] {});
    }

    Reception& reception_;
    Line line_;
    Stream stream_;
    asio::steady_timer silence_;
    Seat seat_;
    Welcome welcome_;
    char first_byte_ = 0;
    bool heard_ = false;
};

bool Reception::is_full() const {
    const Settings& settings = service_.site().settings();
    return std::cmp_greater(seats_.use_count(), settings.connections) ||
           service_.system().switchboard().has_at_least(
               settings.connections_before_log_in, [](const JobStatus& job) { return job.user.empty(); });
}

void Reception::receive(const Line& line, Socket socket) {
    const Welcome welcome = is_full() ? Welcome::busy : Welcome::served;
    if (welcome == Welcome::busy && doorstep_.use_count() > most_on_doorstep) return dismiss(line, socket);
    tune(socket);
    std::make_shared<Arrival>(*this, line, std::move(socket), welcome)->start();
}

}  // namespace nos
