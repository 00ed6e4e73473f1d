// RECLAIM, which lists the safety net's copies and brings one back. The name is that of a later NOS utility
// for files on tape; the command is nosapl's own.
#include "nos/commands/commands.hpp"
#include "nos/site/file_words.hpp"

namespace nos::command {
namespace {

void list_copies(Job& job) {
    const std::vector<permfiles::KeptCopy> copies = job.catalog().kept_copies();
    for (const permfiles::KeptCopy& copy : copies) {
        // The job may be here because it is out of time, so its limits are not enforced.
        if (job.attention().take_interrupt()) throw StepEnded("*TERMINATED*");
        job.terminal().print_line(characters::capitals(line_for(copy)));
    }
    job.terminal().print_line(copies.empty() ? "NOTHING HAS BEEN KEPT."
                                             : "TO MAKE A FILE OF ONE, TYPE RECLAIM,NUMBER,NAME");
}

}  // namespace

Reply reclaim(Job& job, const ControlCard& card) {
    card.expect(0, 2);
    if (job.keeper != nullptr) job.keeper->settle();
    if (card.parameters().empty()) {
        list_copies(job);
        return Reply::done();
    }
    const Parameter& first = card.parameters().front();
    const std::optional<std::int64_t> number = first.value ? std::nullopt : accounts::parse_number(first.key);
    if (!number || card.parameters().size() != 2)
        return Reply::error("TYPE RECLAIM FOR THE LIST, AND THEN RECLAIM,NUMBER,NAME");
    const permfiles::Entry file = job.catalog().reclaim(*number, card.file_name(1));
    const bool workspace = file.layout.apparent_form() == permfiles::Form::workspace;
    job.terminal().print_line(file.name + " IS NOW A PERMANENT FILE." +
                              (workspace ? " IN APL, TYPE )LOAD " + file.name : ""));
    return Reply::done();
}

}  // namespace nos::command
