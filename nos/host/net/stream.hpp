// The bytes of one TCP connection, in the clear or under TLS. Which of the two is decided at run time, so
// that the protocols above it are compiled once. It is used only on the network thread.
#pragma once

#include <array>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ssl/context.hpp>
#include <boost/beast/core/role.hpp>
#include <chrono>
#include <functional>
#include <memory>
#include <string>

namespace nos {

namespace asio = boost::asio;
using Socket = asio::ip::tcp::socket;

/// It meets Asio's AsyncReadStream and AsyncWriteStream. A client that goes without TLS's closing alert reads
/// as the end of the input: every protocol here marks the end of its own messages.
class Stream {
public:
    using executor_type = Socket::executor_type;

    explicit Stream(Socket socket);
    Stream(Stream&&) = default;
    Stream& operator=(Stream&&) = default;

    [[nodiscard]] executor_type get_executor() const { return socket().get_executor(); }
    [[nodiscard]] Socket& socket() const;
    [[nodiscard]] bool encrypted() const;
    /// The address and port of the other end, for the log.
    [[nodiscard]] std::string peer() const;

    /// Answers the client's TLS handshake.
    void encrypt(asio::ssl::context& context, std::function<void(boost::system::error_code)> done);

    template <class Buffers, class Handler>
    void async_read_some(const Buffers& buffers, Handler&& handler) {
        const asio::mutable_buffer room = first_of<asio::mutable_buffer, 1>(buffers).front();
        read_some(room, copyable(std::forward<Handler>(handler)));
    }

    template <class Buffers, class Handler>
    void async_write_some(const Buffers& buffers, Handler&& handler) {
        const Pieces pieces = first_of<asio::const_buffer, most_pieces>(buffers);
        write_some(pieces, copyable(std::forward<Handler>(handler)));
    }

    /// The stream is closed then, unless it has been given another deadline.
    void expire_after(std::chrono::steady_clock::duration time);
    void never_expire();

    /// Ends the output, and discards input for a few seconds or until the client closes too: unread input
    /// would reset the connection, and the client could lose the last it was sent. No write may be pending,
    /// and a read that is pending fails.
    void finish(std::function<void()> done);
    /// Sends these bytes, and then finishes. `done` must keep the stream's owner alive.
    void finish_with(std::string bytes, std::function<void()> done);
    /// Cancels all operations.
    void close();

    // How Beast closes the stream beneath a WebSocket.
    friend void beast_close_socket(Stream& stream) { stream.close(); }
    template <class Handler>
    friend void async_teardown(boost::beast::role_type /*role*/, Stream& stream, Handler&& handler) {
        stream.finish(std::bind_front(copyable(std::forward<Handler>(handler)), boost::system::error_code()));
    }

private:
    struct Parts;
    static constexpr std::size_t most_pieces = 16;
    using Pieces = std::array<asio::const_buffer, most_pieces>;
    using Transferred = std::function<void(boost::system::error_code, std::size_t)>;

    /// The first buffers of a sequence that are not empty.
    template <class Buffer, std::size_t Count, class Buffers>
    static std::array<Buffer, Count> first_of(const Buffers& buffers) {
        std::array<Buffer, Count> found{};
        std::size_t count = 0;
        for (auto each = asio::buffer_sequence_begin(buffers);
             each != asio::buffer_sequence_end(buffers) && count < Count; ++each)
            if (const Buffer buffer(*each); buffer.size() > 0) found.at(count++) = buffer;
        return found;
    }

    /// Asio's handlers can only be moved, and `std::function` must copy.
    template <class Handler>
    static auto copyable(Handler&& handler) {
        return [held = std::make_shared<std::decay_t<Handler>>(std::forward<Handler>(handler))](
                   auto... results) { std::move (*held)(results...); };
    }

    explicit Stream(std::shared_ptr<Parts> parts) : parts_(std::move(parts)) {}

    void read_some(asio::mutable_buffer room, Transferred done);
    void write_some(const Pieces& pieces, Transferred done);
    void stop_sending(std::function<void()> done);
    void discard_input(std::function<void()> done);

    std::shared_ptr<Parts> parts_;
};

}  // namespace nos
