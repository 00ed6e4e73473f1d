// Standard input and output as a job's terminal: edited like the telnet line at a tty, and taken as
// they come from a pipe.
#pragma once

#include <termios.h>

#include <thread>

#include "nos/job/terminal.hpp"
#include "permfiles/store/descriptor.hpp"
#include "terminal/station.hpp"

namespace nos {

class StdioTerminal final : public Terminal {
public:
    /// SIGINT becomes an interrupt, and SIGTERM or SIGHUP ends the job. Make this before any other thread.
    explicit StdioTerminal(interp::Attention& attention);
    StdioTerminal(const StdioTerminal&) = delete;
    StdioTerminal& operator=(const StdioTerminal&) = delete;
    ~StdioTerminal() override;

    void write(TextView text) override;
    Input read(const terminal::Request& request) override;
    void wait(Seconds duration) override;
    void attend() override;
    [[nodiscard]] bool interactive() const override { return at_tty_; }
    [[nodiscard]] bool edits_in_place() const override { return station_.edits_in_place(); }
    [[nodiscard]] terminal::LineCode code() const override { return station_.code(); }
    [[nodiscard]] std::size_t width() const override { return station_.width(); }
    void select(std::optional<terminal::TerminalType> type) override;
    /// The signal that has ended the job, or 0.
    [[nodiscard]] int ending_signal() const { return ending_signal_; }

private:
    void watch_signals(const std::stop_token& stop);
    void set_keyboard_mode(bool ours) const;
    void flush();
    /// A byte, the interrupt key, or nothing at the end of input.
    std::optional<terminal::Key> next_key();
    Input read_edited(const terminal::Request& request);
    Input read_plain();

    interp::Attention& attention_;
    bool at_tty_;
    termios saved_modes_{};
    terminal::Station station_;
    std::string input_;
    std::size_t consumed_ = 0;
    /// Readable after an interrupt, to end a wait for input.
    store::Descriptor interrupted_;
    std::atomic<int> ending_signal_ = 0;
    std::jthread signal_watcher_;
};

}  // namespace nos
