// The line discipline of the IBM 2741, a Selectric typewriter with a code of its own: six bits and two cases,
// half duplex. Each side's transmission runs from EOA (end of address) to EOT (end of transmission), and our
// EOT unlocks the keyboard.
#pragma once

#include "terminal/paper/code_tables.hpp"
#include "terminal/paper/paper.hpp"

namespace terminal {

namespace ibm {
constexpr std::uint8_t code_bits = 0x3F;
constexpr std::uint8_t space = 0x00;
constexpr std::uint8_t upper_case = 0x1C;
constexpr std::uint8_t backspace = 0x1D;
constexpr std::uint8_t lower_case = 0x1F;
constexpr std::uint8_t new_line = 0x2D;
constexpr std::uint8_t line_feed = 0x2E;
constexpr std::uint8_t tab = 0x2F;
/// Also a graphic, anywhere but at the start of a transmission.
constexpr std::uint8_t end_of_address = 0x34;
constexpr std::uint8_t end_of_transmission = 0x3C;
constexpr std::uint8_t idle = 0x3D;
}  // namespace ibm

class Ibm2741 final : public Discipline {
public:
    Ibm2741(Carriage& carriage, LineCode code)
        : carriage_(carriage), keys_(key_table(code)), apl_(prints_apl(code)) {}

    void print(TextView text) override;
    void begin(const Request& request, std::size_t column) override;
    std::optional<Entry> key(Key key) override;
    void retype() override;

private:
    void send(std::uint8_t code) { carriage_.output += static_cast<char>(code); }
    void shift(bool upper);
    void print_graphic(char32_t c);
    void unlock_keyboard();
    std::optional<Entry> attention();

    Carriage& carriage_;
    KeyTable keys_;
    bool apl_;
    bool transmitting_ = false;
    bool receiving_ = false;
    bool printing_upper_ = false;
    bool typing_upper_ = false;
    /// RETURN has been typed, so the next EOT ends a line and is not the ATTN key.
    bool returned_ = false;
    bool secret_ = false;
    std::size_t column_ = 0;
    std::size_t start_ = 0;
    Paper paper_;
};

}  // namespace terminal
