// Table C-2 as data, and the look-ups in it.
#include "terminal/characters/atomic_vector.hpp"

#include <algorithm>
#include <array>

namespace characters {
namespace {

// Table C-2, sixteen positions to a row. Controls are shown by their pictures, and an unassigned
// position by a private-use code point, so that all 256 differ.
constexpr TextView glyphs =
    U"␀␁␂␃␄␅␆␇␈␉␊␋␌␍␎␏"
    U"␐␑␒␓␔␕␖␗␘␙␚⎋␜␝␞␟"
    U" !\"#$%&'()*+,-./"
    U"0123456789:;<=>?"
    U"@ABCDEFGHIJKLMNO"
    U"PQRSTUVWXYZ[\\]^_"
    U"`ⒶⒷⒸⒹⒺⒻⒼⒽⒾⒿⓀⓁⓂⓃⓄ"
    U"ⓅⓆⓇⓈⓉⓊⓋⓌⓍⓎⓏ{|}~␡"
    U"\uE080\uE081\uE082\uE083\uE084\uE085\uE086\uE087\uE088\uE089\uE08A\uE08B\uE08C\uE08D\uE08E\uE08F"
    U"\uE090\uE091\uE092\uE093\uE094\uE095\uE096\uE097\uE098\uE099\uE09A\uE09B\uE09C\uE09D\uE09E\uE09F"
    U"∧∨⍲⍱≤≠≥⍋⍒↑↓←→⍝⍫∇"
    U"⌊⌈×÷¨¯∆⊣⊢○⍟⊖⌽⍉⋄⍙"
    U"⍳⍴⊥⊤⌶⊂⊃∩∪∘⎕⍞⍀⌿\uE0CE⌹"
    U"⍵⍺\uE0D2\uE0D3\uE0D4∊⍎⍕⍪\uE0D9\uE0DA\uE0DB⍰\uE0DD\uE0DE\uE0DF"
    U"␛Ȣ\uE0E2\uE0E3\uE0E4\uE0E5\uE0E6\uE0E7\uE0E8\uE0E9\uE0EA\uE0EB\uE0EC\uE0ED\uE0EE\uE0EF"
    U"\uE0F0\uE0F1\uE0F2\uE0F3\uE0F4\uE0F5\uE0F6\uE0F7\uE0F8\uE0F9\uE0FA\uE0FB\uE0FC\uE0FD\uE0FE\uE0FF";

// The two symbols that follow `$`, in the same order; `--` where a character has none.
constexpr std::string_view mnemonics =
    "NU SH ST ET EO EN AK BL BJ HT LF VT FD CR SO SI "
    "DE D1 D2 D3 D4 NK SY EB CA EM SB ES FS GS RS US "
    "-- EX DQ PD -- PR AM QT -- -- -- -- -- -- -- -- "
    "-- -- -- -- -- -- -- -- -- -- CL SC LT EQ GT QU "
    "AT -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- "
    "-- -- -- -- -- -- -- -- -- -- -- OB BS CB CX UL "
    "AC AA BB CC DD EE FF GG HH II JJ KK LL MM NN OO "
    "PP QQ RR SS TT UU VV WW XX YY ZZ LB MD RB TL DZ "
    "-- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- "
    "-- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- "
    "AN OR ND NR LE NE GE UG DG TA DR IS GO LP LD DL "
    "MN MX ML DV DI NG DT RK LK CI LG RU RT TP DM DU "
    "IO RO BV RP IB ID IN IX UN NL QD QP BT SM -- XD "
    "OM AL -- -- -- EP EV FM CN -- -- -- BC -- -- -- "
    "G. OU -- -- -- -- -- -- -- -- -- -- -- -- -- -- "
    "-- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- ";

static_assert(glyphs.size() == atomic_vector_size && mnemonics.size() == 3 * atomic_vector_size);

struct Entry {
    char32_t glyph;
    Position position;
};

constexpr auto by_glyph = [] {
    std::array<Entry, atomic_vector_size> entries{};
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = {glyphs[i], static_cast<Position>(i)};
    std::ranges::sort(entries, {}, &Entry::glyph);
    return entries;
}();

std::optional<Position> look_up(char32_t c) {
    if (c < glyphs.size() && glyphs[c] == c) return static_cast<Position>(c);
    const auto* found = std::ranges::lower_bound(by_glyph, c, {}, &Entry::glyph);
    if (found == by_glyph.end() || found->glyph != c) return std::nullopt;
    return found->position;
}

}  // namespace

char32_t glyph(Position position) { return glyphs[position]; }

Position position(char32_t c) { return look_up(c).value_or(bad_position); }

bool in_atomic_vector(char32_t c) { return look_up(c).has_value(); }

std::optional<char> control_byte(char32_t c) {
    const bool pictured = (c >= U'␀' && c <= U'␡') || c == U'⎋';
    if (!pictured) return std::nullopt;
    const Position at = position(c);
    if (at >= ' ' && at != 127) return std::nullopt;
    return static_cast<char>(at);
}

std::string_view mnemonic(Position position) {
    const std::string_view pair = mnemonics.substr(std::size_t{3} * position, 2);
    return pair == "--" ? std::string_view() : pair;
}

std::optional<Position> from_mnemonic(std::string_view pair) {
    for (std::size_t i = 0; i < atomic_vector_size; ++i)
        if (mnemonic(static_cast<Position>(i)) == pair) return static_cast<Position>(i);
    return std::nullopt;
}

}  // namespace characters
