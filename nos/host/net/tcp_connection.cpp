// A `Connection` over a stream, with the telnet protocol where the line has it.
#include "nos/host/net/tcp_connection.hpp"

#include <boost/asio/write.hpp>

#include "terminal/paper/ibm2741.hpp"
#include "terminal/telnet.hpp"

namespace nos {
namespace {

using boost::system::error_code;

class TcpConnection final : public Connection {
public:
    TcpConnection(Stream stream, Seat seat, const terminal::LineSettings& settings)
        : Connection(stream.get_executor(), std::move(seat)), stream_(std::move(stream)),
          telnet_(settings.echo != terminal::Echo::never) {}

    void start(Service& service, const terminal::LineSettings& settings) {
        answer(service, settings, stream_.peer());
    }

private:
    std::shared_ptr<TcpConnection> self() {
        return std::static_pointer_cast<TcpConnection>(shared_from_this());
    }

    /// A terminal that dials in with parity or in 2741 code is taken to be behind a raw serial bridge, which
    /// would pass telnet's offers on to be printed, unless it has sent a telnet command.
    [[nodiscard]] bool speaks_telnet(const Wire::State& line) const {
        const bool bridged = line.settings.dial_up &&
                             (terminal::is_2741(line.code) || line.settings.parity != terminal::Parity::none);
        return line.settings.telnet && (!bridged || telnet_.heard_command());
    }

    void start_receiving() override {
        stream_.async_read_some(asio::buffer(buffer_),
                                [self = self()](const error_code& error, std::size_t count) {
                                    if (self->finishing_) return;
                                    if (error == asio::error::eof)
                                        self->input_ended();
                                    else if (error)
                                        self->lost();
                                    else
                                        self->take(std::string_view(self->buffer_.data(), count));
                                });
    }

    void take(std::string_view bytes) {
        constexpr std::size_t most_replies = 4096;
        terminal::Telnet::Received decoded;
        if (speaks_telnet(wire().state())) {
            decoded = telnet_.receive(bytes);
        } else {
            for (const char byte : bytes) decoded.keys.push_back(static_cast<std::uint8_t>(byte));
        }
        if (urgent_.size() < most_replies) urgent_ += decoded.reply;
        if (decoded.abort_output) wire().drop_output();
        wire().set_client(telnet_.echoing(), telnet_.width());
        received(decoded.keys);
    }

    // A client that has only closed its sending side still wants the output. One that has gone
    // altogether answers a harmless byte with a reset.
    void input_ended() {
        const Wire::State line = wire().state();
        if (line.released && wire().pending_output() == 0 && sending_.empty()) return lost();
        wire().end_input();
        const char padding = terminal::is_2741(line.code) ? terminal::ibm::idle : '\0';
        urgent_ +=
            speaks_telnet(line) ? std::string(terminal::Telnet::no_operation) : std::string(1, padding);
        stream_.socket().async_wait(Socket::wait_error, [self = self()](const error_code&) { self->lost(); });
        pump();
    }

    std::string framed(std::string output) override {
        const Wire::State line = wire().state();
        if (!speaks_telnet(line)) return std::exchange(urgent_, {}) + output;
        if (line.identified && !std::exchange(offered_, true)) urgent_ += telnet_.offer();
        return std::exchange(urgent_, {}) + telnet_.encode(output);
    }

    void start_sending(std::string bytes) override {
        sending_ = std::move(bytes);
        asio::async_write(stream_, asio::buffer(sending_),
                          [self = self()](const error_code& error, std::size_t) {
                              self->sending_.clear();
                              if (error)
                                  self->lost();
                              else
                                  self->sent();
                          });
    }

    void start_closing() override {
        finishing_ = true;
        stream_.finish([self = self()] { self->lost(); });
    }

    void abort() override { stream_.close(); }

    Stream stream_;
    terminal::Telnet telnet_;
    std::array<char, 2048> buffer_{};
    /// Protocol bytes, which go ahead of the job's output and are never dropped.
    std::string urgent_;
    std::string sending_;
    bool offered_ = false;
    bool finishing_ = false;
};

}  // namespace

void answer_tcp(Service& service, Stream stream, Seat seat, const terminal::LineSettings& settings) {
    std::make_shared<TcpConnection>(std::move(stream), std::move(seat), settings)->start(service, settings);
}

}  // namespace nos
