// `LineTerminal`'s reading, writing and waiting. Checkpoints and the holding of a job are in recovery.cpp.
#include "nos/timesharing/line_terminal.hpp"

namespace nos {
namespace {

/// A job is checkpointed when it has waited this long for input, and this often while it runs.
constexpr Seconds pause_before_checkpoint(2);
constexpr Seconds running_checkpoint_interval(30);

/// A notice with its controls replaced, since nothing that one user sends another may act on the terminal.
Text harmless(const std::string& notice) {
    Text text = characters::from_utf8(notice).value_or(Text());
    const auto acts = [](char32_t c) {
        return c < U' ' || (c >= 0x7F && c < 0xA0) || (c >= U'␀' && c <= U'␡') || c == U'⎋';
    };
    std::ranges::replace_if(text, acts, U'?');
    return text;
}

}  // namespace

LineTerminal::LineTerminal(System& system, Scheduler& scheduler, Recorder& recorder,
                           std::shared_ptr<Port> port)
    : system_(system), site_(system.site()), scheduler_(scheduler), recorder_(recorder),
      port_(std::move(port)) {}

LineTerminal::~LineTerminal() {
    if (link_) link_->wire->release();
}

void LineTerminal::connect(Link link) {
    link_ = std::move(link);
    told_of_watch_ = false;
    link_->wire->plug_into(port_);
    port_->update([this](JobStatus& status) { status.peer = link_->wire->peer(); });
    set_terminal_number(link_->terminal);
}

Link LineTerminal::disconnect() { return *std::exchange(link_, std::nullopt); }

void LineTerminal::set_terminal_number(int number) {
    link_->terminal = number;
    if (job_ != nullptr) job_->terminal_number = number;
    port_->update([number](JobStatus& status) { status.terminal = number; });
}

void LineTerminal::begin_log_in() {
    if (link_) link_->station->forget_history();
    log_in_deadline_ = now() + site_.settings().log_in_timeout;
    port_->update([](JobStatus& status) { status = {.terminal = status.terminal, .peer = status.peer}; });
}

template <class Action>
auto LineTerminal::surviving(Action action) {
    for (;;) {
        try {
            return action();
        } catch (const LineLost&) {
            if (job_ == nullptr || visiting_) throw JobEnded(JobEnded::Cause::line_lost);
        }
        hold();
    }
}

// Lines that were typed before the line went are still carried out, as far as they go quickly.
void LineTerminal::check() {
    if (const auto cause = port_->ending()) {
        if (cause == JobEnded::Cause::shutdown) checkpoint();
        throw JobEnded(*cause);
    }
    if (!link_ || port_->link_waiting()) throw LineLost();
    const Wire::State line = link_->wire->state();
    if (line.hung_up && !link_->wire->has_more_input()) throw LineLost();
    link_->station->set_client(line.client_echo, line.width);
    heed_teacher();
    for (const std::string& notice : port_->take_notices()) {
        if (link_->wire->pending_output() < Wire::output_limit) link_->station->interject(harmless(notice));
        send();
    }
}

void LineTerminal::send() {
    terminal::Station& station = *link_->station;
    link_->wire->describe(station.settings(), station.code(), station.identified());
    link_->wire->send(station.take_output());
}

void LineTerminal::print(TextView text) {
    // An interrupt may have dropped the end of a line.
    if (link_->wire->take_break()) link_->station->break_line();
    link_->station->print(text);
    send();
}

void LineTerminal::wait_for_room() {
    check();
    if (link_->wire->pending_output() < Wire::output_limit) return;
    const bool was_computing = computing_.has_value();
    computing_.reset();
    // A client that has read nothing for the idle time-out is taken to have gone.
    for (const Seconds deadline = input_deadline(); link_->wire->pending_output() >= Wire::output_limit;
         check()) {
        if (now() >= deadline) throw LineLost();
        port_->wait(deadline - now());
    }
    if (was_computing) computing_.emplace(scheduler_, *port_);
}

void LineTerminal::write(TextView text) {
    surviving([this] { wait_for_room(); });
    print(text);
    observe_output(text);
}

void LineTerminal::black_out() {
    link_->station->black_out();
    send();
}

void LineTerminal::say_last(std::string_view line, Situation::Parting parting) {
    if (!link_ || !link_->station->identified()) return;
    report(std::nullopt, true, parting);
    link_->station->select(std::nullopt);
    print((reading_ || !link_->station->open_line().empty() ? U"\n" : U"") + characters::from_ascii(line) +
          U'\n');
}

void LineTerminal::set_state(JobState state) {
    if (job_ == nullptr) return;
    port_->update([&, usage = job_->usage()](JobStatus& status) {
        status.state = state;
        status.command = job_->in_command() ? job_->last_command() : "";
        status.usage = usage;
    });
}

Seconds LineTerminal::input_deadline() const {
    const bool logging_in = log_in_deadline_ && port_->status().state == JobState::logging_in;
    return logging_in ? *log_in_deadline_ : now() + site_.settings().idle_timeout;
}

// The user is logged off, but the job is held like any other that has lost its line.
void LineTerminal::time_out() {
    std::string lines = "TIMEOUT.";
    if (job_ != nullptr) {
        for (const std::string& line : job_->log_off_lines()) lines += '\n' + line;
        lines += "\nTO GO ON, LOG IN AND TYPE RECOVER," + std::to_string(link_->terminal);
    }
    const Text prompt = link_->station->open_line();
    // Whoever finds a terminal that was left must not be able to go on without the password.
    if (sideband() != nullptr) sideband()->revoke_token();
    say_last(lines, Situation::Parting::timed_out);
    link_->station->print(prompt);
    throw LineLost();
}

std::optional<Input> LineTerminal::take_keys() {
    terminal::Station& station = *link_->station;
    const bool was_identified = station.identified();
    while (const std::optional<terminal::Key> key = link_->wire->next_key()) {
        if (key == terminal::interrupt_key && was_identified) {
            link_->wire->take_break();
            station.break_line();
            return Input{Input::Kind::interrupt};
        }
        // The end of input is ignored, since a stray Ctrl-D must not cost a workspace.
        const std::optional<terminal::Entry> entry = station.receive(*key);
        if (entry && entry->kind == terminal::Entry::Kind::line)
            return Input{.text = entry->text, .backspaced = entry->backspaced};
        if (station.identified() != was_identified) break;
    }
    return std::nullopt;
}

Input LineTerminal::read_line(const terminal::Request& request) {
    wait_for_room();
    link_->wire->discard_if_interrupted();
    link_->wire->set_keyboard_open(true);
    report(request.question, false);
    link_->station->begin_entry(request);
    const Seconds began = now();
    for (Seconds deadline = input_deadline();; wait_for_room()) {
        const bool input_ended = link_->wire->state().input_ended;
        if (link_->wire->type_ahead() > 0) deadline = input_deadline();
        const std::optional<Input> input = take_keys();
        if (input) {
            link_->wire->set_keyboard_open(false);
            ++turn_;
        }
        send();
        if (input) return *input;
        run_errand(request.question);
        if (link_->wire->type_ahead() > 0) continue;
        if (input_ended) throw LineLost();
        if (now() >= deadline) time_out();
        if (now() >= began + pause_before_checkpoint) checkpoint();
        port_->wait(
            (changed_ && job_ != nullptr ? std::min(deadline, began + pause_before_checkpoint) : deadline) -
            now());
    }
}

// The job may have gone on working since a checkpoint that was taken while it ran.
void LineTerminal::begin_reading(Question question) {
    computing_.reset();
    observe_question(question);
    reading_ = true;
    changed_ = true;
    set_state(JobState::input);
}

void LineTerminal::end_reading() {
    reading_ = false;
    changed_ = true;
    checkpointed_at_ = now();
    set_state(JobState::executing);
    if (job_ != nullptr) computing_.emplace(scheduler_, *port_);
}

Input LineTerminal::read(const terminal::Request& request) {
    begin_reading(request.question);
    Input input = surviving([&] { return read_line(request); });
    observe_answer(request, input);
    end_reading();
    return input;
}

std::optional<Input> LineTerminal::read_unless_recovered(const terminal::Request& request) {
    begin_reading(request.question);
    bool tried = false;
    std::optional<Input> input = surviving(
        [&] { return std::exchange(tried, true) ? std::nullopt : std::optional(read_line(request)); });
    observe_answer(request, input.value_or(Input()));
    end_reading();
    return input;
}

void LineTerminal::identify() {
    surviving([this] {
        for (const Seconds deadline = input_deadline(); !link_->station->identified(); check()) {
            const bool input_ended = link_->wire->state().input_ended;
            take_keys();
            send();
            if (link_->station->identified()) return;
            if (input_ended || now() >= deadline) throw LineLost();
            port_->wait(deadline - now());
        }
    });
}

bool LineTerminal::wait_for(Seconds most, const std::function<bool()>& done) {
    if (done()) return true;
    computing_.reset();
    bool happened = false;
    for (const Seconds end = now() + most; !happened && now() < end; happened = done()) {
        surviving([this] { check(); });
        checkpoint_if_due();
        // If the job has just been held, the call that would have woken it here was used up meanwhile.
        happened = done();
        if (happened) break;
        port_->wait(std::min(end - now(), running_checkpoint_interval));
    }
    if (job_ != nullptr) computing_.emplace(scheduler_, *port_);
    return happened;
}

void LineTerminal::attend() {
    changed_ = true;
    surviving([this] {
        for (check(); port_->paused() && !port_->attention().interrupt_pending(); check())
            port_->wait(Seconds(1));
        // Type-ahead keeps a job going after a hang-up, but not through a long computation.
        if (link_->wire->state().hung_up && now() > checkpointed_at_ + pause_before_checkpoint)
            throw LineLost();
    });
    set_state(JobState::executing);
    checkpoint_if_due();
}

void LineTerminal::checkpoint_if_due() {
    if (now() > checkpointed_at_ + running_checkpoint_interval) checkpoint();
}

void LineTerminal::select(std::optional<terminal::TerminalType> type) {
    type_ = type;
    if (!link_) return;
    link_->station->select(type);
    send();
}

void LineTerminal::set_code(terminal::LineCode code) {
    link_->station->set_code(code);
    send();
}

void LineTerminal::discard_type_ahead() { link_->wire->discard_type_ahead(); }

}  // namespace nos
