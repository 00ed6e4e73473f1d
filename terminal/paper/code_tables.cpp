// The layouts of the ASCII APL terminals and of the IBM 2741's type elements (its interchangeable balls).
#include "terminal/paper/code_tables.hpp"

#include <algorithm>

#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/overstrikes.hpp"

namespace terminal {
namespace {

// The graphics of ASCII APL terminals, for the bytes 21 to 7E (hexadecimal).
constexpr char32_t first_graphic = 0x21;
constexpr TextView typewriter_pairing =
    U"¨)<≤=>]∨∧≠÷,+./0123456789([;×:\\¯⍺⊥∩⌊∊_∇∆⍳∘'⎕|⊤○*?⍴⌈~↓∪⍵⊃↑⊂←⊢→≥-⋄ABCDEFGHIJKLMNOPQRSTUVWXYZ{⊣}$";
constexpr TextView bit_pairing =
    U"¨¯<≤=≥>≠∨)(,+./0123456789][;-:\\←⍺⊥∩⌊∊_∇∆⍳∘'⎕|⊤○*?⍴⌈~↓∪⍵⊃↑⊂⊢⋄{×∧→ABCDEFGHIJKLMNOPQRSTUVWXYZ⊣$}÷";

// The type elements of the IBM 2741 by line code, in lower and then in upper case. ␀ marks a control.
constexpr TextView correspondence_element =
    U"␀!tj4ol/5'ep␀␀␀␀2.n=z␀␀␀6ikq␀␀␀␀1mxg0shy7rd;␀␀␀␀3vuf9wb-8ac,␀␀␀␀"
    U"␀°TJ$OL?%\"EP␀␀␀␀@.N+Z␀␀␀¢IKQ␀␀␀␀±MXG)SHY&RD:␀␀␀␀#VUF(WB_*AC,␀␀␀␀";
constexpr TextView correspondence_apl_element =
    U"␀←TJ4OL/5]EP␀␀␀␀2.N×Z␀␀␀6IKQ␀␀␀␀1MXG0SHY7RD[␀␀␀␀3VUF9WB+8AC,␀␀␀␀"
    U"␀→~∘≤○⎕\\=)∊*␀␀␀␀¯:⊤÷⊂␀␀␀≥⍳'?␀␀␀␀¨|⊃∇∧⌈∆↑>⍴⌊(␀␀␀␀<∪↓_∨⍵⊥-≠⍺∩;␀␀␀␀";
constexpr TextView ebcd_element =
    U"␀-@&8qyh4mud␀␀␀␀2ksb0␀␀␀6owf␀␀␀␀1j/a9rzi5nve␀␀␀␀3ltc#$,.7pxg␀␀␀␀"
    U"␀_¢+*QYH:MUD␀␀␀␀<KSB)␀␀␀'OWF␀␀␀␀=J?A(RZI%NVE␀␀␀␀;LTC\"!|¬>PXG␀␀␀␀";
constexpr TextView ebcd_apl_element =
    U"␀+←×8QYH4MUD␀␀␀␀2KSB0␀␀␀6OWF␀␀␀␀1J/A9RZI5NVE␀␀␀␀3LTC][,.7PXG␀␀␀␀"
    U"␀-→÷≠?↑∆≤|↓⌊␀␀␀␀¯'⌈⊥∧␀␀␀≥○⍵_␀␀␀␀¨∘\\⍺∨⍴⊂⍳=⊤∪∊␀␀␀␀<⎕~∩)(;:>*⊃∇␀␀␀␀";

static_assert(typewriter_pairing.size() == 94 && bit_pairing.size() == 94);
static_assert(correspondence_element.size() == 128 && correspondence_apl_element.size() == 128);
static_assert(ebcd_element.size() == 128 && ebcd_apl_element.size() == 128);

KeyTable from_element(TextView element) {
    KeyTable table{};
    for (std::size_t i = 0; i < table.size(); ++i) table[i] = element[i] == U'␀' ? 0 : element[i];
    return table;
}

KeyTable from_pairing(TextView graphics) {
    KeyTable table{};
    std::ranges::copy(graphics, table.begin() + first_graphic);
    return table;
}

KeyTable plain_ascii() {
    KeyTable table{};
    for (char32_t c = first_graphic; c <= U'~'; ++c) table[c] = c;
    return table;
}

/// An adapter sends what the key would print with the standard element. For the three such characters
/// that ASCII lacks, the nearest are assumed.
KeyTable through_adapter() {
    constexpr TextView not_ascii = U"±¢°";
    constexpr TextView stand_ins = U"[^]";
    KeyTable table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
        const char32_t standard = correspondence_element[i];
        const std::size_t odd = not_ascii.find(standard);
        const char32_t byte = odd == TextView::npos ? standard : stand_ins[odd];
        if (byte < table.size() && table[byte] == 0) table[byte] = correspondence_apl_element[i];
    }
    // Comma and period print the same in both cases, so the shifted keys take ASCII's usual neighbours.
    table[U'<'] = U';';
    table[U'>'] = U':';
    return table;
}

}  // namespace

KeyTable key_table(LineCode code) {
    switch (code) {
    case LineCode::typewriter: return from_pairing(typewriter_pairing);
    // Inferred: all that is known of the Teletype 38's table agrees with bit pairing.
    case LineCode::tty383:
    case LineCode::bit: return from_pairing(bit_pairing);
    case LineCode::selectric: return through_adapter();
    case LineCode::correspondence: return from_element(correspondence_element);
    case LineCode::correspondence_apl: return from_element(correspondence_apl_element);
    case LineCode::ebcd: return from_element(ebcd_element);
    case LineCode::ebcd_apl: return from_element(ebcd_apl_element);
    default: return plain_ascii();
    }
}

std::vector<std::uint8_t> keys_for(const KeyTable& table, char32_t c) {
    const auto key = [&table](char32_t graphic) {
        return static_cast<std::uint8_t>(std::ranges::find(table, graphic) - table.begin());
    };
    const auto has = [&](char32_t graphic) { return key(graphic) < table.size(); };
    for (const char32_t wanted : {c, characters::capital(c), characters::bad_character, U'?'}) {
        if (has(wanted)) return {key(wanted)};
        const TextView strokes = characters::strokes_of(wanted);
        // An element with small letters is not an APL one, and is sent no overstrikes.
        if (strokes.empty() || has(U'a') || !std::ranges::all_of(strokes, has)) continue;
        std::vector<std::uint8_t> keys;
        for (const char32_t stroke : strokes) keys.push_back(key(stroke));
        return keys;
    }
    return {};
}

}  // namespace terminal
