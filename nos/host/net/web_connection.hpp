// The browser terminal's WebSocket.
#pragma once

#include "nos/host/net/connection.hpp"
#include "nos/host/net/http_request.hpp"

namespace nos {

void answer_websocket(Service& service, Stream stream, Seat seat, const terminal::LineSettings& settings,
                      const HttpRequest& upgrade);

}  // namespace nos
