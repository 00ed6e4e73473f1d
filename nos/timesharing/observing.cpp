// The part of `LineTerminal` that serves a teacher: it keeps the job's `Observation`, and tells the user when
// the paper is being watched.
//
// Nothing of the log-in is copied. Nor is what a NOS command is given, reads or prints, since decks and
// catalogs hold passwords.
#include <array>
#include <utility>

#include "nos/job/control_card.hpp"
#include "nos/timesharing/line_terminal.hpp"

namespace nos {

bool LineTerminal::in_nos_command() const { return job_->in_command() && job_->step() == nullptr; }

void LineTerminal::observe_output(TextView text) {
    if (job_ == nullptr) return;
    if (!in_nos_command())
        port_->observation().print(text);
    else if (!std::exchange(withheld_, true))
        port_->observation().print(U"(what a NOS command prints or reads is not shown)\n");
}

void LineTerminal::observe_question(Question question) {
    if (job_ == nullptr) return;
    const interp::Assistant* assistant = job_->step() != nullptr ? job_->step()->assistant() : nullptr;
    port_->observation().asked(
        question, assistant != nullptr ? std::optional(assistant->standing()) : std::nullopt, now());
}

void LineTerminal::observe_answer(const terminal::Request& request, const Input& input) {
    if (job_ == nullptr) return;
    port_->observation().answered(now());
    if (request.question != Question::command)
        return observe_output((request.question == Question::apl ? input.text : U"") + U'\n');
    withheld_ = false;
    const ControlCard card(characters::to_utf8(characters::trim(input.text)));
    // Any parameter may be a mistyped password, and so may what is not a command at all.
    const bool known = system_.surroundings().commands.find(card.name()) != nullptr;
    const std::string shown = known                ? card.name() + (card.text().empty() ? "" : ",...")
                              : input.text.empty() ? ""
                                                   : "(not a NOS command)";
    observe_output(characters::from_ascii(shown) + U'\n');
}

void LineTerminal::observe_refusal(const std::string& message) {
    port_->observation().refused(message.substr(message.starts_with(' ') ? 1 : 0), now());
}

void LineTerminal::heed_teacher() {
    if (port_->take_interruption()) {
        link_->wire->deliver(std::array{terminal::interrupt_key});
        port_->post("*TEACHER* INTERRUPT");
    }
    const bool watched = job_ != nullptr && port_->watched();
    if (watched == told_of_watch_ || link_->wire->pending_output() >= Wire::output_limit) return;
    told_of_watch_ = watched;
    link_->station->interject(watched ? U"*YOUR TEACHER IS WATCHING THIS PAPER*"
                                      : U"*YOUR TEACHER HAS STOPPED WATCHING*");
    send();
}

}  // namespace nos
