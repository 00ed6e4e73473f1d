#include "terminal/interrupt_watch.hpp"
#include "terminal/station.hpp"
#include "terminal/telnet.hpp"
#include "tests/fuzz/support.hpp"
#include "tests/fuzz/targets.hpp"

namespace fuzz {

void telnet(std::string_view input) {
    terminal::Telnet at_once(true);
    terminal::Telnet by_bytes(true);
    insist(at_once.offer() == by_bytes.offer(), "the offers are the same");
    const terminal::Telnet::Received whole = at_once.receive(input);
    terminal::Telnet::Received pieced;
    for (const char byte : input) {
        const terminal::Telnet::Received piece = by_bytes.receive({&byte, 1});
        pieced.keys.insert(pieced.keys.end(), piece.keys.begin(), piece.keys.end());
        pieced.reply += piece.reply;
    }
    insist(whole.keys == pieced.keys && whole.reply == pieced.reply, "it does not matter how input is split");
    insist(terminal::Telnet(true).receive(at_once.encode(input)).reply.empty(), "output holds no command");
}

/// The first three bytes set up the line and the terminal.
void line_codes(std::string_view input) {
    using namespace terminal;
    if (input.size() < 3) return;
    const auto setting = [&](std::size_t i) { return static_cast<std::uint8_t>(input[i]); };
    const auto type = static_cast<TerminalType>(1 + setting(1) % terminal_type_names.size());
    Station station({.code = static_cast<LineCode>(setting(0) % line_code_names.size()),
                     .dial_up = (setting(2) & 1) != 0,
                     .echo = (setting(2) & 2) != 0 ? Echo::always : Echo::never});
    station.set_client(false, setting(2) / 8);
    if ((setting(2) & 4) != 0) station.select(type);
    InterruptWatch watch;
    station.begin_entry({});
    for (const char byte : input.substr(3)) {
        const std::optional<Key> key = watch.receive(static_cast<std::uint8_t>(byte), station.code(), true);
        if (key == interrupt_key) station.interject(U"NOTICE");
        const std::optional<Entry> entry = key ? station.receive(*key) : std::nullopt;
        if (!entry) continue;
        insist(entry->text.size() <= line_limit + entry->backspaced, "a line is within the limit");
        station.print(spell(type, unspell(type, entry->text)) + U"\n      ");
        station.take_output();
        station.begin_entry({.text = entry->text.substr(0, 20), .cursor = 3});
    }
}

}  // namespace fuzz
