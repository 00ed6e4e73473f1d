// The browser terminal's WebSocket.
#pragma once

#include <boost/beast/http.hpp>

#include "nos/host/net/connection.hpp"

namespace nos {

using HttpRequest = boost::beast::http::request<boost::beast::http::string_body>;

void answer_websocket(Service& service, Socket socket, Seat seat, const terminal::LineSettings& settings,
                      const HttpRequest& upgrade);

}  // namespace nos
