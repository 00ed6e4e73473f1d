#include <doctest/doctest.h>

#include "terminal/characters/width.hpp"
#include "terminal/station.hpp"

namespace {

using namespace terminal;

/// A screen terminal that echoes, at a prompt of two columns.
class Screen {
public:
    explicit Screen(std::size_t width = 80) : station_({.echo = Echo::always}) {
        station_.set_client(true, width);
        station_.print(U"> ");
        station_.begin_entry({.complete = [](TextView before) {
            const TextView word = before.substr(before.find_last_of(U" +") + 1);
            Completions found{word.size()};
            for (const TextView name : {U"PRICE", U"PRICES", U"TOTAL", U"TOWN"})
                if (!word.empty() && name.starts_with(word)) found.words.emplace_back(name);
            return found;
        }});
        station_.take_output();
    }

    /// Gives what the keys send to the screen.
    std::string type(std::string_view keys) {
        for (const char byte : keys)
            if (const std::optional<Entry> entry = station_.receive(static_cast<std::uint8_t>(byte)))
                line = characters::to_utf8(entry->text);
        return station_.take_output();
    }

    std::string line;

private:
    Station station_;
};

std::string line_of(std::string_view keys) {
    Screen screen;
    screen.type(std::string(keys) + '\r');
    return screen.line;
}

TEST_CASE("no function key types anything") {
    // xterm, the Linux console, rxvt, a VT52, and keys with Alt or other modifiers.
    for (const std::string key :
         {"\x1BOP", "\x1BOS", "\x1B[15~", "\x1B[24;2~", "\x1B[1;2P", "\x1BO2Q", "\x1B[[A", "\x1B[[D",
          "\x1B[[E", "\x1B[11^", "\x1B[23$", "\x1B[23@", "\x1BP", "\x1Bx", "\x1B\x1B[11~", "\x1B[Z"}) {
        CAPTURE(key.substr(1));
        CHECK(line_of("1" + key + "2") == "12");
    }
    CHECK(line_of("\x1B[[A12") == "12");
    CHECK(line_of("\x1Br12") == "12");
}

TEST_CASE("every APL symbol is one column wide") { CHECK(characters::columns(U"⍴⍳⎕⌹Ⓐ␛○×\uE000") == 9); }

TEST_CASE("the cursor moves over a wide character by two columns") {
    Screen screen;
    screen.type("漢字");
    CHECK(screen.type("\x1B[D") == "\x1B[2D");
    CHECK(screen.type("\x7F") == "\x1B[2D字  \x1B[4D");
}

TEST_CASE("a wide character does not straddle the edge of the window") {
    Screen screen(6);
    CHECK(screen.type("abc漢") == "abc 漢");
    CHECK(screen.type("\x01") == "\x1B[1A");
}

TEST_CASE("a combining accent goes with its letter") {
    Screen screen;
    screen.type("ae\u0301");
    CHECK(screen.type("\x1B[D") == "\b");
    CHECK(line_of("ae\u0301\x7F") == "a");
    CHECK(line_of("a👩\u200D🔬\x7F") == "a");
    CHECK(line_of("e\u0301z\x01\x1B[3~") == "z");
}

TEST_CASE("Tab completes as much as is certain") {
    CHECK(line_of("1+TOT\t") == "1+TOTAL");
    CHECK(line_of("P\t") == "PRICE");
    CHECK(line_of("TOW+1\x02\x02\t") == "TOWN+1");
}

TEST_CASE("Tab lists the choices, and then shows the line again") {
    Screen screen;
    screen.type("TO");
    CHECK(screen.type("\t") == "\r\nTOTAL  TOWN\r\n> TO");
}

TEST_CASE("a tab between whole words is a blank") { CHECK(line_of("\t1\t2+PRICE\tQ\t") == " 1 2+PRICE Q "); }

}  // namespace
