// The web line: HTTP for the page of the browser terminal, and a WebSocket for the terminal itself.
#pragma once

#include "nos/host/net/connection.hpp"

namespace nos {

void answer_web(Service& service, Socket socket, Seat seat, const terminal::LineSettings& settings);

}  // namespace nos
