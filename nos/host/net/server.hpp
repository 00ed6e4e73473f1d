// The listening sockets of a site, and the one thread that serves all its connections.
#pragma once

#include <memory>
#include <stdexcept>

#include "nos/timesharing/system.hpp"

namespace nos {

/// The server cannot start as its settings ask. The message is for its operator.
class ServerError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class Server {
public:
    struct Listening {
        LineKind kind;
        /// As in 127.0.0.1:6400.
        std::string address;
        std::uint16_t port;
        bool encrypted;
    };

    /// Opens the lines of the site's settings. Throws `ServerError` if one cannot be had.
    explicit Server(System& system);
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;
    ~Server();

    [[nodiscard]] std::vector<Listening> lines() const;
    /// The host name by which an encrypted line must be called; empty if no certificate gives one.
    [[nodiscard]] std::string certified_name() const;
    /// The token of the one-time link that makes the first teacher; empty if the site has one.
    [[nodiscard]] std::string invite_first_teacher();
    /// Has SIGTERM, SIGINT and SIGHUP do as `stop` does. SIGHUP stays ignored if it is, as under nohup.
    void stop_on_signals();
    /// Serves until it is stopped, and then checkpoints every job. Throws `ServerError` if it could not.
    void run();
    /// From any thread.
    void stop();

private:
    class Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace nos
