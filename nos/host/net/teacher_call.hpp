// A call of the teacher's page, over HTTP. It is answered on a thread of its own, and its lines are sent as
// they come.
#pragma once

#include <string>

#include "nos/host/net/web_connection.hpp"
#include "nos/host/teacher/office.hpp"

namespace nos {

/// The token in the request's cookie; empty if there is none.
std::string token_in(const HttpRequest& request);

void answer_teacher(Service& service, teacher::Office& office, Stream stream, Seat seat,
                    const std::string& route, const HttpRequest& request);

}  // namespace nos
