// The browser terminal's line, as a `Connection` over a WebSocket.
//
// On the WebSocket, binary messages are the bytes of a UTF-8 terminal, in both directions. A text message
// from the page is a setting (`baud N`, `width N`, `type NAME`), `ping`, `hang-up`, or a request, which a
// text message answers: `guest`, `labs`, or one of web_files.hpp or web_guide.hpp.
#include "nos/host/net/web_connection.hpp"

#include <spdlog/spdlog.h>

#include <boost/beast/core.hpp>
#include <boost/beast/http.hpp>
#include <boost/beast/websocket.hpp>
#include <sstream>

#include "nos/host/net/http_response.hpp"
#include "nos/host/net/web_files.hpp"
#include "nos/host/net/web_guide.hpp"
#include "nos/host/net/web_labs.hpp"
#include "nos/host/teacher/json_text.hpp"

namespace nos {
namespace {

namespace beast = boost::beast;
using boost::system::error_code;

constexpr std::size_t longest_message = std::size_t{2} << 20;

/// The page makes no other request until it has had a reply, so a failure must give one too.
std::string outcome_of(const std::function<std::string()>& work) {
    try {
        return work();
    } catch (const std::exception& error) {
        spdlog::error("a request of the page failed: {}", error.what());
        return dumped({{"error", "The server could not do that. Its log says why."}});
    }
}

class WebSocketConnection final : public Connection {
public:
    WebSocketConnection(Service& service, Stream stream, Seat seat)
        : Connection(stream.get_executor(), std::move(seat)), service_(service), stream_(std::move(stream)),
          heartbeat_(stream_.get_executor()) {}

    void start(const terminal::LineSettings& settings, const HttpRequest& upgrade) {
        stream_.set_option(beast::websocket::stream_base::timeout::suggested(beast::role_type::server));
        stream_.read_message_max(longest_message);
        const std::optional<Sideband::Call> call =
            call_in(std::string(upgrade[http::field::sec_websocket_protocol]));
        stream_.set_option(beast::websocket::stream_base::decorator(
            [guided = call.has_value()](beast::websocket::response_type& response) {
                response.set(http::field::date, http_date());
                if (guided) response.set(http::field::sec_websocket_protocol, std::string(guide_protocol));
            }));
        stream_.async_accept(upgrade, [self = self(), settings, call](const error_code& error) {
            if (error) return;
            self->answer(self->service_, settings, self->stream_.next_layer().peer(), call);
            self->ping_later();
        });
    }

private:
    std::shared_ptr<WebSocketConnection> self() {
        return std::static_pointer_cast<WebSocketConnection>(shared_from_this());
    }

    // A proxy closes a connection that has been silent for long. The page's own pings will not do, since a
    // browser slows the timers of a hidden tab; nor will Beast's, which drop a client that is slow to answer.
    void ping_later() {
        heartbeat_.expires_after(
            std::chrono::duration_cast<asio::steady_timer::duration>(service_.site().settings().heartbeat));
        heartbeat_.async_wait([weak = std::weak_ptr(self())](const error_code&) {
            if (const auto self = weak.lock())
                self->stream_.async_ping({}, [self](const error_code& error) {
                    if (!error) self->ping_later();
                });
        });
    }

    void start_receiving() override {
        stream_.async_read(buffer_, [self = self()](const error_code& error, std::size_t) {
            if (error) return self->lost();
            const std::string message = beast::buffers_to_string(self->buffer_.data());
            self->buffer_.clear();
            std::vector<terminal::Key> keys;
            if (self->stream_.got_text()) {
                self->take_text(message);
            } else {
                for (const char byte : message) keys.push_back(static_cast<std::uint8_t>(byte));
            }
            self->received(keys);
        });
    }

    void take_text(const std::string& message) {
        std::istringstream words(message.substr(0, message.find('\n')));
        std::string name;
        std::string value;
        words >> name >> value;
        const double number =
            std::clamp(std::atof(value.c_str()), 0.0, 1e6);  // NOLINT(cert-err34-c): 0 will do
        if (name == "baud")
            set_baud(number >= 45 ? number : 0);
        else if (name == "width")
            wire().set_client(false, number >= 1 ? static_cast<std::size_t>(number) : 0);
        else if (name == "type")
            wire().set_imitated_type(terminal::find_terminal_type(value));
        else if (name == "ping")
            pinged_ = true;
        else if (name == "hang-up" && wire().sideband() != nullptr)
            wire().sideband()->revoke_token();
        else if (!std::exchange(answering_, true))
            take_request(message);
    }

    // There is one request at a time.
    void take_request(const std::string& request) {
        if (std::optional<Errand> errand =
                wire().sideband() != nullptr && !wire().user().empty() ? errand_in(request) : std::nullopt) {
            wire().sideband()->send_errand(std::move(*errand));
            wire().nudge();
        } else if (request == "guest") {
            reply_later([&service = service_] {
                return service.guest_is_open() ? R"({"open":true})" : R"({"open":false})";
            });
        } else if (request == "labs") {
            reply_later(
                [&site = service_.site(), user = wire().user()] { return answer_labs_request(site, user); });
        } else {
            reply_later([&service = service_, user = wire().user(), request] {
                return answer_file_request(service, user, request);
            });
        }
    }

    // On a thread of its own: an import runs the user's statements, and a password is slow to check.
    void reply_later(std::function<std::string()> work) {
        const bool started = service_.try_spawn(
            [work = std::move(work), executor = stream_.get_executor(), weak = std::weak_ptr(self())] {
                asio::post(executor, [weak, reply = outcome_of(work)] {
                    if (const auto self = weak.lock()) {
                        self->reply_ = reply;
                        self->pump();
                    }
                });
            });
        if (!started) reply_ = dumped({{"error", too_busy}});
    }

    /// The text message that is due, if one is.
    std::string next_text() {
        if (Sideband* sideband = wire().sideband()) {
            if (const auto situation =
                    sideband->take_report(std::ranges::any_of(delayed_, terminal::is_keyboard_signal)))
                return as_json(*situation, sideband->token());
            if (const auto answer = sideband->take_answer()) reply_ = as_json(*answer);
        }
        if (std::exchange(pinged_, false)) return R"({"pong":true})";
        answering_ = answering_ && reply_.empty();
        return std::exchange(reply_, {});
    }

    // Text goes ahead of output, but only of so much, so that a flood of pings cannot make output pile up.
    std::string framed(std::string output) override {
        const bool overtaken = delayed_.size() >= Wire::output_limit;
        delayed_ += output;
        std::string text = overtaken ? "" : next_text();
        stream_.text(!text.empty());
        return text.empty() ? std::exchange(delayed_, {}) : text;
    }

    void start_sending(std::string bytes) override {
        sending_ = std::move(bytes);
        stream_.async_write(asio::buffer(sending_), [self = self()](const error_code& error, std::size_t) {
            error ? self->lost() : self->sent();
        });
    }

    void start_closing() override {
        using beast::websocket::close_code;
        stream_.async_close(turned_away() ? close_code::try_again_later : close_code::normal,
                            [self = self()](const error_code&) { self->lost(); });
    }

    void abort() override { stream_.next_layer().close(); }

    Service& service_;
    beast::websocket::stream<Stream, false> stream_;
    asio::steady_timer heartbeat_;
    bool answering_ = false;
    bool pinged_ = false;

    std::string reply_;
    /// Output that a text message has gone ahead of.
    std::string delayed_;
    beast::flat_buffer buffer_;
    std::string sending_;
};

}  // namespace

void answer_websocket(Service& service, Stream stream, Seat seat, const terminal::LineSettings& settings,
                      const HttpRequest& upgrade) {
    std::make_shared<WebSocketConnection>(service, std::move(stream), std::move(seat))
        ->start(settings, upgrade);
}

}  // namespace nos
