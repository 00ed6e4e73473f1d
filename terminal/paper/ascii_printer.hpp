// The line discipline of terminals that speak seven-bit bytes: Teletypes, the CDC 713, typewriter-paired and
// bit-paired APL terminals, and a Selectric behind an adapter. Their controls are those of table C-1.
#pragma once

#include "terminal/paper/code_tables.hpp"
#include "terminal/paper/paper.hpp"

namespace terminal {

class AsciiPrinter final : public Discipline {
public:
    /// `on_screen` is for a modern terminal that is standing in for one of these.
    AsciiPrinter(Carriage& carriage, LineCode code, bool on_screen)
        : carriage_(carriage), keys_(key_table(code)), apl_(prints_apl(code)), on_screen_(on_screen) {}

    void print(TextView text) override;
    void begin(const Request& request, std::size_t column) override;
    std::optional<Entry> key(Key key) override;
    void retype() override;

private:
    void echo(std::string_view bytes);
    void backspace();
    void correct();
    Entry finish();

    Carriage& carriage_;
    KeyTable keys_;
    bool apl_;
    bool on_screen_;
    std::optional<std::size_t> secret_after_;
    Paper paper_;
    Entry::Kind kind_ = Entry::Kind::line;
};

}  // namespace terminal
