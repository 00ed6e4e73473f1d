#include <optional>
#include <string>

#include "nos/host/net/http_request.hpp"
#include "tests/fuzz/support.hpp"
#include "tests/fuzz/targets.hpp"

namespace fuzz {
namespace {

/// The target, host and body of a request that arrives in pieces of this size, if it is whole and good.
std::optional<std::string> read_in_pieces(std::string_view input, std::size_t piece) {
    constexpr std::size_t longest_body = 100;
    nos::RequestReader reader;
    try {
        for (std::size_t at = 0; at < input.size() && !reader.has_all(); at += piece) {
            const bool had_heading = reader.has_heading();
            reader.take(input.substr(at, piece));
            if (!had_heading && reader.has_heading()) reader.allow_body(longest_body);
        }
    } catch (const nos::BadRequest& bad) {
        insist(to_status_class(bad.status()) == nos::http::status_class::client_error,
               "a refusal blames the request");
        return std::nullopt;
    }
    if (!reader.has_all()) return std::nullopt;
    const nos::HttpRequest& request = reader.request();
    const std::string url = std::string(request[nos::http::field::host]) + std::string(request.target());
    insist(url.find_first_of("\r\n") == std::string::npos, "a redirection can add no field to a response");
    insist(request.body().size() <= longest_body, "a body is within its limit");
    return url + ' ' + request.body();
}

}  // namespace

void http_request(std::string_view input) {
    const std::optional<std::string> whole = read_in_pieces(input, input.size());
    for (const std::size_t piece : {1, 7}) {
        const std::optional<std::string> divided = read_in_pieces(input, piece);
        insist(divided == whole, "a request reads the same however it is divided");
    }
}

}  // namespace fuzz
