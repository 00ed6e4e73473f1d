// The queues of a wire, and the passing of interrupts through them.
#include "nos/timesharing/wire.hpp"

#include "nos/timesharing/port.hpp"

namespace nos {
namespace {

/// Where output can be cut without leaving part of a UTF-8 character behind.
std::size_t character_boundary(const std::string& bytes, std::size_t at, terminal::LineCode code) {
    while (code == terminal::LineCode::utf8 && at < bytes.size() && (bytes[at] & 0xC0) == 0x80) ++at;
    return std::min(at, bytes.size());
}

}  // namespace

Wire::Wire(const terminal::LineSettings& settings, std::string peer, std::function<void()> wake_connection,
           std::optional<Sideband::Call> call)
    : peer_(std::move(peer)), wake_connection_(std::move(wake_connection)),
      sideband_(call ? std::make_unique<Sideband>(*call) : nullptr),
      state_{.settings = settings, .code = settings.code, .identified = !settings.dial_up},
      tape_(call ? call->received : 0) {}

void Wire::nudge() const {
    const std::lock_guard lock(mutex_);
    wake_job();
    wake_connection_();
}

void Wire::record(std::string_view bytes) {
    if (sideband_) tape_.append(bytes);
}

Tape Wire::tape() const {
    const std::lock_guard lock(mutex_);
    Tape whole = tape_;
    whole.append(output_);
    return whole;
}

Wire::State Wire::state() const {
    const std::lock_guard lock(mutex_);
    return state_;
}

std::size_t Wire::type_ahead() const {
    const std::lock_guard lock(mutex_);
    return input_.size();
}

bool Wire::has_more_input() const {
    const std::lock_guard lock(mutex_);
    return input_.size() > 1 || (!input_.empty() && input_.front() != '\0' && input_.front() != '\n');
}

std::size_t Wire::pending_output() const {
    const std::lock_guard lock(mutex_);
    return output_.size();
}

void Wire::wake_job() const {
    if (port_) port_->wake();
}

void Wire::deliver(std::span<const terminal::Key> keys) {
    const std::lock_guard lock(mutex_);
    for (const terminal::Key key : keys) {
        input_.push_back(key);
        if (key != terminal::interrupt_key) continue;
        ++interrupts_queued_;
        broken_ = true;
        output_.clear();
        if (port_) port_->attention().interrupt();
    }
    wake_job();
}

void Wire::set_client(bool echo, std::size_t width) {
    const std::lock_guard lock(mutex_);
    state_.client_echo = echo;
    state_.width = width;
}

void Wire::set_imitated_type(std::optional<terminal::TerminalType> imitated_type) {
    const std::lock_guard lock(mutex_);
    state_.imitated_type = imitated_type;
}

std::string Wire::user() const {
    const std::lock_guard lock(mutex_);
    return port_ ? port_->status().user : "";
}

void Wire::end_input() {
    const std::lock_guard lock(mutex_);
    state_.input_ended = true;
    wake_job();
}

void Wire::hang_up() {
    const std::lock_guard lock(mutex_);
    state_.input_ended = state_.hung_up = true;
    record(std::exchange(output_, {}));
    wake_job();
}

std::string Wire::take_output(std::size_t most) {
    const std::lock_guard lock(mutex_);
    const bool was_full = output_.size() >= output_limit;
    std::string taken = output_.substr(0, character_boundary(output_, most, state_.code));
    output_.erase(0, taken.size());
    record(taken);
    if (was_full) wake_job();
    return taken;
}

void Wire::drop_output() {
    const std::lock_guard lock(mutex_);
    output_.clear();
    wake_job();
}

void Wire::plug_into(std::shared_ptr<Port> port) {
    const std::lock_guard lock(mutex_);
    port_ = std::move(port);
}

void Wire::describe(const terminal::LineSettings& settings, terminal::LineCode code, bool identified) {
    const std::lock_guard lock(mutex_);
    state_.settings = settings;
    state_.code = code;
    state_.identified = identified;
}

void Wire::set_keyboard_open(bool open) {
    const std::lock_guard lock(mutex_);
    state_.keyboard_open = open;
}

std::optional<terminal::Key> Wire::next_key() {
    const std::lock_guard lock(mutex_);
    if (input_.empty()) return std::nullopt;
    if (input_.size() == type_ahead_limit) wake_connection_();
    const terminal::Key key = input_.front();
    input_.pop_front();
    // An interrupt that is read as a key must not also stop the next statement.
    if (key == terminal::interrupt_key && --interrupts_queued_ == 0) port_->attention().take_interrupt();
    return key;
}

void Wire::discard_if_interrupted() {
    const std::lock_guard lock(mutex_);
    if (interrupts_queued_ == 0 || port_->attention().interrupt_pending()) return;
    for (; interrupts_queued_ > 0; input_.pop_front())
        if (input_.front() == terminal::interrupt_key) --interrupts_queued_;
    wake_connection_();
}

void Wire::discard_type_ahead() {
    const std::lock_guard lock(mutex_);
    input_.clear();
    interrupts_queued_ = 0;
    port_->attention().take_interrupt();
    wake_connection_();
}

bool Wire::take_break() {
    const std::lock_guard lock(mutex_);
    return std::exchange(broken_, false);
}

void Wire::send(std::string_view bytes) {
    const std::lock_guard lock(mutex_);
    if (state_.hung_up || bytes.empty()) return record(bytes);
    if (output_.empty()) wake_connection_();
    output_ += bytes;
}

void Wire::release() {
    const std::lock_guard lock(mutex_);
    state_.released = true;
    port_.reset();
    wake_connection_();
}

}  // namespace nos
