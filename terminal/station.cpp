// A station's choice of discipline, its handling of RETURN and of mishaps, and the ESC commands.
#include "terminal/station.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/width.hpp"
#include "terminal/paper/ascii_printer.hpp"
#include "terminal/paper/ibm2741.hpp"
#include "terminal/screen/screen_editor.hpp"

namespace terminal {
namespace {

// The code to use on a line under a terminal type. Appendix D: TYPE, BIT and TTY383 are for a terminal that
// the network has not recognized as an APL one.
LineCode code_for(const LineSettings& line, TerminalType type) {
    using enum TerminalType;
    if (is_2741(line.code) || line.signals_keyboard) return line.code;
    if (type == typewriter_paired) return LineCode::typewriter;
    if (type == bit_paired) return LineCode::bit;
    if (type == tty383) return LineCode::tty383;
    if (type == cor) return line.code == LineCode::utf8 ? line.code : LineCode::selectric;
    if (prints_apl(line.code)) return line.code;
    if (type == tty33 || type == ascii || type == cdc713) return LineCode::ascii;
    // A right parenthesis does not tell ASCII from UTF-8, but only UTF-8 can be an APL terminal.
    return type == ascapl && line.dial_up && line.parity == Parity::none ? LineCode::utf8 : line.code;
}

std::size_t column_of(TextView line) {
    std::size_t column = 0;
    for (const char32_t c : line) {
        if (c == U'\r' || c == U'␍') column = 0;
        if (c == U'␈' && column > 0) --column;
        if (c >= U' ' && !characters::control_byte(c)) column += characters::columns(c);
    }
    return column;
}

}  // namespace

Station::Station(const LineSettings& settings)
    : settings_(settings), carriage_{.echo = settings.echo == Echo::always, .fill = settings.fill} {
    if (settings.dial_up) identification_.emplace();
    choose_discipline();
}

void Station::choose_discipline() {
    const LineCode wanted = type_ ? code_for(settings_, *type_) : settings_.code;
    if (discipline_ && wanted == code_) return;
    code_ = wanted;
    if (code_ == LineCode::utf8)
        discipline_ = std::make_unique<ScreenEditor>(carriage_);
    else if (is_2741(code_))
        discipline_ = std::make_unique<Ibm2741>(carriage_, code_);
    else
        discipline_ = std::make_unique<AsciiPrinter>(carriage_, code_, settings_.code == LineCode::utf8);
}

void Station::set_client(bool agrees_to_echo, std::size_t width) {
    if (settings_.echo == Echo::negotiated) carriage_.echo = agrees_to_echo;
    carriage_.width = width;
}

// Appendix C: APL asks for special editing and a printing width of 0, and the width stays so afterwards.
void Station::select(std::optional<TerminalType> type) {
    type_ = type;
    carriage_.special_editing = type.has_value();
    if (type) print_width_ = 0;
    choose_discipline();
}

void Station::set_code(LineCode code) {
    if (is_2741(code) != is_2741(settings_.code)) return;
    settings_.code = code;
    choose_discipline();
}

void Station::forget_history() {
    if (code_ == LineCode::utf8) discipline_ = std::make_unique<ScreenEditor>(carriage_);
}

void Station::print(TextView text) {
    while (!text.empty()) {
        if (print_width_ > 0 && open_line_.size() >= print_width_ && text.front() != U'\n') {
            discipline_->print(U"\n");
            open_line_.clear();
        }
        const std::size_t room =
            print_width_ > open_line_.size() ? print_width_ - open_line_.size() : text.size();
        const TextView piece = text.substr(0, std::min(room, std::min(text.find(U'\n'), text.size()) + 1));
        discipline_->print(piece);
        if (piece.ends_with(U'\n'))
            open_line_.clear();
        else if (open_line_.size() < line_limit)
            open_line_ += piece;
        text.remove_prefix(piece.size());
    }
}

void Station::begin_entry(Request request) {
    request_ = std::move(request);
    if (identified()) open_keyboard();
}

// The browser is told by a control character what is wanted: DC1 asks for a line, DC2 for a password, DC3 for
// a line in which small letters count, and DC4 for a line that may have a password after a comma.
void Station::open_keyboard() {
    const Request request = request_.value_or(Request());
    discipline_->begin(request, column_of(open_line_));
    if (!settings_.signals_keyboard) return;
    const char secret = request.secret_after == 0 ? '\x12' : '\x14';
    const char plain = request.small_letters ? '\x13' : '\x11';
    carriage_.output += request.secret_after ? secret : plain;
}

// CR LF, CR NUL, CR and LF are all met as RETURN. LINE FEED is a key of its own only on a terminal
// whose RETURN has been seen to be a CR.
std::optional<Key> Station::with_one_return(Key key) {
    const bool after_return = std::exchange(after_carriage_return_, key == '\r');
    returns_with_carriage_return_ |= key == '\r';
    if (key == 0 || (key == '\n' && after_return)) return std::nullopt;
    return key == '\n' && !returns_with_carriage_return_ ? Key{'\r'} : key;
}

void Station::identify(Key key) {
    const std::optional<Identification::Result> found =
        key > 0xFF ? std::nullopt : identification_->receive(static_cast<std::uint8_t>(key), verbatim_);
    if (!found) return;
    identification_.reset();
    settings_.code = found->code;
    if (found->parity != Parity::none) settings_.parity = found->parity;
    choose_discipline();
    if (!is_2741(code_)) {
        with_one_return(key & 0x7F);
        discipline_->print(U"\n");
    }
    if (request_) ask_again({});
}

std::optional<Entry> Station::receive(Key key) {
    if (!identified()) {
        identify(key);
        return std::nullopt;
    }
    if (key <= 0xFF && code_ != LineCode::utf8) key &= 0x7F;
    const std::optional<Key> struck = is_2741(code_) ? key : with_one_return(key);
    std::optional<Entry> entry = struck ? discipline_->key(*struck) : std::nullopt;
    if (!entry) return std::nullopt;

    // Table C-1: the interrupt of a Selectric is ATTN, a colon and RETURN.
    const bool selectric = is_2741(code_) || code_ == LineCode::selectric;
    if (std::exchange(after_interrupt_, false) && selectric && entry->text == U":") {
        ask_again({});
        return std::nullopt;
    }
    switch (entry->kind) {
    case Entry::Kind::network_command:
        network_command(characters::capitals(characters::to_utf8(entry->text)));
        break;
    case Entry::Kind::cancelled: ask_again(U"*DEL*\n"); break;
    case Entry::Kind::overflow: ask_again(U"*OVL*\n"); break;
    case Entry::Kind::malformed: ask_again(U"*INVALID UTF-8*\n"); break;
    case Entry::Kind::end: return entry;
    case Entry::Kind::line:
        open_line_.clear();
        request_.reset();
        return entry;
    }
    return std::nullopt;
}

// Appendix C: SE switches special editing, PW sets the printing width, and CD=A has the terminal identified
// again. EP, the switch for echo, is inferred.
void Station::network_command(const std::string& command) {
    if (command == "SE=Y" || command == "SE=N") {
        carriage_.special_editing = command.back() == 'Y';
    } else if (command == "EP=Y" || command == "EP=N") {
        carriage_.echo = command.back() == 'Y';
        settings_.echo = carriage_.echo ? Echo::always : Echo::never;
    } else if (command == "CD=A") {
        discipline_->print(U"\n\n");
        identification_.emplace();
        return;
    } else {
        const char* end = command.data() + command.size();
        if (!command.starts_with("PW=")) return ask_again(U"*ERR*\n");
        std::size_t width = 0;
        const auto [rest, error] = std::from_chars(command.data() + 3, end, width);
        if (error != std::errc() || rest != end) return ask_again(U"*ERR*\n");
        print_width_ = width;
    }
    ask_again({});
}

void Station::ask_again(TextView message) {
    discipline_->print(message);
    discipline_->print(open_line_);
    open_keyboard();
}

void Station::break_line() {
    discipline_->print(U"\n");
    open_line_.clear();
    request_.reset();
    after_interrupt_ = true;
}

void Station::interject(TextView notice) {
    if (!identified()) return;
    discipline_->print((open_line_.empty() && !request_ ? U"" : U"\n") + Text(notice) + U'\n' + open_line_);
    if (request_) discipline_->retype();
}

std::string Station::take_output() {
    std::string bytes = std::exchange(carriage_.output, {});
    if (settings_.parity != Parity::none && code_ != LineCode::utf8)
        for (char& byte : bytes) byte = with_parity(byte, settings_.parity, is_2741(code_));
    return bytes + std::exchange(verbatim_, {});
}

}  // namespace terminal
