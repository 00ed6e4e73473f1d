// The sideband's mailboxes, its tokens, and the tape.
#include "nos/timesharing/sideband.hpp"

#include "accounts/tokens.hpp"
#include "terminal/station.hpp"

namespace nos {

void Tape::append(std::string_view bytes) {
    constexpr std::size_t kept = std::size_t{32} * 1024;
    length_ += bytes.size();
    end_ += bytes;
    if (end_.size() > 2 * kept) end_.erase(0, end_.size() - kept);
}

std::string Tape::after(std::uint64_t received) const {
    const std::uint64_t missed = length_ - std::min(length_, received);
    std::string bytes = end_.substr(end_.size() - std::min<std::uint64_t>(end_.size(), missed));
    std::erase_if(bytes, terminal::is_keyboard_signal);
    return bytes;
}

std::string Sideband::token() const {
    const std::lock_guard lock(mutex_);
    return token_;
}

std::string Sideband::issue_token() {
    const std::lock_guard lock(mutex_);
    token_ = accounts::new_token();
    return accounts::digest_of(token_);
}

void Sideband::revoke_token() {
    const std::lock_guard lock(mutex_);
    token_.clear();
}

void Sideband::report(Situation situation, bool urgent) {
    const std::lock_guard lock(mutex_);
    report_ = std::move(situation);
    urgent_ = urgent;
}

std::optional<Situation> Sideband::take_report(bool keyboard_opening) {
    const std::lock_guard lock(mutex_);
    return urgent_ || keyboard_opening ? std::exchange(report_, std::nullopt) : std::nullopt;
}

void Sideband::send_errand(Errand errand) {
    const std::lock_guard lock(mutex_);
    errand_ = std::move(errand);
}

std::optional<Errand> Sideband::take_errand() {
    const std::lock_guard lock(mutex_);
    return std::exchange(errand_, std::nullopt);
}

void Sideband::answer_errand(interp::FunctionText answer) {
    const std::lock_guard lock(mutex_);
    answer_ = std::move(answer);
}

std::optional<interp::FunctionText> Sideband::take_answer() {
    const std::lock_guard lock(mutex_);
    return std::exchange(answer_, std::nullopt);
}

}  // namespace nos
