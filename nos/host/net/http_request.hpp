// The reading of one HTTP request, by RFC 9110 and RFC 9112, from bytes as they arrive. It knows no socket.
#pragma once

#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace nos {

namespace http = boost::beast::http;
using HttpRequest = http::request<http::string_body>;

/// The request cannot be read. The message is for whoever sent it.
class BadRequest : public std::runtime_error {
public:
    BadRequest(http::status status, const std::string& message)
        : std::runtime_error(message), status_(status) {}
    [[nodiscard]] http::status status() const { return status_; }

private:
    http::status status_;
};

/// It stops after the heading, since how much of a body may be sent depends on who is asking.
class RequestReader {
public:
    /// A browser sends the cookies of a whole campus's domain.
    static constexpr std::size_t longest_heading = std::size_t{64} << 10;

    RequestReader();

    /// These two throw `BadRequest`.
    void take(std::string_view bytes);
    void allow_body(std::uint64_t longest);

    [[nodiscard]] bool has_begun() const { return parser_.got_some(); }
    [[nodiscard]] bool has_heading() const { return parser_.is_header_done(); }
    [[nodiscard]] bool has_all() const { return parser_.is_done(); }
    /// As much as has been read. A target that named its host has been divided into Host and the rest.
    [[nodiscard]] const HttpRequest& request() const { return parser_.get(); }
    /// The target without its query.
    [[nodiscard]] std::string path() const;

private:
    void parse();
    /// False if more bytes are needed.
    bool parse_some();
    void check_heading();
    [[noreturn]] void refuse_long_heading() const;

    http::request_parser<http::string_body> parser_;
    std::string unparsed_;
    std::size_t heading_length_ = 0;
    bool body_allowed_ = false;
};

}  // namespace nos
