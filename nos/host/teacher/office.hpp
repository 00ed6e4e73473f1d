// The server's side of the teacher's page, /class, apart from HTTP. A call names a route and carries a JSON
// object. Its answer is lines of JSON: any number that report progress or a view that changes, and then a
// result or an `error`.
#pragma once

#include <cstdint>
#include <exception>
#include <string>

#include "nos/host/teacher/passes.hpp"
#include "nos/timesharing/service.hpp"

namespace nos::teacher {

struct Call {
    std::string route, token, body, peer;
};

/// Where an answer goes. All of it is used on the thread that answers the call.
class Outlet {
public:
    /// The page has gone, or the server is stopping.
    struct Gone : std::exception {};

    virtual ~Outlet() = default;

    /// Has the browser keep a token, or with an empty one forget it. It must come before the first line.
    virtual void set_token(const std::string& token) = 0;
    /// The status of the first line is that of the whole answer.
    virtual void send(unsigned status, const std::string& line) = 0;
    /// Lets real time pass, and throws `Gone` if no one is listening.
    virtual void pause(Seconds duration) = 0;
};

/// What a slip says of how to reach the site.
struct Whereabouts {
    /// The machine's name or address on its network; empty if the site is served only on loopback.
    std::string host{};
    /// 0 if there is no telnet line.
    std::uint16_t telnet_port = 0;
    bool telnet_encrypted = false;
};

struct Office {
    Passes passes;
    Whereabouts whereabouts{};
};

/// It may take long, and so needs a thread of its own.
void answer(Office& office, Service& service, const Call& call, Outlet& outlet);

}  // namespace nos::teacher
