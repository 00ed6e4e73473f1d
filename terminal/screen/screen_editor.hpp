// The line discipline of a modern UTF-8 terminal: a line edited in place, with a history.
#pragma once

#include <deque>

#include "terminal/line/discipline.hpp"
#include "terminal/screen/key_decoder.hpp"

namespace terminal {

class ScreenEditor final : public Discipline {
public:
    explicit ScreenEditor(Carriage& carriage) : carriage_(carriage) {}

    void print(TextView text) override;
    void begin(const Request& request, std::size_t column) override;
    std::optional<Entry> key(Key key) override;
    void retype() override;
    void black_out() override { print(U"██████████\r"); }

private:
    void put(TextView text);
    void erase(std::size_t first, std::size_t last);
    void edit(Keystroke::Action action);
    void recall(std::size_t steps_back);
    void complete();
    void list(const std::vector<Text>& words);
    Entry finish();
    /// The places on either side of the character at the cursor, with any accents that are combined with it.
    [[nodiscard]] std::size_t before_cursor() const;
    [[nodiscard]] std::size_t after_cursor() const;

    /// Brings the screen from what it shows to the line as it now is.
    void refresh();
    /// How many cells of the screen the start of the line takes.
    [[nodiscard]] std::size_t cells(TextView text) const;
    /// Whether a wide character would begin in the last column, and so must go to the next row.
    [[nodiscard]] bool straddles_edge(std::size_t cell, char32_t c) const;
    void move_cursor(std::size_t to);
    void type(TextView text);
    [[nodiscard]] std::size_t visible_length() const;

    Carriage& carriage_;
    KeyDecoder decoder_;
    std::optional<std::size_t> secret_after_;
    Entry::Kind kind_ = Entry::Kind::line;
    Text line_;
    std::size_t cursor_ = 0;

    std::size_t start_column_ = 0;
    std::function<Completions(TextView)> completer_;
    /// What has been printed on the row, which is the prompt while a line is typed.
    Text prompt_;
    /// What the screen shows of the line, which `refresh` compares with `line_`.
    Text shown_;
    /// In cells from the start of the line.
    std::size_t shown_cursor_ = 0;

    /// The latest first.
    std::deque<Text> history_;
    /// How far back the line was recalled from, and what was being typed before that.
    std::size_t recalled_ = 0;
    Text unfinished_;
};

}  // namespace terminal
