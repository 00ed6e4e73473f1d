// APL's heading, its exits to NOS, and its part of a checkpoint.
#include "nos/apl/apl_step.hpp"

#include "interp/dialects/registry.hpp"
#include "interp/help/completion.hpp"
#include "nos/apl/help_text.hpp"

namespace nos {
namespace {

/// The banner gave the version, and the date and time at which it was built.
constexpr std::string_view version = "APL2.1.014";
constexpr TextView built = U" 26/12/20. 00.00.00.\n";

}  // namespace

AplStep::AplStep(Job& job, AplOptions options)
    : job_(job), options_(std::move(options)),
      console_(job, options_, [this](TextView before) { return completions(before); }),
      library_(job, options_.dialect->own_library()), files_(job), sharing_(job.others().sharing_for(job)),
      labs_(job.others().labs_for(job)),
      session_({console_, *this, library_, files_, job.attention(), *sharing_, help_topics, labs_.get()},
               *options_.dialect, interp::all_dialects(), options_.field_length) {}

void AplStep::begin() {
    console_.open_files();
    if (options_.heading) console_.write(characters::from_ascii(version).append(built));
    const std::string option = options_.dialect->control_card_option();
    if (options_.heading && !option.empty()) console_.write(characters::from_ascii(option + '\n'));
    if (options_.heading && job_.site().settings().keys_hint && console_.has_modern_keyboard())
        console_.write(U"TYPE )KEYS TO SEE HOW TO TYPE THE APL SYMBOLS, OR )HELP TO BEGIN\n");
    if (!options_.workspace.name.empty())
        session_.begin_with(options_.workspace);
    else if (options_.heading)
        console_.write(U"CLEAR WS\n");
}

void AplStep::keep_draft() {
    if (labs_) labs_->keep_draft(session_);
}

interp::Exit AplStep::run_session() {
    try {
        return session_.run();
    } catch (const JobEnded&) {
        keep_draft();
        throw;
    } catch (const StepEnded&) {
        keep_draft();
        throw;
    }
}

Reply AplStep::run() {
    job_.terminal().select(options_.terminal_type);
    at_entry_ = job_.usage();
    if (to_restore_.empty()) {
        begin();
    } else {
        session_.restore(to_restore_);
        to_restore_ = {};
    }
    switch (run_session()) {
    case interp::Exit::off: return {.next = Reply::Next::log_off};
    case interp::Exit::abort: return Reply::error(" APL ABORTED.");
    case interp::Exit::protected_workspace: return Reply::error(" PROTECTED WORKSPACE.");
    default: return Reply::done(' ' + std::string(version));
    }
}

terminal::Completions AplStep::completions(TextView before) {
    terminal::Completions found;
    if (session_.assistant().awaits_apl())
        found.words = interp::help::completions(session_.workspace(), before, found.begun);
    return found;
}

interp::Meter::Usage AplStep::usage() const {
    const accounts::Usage used = job_.usage() - at_entry_;
    return {1000 * used.processor_seconds, 1000 * used.connect_seconds, 1000 * console_.keying_time().count(),
            1000 * used.srus};
}

double AplStep::delay(double seconds, Wait wait) {
    const Seconds start = job_.site().clock().elapsed();
    if (wait == Wait::to_the_end)
        job_.terminal().wait(Seconds(seconds));
    else
        job_.wait_for(Seconds(seconds), [] { return false; });
    return (job_.site().clock().elapsed() - start).count();
}

void AplStep::write_dayfile(TextView message) {
    job_.log(' ' + characters::to_utf8(terminal::spell(terminal::TerminalType::batch, message)));
}

void AplStep::encode(interp::Encoder& out) {
    const std::vector<std::string> words = options_.console_words();
    out.number(words.size());
    for (const std::string& word : words) out.bytes(word);
    files_.encode(out);
    out.bytes(to_restore_.empty() ? session_.checkpoint() : to_restore_);
}

std::unique_ptr<AplStep> AplStep::decode(Job& job, interp::Decoder& in) {
    std::vector<std::string> words(in.length());
    for (std::string& word : words) word = in.bytes();
    auto step = std::make_unique<AplStep>(job, AplOptions::parse(job, words));
    step->files_.decode(in);
    step->to_restore_ = in.bytes();
    return step;
}

}  // namespace nos
