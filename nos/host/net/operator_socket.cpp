// The client's side of the operator's socket, and the server's lock.
#include "nos/host/net/operator_socket.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <array>

#include "nos/site/site.hpp"

namespace nos {

OperatorAddress::OperatorAddress(const std::filesystem::path& folder)
    : folder_(::open(folder.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC)),
      path_("/proc/self/fd/" + std::to_string(folder_.get()) + "/operator.socket") {}

std::optional<std::string> ask_server(const std::filesystem::path& folder, const std::string& request) {
    const OperatorAddress place(folder);
    sockaddr_un address{.sun_family = AF_UNIX, .sun_path = {}};
    place.path().copy(address.sun_path, sizeof address.sun_path - 1);
    const store::Descriptor socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
    if (::connect(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
        return std::nullopt;

    const std::string line = request + '\n';
    if (::send(socket.get(), line.data(), line.size(), MSG_NOSIGNAL) != static_cast<ssize_t>(line.size()))
        return std::nullopt;
    std::string reply;
    std::array<char, 4096> buffer{};
    for (ssize_t count = 0; (count = ::read(socket.get(), buffer.data(), buffer.size())) > 0;)
        reply.append(buffer.data(), static_cast<std::size_t>(count));
    return reply.empty() ? std::nullopt : std::optional(reply);
}

store::Descriptor lock_for_server(const std::filesystem::path& folder) {
    store::Descriptor lock(::open((folder / "server.lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    if (!lock) throw SiteError("cannot use the site " + folder.string() + ": it cannot be written");
    if (::flock(lock.get(), LOCK_EX | LOCK_NB) != 0)
        throw SiteError("a server is already running on the site " + folder.string());
    return lock;
}

}  // namespace nos
