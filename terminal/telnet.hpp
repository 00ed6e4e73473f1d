// The telnet protocol (RFC 854), as a server that never waits for an answer. It offers to echo (857)
// and to go without Go Ahead (858), asks for the window size (1073), and refuses all else but binary.
#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "terminal/line/line_settings.hpp"

namespace terminal {

class Telnet {
public:
    struct Received {
        /// Data bytes, and the commands that stand for keys.
        std::vector<Key> keys{};
        /// To be sent ahead of any other output.
        std::string reply{};
        bool abort_output = false;
    };

    explicit Telnet(bool may_echo) : may_echo_(may_echo) {}

    /// The opening offers.
    std::string offer();
    /// Any command may be split between calls.
    Received receive(std::string_view bytes);
    /// Output as it must be sent: IAC (byte 255) is doubled, and outside binary mode a lone CR gets a NUL.
    [[nodiscard]] std::string encode(std::string_view bytes);

    [[nodiscard]] bool echoing() const;
    /// The columns of the client's window; 0 if they are not known.
    [[nodiscard]] std::size_t width() const { return width_; }
    /// Whether the other end has shown that it speaks telnet.
    [[nodiscard]] bool heard_command() const { return heard_command_; }

    static constexpr std::string_view no_operation = "\xFF\xF1";

private:
    enum class State : std::uint8_t { data, command, option, subnegotiation, subnegotiation_command };

    /// One direction of the options (RFC 1143).
    struct Side {
        std::bitset<256> enabled;
        std::bitset<256> requested;
    };

    void command(std::uint8_t byte, Received& received);
    void negotiate(std::uint8_t about, std::string& reply);
    void subnegotiate(std::uint8_t byte, Received& received);

    bool may_echo_;
    State state_ = State::data;
    std::uint8_t verb_ = 0;
    std::string parameters_;
    Side ours_;
    Side theirs_;
    std::size_t width_ = 0;
    bool heard_command_ = false;
    bool after_return_ = false;
};

}  // namespace terminal
