// The web line: the files of the two pages, the terminal's WebSocket, and the calls of the teacher's page.
#pragma once

#include "nos/host/net/connection.hpp"
#include "nos/host/teacher/office.hpp"

namespace nos {

/// Whether a connection is to be served, or else why it is turned away.
enum class Welcome : std::uint8_t { served, busy, needs_tls };

void answer_web(Service& service, teacher::Office& office, Stream stream, Seat seat,
                const terminal::LineSettings& settings, Welcome welcome);

}  // namespace nos
