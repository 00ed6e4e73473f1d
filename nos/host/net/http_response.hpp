// What every HTTP response of the web line has. Each is the last on its connection.
#pragma once

#include <string>

#include "nos/host/net/http_request.hpp"
#include "nos/host/net/web_page.hpp"

namespace nos {

using HttpHeading = http::response_header<>;

/// The time now, for a Date field.
std::string http_date();

/// The bytes of a heading, with the fields that its status calls for.
std::string heading_text(http::status status, HttpHeading heading);

/// The bytes of a whole response. That to HEAD is the same without the body.
std::string response_text(http::status status, HttpHeading heading, const WebFile& body, bool with_body);

}  // namespace nos
