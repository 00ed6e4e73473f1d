#include "terminal/telnet.hpp"

#include <doctest/doctest.h>

namespace {

using namespace std::string_literals;
using terminal::Key;
using terminal::Telnet;

std::vector<Key> keys_of(std::string_view text) {
    std::vector<Key> keys;
    for (const char c : text) keys.push_back(static_cast<std::uint8_t>(c));
    return keys;
}

TEST_CASE("a telnet command may be split anywhere") {
    const std::string sent = "A\xFF\xFD\x01\xFF\xFF\xFF\xFA\x1F\x00\xFF\xFF\x00\x18\xFF\xF0Z\xFF\xFB\x63"s;
    for (std::size_t cut = 0; cut <= sent.size(); ++cut) {
        CAPTURE(cut);
        Telnet telnet(true);
        telnet.offer();
        Telnet::Received whole = telnet.receive(sent.substr(0, cut));
        const Telnet::Received rest = telnet.receive(sent.substr(cut));
        whole.keys.insert(whole.keys.end(), rest.keys.begin(), rest.keys.end());
        CHECK(whole.keys == keys_of("A\xFFZ"));
        CHECK(whole.reply + rest.reply == "\xFF\xFE\x63");
        CHECK(telnet.echoing());
        CHECK(telnet.width() == 255);
    }
}

TEST_CASE("telnet echoes only once the client has agreed") {
    Telnet telnet(true);
    CHECK(telnet.offer().find("\xFF\xFB\x01") != std::string::npos);
    CHECK_FALSE(telnet.echoing());
    telnet.receive("\xFF\xFD\x01");
    CHECK(telnet.echoing());
    CHECK(telnet.receive("\xFF\xFE\x01").reply == "\xFF\xFC\x01");
    CHECK_FALSE(telnet.echoing());
}

TEST_CASE("a half-duplex telnet line refuses to echo") {
    Telnet telnet(false);
    CHECK(telnet.offer().find("\xFF\xFB\x01") == std::string::npos);
    CHECK(telnet.receive("\xFF\xFD\x01").reply == "\xFF\xFC\x01");
}

TEST_CASE("a request for the state in force is not answered") {
    Telnet telnet(true);
    telnet.offer();
    CHECK(telnet.receive("\xFF\xFD\x01\xFF\xFD\x01\xFF\xFE\x63\xFF\xFC\x63").reply.empty());
}

TEST_CASE("telnet's commands stand for keys") {
    Telnet telnet(true);
    CHECK(telnet.receive("\xFF\xF4\xFF\xF3\xFF\xF7\xFF\xF8\xFF\xF2\xFF\xF1").keys ==
          std::vector{terminal::interrupt_key, terminal::interrupt_key, terminal::erase_character_key,
                      terminal::erase_line_key});
    CHECK(telnet.receive("\xFF\xF5").abort_output);
    CHECK_FALSE(telnet.receive("\xFF\xF6").reply.empty());
}

TEST_CASE("an unknown subnegotiation is skipped, however long") {
    Telnet telnet(true);
    CHECK(telnet.receive("\xFF\xFA\x27" + std::string(100000, 'x') + "\xFF\xF0Z").keys == keys_of("Z"));
}

TEST_CASE("output doubles IAC, and follows a lone CR with NUL unless it is binary") {
    Telnet telnet(true);
    CHECK(telnet.encode("\xFF\rX\r\n") == "\xFF\xFF\r\0X\r\n"s);
    telnet.receive("\xFF\xFD\x00"s);
    CHECK(telnet.encode("\rX") == "\rX");
}

}  // namespace
