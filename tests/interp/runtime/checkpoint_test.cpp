// Tests checkpoints: a session's state is saved while it waits for a line, and another session takes it up.
#include <doctest/doctest.h>

#include "tests/support/fake_host.hpp"

namespace interp::test {
namespace {

std::string waiting_in_editor() {
    return FakeHost().checkpoint_after({"∇Z←TWICE X", "Z←X", "Z←2×Z", "[1.5] Z←Z+1"});
}

}  // namespace

TEST_CASE("a checkpoint at a ⎕ prompt keeps the half-run lines") {
    FakeHost host;
    host.session().restore(
        FakeHost().checkpoint_after({"∇Z←ASK N;SIDE", "Z←⎕×SIDE←N+1", "∇", "RUNS←0", "(ASK 2),RUNS←RUNS+1"}));
    CHECK(host.type({"SIDE+4", "RUNS", ")SI"}) == "21 1\n1\n");
    CHECK(host.prompts().starts_with("⎕:\n"));
}

TEST_CASE("a checkpoint at a ⍞ prompt shows the prompt again and counts its columns") {
    FakeHost host;
    host.session().restore(
        FakeHost().checkpoint_after({"∇Z←WHO", "⍞←'NAME? '", "Z←⍞,'.'", "∇", "REPLY←WHO"}));
    const std::string paper = host.type({"ADA", "'<',REPLY"});
    CHECK(paper.starts_with("NAME? "));
    CHECK(paper.ends_with("<      ADA.\n"));
}

TEST_CASE("a checkpoint in the editor keeps the open definition and its next line number") {
    FakeHost host;
    host.session().restore(waiting_in_editor());
    CHECK(host.session().defining());
    CHECK(host.type({"Z←Z×10", "∇", "TWICE 3"}) == "80\n");
    CHECK(host.prompts().starts_with("[1.6]"));
}

TEST_CASE("a checkpoint keeps the session variables") {
    FakeHost host;
    host.session().restore(FakeHost().checkpoint_after({"⎕PW←47"}));
    CHECK(host.type({"⎕PW"}) == "47\n");
}

TEST_CASE("a checkpoint that is cut short is refused") {
    const std::string bytes = waiting_in_editor();
    std::size_t refused = 0;
    for (std::size_t length = 0; length < bytes.size(); ++length) {
        try {
            FakeHost().session().restore(bytes.substr(0, length));
        } catch (const Error&) {
            ++refused;
        }
    }
    CHECK(refused == bytes.size());
}

}  // namespace interp::test
