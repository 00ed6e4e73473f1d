// Decodes a file in each code that a transfer file may have, and divides it into records.
#include "interp/source/transfer_records.hpp"

#include <algorithm>

#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/text_file.hpp"

namespace interp::source {
namespace {

constexpr TextView line_ends = U"\r\n";

// Bytes 128 to 255 of code page 910, as IBM's APL2 Language Summary prints ⎕AV. The lower half is ASCII.
constexpr TextView upper_half =
    U"ÇüéâäàåçêëèïîìÄÅ⎕⍞⌹ôöòûù⊤ÖÜø£⊥₧⌶áíóúñÑªº¿⌈¬½∪¡⍕⍎░▒▓│┤⍟∆∇→╣║╗╝←⌊┐"
    U"└┴┬├─┼↑↓╚╔╩╦╠═╬≡⍸⍷∵⌷⍂⌻⊢⊣⋄┘┌█▄¦Ì▀⍺ß⊂⊃⍝⍲⍴⍱⌽⊖○∨⍳⍉∊∩⌿⍀≥≤≠×÷⍙∘⍵⍫⍋⍒¯¨\u00A0";
static_assert(upper_half.size() == 128);

// Bytes 64 to 255 of code page 293, from IBM's table of it in ICU. ⍰ stands where it has no character.
constexpr TextView ebcdic_graphics =
    U" ⒶⒷⒸⒹⒺⒻⒼⒽⒾ¢.<(+|&ⒿⓀⓁⓂⓃⓄⓅⓆⓇ!$*);¬-/ⓈⓉⓊⓋⓌⓍⓎⓏ¦,%_>?⋄∧¨⌻⍸⍷⊢⊣∨`:#@'=\""
    U"~abcdefghi↑↓≤⌈⌊→⎕jklmnopqr⊃⊂⍰○⍰←¯~stuvwxyz∩∪⊥[≥∘⍺∊⍳⍴⍵⍰×\\÷⍰∇∆⊤]≠|"
    U"{ABCDEFGHI⍲⍱⌷⌽⍂⍉}JKLMNOPQR⌶!⍒⍋⍞⍝\\≡STUVWXYZ⌿⍀∵⊖⌹⍕0123456789⍰⍫⍙⍟⍎⍰";
static_assert(ebcdic_graphics.size() == 192);

char32_t from_workstation(std::uint8_t code) { return code < 0x80 ? code : upper_half[code - 0x80]; }

char32_t from_ebcdic(std::uint8_t code) {
    if (code >= 0x40) return ebcdic_graphics[code - 0x40];
    switch (code) {
    case 0x05: return U'\t';
    case 0x0D:
    // New line, which is the second item of ⎕TC on a mainframe, as carriage return is elsewhere.
    case 0x15: return U'\r';
    case 0x16: return U'\b';
    case 0x0A:
    case 0x25: return U'\n';
    case 0x2F: return U'\a';
    case 0x00:
    case 0x1A: return code;
    default: return characters::bad_character;
    }
}

Text decoded(std::string_view bytes, char32_t (*character_for)(std::uint8_t)) {
    Text text;
    text.reserve(bytes.size());
    for (const char byte : bytes) text += character_for(static_cast<std::uint8_t>(byte));
    return text;
}

bool is_mark(char32_t c) { return c == comment_mark || c == last_mark || c == continued_mark; }
bool is_line_end(char32_t c) { return line_ends.find(c) != TextView::npos; }

/// The number may be blank. IBM's APL2 puts a flag in the last column.
bool has_sequence_number(TextView record) {
    const TextView number = record.substr(1 + record_data_length, record_length - record_data_length - 2);
    return number.find_first_not_of(U"0123456789") == TextView::npos ||
           number.find_first_not_of(U' ') == TextView::npos;
}

/// Whether the text begins with a record of full length. Its data may hold any character, even a line end,
/// and it is then known by its sequence number.
bool begins_with_whole_record(TextView text) {
    if (text.size() < record_length) return false;
    const char32_t next = text.size() == record_length ? U'\n' : text[record_length];
    const bool broken = text.substr(0, record_length).find_first_of(line_ends) != TextView::npos;
    return (is_line_end(next) || is_mark(next)) &&
           (!broken || (has_sequence_number(text) && !is_line_end(text[record_length - 1])));
}

std::vector<Text> split(TextView text) {
    while (text.starts_with(U'\uFEFF')) text.remove_prefix(1);
    while (text.ends_with(U'\x1A')) text.remove_suffix(1);
    std::vector<Text> records;
    while (!text.empty()) {
        const std::size_t length = begins_with_whole_record(text)
                                       ? record_length
                                       : std::min(text.find_first_of(line_ends), text.size());
        if (length > 0) records.emplace_back(text.substr(0, length));
        text.remove_prefix(std::min(text.find_first_not_of(line_ends, length), text.size()));
    }
    return records;
}

/// Judges by the first object, so that a record which is damaged further on is reported as that.
bool is_transfer_file(const std::vector<Text>& records, bool could_be_text) {
    const auto first =
        std::ranges::find_if(records, [](const Text& record) { return record.front() != comment_mark; });
    if (first == records.end() || first->size() < 2 || first->size() > record_length ||
        !is_mark(first->front()) || TextView(U"AFCN").find((*first)[1]) == TextView::npos)
        return false;
    // A line of APL may well begin with XA, but does not end in a sequence number.
    return !could_be_text || (first->size() == record_length && has_sequence_number(*first));
}

}  // namespace

std::vector<Text> records_in(std::string_view bytes) {
    const auto attempt = [](TextView text, bool could_be_text) {
        std::vector<Text> records = split(text);
        return is_transfer_file(records, could_be_text) ? records : std::vector<Text>();
    };
    // The ← and ⎕ of either code page are not valid UTF-8. Some people convert their files to that.
    if (const std::optional<Text> text = characters::decode_unicode(bytes)) return attempt(*text, true);
    std::vector<Text> records = attempt(decoded(bytes, from_workstation), false);
    return records.empty() ? attempt(decoded(bytes, from_ebcdic), false) : records;
}

std::optional<char> byte_for(char32_t c) {
    // The code page has one character for ∧ and the circumflex.
    if (c == U'∧') return '^';
    if (c >= U' ' && c <= U'~') return static_cast<char>(c);
    const std::size_t at = upper_half.find(c);
    return at == TextView::npos ? std::nullopt : std::optional(static_cast<char>(0x80 + at));
}

}  // namespace interp::source
