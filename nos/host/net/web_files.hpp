// The browser terminal's uploads and downloads, of the logged-in user's own files.
#pragma once

#include "nos/timesharing/service.hpp"

namespace nos {

/// A request is `list`, `download NAME`, `reclaim NUMBER NAME`, or `upload NAME KIND keep|replace` with the
/// file in base64 on a second line. KIND is `workspace`, `coded` or the name of a dialect. The reply is a
/// JSON object, with an `error` or with `notes`.
std::string answer_file_request(Service& service, const std::string& user, const std::string& request);

}  // namespace nos
