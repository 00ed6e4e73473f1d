// The choice between the socket and TLS in each operation, the deadline, and the orderly close.
#include "nos/host/net/stream.hpp"

#include <boost/asio/ssl/stream.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>
#include <utility>
#include <vector>

namespace nos {

using boost::system::error_code;

struct Stream::Parts {
    explicit Parts(Socket accepted) : socket(std::move(accepted)), deadline(socket.get_executor()) {}

    Socket socket;
    asio::steady_timer deadline;
    /// Null in the clear.
    std::unique_ptr<asio::ssl::stream<Socket&>> tls;
    std::vector<char> discarded;
};

Stream::Stream(Socket socket) : parts_(std::make_shared<Parts>(std::move(socket))) {}

Socket& Stream::socket() const { return parts_->socket; }

bool Stream::encrypted() const { return parts_->tls != nullptr; }

std::string Stream::peer() const {
    error_code error;
    const asio::ip::tcp::endpoint other = socket().remote_endpoint(error);
    return error ? "an unknown address" : other.address().to_string() + ':' + std::to_string(other.port());
}

void Stream::encrypt(asio::ssl::context& context, std::function<void(error_code)> done) {
    parts_->tls = std::make_unique<asio::ssl::stream<Socket&>>(parts_->socket, context);
    parts_->tls->async_handshake(asio::ssl::stream_base::server, std::move(done));
}

void Stream::read_some(asio::mutable_buffer room, Transferred done) {
    if (!encrypted()) return socket().async_read_some(room, std::move(done));
    parts_->tls->async_read_some(room, [done = std::move(done)](const error_code& error, std::size_t count) {
        done(error == asio::ssl::error::stream_truncated ? error_code(asio::error::eof) : error, count);
    });
}

void Stream::write_some(const Pieces& pieces, Transferred done) {
    if (!encrypted()) return socket().async_write_some(pieces, std::move(done));
    parts_->tls->async_write_some(pieces, std::move(done));
}

void Stream::expire_after(std::chrono::steady_clock::duration time) {
    parts_->deadline.expires_after(time);
    parts_->deadline.async_wait([weak = std::weak_ptr(parts_)](const error_code&) {
        // A wait that has just ended cannot be cancelled, so it is the deadline that is asked.
        if (auto parts = weak.lock(); parts && parts->deadline.expiry() <= std::chrono::steady_clock::now())
            Stream(std::move(parts)).close();
    });
}

void Stream::never_expire() { parts_->deadline.expires_at(asio::steady_timer::time_point::max()); }

void Stream::finish(std::function<void()> done) {
    expire_after(std::chrono::seconds(5));
    if (!encrypted()) return stop_sending(std::move(done));
    // This has OpenSSL send its closing alert without waiting for the client's.
    SSL* const session = parts_->tls->native_handle();
    ::SSL_set_shutdown(session, ::SSL_get_shutdown(session) | SSL_RECEIVED_SHUTDOWN);
    parts_->tls->async_shutdown(
        [parts = parts_, done = std::move(done)](const error_code&) { Stream(parts).stop_sending(done); });
}

void Stream::finish_with(std::string bytes, std::function<void()> done) {
    const auto held = std::make_shared<std::string>(std::move(bytes));
    asio::async_write(*this, asio::buffer(*held),
                      [parts = parts_, held, done = std::move(done)](const error_code&, std::size_t) {
                          Stream(parts).finish(done);
                      });
}

void Stream::stop_sending(std::function<void()> done) {
    error_code ignored;
    ignored = socket().cancel(ignored);
    ignored = socket().shutdown(Socket::shutdown_send, ignored);
    parts_->discarded.resize(4096);
    discard_input(std::move(done));
}

void Stream::discard_input(std::function<void()> done) {
    socket().async_read_some(asio::buffer(parts_->discarded),
                             [parts = parts_, done = std::move(done)](const error_code& error, std::size_t) {
                                 if (!error) return Stream(parts).discard_input(done);
                                 Stream(parts).close();
                                 done();
                             });
}

void Stream::close() {
    error_code ignored;
    ignored = socket().close(ignored);
}

}  // namespace nos
