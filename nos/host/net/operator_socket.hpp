// The socket in a site's folder through which `nosapl operator` reaches the running server. Only the
// site's owner is answered.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "permfiles/store/descriptor.hpp"

namespace nos {

/// A path for the socket that fits in a socket address, however deep the folder lies.
class OperatorAddress {
public:
    explicit OperatorAddress(const std::filesystem::path& folder);
    [[nodiscard]] const std::string& path() const { return path_; }

private:
    store::Descriptor folder_;
    std::string path_;
};

/// Sends a request (operator_requests.hpp), and returns the reply; nothing if no server is running.
std::optional<std::string> ask_server(const std::filesystem::path& folder, const std::string& request);

/// Takes the lock that keeps a site to one server. Throws `SiteError` if another has it.
store::Descriptor lock_for_server(const std::filesystem::path& folder);

}  // namespace nos
