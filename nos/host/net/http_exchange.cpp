// Reads one HTTP request, checks where it has come from, and answers it or passes it on.
#include "nos/host/net/http_exchange.hpp"

#include <array>
#include <boost/asio/write.hpp>
#include <boost/beast/websocket/rfc6455.hpp>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "nos/host/net/http_response.hpp"
#include "nos/host/net/teacher_call.hpp"
#include "nos/host/net/web_connection.hpp"

namespace nos {
namespace {

using boost::system::error_code;

constexpr std::chrono::seconds request_time(30);
constexpr std::string_view teachers_routes = "/class/api/";
/// Only a teacher who has logged in may send much.
constexpr std::uint64_t longest_upload = std::uint64_t{8} << 20;
constexpr std::uint64_t longest_log_in = 4096;

class HttpExchange : public std::enable_shared_from_this<HttpExchange> {
public:
    HttpExchange(Service& service, teacher::Office& office, Stream stream, Seat seat,
                 const terminal::LineSettings& settings, Welcome welcome)
        : service_(service), office_(office), stream_(std::move(stream)), seat_(std::move(seat)),
          settings_(settings), welcome_(welcome) {}

    void start() {
        stream_.expire_after(request_time);
        read();
    }

private:
    [[nodiscard]] const HttpRequest& request() const { return reader_.request(); }
    [[nodiscard]] std::string header(http::field name) const { return std::string(request()[name]); }
    [[nodiscard]] bool only_fetches() const {
        return request().method() == http::verb::get || request().method() == http::verb::head;
    }
    [[nodiscard]] bool from_own_page() const {
        const std::string origin = header(http::field::origin);
        return same_origin(origin, header(http::field::host)) &&
               (!stream_.encrypted() || origin.starts_with("https:"));
    }

    // Under TLS the certificate keeps a page from reaching the server by a name of its own.
    [[nodiscard]] bool host_is_acceptable() const {
        error_code unknown;
        return stream_.encrypted() || !stream_.socket().local_endpoint(unknown).address().is_loopback() ||
               acceptable_on_loopback(header(http::field::host), service_.site().settings().web_hosts);
    }

    void read() {
        stream_.async_read_some(asio::buffer(buffer_),
                                [self = shared_from_this()](const error_code& error, std::size_t count) {
                                    if (!error)
                                        self->take({self->buffer_.data(), count});
                                    else if (error == asio::error::eof && self->reader_.has_begun())
                                        self->refuse(http::status::bad_request, "The request is not whole.");
                                });
    }

    void take(std::string_view bytes) {
        try {
            const bool had_heading = reader_.has_heading();
            reader_.take(bytes);
            if (had_heading) return read_call();
            reader_.has_heading() ? respond() : read();
        } catch (const BadRequest& bad) {
            refuse(bad.status(), bad.what());
        }
    }

    void respond() {
        if (welcome_ == Welcome::busy) return refuse(http::status::service_unavailable, all_lines_busy);
        if (welcome_ == Welcome::needs_tls) return send_to_https();
        if (!host_is_acceptable())
            return refuse(http::status::forbidden,
                          R"(This host name is not in "web_hosts" in the site file.)");
        if (request().method() == http::verb::unknown)
            return refuse(http::status::not_implemented, "The method is not known.");
        const std::string path = reader_.path();
        if (path.starts_with(teachers_routes)) return admit_call();
        const std::optional<WebFile> file = web_file(path);
        if (!file && path != "/terminal" && path != "/class/")
            return refuse(http::status::not_found, "Not found.");
        if (!only_fetches()) return refuse_method("GET, HEAD");
        if (file) return send(http::status::ok, *file);
        if (path == "/terminal") return upgrade();
        heading_.set(http::field::location, "../class");
        refuse(http::status::moved_permanently, "The page is at /class.");
    }

    // An address that is typed without its scheme arrives in the clear.
    void send_to_https() {
        const std::string host = header(http::field::host);
        const bool can_follow = only_fetches() && !host.empty();
        if (can_follow)
            heading_.set(http::field::location, "https://" + host + std::string(request().target()));
        refuse(can_follow ? http::status::temporary_redirect : http::status::bad_request,
               "This line is encrypted: its address begins with https.");
    }

    void upgrade() {
        if (!boost::beast::websocket::is_upgrade(request())) {
            heading_.set(http::field::upgrade, "websocket");
            return refuse(http::status::upgrade_required,
                          "This is a WebSocket. A proxy must pass on Upgrade and Connection, in HTTP/1.1.");
        }
        if (request().count(http::field::origin) > 0 && !from_own_page())
            return refuse(http::status::forbidden, "A page from another origin may not open a terminal.");
        stream_.never_expire();
        answer_websocket(service_, std::move(stream_), std::move(seat_), settings_, request());
    }

    // A browser names the origin of every POST, so no other page can make a call with the teacher's cookie.
    void admit_call() {
        if (request().method() != http::verb::post) return refuse_method("POST");
        if (!from_own_page())
            return refuse(http::status::forbidden, "A call must come from the site's own page.");
        const bool known = office_.passes.is_known(token_in(request()));
        try {
            reader_.allow_body(known ? longest_upload : longest_log_in);
        } catch (const BadRequest& bad) {
            if (known || bad.status() != http::status::payload_too_large) throw;
            return refuse(http::status::unauthorized, "Log in as a teacher first.");
        }
        const bool awaits_leave =
            request().version() > 10 && boost::beast::iequals(header(http::field::expect), "100-continue");
        if (!awaits_leave) return read_call();
        static constexpr std::string_view leave = "HTTP/1.1 100 Continue\r\n\r\n";
        asio::async_write(stream_, asio::buffer(leave),
                          [self = shared_from_this()](const error_code& error, std::size_t) {
                              if (!error) self->read_call();
                          });
    }

    void read_call() {
        if (!reader_.has_all()) return read();
        stream_.never_expire();
        answer_teacher(service_, office_, std::move(stream_), std::move(seat_),
                       reader_.path().substr(teachers_routes.size()), request());
    }

    void refuse_method(const std::string& allowed) {
        heading_.set(http::field::allow, allowed);
        refuse(http::status::method_not_allowed, "This address allows only " + allowed + '.');
    }

    void refuse(http::status status, std::string_view reason) {
        send(status, {"text/plain", std::string(reason) + '\n'});
    }

    void send(http::status status, const WebFile& file) {
        stream_.finish_with(response_text(status, heading_, file, request().method() != http::verb::head),
                            [self = shared_from_this()] {});
    }

    Service& service_;
    teacher::Office& office_;
    Stream stream_;
    Seat seat_;
    terminal::LineSettings settings_;
    Welcome welcome_;
    std::array<char, 8192> buffer_{};
    RequestReader reader_;
    HttpHeading heading_;
};

}  // namespace

void answer_web(Service& service, teacher::Office& office, Stream stream, Seat seat,
                const terminal::LineSettings& settings, Welcome welcome) {
    std::make_shared<HttpExchange>(service, office, std::move(stream), std::move(seat), settings, welcome)
        ->start();
}

}  // namespace nos
