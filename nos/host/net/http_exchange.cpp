// Reads one HTTP request, checks where it has come from, and answers it or passes it on.
#include "nos/host/net/http_exchange.hpp"

#include <boost/beast/core.hpp>
#include <boost/beast/websocket/rfc6455.hpp>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "nos/host/net/tcp_connection.hpp"
#include "nos/host/net/teacher_call.hpp"
#include "nos/host/net/web_connection.hpp"
#include "nos/host/net/web_page.hpp"

namespace nos {
namespace {

namespace beast = boost::beast;
namespace http = beast::http;
using boost::system::error_code;

constexpr std::chrono::seconds request_time(30);
constexpr std::string_view teachers_routes = "/class/api/";
/// Only a teacher who has logged in may send much.
constexpr std::uint64_t longest_upload = std::uint64_t{8} << 20;
constexpr std::uint64_t longest_log_in = 4096;

class HttpExchange : public std::enable_shared_from_this<HttpExchange> {
public:
    HttpExchange(Service& service, teacher::Office& office, Socket socket, Seat seat,
                 const terminal::LineSettings& settings)
        : service_(service), office_(office), stream_(std::move(socket)), seat_(std::move(seat)),
          settings_(settings) {}

    void start() {
        stream_.expires_after(request_time);
        // The length is looked at once it is known who is asking.
        parser_.body_limit(std::numeric_limits<std::uint64_t>::max());
        http::async_read_header(stream_, buffer_, parser_,
                                [self = shared_from_this()](const error_code& error, std::size_t) {
                                    if (!error) self->respond();
                                });
    }

private:
    [[nodiscard]] const HttpRequest& request() const { return parser_.get(); }
    [[nodiscard]] std::string header(http::field name) const { return std::string(request()[name]); }
    [[nodiscard]] bool from_own_page() const {
        return same_origin(header(http::field::origin), header(http::field::host));
    }

    void respond() {
        const std::string target(request().target());
        const std::string path = target.substr(0, target.find('?'));
        error_code unknown;
        const bool on_loopback = stream_.socket().local_endpoint(unknown).address().is_loopback();
        if (on_loopback &&
            !acceptable_on_loopback(header(http::field::host), service_.site().settings().web_hosts))
            return refuse(http::status::forbidden,
                          R"(This host name is not in "web_hosts" in the site file.)");
        if (beast::websocket::is_upgrade(request())) return upgrade(path);
        if (path.starts_with(teachers_routes)) return read_call(path.substr(teachers_routes.size()));
        if (request().method() != http::verb::get)
            return refuse(http::status::method_not_allowed, "Only GET is allowed.");
        if (path == "/class/") {
            response_.set(http::field::location, "../class");
            return refuse(http::status::moved_permanently, "The page is at /class.");
        }
        std::optional<WebFile> file = web_file(path);
        file ? send(http::status::ok, std::move(*file)) : refuse(http::status::not_found, "Not found.");
    }

    void upgrade(const std::string& path) {
        if (path != "/terminal") return refuse(http::status::not_found, "Not found.");
        if (request().count(http::field::origin) > 0 && !from_own_page())
            return refuse(http::status::forbidden, "A page from another origin may not open a terminal.");
        answer_websocket(service_, stream_.release_socket(), std::move(seat_), settings_, request());
    }

    // A browser names the origin of every POST, so no other page can make a call with the teacher's cookie.
    void read_call(std::string route) {
        if (request().method() != http::verb::post)
            return refuse(http::status::method_not_allowed, "Only POST is allowed.");
        if (!from_own_page())
            return refuse(http::status::forbidden, "A call must come from the site's own page.");
        const bool known = office_.passes.is_known(token_in(request()));
        const std::uint64_t longest = known ? longest_upload : longest_log_in;
        if (parser_.content_length().value_or(0) > longest)
            return known ? refuse(http::status::payload_too_large, "The file is too large.")
                         : refuse(http::status::unauthorized, "Log in as a teacher first.");
        parser_.body_limit(longest);
        http::async_read(
            stream_, buffer_, parser_,
            [self = shared_from_this(), route = std::move(route)](const error_code& error, std::size_t) {
                if (!error)
                    answer_teacher(self->service_, self->office_, self->stream_.release_socket(),
                                   std::move(self->seat_), route, self->request());
            });
    }

    void refuse(http::status status, const std::string& reason) {
        send(status, {"text/plain", reason + '\n'});
    }

    void send(http::status status, WebFile file) {
        response_.result(status);
        response_.version(request().version());
        response_.body() = std::move(file.bytes);
        response_.set(http::field::content_type, file.type);
        response_.set(http::field::cache_control, "no-cache");
        response_.set(
            "Content-Security-Policy",
            "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
        response_.set("X-Content-Type-Options", "nosniff");
        response_.keep_alive(false);
        response_.prepare_payload();
        http::async_write(stream_, response_, [self = shared_from_this()](const error_code&, std::size_t) {});
    }

    Service& service_;
    teacher::Office& office_;
    beast::tcp_stream stream_;
    Seat seat_;
    terminal::LineSettings settings_;
    beast::flat_buffer buffer_;
    http::request_parser<http::string_body> parser_;
    http::response<http::string_body> response_;
};

}  // namespace

void answer_web(Service& service, teacher::Office& office, Socket socket, Seat seat,
                const terminal::LineSettings& settings) {
    std::make_shared<HttpExchange>(service, office, std::move(socket), std::move(seat), settings)->start();
}

}  // namespace nos
