#include "interp/workspace/stored.hpp"
#include "tests/fuzz/support.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/fake_host.hpp"

namespace fuzz {
namespace {

using interp::test::FakeHost;

struct Spent : std::exception {};

std::vector<std::string> utf8_lines(std::string_view input) {
    std::vector<std::string> lines;
    for (const characters::Text& line : typed_lines(input)) lines.push_back(characters::to_utf8(line));
    return lines;
}

/// Wherever the lines leave the session, at a prompt or running, RECOVER must be able to take it up.
void run(FakeHost& host, const std::vector<std::string>& lines) {
    interp::Attention& attention = host.session().host().attention;
    Budget budget(attention);
    std::string checkpoint;
    attention.set_supervisor([&] {
        if (budget.spend()) return;
        checkpoint = host.session().checkpoint();
        throw Spent();
    });
    try {
        checkpoint = host.checkpoint_after(lines);
    } catch (const Spent&) {
        insist(!checkpoint.empty(), "a running session has a checkpoint");
    }
    attention.set_supervisor(nullptr);
    if (!checkpoint.empty())
        FakeHost(host.session().workspace().dialect().name()).session().restore(checkpoint);
}

void run(std::vector<std::string> lines, std::string_view more = {}, std::string_view dialect = "CDC") {
    for (std::string& line : utf8_lines(more)) lines.push_back(std::move(line));
    FakeHost host(dialect);
    run(host, lines);
}

}  // namespace

void statement(std::string_view input) {
    run({"V←3 ¯1.5 0 1E300", "M←2 3⍴⍳6", "B←70⍴1 0 0=1", "C←2 2 2⍴'AB 1'", "E←0 5⍴0"}, input);
}

void apl2(std::string_view input) {
    run({"V←3 ¯1.5 0 2J1", "M←2 3⍴⍳6", "N←(1 'A') (2 2⍴'BC' (⍳0)) 7", "E←0 2⍴⊂1 'A'", "∇Z←A F B", "Z←A,B∇",
         "∇Z←A(f O g)B", "Z←(g A)f g B∇"},
        input, "APL2");
}

void rationalized(std::string_view input) {
    run({"V←3 ¯1.5 0 1", "M←2 3⍴⍳6", "B←1⊃'AB'⊃<M", "E←0 5⍴0", "F←'+/⍵'∇'⍺,⍵'", "G←⌽⍤1"}, input, "RAT");
}

void editor(std::string_view input) { run({"∇Z←A F B;T", "L:T←A+B", "Z←'IT''S',⍕T", "→L×T<0"}, input); }

void frmt(std::string_view input) {
    std::vector<std::string> lines{"M←2 4⍴0 ¯1.5 12345.678 1E¯20 1E300 ¯7 0.005 99.995"};
    for (const std::string& line : utf8_lines(input)) {
        std::string quoted = "F←'";
        for (const char c : line) quoted.append(c == '\'' ? 2 : 1, c);
        lines.insert(lines.end(), {quoted + '\'', "F ⎕FRMT M", "F ⎕FRMT (2 2⍴'AB';3;⍳0)", "→"});
    }
    run(lines);
}

void workspace(std::string_view input) {
    const auto is_named = [input](std::string_view dialect) {
        return input.substr(0, 24).find(dialect) != input.npos;
    };
    FakeHost host(is_named("APL2") ? "APL2" : is_named("RAT") ? "RAT" : "CDC");
    host.stored("W") = input;
    run(host, {")COPY W", ")LOAD W", ")SIV", ")VARS", "⎕CR 'F'", "→⎕LC", "1", "F 1", ")SAVE W", ")LOAD W"});
}

}  // namespace fuzz
