// Serves a terminal that has connected by telnet or raw TCP.
#pragma once

#include "nos/host/net/connection.hpp"

namespace nos {

void answer_tcp(Service& service, Socket socket, Seat seat, const terminal::LineSettings& settings);

/// The address and port of the other end, for the log.
std::string peer_of(const Socket& socket);

}  // namespace nos
