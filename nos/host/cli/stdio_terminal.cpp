// The tty modes, signals and reading behind `nosapl apl`.
#include "nos/host/cli/stdio_terminal.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>

#include <csignal>

#include "nos/host/net/signals.hpp"
#include "terminal/screen/paste.hpp"

namespace nos {
namespace {

/// Beyond this a line from a pipe is not even kept to be shown in its error report.
constexpr std::size_t longest_piped_line = std::size_t{1} << 20;

sigset_t watched_signals() {
    sigset_t set{};
    sigemptyset(&set);
    for (const int signal : {SIGINT, SIGCONT, SIGTERM}) sigaddset(&set, signal);
    if (!is_ignored(SIGHUP)) sigaddset(&set, SIGHUP);
    return set;
}

std::size_t window_width() {
    winsize size{};
    return ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

}  // namespace

StdioTerminal::StdioTerminal(interp::Attention& attention)
    : attention_(attention), at_tty_(::isatty(STDIN_FILENO) == 1 && ::isatty(STDOUT_FILENO) == 1),
      station_({.echo = at_tty_ ? terminal::Echo::always : terminal::Echo::never}),
      interrupted_(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
    if (at_tty_) ::tcgetattr(STDIN_FILENO, &saved_modes_);
    set_keyboard_mode(true);
    station_.set_client(at_tty_, at_tty_ ? window_width() : 0);
    const sigset_t signals = watched_signals();
    ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    signal_watcher_ = std::jthread([this](const std::stop_token& stop) { watch_signals(stop); });
}

StdioTerminal::~StdioTerminal() {
    signal_watcher_.request_stop();
    // The signal only wakes the watcher from `sigwait`.
    ::pthread_kill(signal_watcher_.native_handle(), SIGCONT);
    signal_watcher_.join();
    set_keyboard_mode(false);
}

void StdioTerminal::set_keyboard_mode(bool ours) const {
    if (!at_tty_) return;
    termios modes = saved_modes_;
    if (ours) {
        modes.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | IEXTEN);
        modes.c_iflag &= ~static_cast<tcflag_t>(ICRNL);
        modes.c_oflag &= ~static_cast<tcflag_t>(ONLCR);
        modes.c_cc[VMIN] = 1;
        modes.c_cc[VTIME] = 0;
    }
    ::tcsetattr(STDIN_FILENO, TCSADRAIN, &modes);
}

void StdioTerminal::watch_signals(const std::stop_token& stop) {
    const sigset_t signals = watched_signals();
    for (int signal = 0; ::sigwait(&signals, &signal) == 0 && !stop.stop_requested();) {
        if (signal == SIGINT) {
            attention_.interrupt();
            ::eventfd_write(interrupted_.get(), 1);
            continue;
        }
        set_keyboard_mode(signal == SIGCONT);
        if (signal == SIGCONT) continue;
        ending_signal_ = signal;
        attention_.call_supervisor();
        ::eventfd_write(interrupted_.get(), 1);
        // The job has a little while to keep its work. It may be stuck, writing to a pipe that nobody reads.
        const timespec grace{.tv_sec = 5, .tv_nsec = 0};
        while (!stop.stop_requested())
            if (::sigtimedwait(&signals, nullptr, &grace) < 0 && errno == EAGAIN) ::_exit(128 + signal);
        return;
    }
}

void StdioTerminal::attend() {
    if (ending_signal_ != 0) throw JobEnded(JobEnded::Cause::operator_drop);
}

void StdioTerminal::wait(Seconds duration) {
    constexpr Seconds between_looks(0.1);
    const auto end = std::chrono::steady_clock::now() + duration;
    for (Seconds left = duration; left > Seconds(0); left = end - std::chrono::steady_clock::now()) {
        attend();
        std::this_thread::sleep_for(std::min(left, between_looks));
    }
}

// From a pipe, only the types that are byte codes change the translation.
void StdioTerminal::select(std::optional<terminal::TerminalType> type) {
    using enum terminal::TerminalType;
    const bool byte_code = type == typewriter_paired || type == bit_paired || type == tty383;
    station_.select(at_tty_ || byte_code ? type : std::nullopt);
}

void StdioTerminal::flush() {
    std::string bytes = station_.take_output();
    // A file's lines end in a line feed alone.
    for (std::size_t at = 0; !at_tty_ && (at = bytes.find("\r\n", at)) != std::string::npos; ++at)
        bytes.erase(at, 1);
    for (std::string_view rest = bytes; !rest.empty();) {
        const ssize_t count = ::write(STDOUT_FILENO, rest.data(), rest.size());
        if (count < 0 && errno != EINTR) throw JobEnded(JobEnded::Cause::line_lost);
        rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
}

void StdioTerminal::write(TextView text) {
    station_.print(text);
    flush();
}

std::optional<terminal::Key> StdioTerminal::next_key() {
    while (consumed_ == input_.size()) {
        flush();
        std::array waits{pollfd{STDIN_FILENO, POLLIN, 0}, pollfd{interrupted_.get(), POLLIN, 0}};
        ::poll(waits.data(), waits.size(), -1);
        attend();
        eventfd_t count = 0;
        if (::eventfd_read(interrupted_.get(), &count) == 0 && attention_.take_interrupt())
            return terminal::interrupt_key;
        if (waits[0].revents == 0) continue;
        input_.resize(BUFSIZ);
        const ssize_t length = ::read(STDIN_FILENO, input_.data(), input_.size());
        input_.resize(static_cast<std::size_t>(std::max<ssize_t>(length, 0)));
        consumed_ = 0;
        if (edits_in_place()) terminal::blank_pasted_tabs(input_);
        if (length == 0 || (length < 0 && errno != EINTR && errno != EAGAIN)) return std::nullopt;
    }
    return static_cast<std::uint8_t>(input_[consumed_++]);
}

Input StdioTerminal::read_edited(const terminal::Request& request) {
    if (at_tty_) station_.set_client(true, window_width());
    station_.begin_entry(request);
    while (const std::optional<terminal::Key> key = next_key()) {
        const std::optional<terminal::Entry> entry =
            key == terminal::interrupt_key ? std::nullopt : station_.receive(*key);
        if (entry && entry->kind == terminal::Entry::Kind::line)
            return {.text = entry->text, .backspaced = entry->backspaced};
        if (!entry && key != terminal::interrupt_key) continue;
        station_.break_line();
        return {entry ? Input::Kind::end : Input::Kind::interrupt};
    }
    return {Input::Kind::end};
}

Input StdioTerminal::read_plain() {
    for (;;) {
        std::string bytes;
        std::optional<terminal::Key> key = next_key();
        if (!key) return {Input::Kind::end};
        for (; key && key != '\n'; key = next_key()) {
            if (key == terminal::interrupt_key) return {Input::Kind::interrupt};
            if (bytes.size() <= longest_piped_line) bytes += static_cast<char>(*key);
        }
        if (bytes.ends_with('\r')) bytes.pop_back();
        const std::optional<Text> text = characters::from_utf8(bytes);
        if (text && bytes.size() <= longest_piped_line) return {.text = *text};
        write(bytes.size() > longest_piped_line ? U"*OVL*\n" : U"*INVALID UTF-8*\n");
    }
}

Input StdioTerminal::read(const terminal::Request& request) {
    Input input = at_tty_ || code() != terminal::LineCode::utf8 ? read_edited(request) : read_plain();
    flush();
    return input;
}

}  // namespace nos
