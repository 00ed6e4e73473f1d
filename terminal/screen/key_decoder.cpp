// The editing action of each control key and escape sequence, and the backtick prefix.
#include "terminal/screen/key_decoder.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "terminal/characters/atomic_vector.hpp"
#include "terminal/screen/keyboard.hpp"

namespace terminal {
namespace {

using enum Keystroke::Action;

constexpr Key escape_key = control('[');

Keystroke::Action control_action(Key key) {
    switch (key) {
    case '\r':
    case '\n': return enter;
    case '\b':
    case 0x7F:
    case erase_character_key: return erase_before;
    case control('A'): return home;
    case control('B'): return left;
    case control('D'): return end_or_erase;
    case control('E'): return end;
    case control('F'): return right;
    case control('K'): return erase_to_end;
    case control('U'):
    case erase_line_key: return erase_line;
    case control('W'): return erase_word;
    case control('X'): return cancel;
    case '\t': return complete;
    default: return none;
    }
}

/// `sequence` is what follows ESC [ or ESC O.
Keystroke::Action sequence_action(std::string_view sequence) {
    if (sequence == "3~") return erase_here;
    if (sequence == "1~" || sequence == "7~") return home;
    if (sequence == "4~" || sequence == "8~") return end;
    constexpr std::array by_letter{older, newer, right, left, none, end, none, home};
    const auto letter = static_cast<std::size_t>(sequence.back() - 'A');
    return letter < by_letter.size() ? by_letter[letter] : none;
}

}  // namespace

Keystroke KeyDecoder::after_escape(char byte) {
    constexpr std::size_t longest_sequence = 16;
    escape_ += byte;
    if (escape_.size() == 2 && (byte == '[' || byte == 'O')) return {};
    // F1 to F5 of the Linux console are ESC [ [ and a letter. Some keys of rxvt end with a dollar.
    if (escape_.ends_with("[[") && escape_.size() == 3) return {};
    if (escape_.size() > 2 && byte < '@' && byte != '$' && escape_.size() < longest_sequence) return {};
    const std::string sequence = std::exchange(escape_, {});
    if (sequence.size() == 2) return {escape, Text(1, static_cast<char32_t>(byte))};
    return {sequence[2] == '[' ? none : sequence_action(std::string_view(sequence).substr(2))};
}

Keystroke KeyDecoder::character(char32_t c) {
    const Prefix prefix = std::exchange(prefix_, Prefix::none);
    if (prefix == Prefix::underscore && characters::is_capital(characters::capital(c)))
        return {insert, {characters::underscored(c)}};
    if (prefix != Prefix::backtick) {
        if (c != U'`') return {insert, {c}};
        prefix_ = Prefix::backtick;
        return {};
    }
    if (c == underscore_prefix) {
        prefix_ = Prefix::underscore;
        return {};
    }
    const auto found = std::ranges::find_if(
        symbol_keys(), [c](const SymbolKey& key) { return static_cast<char32_t>(key.key) == c; });
    if (found != symbol_keys().end()) return {insert, {found->symbol}};
    return {insert, c == U' ' ? Text(U"`") : Text{U'`', c}};
}

Keystroke KeyDecoder::decode(Key key) {
    const bool continuation = key >= 0x80 && key < 0xC0;
    if (!partial_.empty() && !continuation) {
        malformed_ = true;
        partial_.clear();
    }
    if (key >= 0x80 && key <= 0xFF) {
        escape_.clear();
        partial_ += static_cast<char>(key);
        if (partial_.size() <
            static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(partial_.front()))))
            return {};
        const std::optional<Text> text = characters::from_utf8(std::exchange(partial_, {}));
        malformed_ |= !text;
        // The C1 controls would act on the screen if they were echoed.
        return text && text->front() >= 0xA0 ? character(text->front()) : Keystroke();
    }
    if (key >= ' ' && key < 0x7F)
        return escape_.empty() ? character(key) : after_escape(static_cast<char>(key));
    if (key == '\t' && prefix_ != Prefix::none) return character(U' ');

    escape_.assign(key == escape_key ? 1 : 0, static_cast<char>(key));
    const Keystroke::Action action = control_action(key);
    // A prefix that leads nowhere is kept as typed, unless it is being erased.
    const Prefix prefix = std::exchange(prefix_, Prefix::none);
    if (prefix != Prefix::none && action == erase_before) return {};
    return {action, prefix == Prefix::backtick && action == enter ? U"`" : U""};
}

}  // namespace terminal
