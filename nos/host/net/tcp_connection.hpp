// Serves a terminal that has connected by telnet or raw TCP.
#pragma once

#include "nos/host/net/connection.hpp"

namespace nos {

void answer_tcp(Service& service, Stream stream, Seat seat, const terminal::LineSettings& settings);

}  // namespace nos
