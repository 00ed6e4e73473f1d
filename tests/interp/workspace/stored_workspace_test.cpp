// Tests the stored form of a workspace through )SAVE and )LOAD, both intact and damaged.
#include <doctest/doctest.h>

#include "interp/workspace/stored.hpp"
#include "tests/support/fake_host.hpp"

namespace interp::test {
namespace {

/// TOP waits for STEP, with 100 already computed; STEP has stopped for want of RATE.
void halt_in_step(FakeHost& host) {
    host.type({"∇Z←TOP N;K", "K←N+1", "Z←K+(STEP K)+10×10", "∇",   //
               "∇Z←STEP M;K", "K←'HIDES'", "AGAIN:Z←M×RATE", "∇",  //
               "K←2 2⍴1 0", "ONE←0.5+⍳9", "TWIN←ONE", "HUGE←1E300 1×1E15", "⎕IO←0", "TOP 4"});
}

std::string bytes_of(Workspace& workspace) {
    return encode_workspace(workspace, {workspace.state_indicator().depth(), false}).bytes;
}

bool is_refused(std::string_view bytes) {
    FakeHost host;
    try {
        decode_workspace(host.session().workspace(), bytes, host.session().dialects());
        return false;
    } catch (const Error&) {
        return true;
    }
}

}  // namespace

TEST_CASE("a workspace with pendent and suspended functions") {
    FakeHost saver;
    halt_in_step(saver);
    saver.type({")SAVE HALTED"});
    FakeHost loader;
    loader.stored("HALTED") = saver.stored("HALTED");
    REQUIRE(loader.type({")LOAD HALTED"}) == "HALTED 78/03/04 05:06:07\n");

    SUBCASE("has the same state indicator and values") {
        const std::vector<std::string> questions{")SIV", "⎕LC", "K", "M", "AGAIN", "HUGE", "⍳2", ")FNS"};
        const std::string answers = loader.type(questions);
        CHECK(answers == saver.type(questions));
        CHECK(answers.find("STEP") < answers.find("TOP"));
        CHECK(answers.find("HIDES\n5\n2\n") != std::string::npos);
        CHECK(answers.find("ERROR") == std::string::npos);
    }
    SUBCASE("resumes, and then uncovers the hidden globals") {
        CHECK(loader.type({"RATE←3", "→AGAIN", ",K", ")SI"}) == "120\n1 0 1 0\n");
    }
    SUBCASE("encodes to the same bytes") {
        CHECK(bytes_of(loader.session().workspace()) == bytes_of(saver.session().workspace()));
    }
    SUBCASE("still shares an array until one name changes it") {
        Workspace& workspace = loader.session().workspace();
        CHECK(&workspace.find(U"ONE", Environment::global)->value.array() ==
              &workspace.find(U"TWIN", Environment::global)->value.array());
        CHECK(loader.type({"TWIN[0]←7", "ONE[0],TWIN[0]"}) == "1.5 7\n");
    }
}

TEST_CASE("a workspace that is cut short or has bytes added is refused") {
    FakeHost host;
    halt_in_step(host);
    const std::string bytes = bytes_of(host.session().workspace());
    REQUIRE_FALSE(is_refused(bytes));
    std::size_t length = 0;
    while (is_refused(bytes.substr(0, length))) ++length;
    CHECK(length == bytes.size());
    CHECK(is_refused(bytes + '\0'));
}

// The format has no checksum, so a changed element or letter can make another valid workspace.
TEST_CASE("a workspace with a flipped bit is refused or can be used") {
    FakeHost saver;
    halt_in_step(saver);
    const std::string bytes = bytes_of(saver.session().workspace());
    std::size_t refused = 0;
    std::vector<std::size_t> unusable;
    for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
        FakeHost host;
        std::string& damaged = host.stored("DAMAGED") = bytes;
        damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ 1 << bit % 8);
        if (is_refused(damaged)) ++refused;
        const std::string paper =
            host.type({")LOAD DAMAGED", ")SIV", "K", "HUGE", "RATE←3", "→2", ")CLEAR", "6×7"});
        if (!paper.ends_with("CLEAR WS\n42\n")) unusable.push_back(bit);
    }
    CHECK(unusable.empty());
    CHECK(refused > bytes.size());
}

TEST_CASE("a failed load leaves the active workspace alone") {
    FakeHost host;
    host.type({"KEPT←8", ")SAVE SHORT", "KEPT←9"});
    host.stored("SHORT").pop_back();
    CHECK(host.type({")LOAD SHORT"}).find("WS NOT FOUND") != std::string::npos);
    CHECK(host.type({"KEPT"}) == "9\n");
}

}  // namespace interp::test
