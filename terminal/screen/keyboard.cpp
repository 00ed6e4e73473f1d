// The table of backtick keys, and the chart that is made from it.
#include "terminal/screen/keyboard.hpp"

#include <algorithm>

namespace terminal {
namespace {

constexpr auto keys = std::to_array<SymbolKey>({
    {'`', U'⋄', "diamond"},
    {'1', U'¨', "dieresis"},
    {'2', U'¯', "negative"},
    {'3', U'<', "less"},
    {'4', U'≤', "not greater"},
    {'5', U'=', "equal"},
    {'6', U'≥', "not less"},
    {'7', U'>', "greater"},
    {'8', U'≠', "not equal"},
    {'9', U'∨', "or"},
    {'0', U'∧', "and"},
    {'-', U'×', "times"},
    {'=', U'÷', "divide"},
    {'q', U'?', "roll, deal"},
    {'w', U'⍵', "omega"},
    {'e', U'∊', "membership"},
    {'r', U'⍴', "rho: size, reshape"},
    {'t', U'~', "not"},
    {'y', U'↑', "take"},
    {'u', U'↓', "drop"},
    {'i', U'⍳', "iota: index"},
    {'o', U'○', "circle"},
    {'p', U'*', "power"},
    {'[', U'←', "specify"},
    {']', U'→', "branch"},
    {'\\', U'⊢', "right tack"},
    {'a', U'⍺', "alpha"},
    {'s', U'⌈', "ceiling, maximum"},
    {'d', U'⌊', "floor, minimum"},
    {'f', U'_', "underscore"},
    {'g', U'∇', "del: define"},
    {'h', U'∆', "delta"},
    {'j', U'∘', "jot"},
    {'k', U'\'', "quote"},
    {'l', U'⎕', "quad"},
    {';', U'⍎', "execute"},
    {'\'', U'⍕', "format"},
    {'z', U'⊂', "left shoe"},
    {'x', U'⊃', "right shoe"},
    {'c', U'∩', "cap"},
    {'v', U'∪', "cup"},
    {'b', U'⊥', "base value"},
    {'n', U'⊤', "represent"},
    {'m', U'|', "magnitude, residue"},
    {',', U'⍝', "lamp: comment"},
    {'.', U'⍀', "expand, scan first"},
    {'/', U'⌿', "compress, reduce first"},
    {'!', U'⌶', "I-beam"},
    {'@', U'⍫', "del tilde: lock"},
    {'#', U'⍒', "grade down"},
    {'$', U'⍋', "grade up"},
    {'%', U'⌽', "reverse, rotate"},
    {'^', U'⍉', "transpose"},
    {'&', U'⊖', "rotate first"},
    {'*', U'⍟', "logarithm"},
    {'(', U'⍱', "nor"},
    {')', U'⍲', "nand"},
    {'_', U'!', "factorial"},
    {'+', U'⌹', "matrix divide"},
    {'{', U'⍞', "quote quad"},
    {'|', U'⊣', "left tack"},
    {'<', U'⍪', "join first"},
    {'>', U'⍙', "delta underscore"},
    {'U', U'␛', "O-U-T: escape"},
    // For the extended dialects.
    {':', U'≡', "match, depth"},
    {'L', U'⌷', "index"},
    {'E', U'⍷', "find"},
    {'J', U'⍤', "on, rank"},
    {'O', U'⍥', "upon"},
    {'}', U'⍬', "zilde, empty vector"},
    {'"', U'≢', "tally, not match"},
    {'T', U'⍨', "commute"},
});

constexpr auto key_rows = std::to_array<std::string_view>(
    {"`1234567890-=", "qwertyuiop[]\\", "asdfghjkl;'", "zxcvbnm,./", "!@#$%^&*()_+", "{|<>U"});

}  // namespace

std::span<const SymbolKey> symbol_keys() { return keys; }

std::vector<Text> keyboard_chart() {
    std::vector<Text> chart{U"TYPE ` AND THEN THE KEY TO THE LEFT OF THE SYMBOL:"};
    for (const std::string_view row : key_rows) {
        Text& line = chart.emplace_back();
        for (const char key : row)
            line += Text{U' ', U' ', static_cast<char32_t>(key), U' ',
                         std::ranges::find(keys, key, &SymbolKey::key)->symbol};
    }
    chart.emplace_back(U"`A AND A LETTER UNDERSCORES IT; ` AND A BLANK IS A BACKTICK.");
    chart.emplace_back(U"CTRL-C INTERRUPTS. ␛ LEAVES THE ∇ EDITOR WITHOUT SAVING.");
    return chart;
}

}  // namespace terminal
