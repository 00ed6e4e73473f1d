// The part of `LineTerminal` that serves the browser's sideband: it reports what the job is waiting for, runs
// the edit box's errands, and issues tokens.
#include "nos/timesharing/line_terminal.hpp"

namespace nos {
namespace {

/// Null unless it is APL that is asking.
interp::Assistant* assistant_of(const Job* job, std::optional<Question> question) {
    return question == Question::apl && job != nullptr && job->step() != nullptr ? job->step()->assistant()
                                                                                 : nullptr;
}

}  // namespace

void LineTerminal::report(std::optional<Question> question, bool urgent, Situation::Parting parting) {
    if (sideband() == nullptr) return;
    Situation situation{question, parting, port_->status().user, link_->terminal, turn_};
    if (const interp::Assistant* assistant = assistant_of(job_, question))
        situation.apl = assistant->outlook();
    sideband()->report(std::move(situation), urgent);
    if (urgent) link_->wire->nudge();
}

void LineTerminal::run_errand(Question question) {
    const std::optional<Errand> errand = sideband() != nullptr ? sideband()->take_errand() : std::nullopt;
    if (!errand) return;
    interp::Assistant* assistant = assistant_of(job_, question);
    if (errand->function.refused) {
        sideband()->answer_errand(errand->function);
    } else if (assistant == nullptr) {
        sideband()->answer_errand({.remark = U"APL is not running.", .refused = true});
    } else if (errand->fix) {
        sideband()->answer_errand(assistant->fix_function(errand->function));
        changed_ = true;
    } else {
        sideband()->answer_errand(assistant->text_of_function(errand->function.name));
    }
    report(question, true);
}

void LineTerminal::renew_token() {
    const bool wanted = sideband() != nullptr && !visiting_;
    set_token_digest(wanted ? sideband()->issue_token() : "");
    if (wanted) report(std::nullopt, true);
}

void LineTerminal::set_token_digest(std::string digest) {
    changed_ = true;
    job_->token_digest = digest;
    port_->update([&digest](JobStatus& status) { status.token_digest = std::move(digest); });
}

}  // namespace nos
