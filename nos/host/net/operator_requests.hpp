// What the operator can ask of a running server. A request is one line, a word and its argument; the
// reply is one line of JSON.
#pragma once

#include "nos/timesharing/service.hpp"

namespace nos {

/// `who`; `drop` and a terminal number, user number or batch job name; `drop-user` and a user number;
/// `broadcast` and a message; or `batch`, to look at the queue. One that fails is answered `{"error": …}`.
///
/// It may have to wait, for the store or for jobs to end, so it is not for the network thread.
std::string answer_operator(Service& service, const std::string& request);

}  // namespace nos
