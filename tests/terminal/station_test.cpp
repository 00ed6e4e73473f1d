#include "terminal/station.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "terminal/characters/atomic_vector.hpp"
#include "terminal/characters/overstrikes.hpp"
#include "terminal/paper/ibm2741.hpp"

namespace {

using namespace std::string_literals;
using namespace terminal;

std::vector<Text> lines_from(Station& station, std::string_view bytes) {
    std::vector<Text> lines;
    station.begin_entry({});
    for (const char byte : bytes) {
        if (const std::optional<Entry> entry = station.receive(static_cast<std::uint8_t>(byte))) {
            lines.push_back(entry->text);
            station.begin_entry({});
        }
    }
    return lines;
}

std::vector<char32_t> assigned_characters() {
    std::vector<char32_t> all;
    for (std::size_t i = 0; i < characters::atomic_vector_size; ++i)
        if (const char32_t c = characters::glyph(static_cast<characters::Position>(i)); c < U'\uE000')
            all.push_back(c);
    return all;
}

TEST_CASE("every assigned character can be spelt and read back") {
    REQUIRE(assigned_characters().size() == 184);
    for (const TerminalType type : {TerminalType::tty33, TerminalType::ascii, TerminalType::batch,
                                    TerminalType::b501, TerminalType::cdc713}) {
        for (const char32_t c : assigned_characters()) {
            CAPTURE(type);
            CAPTURE(static_cast<int>(c));
            CHECK(unspell(type, spell(type, Text{c})) == Text{c});
        }
    }
}

TEST_CASE("every graphic that an APL terminal prints can be typed in the same bytes") {
    for (const LineCode code : {LineCode::typewriter, LineCode::bit, LineCode::tty383, LineCode::selectric,
                                LineCode::correspondence_apl, LineCode::ebcd_apl}) {
        const std::string enter = is_2741(code) ? std::string{ibm::new_line, ibm::end_of_transmission} : "\r";
        for (const char32_t c : assigned_characters()) {
            if (characters::control_byte(c) || c == U' ') continue;
            CAPTURE(code);
            CAPTURE(static_cast<int>(c));
            Station station({.code = code});
            station.select(TerminalType::ascapl);
            station.print(Text{c});
            CHECK(lines_from(station, station.take_output() + enter) == std::vector{Text{c}});
        }
    }
}

TEST_CASE("the strokes of an overstrike may come in any order") {
    for (const char32_t c : assigned_characters()) {
        Text strokes(characters::strokes_of(c));
        if (strokes.empty()) continue;
        std::ranges::sort(strokes);
        CHECK(characters::overstruck(strokes) == c);
        while (std::ranges::next_permutation(strokes).found) CHECK(characters::overstruck(strokes) == c);
    }
}

TEST_CASE("each form of RETURN ends one line") {
    for (const std::string& enter : {"\r\n"s, "\r\0"s, "\r"s, "\n"s}) {
        for (const LineCode code : {LineCode::utf8, LineCode::ascii}) {
            Station station({.code = code});
            const std::string typed = std::string("A").append(enter).append(enter).append("B").append(enter);
            CHECK(lines_from(station, typed) == std::vector<Text>{U"A", U"", U"B"});
        }
    }
}

TEST_CASE("a Teletype's eighth bit and its padding are ignored") {
    Station station({.code = LineCode::ascii});
    CHECK(lines_from(station, "\xC1\xFF\x80\xC2\x8D") == std::vector<Text>{U"AB"});
}

TEST_CASE("a line that is not UTF-8 is refused whole") {
    Station station({});
    CHECK(lines_from(station, "1\xE2\x8D+2\r3\r") == std::vector<Text>{U"3"});
    CHECK(station.take_output().find("*INVALID UTF-8*") != std::string::npos);
}

TEST_CASE("both erase keys of a screen take a whole character") {
    Station station({});
    CHECK(lines_from(station, "1⍴\b2⍳\x7F\r") == std::vector<Text>{U"12"});
}

TEST_CASE("a password is neither echoed nor recalled") {
    Station station({.echo = Echo::always});
    station.begin_entry({.secret_after = 0});
    for (const char c : "SESAME\r"s) station.receive(static_cast<Key>(c));
    CHECK(lines_from(station, "\x1B[A\r") == std::vector<Text>{U""});
    CHECK(station.take_output().find("SESAME") == std::string::npos);
}

}  // namespace
