// Case shifts, the turning round of the line, and the ATTN key of the IBM 2741.
#include "terminal/paper/ibm2741.hpp"

#include <utility>

#include "terminal/characters/atomic_vector.hpp"

namespace terminal {
namespace {

/// Where upper case begins in a `KeyTable`.
constexpr std::uint8_t upper_half = 64;

}  // namespace

void Ibm2741::shift(bool upper) {
    if (std::exchange(printing_upper_, upper) != upper) send(upper ? ibm::upper_case : ibm::lower_case);
}

void Ibm2741::print_graphic(char32_t c) {
    const std::vector<std::uint8_t> keys = keys_for(keys_, c);
    for (std::size_t i = 0; i < keys.size(); ++i) {
        if (i > 0) send(ibm::backspace);
        shift(keys[i] >= upper_half);
        send(keys[i] & ibm::code_bits);
    }
    ++column_;
}

void Ibm2741::print(TextView text) {
    if (text.empty()) return;
    if (!std::exchange(transmitting_, true)) send(ibm::end_of_address);
    for (const char32_t c : text) {
        // Appendix C: a Selectric cannot return its carrier without feeding the paper.
        if (c == U'\n' || c == U'␍') {
            send(ibm::new_line);
            // Idles cover the time that the carrier takes to return.
            carriage_.output.append(
                (1616 + 71 * std::exchange(column_, 0)) / 512 + static_cast<std::size_t>(carriage_.fill),
                ibm::idle);
        } else if (c == U'\r') {
            carriage_.output.append(std::exchange(column_, 0), ibm::backspace);
        } else if (c == U'␈') {
            send(ibm::backspace);
            column_ -= column_ > 0 ? 1 : 0;
        } else if (c == U' ') {
            send(ibm::space);
            ++column_;
        } else if (c == U'\t' || c == U'␉' || c == U'␊') {
            send(c == U'␊' ? ibm::line_feed : ibm::tab);
        } else if (c > U' ') {
            print_graphic(c);
        }
    }
    // Output that an interrupt drops must not leave the case in doubt.
    shift(false);
}

void Ibm2741::unlock_keyboard() {
    if (!transmitting_) send(ibm::end_of_address);
    send(ibm::lower_case);
    send(ibm::end_of_transmission);
    transmitting_ = receiving_ = typing_upper_ = returned_ = false;
}

void Ibm2741::begin(const Request& request, std::size_t column) {
    secret_ = request.secret_after.has_value();
    start_ = column;
    paper_ = Paper(column, apl_ && carriage_.special_editing);
    unlock_keyboard();
}

void Ibm2741::retype() {
    if (!secret_) print(paper_.entry().text);
    unlock_keyboard();
}

// Table C-1: ATTN corrects the line from the carrier on, and cancels it if that is all of it.
std::optional<Entry> Ibm2741::attention() {
    if (paper_.carrier() <= start_) {
        print(U"\n");
        return Entry{Entry::Kind::cancelled};
    }
    paper_.cut();
    print(apl_ ? U"␊∧␈␊" : U"␊/␈␊");
    unlock_keyboard();
    return std::nullopt;
}

std::optional<Entry> Ibm2741::key(Key key) {
    if (key > 0xFF) return std::nullopt;
    const auto code = static_cast<std::uint8_t>(key & ibm::code_bits);
    if (!std::exchange(receiving_, true) && code == ibm::end_of_address) return std::nullopt;
    switch (code) {
    case ibm::end_of_transmission:
        if (!returned_) return attention();
        column_ = 0;
        return paper_.entry();
    case ibm::new_line: returned_ = true; break;
    case ibm::upper_case: typing_upper_ = true; break;
    case ibm::lower_case: typing_upper_ = false; break;
    case ibm::backspace: paper_.backspace(); break;
    case ibm::space:
    case ibm::tab: paper_.strike(U' '); break;
    default:
        if (const char32_t graphic = keys_[code + (typing_upper_ ? upper_half : 0)]; graphic != 0)
            paper_.strike(graphic);
    }
    return std::nullopt;
}

}  // namespace terminal
