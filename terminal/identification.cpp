// The byte that each kind of terminal sends for a right parenthesis, and the replies to its RETURN.
#include "terminal/identification.hpp"

#include <bit>
#include <utility>

#include "terminal/paper/ibm2741.hpp"

namespace terminal {
namespace {

constexpr std::uint8_t eighth_bit = 0x80;
constexpr std::uint8_t seventh_bit = 0x40;

std::uint8_t ibm_code_of(char byte) { return static_cast<std::uint8_t>(byte) & ibm::code_bits; }

std::optional<LineCode> ascii_family(char parenthesis) {
    switch (parenthesis & 0x7F) {
    case 0x29: return LineCode::ascii;
    case 0x22: return LineCode::typewriter;
    case 0x2A: return LineCode::bit;
    default: return std::nullopt;
    }
}

std::optional<LineCode> ibm_family(char parenthesis) {
    switch (ibm_code_of(parenthesis)) {
    case 0x24: return LineCode::correspondence;
    case 0x09: return LineCode::correspondence_apl;
    case 0x14: return LineCode::ebcd;
    case 0x34: return LineCode::ebcd_apl;
    default: return std::nullopt;
    }
}

}  // namespace

char with_parity(char byte, Parity parity, bool ibm_code) {
    const auto bits = static_cast<std::uint8_t>(byte);
    const bool odd_so_far = std::popcount(bits) % 2 == 1;
    const bool set = parity == Parity::mark || parity == (odd_so_far ? Parity::even : Parity::odd);
    return set ? static_cast<char>(bits | (ibm_code ? seventh_bit : eighth_bit)) : byte;
}

std::optional<Identification::Result> Identification::receive(std::uint8_t byte, std::string& output) {
    constexpr std::size_t remembered = 8;
    if ((byte & 0x7F) == '\r') return ascii_return(byte, output);
    // Some clients end a line with a line feed alone.
    if (byte == '\n' && !typed_.empty()) return ascii_return(byte, output);
    if (byte < eighth_bit && (byte & ibm::code_bits) == ibm::end_of_transmission && !typed_.empty() &&
        ibm_code_of(typed_.back()) == ibm::new_line)
        return ibm_return(byte, output);
    if ((byte & 0x7F) != 0 && (byte & 0x7F) != '\n' && (byte & 0x7F) != 0x7F)
        typed_ += static_cast<char>(byte);
    if (typed_.size() > remembered) typed_.erase(0, 1);
    return std::nullopt;
}

std::optional<Identification::Result> Identification::ascii_return(std::uint8_t byte, std::string& output) {
    const std::string typed = std::exchange(typed_, {});
    Parity parity = (byte & eighth_bit) != 0 ? Parity::even : Parity::none;
    if (const std::optional<LineCode> code = typed.empty() ? std::nullopt : ascii_family(typed.back())) {
        if (parity == Parity::even &&
            with_parity(static_cast<char>(typed.back() & 0x7F), parity, false) != typed.back())
            parity = Parity::mark;
        return Result{*code, parity};
    }
    // "The paper should instantly advance two lines."
    for (const char c : std::string_view("\r\n\r\n")) output += with_parity(c, parity, false);
    return std::nullopt;
}

std::optional<Identification::Result> Identification::ibm_return(std::uint8_t byte, std::string& output) {
    const std::string typed = std::exchange(typed_, {});
    const Parity parity = (byte & seventh_bit) != 0 ? Parity::odd : Parity::none;
    for (std::size_t i = 0; i + 1 < typed.size(); ++i)
        if (const std::optional<LineCode> code = ibm_family(typed[i + 1]);
            code && ibm_code_of(typed[i]) == ibm::upper_case)
            return Result{*code, parity};
    for (const std::uint8_t code : {ibm::end_of_address, ibm::new_line, ibm::idle, ibm::idle, ibm::idle,
                                    ibm::lower_case, ibm::end_of_transmission})
        output += with_parity(static_cast<char>(code), parity, true);
    return std::nullopt;
}

}  // namespace terminal
