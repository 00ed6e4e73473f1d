// APL's input and output. Text is translated for the terminal type (TT=), and comes from and goes to the
// job's terminal, or the local files that the control card names (I= and L=).
#pragma once

#include "nos/apl/options.hpp"
#include "permfiles/coded.hpp"
#include "terminal/characters/width.hpp"

namespace nos {

class AplConsole final : public interp::Console {
public:
    using Completer = std::function<terminal::Completions(TextView)>;

    AplConsole(Job& job, const AplOptions& options, Completer completer)
        : job_(job), options_(options), completer_(std::move(completer)) {}

    /// Finds the files of I= and L=. The first may be a permanent file, of which a local copy is made.
    void open_files();

    void write(TextView text) override;
    void prompt(TextView text) override;
    Input read() override { return take_line(!options_.input.empty()); }
    [[nodiscard]] bool interactive() const override;
    bool offer(TextView text, std::size_t cursor) override;
    [[nodiscard]] std::size_t width() const override { return at_terminal() ? job_.terminal().width() : 0; }
    [[nodiscard]] std::size_t columns(TextView text) const override {
        return characters::columns(spelt(text));
    }
    void show_keyboard() override;
    [[nodiscard]] Text keys_for(char32_t symbol) const override;
    [[nodiscard]] bool has_small_letters() const override {
        return character_set().has_small_letters() && shows_unicode();
    }
    bool eject_page() override;
    bool pause() override;
    [[nodiscard]] int terminal_type() const override { return static_cast<int>(type()); }

    /// The total time for which the keyboard has been unlocked, waiting for the user.
    [[nodiscard]] Seconds keying_time() const { return keying_; }
    /// Whether symbols are typed with the backtick prefix.
    [[nodiscard]] bool has_modern_keyboard() const;

private:
    [[nodiscard]] bool at_terminal() const { return options_.output.empty() && !options_.discard_output; }
    [[nodiscard]] terminal::TerminalType type() const;
    [[nodiscard]] terminal::TerminalType translation(bool of_file) const;
    [[nodiscard]] terminal::TerminalType output_type() const { return translation(!options_.output.empty()); }
    [[nodiscard]] const characters::CharacterSet& character_set() const {
        return options_.dialect->character_set();
    }
    [[nodiscard]] bool shows_unicode() const;
    [[nodiscard]] Text added_keys() const;
    /// As the terminal or file will show it.
    [[nodiscard]] Text spelt(TextView text) const;
    void send(TextView text);
    void write_to_file(TextView text);
    Input read_from_file();
    Input take_line(bool from_file);

    Job& job_;
    const AplOptions& options_;
    Completer completer_;
    terminal::Request request_;
    bool line_open_ = false;
    bool page_wanted_ = false;
    /// The line that is being made up for the L= file.
    Text file_line_;
    Seconds keying_{};
};

}  // namespace nos
