// Feeds Beast's parser, and adds the limits and the checks that it leaves to a server.
#include "nos/host/net/http_request.hpp"

#include <algorithm>
#include <boost/beast/core/string.hpp>
#include <limits>

namespace nos {
namespace {

/// RFC 3986, section 3.2: a name or an address, and a port.
bool is_host(std::string_view host) {
    return std::ranges::all_of(host, [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
               std::string_view("-._~%!$&'()*+,;=:[]").find(c) != std::string_view::npos;
    });
}

/// RFC 9112, section 3.2.2: a target may be a whole URL, whose host then overrides the Host field.
void divide_absolute_target(HttpRequest& request) {
    const std::string target(request.target());
    for (const std::string scheme : {"http://", "https://"}) {
        if (!boost::beast::iequals(target.substr(0, scheme.size()), scheme)) continue;
        const std::size_t end = std::min(target.find_first_of("/?", scheme.size()), target.size());
        const std::string rest = target.substr(end);
        request.set(http::field::host, target.substr(scheme.size(), end - scheme.size()));
        request.target(rest.starts_with('/') ? rest : '/' + rest);
    }
}

[[noreturn]] void refuse_malformed(const std::string& fault) {
    throw BadRequest(http::status::bad_request, "The request is malformed: " + fault + '.');
}

[[noreturn]] void refuse_long_body() {
    throw BadRequest(http::status::payload_too_large, "The file is too large.");
}

}  // namespace

// Beast's limit on the heading applies to each piece that it is fed, so the whole is counted here instead.
RequestReader::RequestReader() {
    parser_.header_limit(std::numeric_limits<std::uint32_t>::max());
    parser_.body_limit(std::numeric_limits<std::uint64_t>::max());
}

void RequestReader::take(std::string_view bytes) {
    unparsed_ += bytes;
    // RFC 9112, section 2.2: empty lines before a request are ignored.
    if (!has_begun()) unparsed_.erase(0, unparsed_.find_first_not_of("\r\n"));
    parse();
}

void RequestReader::allow_body(std::uint64_t longest) {
    if (parser_.content_length().value_or(0) > longest) refuse_long_body();
    parser_.body_limit(longest);
    body_allowed_ = true;
    parse();
}

std::string RequestReader::path() const {
    const std::string target(request().target());
    return target.substr(0, target.find('?'));
}

void RequestReader::parse() {
    try {
        while (!unparsed_.empty() && !has_all() && (!has_heading() || body_allowed_))
            if (!parse_some()) break;
    } catch (const std::length_error&) {
        // Beast cannot hold a field of 64 KiB.
        refuse_long_heading();
    }
}

bool RequestReader::parse_some() {
    const bool in_heading = !has_heading();
    // Beast 1.81 asserts that it is given at least this much of the last chunk. Waiting for it loses nothing,
    // since every chunked body ends so.
    constexpr std::string_view shortest_end = "0\r\n\r\n";
    if (!in_heading && parser_.chunked() && unparsed_.size() < shortest_end.size()) return false;
    boost::system::error_code error;
    const std::size_t used = parser_.put(boost::asio::buffer(unparsed_), error);
    unparsed_.erase(0, used);
    const bool starved = error == http::error::need_more;
    if (error == http::error::body_limit) refuse_long_body();
    if (error && !starved) refuse_malformed(error.message());

    // What the parser waits on in a body is a chunk's size or the trailing fields, which have the same limit.
    heading_length_ = in_heading ? heading_length_ + used : 0;
    if (heading_length_ + (starved ? unparsed_.size() : 0) > longest_heading) refuse_long_heading();
    if (in_heading && has_heading()) check_heading();
    return !starved;
}

void RequestReader::check_heading() {
    HttpRequest& heading = parser_.get();
    const std::size_t hosts = heading.count(http::field::host);
    if (hosts > 1 || (hosts == 0 && heading.version() > 10)) refuse_malformed("it must have one Host");
    divide_absolute_target(heading);
    if (!is_host(std::string(heading[http::field::host]))) refuse_malformed("bad Host");
    if (!heading.target().starts_with('/') && heading.method() != http::verb::options &&
        heading.method() != http::verb::connect)
        refuse_malformed("bad target");
    if (heading.count(http::field::transfer_encoding) > 0 && !parser_.chunked())
        refuse_malformed("bad Transfer-Encoding");
}

void RequestReader::refuse_long_heading() const {
    if (request().target().empty() || request().target().size() > longest_heading)
        throw BadRequest(http::status::uri_too_long, "The address is too long.");
    throw BadRequest(http::status::request_header_fields_too_large,
                     "The request's header fields are too long. Clearing this site's cookies may help.");
}

}  // namespace nos
