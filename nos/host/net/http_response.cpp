// The fields that RFC 9110 asks of a response, and those that confine the pages.
#include "nos/host/net/http_response.hpp"

#include <boost/beast/http/write.hpp>
#include <chrono>
#include <ctime>
#include <iomanip>
#include <locale>
#include <sstream>
#include <utility>

namespace nos {

std::string http_date() {
    const std::time_t now = std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
    std::tm fields{};
    ::gmtime_r(&now, &fields);
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << std::put_time(&fields, "%a, %d %b %Y %H:%M:%S GMT");
    return text.str();
}

std::string heading_text(http::status status, HttpHeading heading) {
    heading.result(status);
    heading.set(http::field::date, http_date());
    heading.set(http::field::connection,
                heading.count(http::field::upgrade) > 0 ? "upgrade, close" : "close");
    heading.set("X-Content-Type-Options", "nosniff");
    // A 401 must name a scheme. Browsers do not know this one, and so show no dialog of their own.
    if (status == http::status::unauthorized)
        heading.set(http::field::www_authenticate, R"(Cookie realm="class")");
    if (status == http::status::service_unavailable) heading.set(http::field::retry_after, "30");
    std::ostringstream text;
    text << heading;
    return text.str();
}

std::string response_text(http::status status, HttpHeading heading, const WebFile& body, bool with_body) {
    heading.set(http::field::content_type, body.type);
    heading.set(http::field::content_length, std::to_string(body.bytes.size()));
    heading.set(http::field::cache_control, "no-cache");
    heading.set(
        "Content-Security-Policy",
        "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
    std::string text = heading_text(status, std::move(heading));
    if (with_body) text += body.bytes;
    return text;
}

}  // namespace nos
