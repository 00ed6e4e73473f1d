// The terminal of a time-sharing job, which runs on the job's thread and talks to a network connection
// through a `Link`.
//
// Here is where a job outlives its connection. Whichever call finds the line gone "holds" the job: it waits,
// and returns only once the user has logged in again and RECOVER has brought a new link. So no command needs
// to know about recovery.
#pragma once

#include "nos/job/job.hpp"
#include "nos/timesharing/recorder.hpp"
#include "nos/timesharing/scheduler.hpp"
#include "nos/timesharing/system.hpp"

namespace nos {

class LineTerminal final : public Terminal {
public:
    LineTerminal(System& system, Scheduler& scheduler, Recorder& recorder, std::shared_ptr<Port> port);
    LineTerminal(const LineTerminal&) = delete;
    LineTerminal& operator=(const LineTerminal&) = delete;
    ~LineTerminal() override;

    void connect(Link link);
    /// Gives up the link without closing it, so that RECOVER can pass it to another job.
    Link disconnect();
    /// Waits for a terminal that has dialled in to say what it is.
    void identify();
    void set_terminal_number(int number);
    /// Starts the time limit on logging in, and forgets the previous user.
    void begin_log_in();

    /// From now on a lost line holds this job, and it is checkpointed under this number.
    void keep(Job& job, std::int64_t number);
    /// The job has ended: its checkpoint is removed, and its usage recorded.
    void forget(Job& job);
    /// Waits for RECOVER, and goes through its dialogue.
    void hold();
    /// Prints a parting message if there is still a connection, without waiting for it to be sent.
    void say_last(std::string_view line, Situation::Parting parting = Situation::Parting::none);
    /// Null unless the terminal is the browser's page.
    [[nodiscard]] Sideband* sideband() const { return link_ ? link_->wire->sideband() : nullptr; }

    /// A command has failed with this message.
    void observe_refusal(const std::string& message);

    void write(TextView text) override;
    Input read(const terminal::Request& request) override;
    std::optional<Input> read_unless_recovered(const terminal::Request& request) override;
    void wait(Seconds duration) override {
        wait_for(duration, [] { return false; });
    }
    bool wait_for(Seconds most, const std::function<bool()>& done) override;
    [[nodiscard]] std::function<void()> waker() override {
        return [port = port_] { port->wake(); };
    }
    void attend() override;
    [[nodiscard]] bool interactive() const override { return true; }
    [[nodiscard]] bool edits_in_place() const override { return link_ && link_->station->edits_in_place(); }
    [[nodiscard]] terminal::LineCode code() const override {
        return link_ ? link_->station->code() : terminal::LineCode::utf8;
    }
    [[nodiscard]] std::size_t width() const override { return link_ ? link_->station->width() : 0; }
    [[nodiscard]] std::optional<terminal::TerminalType> own_type() const override {
        return link_ ? link_->wire->state().imitated_type : std::nullopt;
    }
    void select(std::optional<terminal::TerminalType> type) override;
    void set_code(terminal::LineCode code) override;
    void discard_type_ahead() override;
    void black_out() override;

private:
    struct LineLost : std::exception {};

    // line_terminal.cpp
    /// Runs `action`. Each time that it throws `LineLost`, holds the job and then runs it again.
    template <class Action>
    auto surviving(Action action);
    /// Throws `JobEnded` or `LineLost` if either is due, and prints any notices that have come.
    void check();
    void send();
    void print(TextView text);
    void wait_for_room();
    void begin_reading(Question question);
    void end_reading();
    Input read_line(const terminal::Request& request);
    std::optional<Input> take_keys();
    [[nodiscard]] Seconds input_deadline() const;
    [[noreturn]] void time_out();
    void set_state(JobState state);
    void checkpoint_if_due();
    [[nodiscard]] Seconds now() const { return site_.clock().elapsed(); }

    // recovery.cpp
    void checkpoint();
    void wait_for_link();
    /// The dialogue that follows a successful RECOVER.
    void greet(bool was_reading);
    void let_go_of_link();
    /// Takes up where the old line left off, for a page that has resumed the job by its token.
    void resume_quietly();

    // guiding.cpp
    void report(std::optional<Question> question, bool urgent,
                Situation::Parting parting = Situation::Parting::none);
    void run_errand(Question question);
    /// Gives the job a new token if the terminal can use one, and otherwise leaves it with none.
    void renew_token();
    void set_token_digest(std::string digest);

    // observing.cpp
    [[nodiscard]] bool in_nos_command() const;
    void observe_output(TextView text);
    void observe_question(Question question);
    void observe_answer(const terminal::Request& request, const Input& input);
    void heed_teacher();

    System& system_;
    Site& site_;
    Scheduler& scheduler_;
    Recorder& recorder_;
    std::optional<RecordingKeeper> keeper_;
    std::shared_ptr<Port> port_;
    std::optional<Link> link_;
    std::optional<terminal::TerminalType> type_;
    /// Set while the job is working, and not waiting.
    std::optional<Computing> computing_;
    std::optional<Seconds> log_in_deadline_;
    bool reading_ = false;
    /// It starts from the time, so that a job which a restart has set back is not taken for the same one.
    std::uint64_t turn_ = 1000 * static_cast<std::uint64_t>(site_.clock().time());
    /// The job is a `Sideband::Call::visit`.
    bool visiting_ = false;
    /// The user has been told that the paper is being watched.
    bool told_of_watch_ = false;
    /// The observation has been told that the output of this command is left out.
    bool withheld_ = false;
    /// Of the line that was lost, for a page that resumes.
    Tape old_tape_;
    Wire::State old_state_;

    /// Null except between `keep` and `forget`. A line that is lost at any other time ends the session.
    Job* job_ = nullptr;
    std::int64_t job_number_ = 0;
    /// The job may differ from its last checkpoint.
    bool changed_ = false;
    Seconds checkpointed_at_{};
};

}  // namespace nos
