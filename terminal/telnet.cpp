// Telnet's state machine and option negotiation.
#include "terminal/telnet.hpp"

#include <utility>

namespace terminal {
namespace {

namespace code {
constexpr std::uint8_t end_subnegotiation = 240;
constexpr std::uint8_t line_break = 243;
constexpr std::uint8_t interrupt_process = 244;
constexpr std::uint8_t abort_output = 245;
constexpr std::uint8_t are_you_there = 246;
constexpr std::uint8_t erase_character = 247;
constexpr std::uint8_t erase_line = 248;
constexpr std::uint8_t begin_subnegotiation = 250;
constexpr std::uint8_t will = 251;
constexpr std::uint8_t wont = 252;
constexpr std::uint8_t please = 253;  // DO
constexpr std::uint8_t dont = 254;
constexpr std::uint8_t iac = 255;
}  // namespace code

namespace option {
constexpr std::uint8_t binary = 0;
constexpr std::uint8_t echo = 1;
constexpr std::uint8_t suppress_go_ahead = 3;
constexpr std::uint8_t window_size = 31;
}  // namespace option

std::string message(std::uint8_t verb, std::uint8_t about) {
    return {static_cast<char>(code::iac), static_cast<char>(verb), static_cast<char>(about)};
}

}  // namespace

bool Telnet::echoing() const { return ours_.enabled[option::echo]; }

std::string Telnet::offer() {
    std::string offers;
    const auto request = [&offers](Side& side, std::uint8_t verb, std::uint8_t about) {
        if (side.enabled[about] || side.requested[about]) return;
        side.requested.set(about);
        offers += message(verb, about);
    };
    if (may_echo_) request(ours_, code::will, option::echo);
    request(ours_, code::will, option::suppress_go_ahead);
    request(theirs_, code::please, option::window_size);
    return offers;
}

Telnet::Received Telnet::receive(std::string_view bytes) {
    Received received;
    for (const char c : bytes) {
        const auto byte = static_cast<std::uint8_t>(c);
        if (state_ == State::command) {
            command(byte, received);
        } else if (state_ == State::option) {
            state_ = State::data;
            negotiate(byte, received.reply);
        } else if (state_ != State::data) {
            subnegotiate(byte, received);
        } else if (byte == code::iac) {
            state_ = State::command;
        } else {
            received.keys.push_back(byte);
        }
    }
    return received;
}

void Telnet::command(std::uint8_t byte, Received& received) {
    state_ = State::data;
    // A serial bridge does not double a RUBOUT with its parity bit set, which is the same byte as IAC. So a
    // byte after IAC that is no command is taken as data.
    if (byte < code::end_subnegotiation - 4 || byte == code::iac) return received.keys.push_back(byte);
    heard_command_ = true;
    switch (byte) {
    case code::line_break:
    case code::interrupt_process: received.keys.push_back(interrupt_key); break;
    case code::erase_character: received.keys.push_back(erase_character_key); break;
    case code::erase_line: received.keys.push_back(erase_line_key); break;
    case code::abort_output: received.abort_output = true; break;
    case code::are_you_there: received.reply += "\r\n*YES*\r\n"; break;
    case code::begin_subnegotiation:
        state_ = State::subnegotiation;
        parameters_.clear();
        break;
    default:
        verb_ = byte;
        if (byte >= code::will) state_ = State::option;
    }
}

// A request for the state already in force is never answered, so no exchange can go on for ever.
void Telnet::negotiate(std::uint8_t about, std::string& reply) {
    const bool about_us = verb_ == code::please || verb_ == code::dont;
    const bool wanted = verb_ == code::please || verb_ == code::will;
    Side& side = about_us ? ours_ : theirs_;
    const bool supported = about == option::binary || about == option::suppress_go_ahead ||
                           (about_us ? about == option::echo && may_echo_ : about == option::window_size);
    const bool answer_to_us = side.requested[about];
    side.requested.reset(about);
    if (wanted == side.enabled[about]) return;
    side.enabled[about] = wanted && supported;
    if (answer_to_us) return;
    const std::uint8_t agreement = about_us ? code::will : code::please;
    const std::uint8_t refusal = about_us ? code::wont : code::dont;
    reply += message(side.enabled[about] ? agreement : refusal, about);
}

void Telnet::subnegotiate(std::uint8_t byte, Received& received) {
    constexpr std::size_t longest_kept = 8;
    if (state_ == State::subnegotiation && byte == code::iac) {
        state_ = State::subnegotiation_command;
    } else if (state_ == State::subnegotiation || byte == code::iac) {
        state_ = State::subnegotiation;
        if (parameters_.size() < longest_kept) parameters_ += static_cast<char>(byte);
    } else if (byte != code::end_subnegotiation) {
        command(byte, received);
    } else {
        state_ = State::data;
        if (parameters_.size() == 5 && parameters_[0] == option::window_size)
            width_ = std::size_t{256} * static_cast<std::uint8_t>(parameters_[1]) +
                     static_cast<std::uint8_t>(parameters_[2]);
    }
}

// A CR that no LF follows is sent as CR NUL. What follows may not be known until the next call.
std::string Telnet::encode(std::string_view bytes) {
    std::string encoded;
    for (const char byte : bytes) {
        const bool lone_return = std::exchange(after_return_, byte == '\r') && (byte & 0x7F) != '\n';
        if (lone_return && !ours_.enabled[option::binary]) encoded += '\0';
        encoded.append(static_cast<std::uint8_t>(byte) == code::iac ? 2 : 1, byte);
    }
    return encoded;
}

}  // namespace terminal
