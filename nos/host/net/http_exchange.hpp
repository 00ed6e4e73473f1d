// The web line: the files of the two pages, the terminal's WebSocket, and the calls of the teacher's page.
#pragma once

#include "nos/host/net/connection.hpp"
#include "nos/host/teacher/office.hpp"

namespace nos {

void answer_web(Service& service, teacher::Office& office, Socket socket, Seat seat,
                const terminal::LineSettings& settings);

}  // namespace nos
