// Printing, echo and the correction keys of seven-bit terminals.
#include "terminal/paper/ascii_printer.hpp"

#include "terminal/characters/atomic_vector.hpp"

namespace terminal {

void AsciiPrinter::print(TextView text) {
    std::string& out = carriage_.output;
    for (const char32_t c : text) {
        if (c == U'\n') {
            out.append("\r\n").append(static_cast<std::size_t>(carriage_.fill), '\0');
        } else if (c <= U' ') {
            out += static_cast<char>(c);
        } else if (const std::optional<char> byte = characters::control_byte(c)) {
            out += *byte;
        } else {
            const std::vector<std::uint8_t> keys = keys_for(keys_, c);
            for (std::size_t i = 0; i < keys.size(); ++i)
                out.append(i == 0 ? "" : "\b") += static_cast<char>(keys[i]);
        }
    }
}

void AsciiPrinter::begin(const Request& request, std::size_t column) {
    secret_after_ = request.secret_after;
    paper_ = Paper(column, apl_ && carriage_.special_editing);
    kind_ = Entry::Kind::line;
}

void AsciiPrinter::retype() {
    if (!secret_after_) print(paper_.entry().text);
}

void AsciiPrinter::echo(std::string_view bytes) {
    if (carriage_.echo && !paper_.secret(secret_after_)) carriage_.output += bytes;
}

void AsciiPrinter::backspace() {
    if (paper_.backspace()) echo(on_screen_ && !apl_ ? "\b \b" : "\b");
}

// Section 1: LINE FEED cancels the line from the carrier on. A pointer is printed below the first character
// to be changed, and the type element is left below that.
void AsciiPrinter::correct() {
    paper_.cut();
    echo("\n");
    print(apl_ ? U"∧␈␊" : U"^␈␊");
}

Entry AsciiPrinter::finish() {
    // A half-duplex printer has returned its carrier, but has not fed the paper.
    if (carriage_.echo || !on_screen_) print(U"\n");
    Entry entry = paper_.entry();
    if (kind_ != Entry::Kind::line) entry.kind = kind_;
    return entry;
}

std::optional<Entry> AsciiPrinter::key(Key key) {
    constexpr Key rubout = 0x7F;
    if (key == '\r') return finish();
    if (key == '\b' || key == erase_character_key || (key == rubout && on_screen_)) {
        backspace();
        if (key != '\b') paper_.cut();
    } else if (key == '\n') {
        correct();
    } else if (key == control('X')) {
        kind_ = Entry::Kind::cancelled;
    } else if (key == erase_line_key) {
        paper_.clear();
    } else if (key == control('[') && paper_.blank()) {
        kind_ = Entry::Kind::network_command;
    } else if (key == ' ' || key == '\t' || (key < keys_.size() && keys_[key] != 0)) {
        const bool blank = key <= ' ';
        echo(std::string(1, blank ? ' ' : static_cast<char>(key)));
        paper_.strike(blank ? U' ' : keys_[key]);
    }
    return std::nullopt;
}

}  // namespace terminal
